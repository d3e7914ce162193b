//! The colours of the bars, and the legend that explains those in use.

use treelapse_diff::ChangeKind;

use super::{
    Interval, Model, ScaleRange, Variant,
    columns::SectionKind,
    shading::{Domain, Spread, Tone},
};
use crate::{Color, Legend, Mode, Ramp, Swatch, Theme, numbers};

/// With more scales than this, the legend gives no numbers.
const MOST_SCALES: usize = 8;

/// The palest colour stands clear of the background, which means that a node is absent.
fn ramp(model: &Model, theme: Theme) -> Ramp {
    Ramp::new(match (model.shading.is_diverging, theme.mode == Mode::Dark) {
        (false, false) => &[0xc9dff2, 0x86bbe0, 0x4388c5, 0x1b549c, 0x0a2559],
        (false, true) => &[0x24395a, 0x2a62a3, 0x4c9ad6, 0x96cdf0, 0xe6f5ff],
        (true, false) => &[0x6b3005, 0xb8600f, 0xeda650, 0xe9e5da, 0x86bbe0, 0x2f74b8, 0x0a2559],
        (true, true) => &[0xffe2b8, 0xf0a046, 0x9c5a1c, 0x34373a, 0x2a62a3, 0x5aa7de, 0xe6f5ff],
    })
}

fn no_value(theme: Theme) -> Color {
    theme.either(0x9c97a3, 0x7a7580)
}

pub(super) fn filtered(theme: Theme) -> Color {
    theme.surface().mix(theme.faint(), 0.4)
}

/// The bars are blue themselves, so the line of a move is not.
pub(super) fn moved(theme: Theme) -> Color {
    theme.ink()
}

/// The colour of each tone.
pub(super) fn colors(model: &Model, theme: Theme) -> [Color; 256] {
    let ramp = ramp(model, theme);
    std::array::from_fn(|index| match Tone(index as u8) {
        Tone::MISSING => no_value(theme),
        tone => ramp.at(tone.fraction()),
    })
}

/// What may be marked on top of the bars.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Mark {
    Hit,
    Selection,
    Moves,
}

pub(super) fn legend(model: &Model, theme: Theme, marks: &[Mark]) -> Legend {
    let mut legend = Legend::new();
    push_scales(&mut legend, model, theme);
    let (options, most) = (&model.source.options, model.glyph_sizes);
    let has_section = |kind| model.columns.kinds.contains(&kind);
    let [red, green] = [ChangeKind::Removed, ChangeKind::Added].map(|kind| theme.change(kind));
    let reference = options.reference.map(|(step, _)| model.source.sequence[step].name());
    let compared = |wording: &str| reference.map(|name| format!("{wording} {name}"));
    let when = |shown: bool, name: &str| shown.then(|| name.to_owned());
    let depth = if options.variant == Variant::Width {
        "deeper nodes are narrower"
    } else {
        "deeper nodes are shorter"
    };
    let has_move = |is_rename| {
        marks.contains(&Mark::Moves)
            && model.moves.iter().flatten().any(|own| own.is_rename == is_rename)
    };
    let entries = [
        (Swatch::Fill(no_value(theme)), when(model.shading.has_missing, "no value")),
        (Swatch::Outline(theme.faint()), when(has_section(SectionKind::Aligned), "absent")),
        (Swatch::Fill(filtered(theme)), options.share.map(outside)),
        (Swatch::Outline(red), compared("missing, but in")),
        (Swatch::Fill(green), compared("extra, not in")),
        (Swatch::Line(red), compared("less than in")),
        (Swatch::Line(green), compared("more than in")),
        (
            Swatch::Line(moved(theme)),
            when(has_move(false), "from row to row: one of the largest moves"),
        ),
        (Swatch::Line(theme.change(ChangeKind::Renamed)), when(has_move(true), "renamed")),
        (
            Swatch::Line(theme.ink()),
            when(has_section(SectionKind::Aligned), "below the rows: aligned"),
        ),
        (Swatch::Dotted(theme.muted()), when(has_section(SectionKind::Packed), "not aligned")),
        (Swatch::Fill(theme.highlight()), when(marks.contains(&Mark::Hit), "search hit")),
        (Swatch::Outline(theme.selection()), when(marks.contains(&Mark::Selection), "selected")),
        (Swatch::None, when(true, depth)),
        (
            Swatch::None,
            when(
                most.striped > 0,
                &format!(
                    "denser stripes hide more nodes, up to {}",
                    numbers::count(most.striped as usize)
                ),
            ),
        ),
        (
            Swatch::None,
            when(
                most.collapsed > 0,
                "▲ collapsed: height is depth, base is nodes per level, shade is nodes",
            ),
        ),
    ];
    for (swatch, name) in entries {
        name.into_iter().for_each(|name| legend.push(swatch.clone(), name));
    }
    legend
}

