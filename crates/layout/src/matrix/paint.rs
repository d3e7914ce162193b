//! The colours of the matrix view, and their legend.

use treelapse_diff::ChangeKind;

use super::{cell::Fate, grid::Scales};
use crate::{Color, Legend, Mode, Palette, Ramp, Swatch, Theme, numbers::compact};

/// Where all edges weigh the same, they have this place on the scale.
const EVEN_WEIGHT: f64 = 0.7;
/// How far the heaviest added or removed edge is from its hue to full ink.
const HEAVIEST_SHADE: f32 = 0.55;
/// How far the icicles fade into the background, at the top groups and at the leaves.
const ICICLE_FADING: [f32; 2] = [0.5, 0.9];

#[derive(Clone, Copy, Debug)]
pub(super) struct Paint {
    theme: Theme,
    scales: Scales,
}

impl Paint {
    pub(super) fn new(theme: Theme, scales: Scales) -> Self {
        Self { theme, scales }
    }

    fn ramp(self, light: &'static [u32], dark: &'static [u32]) -> Ramp {
        Ramp::new(if self.theme.mode == Mode::Dark { dark } else { light })
    }

    fn densities(self) -> Ramp {
        self.ramp(&[0xffffff, 0xc2c6cb, 0x868c94], &[0x15181d, 0x373c44, 0x656c77])
    }

    fn weights(self) -> Ramp {
        self.ramp(&[0x646b75, 0x000000], &[0x9ba3ae, 0xffffff])
    }

    fn dissimilarities(self) -> Ramp {
        self.ramp(
            &[0xe9f0f8, 0xcfe1f1, 0x9cc2e3, 0x4687c4, 0x08306b],
            &[0x223043, 0x253a55, 0x2c5482, 0x4f8fd3, 0xd2e8ff],
        )
    }

    /// Real graphs are sparse, so the scale is the square root.
    pub(super) fn density(self, density: f64) -> Color {
        self.densities().at(density.sqrt() as f32)
    }

    /// Logarithmic in the weight.
    pub(super) fn edge(self, fate: Fate, weight: f64) -> Color {
        let [least, greatest] = self.scales.weights;
        let share = if greatest > least {
            (weight / least).ln() / (greatest / least).ln()
        } else {
            EVEN_WEIGHT
        };
        let share = share.min(1.0) as f32;
        let shaded = |hue: Color| hue.mix(self.theme.ink(), share.max(0.0) * HEAVIEST_SHADE);
        match fate {
            Fate::Kept => self.weights().at(share),
            Fate::Added => shaded(self.added()),
            Fate::Removed => shaded(self.removed()),
        }
    }

    pub(super) fn added(self) -> Color {
        match self.theme.palette {
            Palette::Standard => self.theme.change(ChangeKind::Added),
            Palette::ColorBlind => self.theme.either(0x009e8e, 0x2fd0c0),
        }
    }

    pub(super) fn removed(self) -> Color {
        self.theme.either(0x9a45c9, 0xcb8df2)
    }

    /// A quiet sand colour: the groups are the frame, and must not outshine the edges and changes.
    pub(super) fn contour(self) -> Color {
        self.theme.either(0x8a7a5c, 0xb3a383)
    }

    /// From the top groups, at 0, to the leaves, at 1.
    pub(super) fn icicle(self, depth: f32) -> Color {
        let [top, leaves] = ICICLE_FADING;
        self.contour().mix(self.theme.background(), top + (leaves - top) * depth)
    }

    /// The place of a leaf's dissimilarity on its scale, from 0 to 1.
    pub(super) fn transition_level(self, dissimilarity: f64) -> f32 {
        (dissimilarity / self.scales.leaf_dissimilarity).sqrt() as f32
    }

    pub(super) fn transition(self, level: f32) -> Color {
        self.dissimilarities().at(level)
    }

    pub(super) fn bar(self) -> Color {
        self.transition(0.82)
    }

    pub(super) fn cell_legend(self, legend: &mut Legend) {
        legend.push(Swatch::Outline(self.contour()), "group");
        legend.push(Swatch::Ramp(self.densities(), "0".into(), "1".into()), "density (√)");
        match self.scales.weights.map(compact) {
            [least, greatest] if least == greatest => {
                legend.push(Swatch::Dot(self.edge(Fate::Kept, self.scales.weights[0])), "edge");
            }
            [least, greatest] => {
                legend.push(Swatch::Ramp(self.weights(), least, greatest), "edge weight (log)")
            }
        }
    }

    pub(super) fn gap_legend(self, legend: &mut Legend) {
        let [leaf, mean] =
            [self.scales.leaf_dissimilarity, self.scales.mean_dissimilarity].map(compact);
        legend.push(Swatch::Ramp(self.dissimilarities(), "0".into(), leaf), "dissimilarity (√)");
        legend.push(Swatch::Line(self.bar()), format!("its mean (full bar: {mean})"));
    }
}
