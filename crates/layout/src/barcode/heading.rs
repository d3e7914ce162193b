//! The room that the names of the groups need above the bars, and those of the steps beside them.

use super::Model;
use crate::Font;

pub(super) const UPRIGHT_FONTS: [Font; 2] = [Font::regular(10.0), Font::bold(10.0)];
pub(super) const TIER_HEIGHT: f32 = 19.0;
pub(super) const BOLD_STEP: Font = Font::bold(11.0);
pub(super) const STEP_PAD: f32 = 8.0;
const LONGEST_UPRIGHT: f32 = 260.0;
/// Upright names take at most this share of the height.
const UPRIGHT_SHARE: f32 = 0.24;
/// A level name is in a larger font, and so this much wider than an upright one.
const LEVEL_WIDENING: f32 = 1.3;
/// Names are level if the groups that have room for one hold this share of the weight.
const LEVEL_SHARE: f32 = 0.75;

/// How the names are written. It is settled for the whole width, so that zooming moves nothing.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Heading {
    /// Level, in one or two tiers.
    Tiers(u8),
    /// From the bottom up, in a band of this height.
    Upright(f32),
}

impl Heading {
    pub(super) fn new(model: &Model, width: f32, height: f32) -> Self {
        let (tree, columns) = (model.union().tree(), &model.columns);
        let (mut fitting, mut all, mut longest) = (0.0, 0.0, 0.0_f32);
        for &(group, weight) in &columns.heaviest {
            let room = width * tree.subtree_size(group) as f32 / tree.node_count() as f32;
            let [needed, bold] =
                UPRIGHT_FONTS.map(|font| font.width(&font.fit(tree.label(group), LONGEST_UPRIGHT)));
            fitting += if needed * LEVEL_WIDENING <= room { weight } else { 0.0 };
            all += weight;
            longest = longest.max(if columns.is_heavy(weight) { bold } else { needed });
        }
        if fitting >= LEVEL_SHARE * all {
            Self::Tiers(if columns.groups[1].is_empty() { 1 } else { 2 })
        } else {
            Self::Upright(longest.min(height * UPRIGHT_SHARE).ceil() + 12.0)
        }
    }

    pub(super) fn height(self) -> f32 {
        match self {
            Self::Tiers(count) => f32::from(count) * TIER_HEIGHT,
            Self::Upright(height) => height,
        }
    }
}

/// The room that the step names need left of the rows.
pub(super) fn step_names_width(model: &Model) -> f32 {
    let names = model.steps().map(|step| model.source.sequence[step].name());
    names.max_by_key(|name| name.len()).map_or(0.0, |name| BOLD_STEP.width(name)) + STEP_PAD
}