fn push_scales(legend: &mut Legend, model: &Model, theme: Theme) {
    let (shading, ramp) = (&model.shading, ramp(model, theme));
    let measure = if model.source.has_values { "value" } else { "subtree size" };
    let ends = |domain: &Domain| Swatch::Ramp(ramp, written(domain.low), written(domain.high));
    let domains = || {
        shading
            .domains
            .iter()
            .enumerate()
            .filter_map(|(depth, domain)| Some((depth, domain.as_ref()?)))
    };
    match (shading.range, domains().next()) {
        (_, None) => {}
        (ScaleRange::All, Some((_, domain))) if domain.spread == Spread::Linear => {
            legend.push(ends(domain), measure)
        }
        (ScaleRange::All, Some((_, domain))) => {
            legend.push(Swatch::None, format!("{measure}, logarithmic:"));
            for tick in log_ticks(domain) {
                legend.push(
                    Swatch::Fill(ramp.at(domain.tone(tick).fraction())),
                    numbers::compact(tick),
                );
            }
        }
        (ScaleRange::Level, _) if domains().nth(MOST_SCALES).is_none() => {
            legend.push(Swatch::None, format!("{measure} at"));
            for (depth, domain) in domains() {
                let log = if domain.spread == Spread::Linear { "" } else { " (log)" };
                legend.push(ends(domain), format!("depth {depth}{log}:"));
            }
        }
        (range, _) => {
            let [low, high] =
                if shading.is_diverging { ["negative", "positive"] } else { ["least", "greatest"] };
            legend.push(
                Swatch::Ramp(ramp, low.into(), high.into()),
                format!("{measure} for its {range}"),
            );
        }
    }
}

/// A value in few digits, and in all of them where that is no longer.
pub(super) fn written(value: f64) -> String {
    let is_short = value.fract() == 0.0 && (0.0..1e4).contains(&value);
    if is_short { numbers::count(value as usize) } else { numbers::compact(value) }
}

/// A few powers of ten, on both sides of 0 if the scale is.
fn log_ticks(domain: &Domain) -> Vec<f64> {
    let least = if let Spread::Symmetric(knee) = domain.spread { knee / 2.0 } else { domain.low };
    let (first, last) = (least.log10().ceil() as i32, domain.high.log10().floor() as i32);
    let stride = (last.saturating_sub(first).max(0) as usize / 5) + 1;
    let mut ticks: Vec<_> =
        (first.max(-320)..=last).rev().step_by(stride).map(|power| 10_f64.powi(power)).collect();
    if ticks.len() < 2 {
        ticks = vec![domain.high, least];
    }
    let negative = ticks.iter().map(|tick| -tick).filter(|_| domain.low < 0.0);
    let zero = (domain.low <= 0.0).then_some(0.0);
    negative.chain(zero).chain(ticks.iter().rev().copied()).collect()
}

/// Words for the nodes whose share of the root is not in an interval.
fn outside(share: Interval) -> String {
    match [share.low(), share.high()] {
        [low, f64::INFINITY] => format!("under {low}% of the root"),
        [f64::NEG_INFINITY, high] => format!("over {high}% of the root"),
        [low, high] => format!("not {low}% to {high}% of the root"),
    }
}
