//! Stripes for what is not of interest, and triangles for what is collapsed.

use std::ops::Range;

use super::strip::{Rank, Strip, WHOLE};
use crate::{
    Band, Bundle, Curve, Flow, Point, Rect, Scene, Theme,
    barcode::{
        Model,
        row::{Glyph, GlyphSizes},
    },
};

/// The distance between stripes, for the most hidden nodes and for the fewest.
const STRIPE_SPACING: [f32; 2] = [3.5, 16.0];

/// Stripes need this width, and a triangle this width and height; in less they are a plain fill.
const STRIPED_WIDTH: f32 = 6.0;
const TRIANGLE_SIZE: f32 = 5.0;
/// How far the triangles of the fewest and the most nodes are from faint to full ink.
const TRIANGLE_INK: [f32; 2] = [0.1, 0.75];
/// The share of its room that the narrowest triangle keeps, so that it still is one.
const NARROWEST_BASE: f32 = 0.15;

/// Each glyph is measured against the largest of its kind.
pub(super) struct Glyphs {
    theme: Theme,
    most: GlyphSizes,
}

impl Glyphs {
    pub(super) fn new(model: &Model, theme: Theme) -> Self {
        Self { theme, most: model.glyph_sizes }
    }

    pub(super) fn paint(&self, strip: &mut impl Strip, glyph: Glyph, pixels: Range<i32>) {
        // Square roots keep a small subtree visible beside a huge one.
        let share = |count: u32, most: u32| (count as f32 / most.max(1) as f32).sqrt();
        match glyph {
            Glyph::Stripes { nodes } => {
                let density = share(nodes, self.most.striped);
                match strip.room(&pixels, 1.0).filter(|(_, rect)| rect.width() >= STRIPED_WIDTH) {
                    Some((scene, rect)) => self.stripes(scene, rect, density),
                    None => strip.fill(
                        pixels,
                        WHOLE,
                        self.theme.surface().mix(self.theme.muted(), 0.5 * density),
                        Rank::Backdrop,
                    ),
                }
            }
            Glyph::Triangle { nodes, levels } => {
                let color = self.theme.faint().mix(
                    self.theme.ink(),
                    TRIANGLE_INK[0]
                        + (TRIANGLE_INK[1] - TRIANGLE_INK[0]) * share(nodes, self.most.collapsed),
                );
                let base = NARROWEST_BASE
                    + (1.0 - NARROWEST_BASE) * nodes as f32 / levels as f32 / self.most.per_level;
                let Some((scene, rect)) = strip.room(&pixels, TRIANGLE_SIZE) else {
                    let spare = (pixels.len() as f32 * (1.0 - base) / 2.0) as i32;
                    return strip.fill(
                        pixels.start + spare..pixels.end - spare,
                        WHOLE,
                        color,
                        Rank::Backdrop,
                    );
                };
                let (middle, half) = (rect.center().x, rect.width() * base / 2.0);
                let apex = rect.bottom
                    - (rect.height() * levels as f32 / self.most.levels as f32).max(3.0);
                let corners =
                    [(middle, apex), (middle + half, rect.bottom), (middle - half, rect.bottom)];
                scene.polygon(corners.map(|(x, y)| Point::new(x, y)), color);
            }
        }
    }

    fn stripes(&self, scene: &mut Scene, rect: Rect, density: f32) {
        let rect = rect.intersection(scene.canvas().rect());
        let [dense, sparse] = STRIPE_SPACING;
        // Whole spacings let the stripes run on through thin rows that hide about as much.
        let spacing = (dense / (dense / sparse + density * (1.0 - dense / sparse))).round();
        let first = rect.left - (rect.left + rect.top).rem_euclid(spacing);
        let mut bundle =
            Bundle::new(Flow::Down, [rect.top, rect.bottom], Curve::Straight, self.theme.muted());
        let tops = (0_u16..u16::MAX).map(|count| first + f32::from(count) * spacing);
        let within = tops.take_while(|&x| x < rect.right + rect.height());
        bundle.bands.extend(within.map(|x| Band::line(x, x - rect.height(), 0.0, 0.75)));
        scene.clipped(rect, |scene| scene.bundle(bundle));
    }
}
