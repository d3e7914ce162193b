//! From a layout to a scene.

mod branches;
mod key;
mod lights;
mod margins;
mod names;
mod supports;

use super::{layout::Layout, pick::Pick};
use crate::{Point, Rect, Scene};

/// Up to so many lines of moved tips are drawn twice as thick, so that a few are not missed.
const FEW_LINES: usize = 8;

impl Layout<'_> {
    /// The picture, with the clade under the pointer and its best match lit.
    pub fn scene(&self, pointer: Option<Point>) -> Scene {
        let theme = self.style.theme;
        let mut scene = Scene::new(self.canvas, theme.background());
        let lines = [0, 1].map(|kind| self.lines(kind));
        self.draw_margins(&mut scene);
        scene.clipped(self.area, |scene| {
            for (kind, color) in key::line_colors(theme).into_iter().enumerate() {
                let thickness = if kind == 1 && lines[kind].len() <= FEW_LINES { 2.0 } else { 1.0 };
                scene.bundle(self.bundle(&lines[kind], color, thickness));
            }
            scene.in_parallel(2, |scene, side| {
                self.draw_names(scene, side);
                self.draw_tree(scene, side);
            });
            if let Some((side, node)) = self.style.selected {
                self.light(scene, (side, node), &lines, [theme.selection(); 2]);
            }
        });
        scene.begin_overlay();
        let lit = match pointer.and_then(|point| self.pick(point)) {
            Some(Pick::Node { side, node }) => (side, node),
            Some(Pick::Line { tips, .. }) => (0, tips[0]),
            _ => return scene,
        };
        scene.clipped(self.area, |scene| {
            self.light(scene, lit, &lines, [theme.highlight(), theme.ink()])
        });
        scene
    }
}

/// The rectangle between two x in either order.
fn between([from, to]: [f32; 2], top: f32, bottom: f32) -> Rect {
    Rect::new(from.min(to), top, from.max(to), bottom)
}
