//! A layout as a scene.

use super::{
    highlight::Highlight,
    layout::{Layout, with_selection},
};
use crate::{Point, Scene};

impl Layout<'_> {
    /// The picture, with whatever lies under the pointer picked out.
    pub fn scene(&self, pointer: Option<Point>) -> Scene {
        self.scene_with(pointer, &Highlight::default())
    }

    /// The picture, with ribbons along some vertices. The highlight must be made for this grid.
    pub fn scene_with(&self, pointer: Option<Point>, highlight: &Highlight) -> Scene {
        let mut scene = Scene::new(self.canvas, self.style.theme.background());
        scene.clipped(self.frame.viewport, |scene| {
            self.draw_transitions(scene, highlight);
            for cell in self.frame.visible() {
                if !self.frame.bounds(cell).intersection(self.frame.viewport).is_empty() {
                    let rulers = self.rulers(cell);
                    self.draw_densities(scene, &rulers);
                    self.draw_stripes(scene, cell, &rulers, highlight);
                    self.draw_edges(scene, &rulers);
                    self.draw_contours(scene, &rulers);
                    self.draw_icicles(scene, cell, &rulers, highlight);
                }
            }
        });
        self.draw_margins(&mut scene);
        self.notes.draw(&mut scene, self.style.theme);
        let legend = self.legend.clone();
        let legend = if highlight.is_empty() { legend } else { with_selection(legend, self.style) };
        legend.draw(&mut scene, self.canvas.rect(), self.style.theme);
        if let Some(pick) = pointer.and_then(|point| self.pick(point)) {
            scene.begin_overlay();
            self.mark(&mut scene, pick);
        }
        scene
    }
}
