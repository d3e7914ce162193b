//! Drawing one scene after another, and only what changed.

use std::fmt;

use treelapse_layout::Scene;

use super::draw_shapes;
use crate::{RasterError, check_size};

/// The pixels of the latest scene. While scenes differ only in their
/// [overlay](Scene::begin_overlay), as they do under a moving pointer, only that is drawn.
#[doc(hidden)]
#[derive(Clone, Default)]
pub struct Screen {
    scene: Option<Scene>,
    under: Vec<u32>,
    /// `under` with the overlay on it, or empty if there is none.
    whole: Vec<u32>,
}

impl Screen {
    /// Shows a scene, with the same result as [`draw`](crate::draw).
    ///
    /// # Errors
    /// If the canvas is [too large](check_size). The pixels are then unchanged.
    pub fn show(&mut self, scene: Scene) -> Result<(), RasterError> {
        check_size(scene.canvas())?;
        let (under, overlay) = scene.layers();
        let look = |scene: &Scene| (scene.canvas(), scene.background(), scene.is_smooth());
        let is_kept = |last: &Scene| look(last) == look(&scene) && last.layers().0 == under;
        if !self.scene.as_ref().is_some_and(is_kept) {
            let (width, height) = scene.canvas().size();
            self.under.resize(width as usize * height as usize, 0);
            draw_shapes(&scene, under, Some(scene.background()), &mut self.under);
        }
        self.whole.clear();
        if !overlay.is_empty() {
            self.whole.extend_from_slice(&self.under);
            draw_shapes(&scene, overlay, None, &mut self.whole);
        }
        self.scene = Some(scene);
        Ok(())
    }

    /// The pixels as `0xFFRRGGBB`, row by row from the top. There are none before the first scene.
    pub fn pixels(&self) -> &[u32] {
        if self.whole.is_empty() { &self.under } else { &self.whole }
    }
}

impl fmt::Debug for Screen {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let canvas = self.scene.as_ref().map(Scene::canvas);
        formatter.debug_struct("Screen").field("canvas", &canvas).finish_non_exhaustive()
    }
}
