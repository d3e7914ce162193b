//! A part of the frame beside the picture, which keeps its pixels wherever its panels stay the same.

use std::ops::Range;

use egui::{ClippedPrimitive, Mesh, Rect, epaint::Primitive};
use rayon::prelude::*;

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

    /// Puts its pixels into a frame, on all cores.
    pub(crate) fn copy(&self, pixels: &[u32], frame: &mut [u32], width: usize) {
        /// So many pixels are worth handing to another core.
        const LEAST_SHARED: usize = 1 << 18;
        let columns = self.columns.len().max(1);
        let rows = frame[self.rows.start * width..self.rows.end * width].par_chunks_mut(width);
        let pairs = rows.zip(pixels.par_chunks(columns)).with_min_len(LEAST_SHARED / columns);
        pairs.for_each(|(row, own)| row[self.columns.clone()].copy_from_slice(own));
    }

    /// The pixels of it that a rectangle touches, and those next to them.
    fn around(&self, rect: Rect, scale: f32) -> Self {
        let pixels = |points: egui::Rangef, own: &Range<usize>| {
            let held = |pixel: f32| (pixel as usize).clamp(own.start, own.end);
            let start = held(points.min * scale - 1.0);
            start..held(points.max * scale + 2.0).max(start)
        };
        Self {
            columns: pixels(rect.x_range(), &self.columns),
            rows: pixels(rect.y_range(), &self.rows),
        }
    }

    /// The primitives that reach into it, cut off just outside it.
    pub(crate) fn clip(&self, all: &[ClippedPrimitive], scale: f32) -> Vec<ClippedPrimitive> {
        let points =
            |pixels: &Range<usize>| pixels.start as f32 / scale..=pixels.end as f32 / scale;
        let own = Rect::from_x_y_ranges(points(&self.columns), points(&self.rows));
        let clipped = |ClippedPrimitive { clip_rect, primitive }: &ClippedPrimitive| {
            let Primitive::Mesh(mesh) = primitive else { return None };
            // The bounds take a pass over the mesh.
            let seen = clip_rect.intersect(own);
            (seen.is_positive() && seen.intersect(mesh.calc_bounds()).is_positive()).then(|| {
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
    /// The part that does not look as it did in an earlier region. It may be empty.
    pub(crate) fn change_since(&self, earlier: &Self) -> Area {
        let frame =
            |own: &Self| (own.area.clone(), own.background, own.scale, own.primitives.len());
        if frame(self) != frame(earlier) {
            return self.area.clone();
        }
        let change = |(one, other): (&ClippedPrimitive, &ClippedPrimitive)| match (
            &one.primitive,
            &other.primitive,
        ) {
            (Primitive::Mesh(first), Primitive::Mesh(second))
                if one.clip_rect == other.clip_rect && first.texture_id == second.texture_id =>
            {
                difference([first, second])
            }
            _ => one.clip_rect.union(other.clip_rect),
        };
        let changes = self.primitives.iter().zip(&earlier.primitives).map(change);
        self.area.around(changes.fold(Rect::NOTHING, Rect::union), self.scale)
    }

    /// Takes over the pixels of a part of it from a frame.
    pub(crate) fn keep(&mut self, part: &Area, frame: &mut [u32], width: usize) {
        let Area { columns, rows } = &self.area;
        self.pixels.resize(columns.len() * rows.len(), 0);
        let from_start = |part: &Range<usize>, start| part.start - start..part.end - start;
        let own = Area {
            columns: from_start(&part.columns, columns.start),
            rows: from_start(&part.rows, rows.start),
        };
        let kept = own.within(&mut self.pixels, columns.len().max(1));
        kept.zip(part.within(frame, width)).for_each(|(kept, row)| kept.copy_from_slice(row));
    }
}

/// The bounds of the triangles between those that two meshes start with and end with alike.
fn difference(meshes: [&Mesh; 2]) -> Rect {
    if meshes[0] == meshes[1] {
        return Rect::NOTHING;
    }
    let [first, second] = meshes.map(|mesh| -> Vec<_> {
        let corners = mesh.indices.as_chunks::<3>().0.iter();
        corners.map(|corners| corners.map(|corner| &mesh.vertices[corner as usize])).collect()
    });
    let start = first.iter().zip(&second).take_while(|(one, other)| one == other).count();
    let [first, second] = [&first[start..], &second[start..]];
    let ends = first.iter().rev().zip(second.iter().rev());
    let end = ends.take_while(|(one, other)| one == other).count();
    let differing = [first, second].into_iter().flat_map(|rest| &rest[..rest.len() - end]);
    differing.flatten().fold(Rect::NOTHING, |all, corner| all.union(Rect::from_pos(corner.pos)))
}
