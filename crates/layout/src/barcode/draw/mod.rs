//! A layout as a scene, one module for each part of the picture.

mod bars;
mod cues;
mod glyphs;
mod groups;
mod key;
mod margins;
mod marks;
mod overview;
mod strip;

use treelapse_tree::{NodeId, StepId};

pub(super) use self::{
    groups::Heading,
    key::{Mark, legend},
    margins::step_names_width,
};
use super::{Hits, Layout};
use crate::{Align, Font, Point, Scene, Text};

/// What is marked on top of the bars. Start from the default and set what you need.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Overlay<'marks> {
    /// The pointer. The node under it gets structural cues.
    pub pointer: Option<Point>,
    /// The search hits.
    pub hits: Option<&'marks Hits>,
    /// For each step of the sequence, as far as this goes, its node that is selected.
    pub trail: &'marks [Option<NodeId>],
    /// The step in which the selection was made.
    pub selected_step: Option<StepId>,
}

impl Layout<'_> {
    /// The picture, with structural cues for the node under the pointer.
    pub fn scene(&self, pointer: Option<Point>) -> Scene {
        self.scene_with(&Overlay { pointer, ..Overlay::default() })
    }

    /// The picture, with search hits and a selection too.
    pub fn scene_with(&self, overlay: &Overlay<'_>) -> Scene {
        let mut scene = Scene::new(self.canvas, self.theme.background());
        if self.model.rows.is_empty() {
            let note = if self.model.step_count == 0 {
                "No steps"
            } else {
                "No step has a root value in the brushed intervals"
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
        scene.clipped(self.area, |scene| self.draw_rows(scene, overlay));
        self.draw_alignment(&mut scene);
        self.draw_overview(&mut scene);
        let marks =
            [(Mark::Hit, overlay.hits.is_some()), (Mark::Selection, !overlay.trail.is_empty())];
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
