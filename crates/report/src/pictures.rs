//! The overview, and a small picture of each leading finding.

use std::collections::HashMap;

use base64::{Engine as _, engine::general_purpose::STANDARD};
use serde::Serialize;
use treelapse_explore::{Action, Dataset, Explorer, FindingRef, View};
use treelapse_findings::FindingKind;
use treelapse_history::{Comparison, History, Options};
use treelapse_layout::{Canvas, Mode};
use treelapse_raster::{Format, RasterError, encode};
use treelapse_tree::StepId;

/// Width and height on the page. The pixels are finer, so that text stays sharp on most screens.
const OVERVIEW: [u32; 2] = [960, 520];
const SMALL: [u32; 2] = [720, 300];
const DENSITY: f32 = 1.5;
/// How many findings of a pair get a picture, and how many of the whole report.
const MOST_IN_A_PAIR: usize = 5;
const MOST_SMALL: usize = 20;
/// The pictures stop at this many bytes, which leaves over half of a report to its text.
const MOST_BYTES: usize = 2_000_000;

/// A PNG in base 64 for each colour scheme.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Picture {
    light: String,
    dark: String,
    width: u32,
    height: u32,
}

#[derive(Debug, Default)]
pub(crate) struct Pictures {
    pub(crate) overview: Option<Picture>,
    /// By the position of the pair, and that of the finding.
    pub(crate) small: HashMap<(usize, usize), Picture>,
}

impl Pictures {
    /// Draws the first finding of each pair, the latest pair first, then each one's second, and so
    /// on while there is room.
    pub(crate) fn draw(history: &History, pairs: &[Comparison]) -> Result<Self, RasterError> {
        let (mut all, mut plain) = (history.options().clone(), View::default());
        let Options { matching, from, to, focus, exclude, .. } = &mut all;
        (plain.from, plain.to) = (from.take(), to.take());
        (plain.matching, plain.focus, plain.exclude) =
            (matching.clone(), focus.clone(), exclude.clone());
        // Phylogenies that share tips only by pairs have no picture of the whole.
        let Ok(steps) = history.clone().with_options(all).load() else {
            return Ok(Self::default());
        };
        let first = steps.sequence.find(pairs[0].from().name()).map_or(0, StepId::get);
        let mut data = Dataset::from(steps);
        data.compared = pairs.to_vec();
        let explorer = &mut Explorer::new(data, plain.clone());
        plain.title = Some(String::new());
        let overview = Picture::of(explorer, plain.clone(), OVERVIEW)?;
        let (mut bytes, mut small) = (overview.bytes(), HashMap::new());

        let wanted = (0..MOST_IN_A_PAIR).flat_map(|position| {
            let is_worth_it = move |(_, pair): &(usize, &Comparison)| {
                pair.events().get(position).is_some_and(|one| one.kind != FindingKind::Reordered)
            };
            pairs
                .iter()
                .enumerate()
                .rev()
                .filter(is_worth_it)
                .map(move |(pair, _)| (pair, position))
        });
        for (pair, position) in wanted.take(MOST_SMALL) {
            let mut view = plain.clone();
            let steps = [0, 1].map(|side| StepId::new(first + pair as u32 + side)).into();
            let finding = FindingRef::to(&explorer.data().sequence, steps, position + 1);
            view.iptp.finding = Some(finding.in_focus(view.focus.is_some()));
            let picture = Picture::of(explorer, view, SMALL)?;
            bytes += picture.bytes();
            if bytes > MOST_BYTES {
                break;
            }
            small.insert((pair, position), picture);
        }
        Ok(Self { overview: Some(overview).filter(|all| all.bytes() <= MOST_BYTES), small })
    }
}

impl Picture {
    fn of(explorer: &mut Explorer, view: View, size: [u32; 2]) -> Result<Self, RasterError> {
        let [width, height] = size;
        let pixels = |length: u32| (length as f32 * DENSITY) as u32;
        let canvas = Canvas::new(pixels(width), pixels(height)).with_scale(DENSITY);
        let mut draw = |mode| {
            let mut view = view.clone();
            view.theme.mode = mode;
            // Only an action that names a setting can fail.
            _ = explorer.apply(Action::Replace(Box::new(view)));
            encode(&explorer.picture(canvas), Format::Png).map(|png| STANDARD.encode(png))
        };
        Ok(Self { light: draw(Mode::Light)?, dark: draw(Mode::Dark)?, width, height })
    }

    fn bytes(&self) -> usize {
        self.light.len() + self.dark.len()
    }
}
