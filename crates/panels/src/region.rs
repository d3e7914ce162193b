//! A part of the frame beside the picture, which keeps its pixels while its panels stay the same.

use std::ops::Range;

use egui::{ClippedPrimitive, epaint::Primitive};

/// Some columns of some rows of a frame.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Area {
    pub(crate) columns: Range<usize>,
    pub(crate) rows: Range<usize>,
}

impl Area {
    /// Its part of each of its rows.
    pub(crate) fn within<'frame>(
        &self,
        frame: &'frame mut [u32],
        width: usize,
    ) -> impl Iterator<Item = &'frame mut [u32]> {
        let rows = frame.chunks_exact_mut(width).take(self.rows.end).skip(self.rows.start);
        rows.map(|row| &mut row[self.columns.clone()])
    }

    pub(crate) fn copy(&self, pixels: &[u32], frame: &mut [u32], width: usize) {
        for (row, own) in self.within(frame, width).zip(pixels.chunks(self.columns.len().max(1))) {
            row.copy_from_slice(own);
        }
    }

    /// The primitives that reach into it, cut off just outside it.
    pub(crate) fn clip(&self, all: &[ClippedPrimitive], scale: f32) -> Vec<ClippedPrimitive> {
        let points =
            |pixels: &Range<usize>| pixels.start as f32 / scale..=pixels.end as f32 / scale;
        let own = egui::Rect::from_x_y_ranges(points(&self.columns), points(&self.rows));
        let clipped = |ClippedPrimitive { clip_rect, primitive }: &ClippedPrimitive| {
            let Primitive::Mesh(mesh) = primitive else { return None };
            clip_rect.intersect(own).intersect(mesh.calc_bounds()).is_positive().then(|| {
                let clip_rect = clip_rect.intersect(own.expand(1.0));
                ClippedPrimitive { clip_rect, primitive: primitive.clone() }
            })
        };
        all.iter().filter_map(clipped).collect()
    }
}

/// An area, with all that its pixels depend on but the textures.
#[derive(Debug, Default)]
pub(crate) struct Region {
    pub(crate) area: Area,
    pub(crate) background: u32,
    pub(crate) scale: f32,
    pub(crate) primitives: Vec<ClippedPrimitive>,
    pub(crate) pixels: Vec<u32>,
}

impl Region {
    pub(crate) fn looks_like(&self, other: &Self) -> bool {
        let is_same = |(one, other): (&ClippedPrimitive, &ClippedPrimitive)| {
            one.clip_rect == other.clip_rect
                && matches!((&one.primitive, &other.primitive),
                    (Primitive::Mesh(one), Primitive::Mesh(other)) if one == other)
        };
        (&self.area, self.background, self.scale, self.primitives.len())
            == (&other.area, other.background, other.scale, other.primitives.len())
            && self.primitives.iter().zip(&other.primitives).all(is_same)
    }
}
