//! How solid a link is. Ink means change: it follows the number of changes, not the rows they span.

use treelapse_diff::ChangeKind;

use super::{
    Links,
    layers::{Layer, Meaning, Part},
    runs::Run,
};

/// The opacity of a ribbon whose every row changed. Several must show through one another.
const RIBBON: f32 = 0.34;
/// That of a line among few, and the least that still shows among very many.
const LINE: [f32; 2] = [0.85, 0.14];
/// Up to so many lines keep their full opacity.
const FEW_LINES: f32 = 14.0;
/// Lines fade more slowly than their number grows, so that a busier gap is still the darker one.
const FADING: f32 = 0.6;
/// A line spreads its ink as it thickens, up to this many pixels.
const THICKEST_LINE: f32 = 16.0;
/// The least share of its ink that a ribbon keeps when one change carries all its rows along.
const CARRIED: f32 = 0.2;
/// A band is fully solid where rows change this many times as often as in the whole tree,
const HOT_SPOT: f64 = 3.0;
/// but never where fewer than this share of them do.
const LEAST_HOT_SHARE: f64 = 0.05;

/// The strengths of links that matter less than a change of the hierarchy.
const UNCHANGED: f32 = 0.4;
const FILTERED_OUT: f32 = 0.25;
const ORDER_ONLY: f32 = 0.5;
const KNOCK_ON: f32 = 0.25;
/// The few tips that explain all those are stronger than any other link.
const REGRAFT: f32 = 1.6;
/// That of the changes outside the leading findings, in a gap too narrow for all to be told apart.
const MINOR: f32 = 0.4;
/// There a pair of steps with little change also fades beside the busiest, since its plots are as
/// tall as any. It does so by this power of its share, and down to this strength.
const QUIET_FADING: f32 = 0.3;
const QUIETEST: f32 = 0.3;

/// What decides the opacity of a layer's bands.
pub(super) struct Ink {
    strength: f32,
    /// How many layers' worth of lines share the gap with this one.
    company: usize,
    /// The share of changed rows at which a band is fully solid.
    full_share: f64,
}

impl Ink {
    /// `pairs` of steps share the gap. If it is narrow, `busiest` is the most change of any pair.
    pub(super) fn new(links: &Links, layer: &Layer, pairs: usize, busiest: Option<usize>) -> Self {
        let strength = match layer.meaning {
            Meaning::Unchanged => UNCHANGED,
            Meaning::FilteredOut(_) => FILTERED_OUT,
            Meaning::Change(ChangeKind::Exchanged | ChangeKind::Reordered) => ORDER_ONLY,
            Meaning::Change(_) => 1.0,
        };
        let strength = match layer.part {
            Part::KnockOn => strength * KNOCK_ON,
            Part::None => strength,
            Part::Tips => REGRAFT,
        };
        let share = busiest.map_or(1.0, |most| links.tally.total() as f32 / most.max(1) as f32);
        let strength = strength * share.powf(QUIET_FADING).max(QUIETEST);
        let is_minor = busiest.is_some() && layer.finding.is_none() && links.has_findings();
        let summary = links.summary();
        let changed = summary.total() as f64 / summary.old_nodes.max(1) as f64;
        Self {
            strength: if is_minor { strength * MINOR } else { strength },
            company: pairs,
            full_share: (HOT_SPOT * changed).clamp(LEAST_HOT_SHARE, 1.0),
        }
    }

    /// The opacity of a hairline among so many.
    pub(super) fn of_line(&self, crowd: usize) -> f32 {
        let [alone, least] = LINE;
        (alone * (FEW_LINES / (crowd * self.company) as f32).powf(FADING)).clamp(least, alone)
    }

    /// A band is as solid as its rows are changed, and a thin one as solid as a `line`.
    pub(super) fn of_band(&self, run: &Run, thickness: f32, rows_per_pixel: f64, line: f32) -> f32 {
        let filled = f64::from(run.weight) / f64::from(run.span()).max(rows_per_pixel);
        let as_ribbon = RIBBON * ((filled / self.full_share).min(1.0) as f32).sqrt();
        let as_line = line / thickness.clamp(1.0, THICKEST_LINE).sqrt();
        let own_rows = run.count as f32 / (run.weight as f32).min(thickness).max(1.0);
        (as_ribbon.max(as_line) * own_rows.sqrt().clamp(CARRIED, 1.0) * self.strength).min(LINE[0])
    }
}
