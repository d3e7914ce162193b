//! A layout as a scene, one module for each part of the picture.

mod bars;
mod changes;
mod cues;
mod glyphs;
mod groups;
mod margins;
mod marks;
mod overview;
mod strip;

use super::{
    Layout, Overlay,
    key::{Mark, legend},
};
use crate::{Align, Font, Point, Scene, Text};

impl Layout<'_> {
    /// The picture, with structural cues for the node under the pointer.
    pub fn scene(&self, pointer: Option<Point>) -> Scene {
        self.scene_with(&Overlay { pointer, ..Overlay::default() })
    }

    /// The picture, with search hits and a selection too.
    pub fn scene_with(&self, overlay: &Overlay<'_>) -> Scene {
        let mut scene = Scene::new(self.canvas, self.theme.background());
        if self.model.rows.is_empty() {
            let note = if self.model.all_steps.is_empty() {
                "No steps"
            } else {
                "No step lies in the chosen periods and has a root value in the brushed intervals"
            };
            let text = Text::new(
                note,
                self.canvas.rect().center(),
                Font::regular(14.0),
                self.theme.muted(),
            );
            scene.text(text.aligned(Align::Middle));
        }
        self.draw_step_names(&mut scene, overlay);
        self.draw_group_names(&mut scene);
        scene.clipped(self.area, |scene| {
            self.draw_rows(scene, overlay);
            self.draw_moves(scene);
            self.draw_captions(scene);
        });
        self.draw_alignment(&mut scene);
        self.draw_overview(&mut scene);
        self.draw_timeline(&mut scene);
        let marks = [
            (Mark::Hit, overlay.hits.is_some()),
            (Mark::Selection, !overlay.trail.is_empty()),
            (Mark::Moves, self.shows_moves()),
        ];
        let marks: Vec<_> =
            marks.into_iter().filter_map(|(mark, shown)| shown.then_some(mark)).collect();
        legend(self.model, self.theme, &marks).draw(&mut scene, self.canvas.rect(), self.theme);
        if let Some(pointer) = overlay.pointer {
            scene.begin_overlay();
            self.draw_cues(&mut scene, pointer);
        }
        scene
    }
}
