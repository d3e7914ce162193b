//! Where a row's rectangles go: into the scene, or into a line of pixels that rows share.

use std::ops::Range;

use crate::{Color, Rect, Scene, ruler::Ruler};

/// Which of the things in one pixel is seen. The later wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Rank {
    Backdrop,
    /// By its distance from the palest tone.
    Value(u8),
    Difference,
    Hit,
    Selected,
}

pub(super) trait Strip {
    /// The logical height that a row has to itself: 0 if it has to share its pixels.
    fn height(&self) -> f32;

    /// Paints some pixels across, between two fractions of the row's height from its top.
    fn fill(&mut self, across: Range<i32>, part: [f32; 2], color: Color, rank: Rank);

    /// The scene and the rectangle of some pixels across, if they are at least this large each way.
    fn room(&mut self, across: &Range<i32>, least: f32) -> Option<(&mut Scene, Rect)>;
}

pub(super) const WHOLE: [f32; 2] = [0.0, 1.0];

/// A row with pixels of its own.
pub(super) struct OwnStrip<'scene> {
    pub(super) scene: &'scene mut Scene,
    pub(super) ruler: Ruler,
    pub(super) top: f32,
    pub(super) height: f32,
}

impl OwnStrip<'_> {
    #[inline]
    fn rect(&self, across: &Range<i32>, [from, to]: [f32; 2]) -> Rect {
        // A bar of no height still gets a pixel, and that must lie within the row.
        let top = self.top + (from * self.height).min(self.height - self.ruler.logical(1));
        Rect::new(
            self.ruler.logical(across.start),
            top,
            self.ruler.logical(across.end),
            self.top + to * self.height,
        )
    }
}

impl Strip for OwnStrip<'_> {
    fn height(&self) -> f32 {
        self.height
    }

    #[inline]
    fn fill(&mut self, across: Range<i32>, part: [f32; 2], color: Color, _: Rank) {
        self.scene.rect(self.rect(&across, part), color);
    }

    fn room(&mut self, across: &Range<i32>, least: f32) -> Option<(&mut Scene, Rect)> {
        let rect = self.rect(across, WHOLE);
        (rect.width().min(rect.height()) >= least).then_some((self.scene, rect))
    }
}

/// One line of pixels for several rows. Each pixel keeps what ranks highest.
pub(super) struct SharedStrip {
    ruler: Ruler,
    pixels: Vec<Option<(Rank, Color)>>,
}

impl SharedStrip {
    pub(super) fn new(ruler: Ruler) -> Self {
        Self { ruler, pixels: vec![None; (ruler.end - ruler.first) as usize] }
    }

    /// Adds the line to the scene at this device row, and empties it.
    pub(super) fn flush(&mut self, scene: &mut Scene, y: i32) {
        let mut x = self.ruler.first;
        for run in self.pixels.chunk_by(|one, next| one == next) {
            let [left, top, right, bottom] =
                [x, y, x + run.len() as i32, y + 1].map(|pixel| self.ruler.logical(pixel));
            if let Some((_, color)) = run[0] {
                scene.rect(Rect::new(left, top, right, bottom), color);
            }
            x += run.len() as i32;
        }
        self.pixels.fill(None);
    }
}

impl Strip for SharedStrip {
    fn height(&self) -> f32 {
        0.0
    }

    #[inline]
    fn fill(&mut self, across: Range<i32>, _: [f32; 2], color: Color, rank: Rank) {
        let Ruler { first, end, .. } = self.ruler;
        let [from, to] =
            [across.start, across.end].map(|pixel| (pixel.clamp(first, end) - first) as usize);
        for pixel in &mut self.pixels[from..to.max(from)] {
            if pixel.is_none_or(|(held, _)| held < rank) {
                *pixel = Some((rank, color));
            }
        }
    }

    fn room(&mut self, _: &Range<i32>, _: f32) -> Option<(&mut Scene, Rect)> {
        None
    }
}
