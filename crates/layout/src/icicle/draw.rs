//! A layout as a scene.

use treelapse_tree::NodeId;

use super::{
    Layout, Panel, Weight, captions,
    shade::{self, Shade},
};
use crate::{Font, Legend, Point, Rect, Scene, Swatch, Text, Theme};

const TITLE: Font = Font::bold(12.0);
const SUBTITLE: Font = Font::regular(12.0);

impl Layout<'_> {
    /// The picture, with a nested plot in the node under the pointer.
    ///
    /// All panels with the same primary hierarchy as the one under the pointer show that plot.
    pub fn scene(&self, pointer: Option<Point>) -> Scene {
        let theme = self.style.theme;
        let mut scene = Scene::new(self.canvas, theme.background());
        let hovered = pointer.and_then(|pointer| self.pick_primary(pointer));
        for (index, panel) in self.panels.iter().enumerate() {
            self.draw_title(&mut scene, panel, self.frames[index][0]);
            let is_linked =
                |other: usize| std::sync::Arc::ptr_eq(&self.panels[other].primary, &panel.primary);
            let hovered = hovered.filter(|pick| is_linked(pick.panel)).and_then(|pick| pick.node);
            self.draw_panel(&mut scene, index, hovered);
        }
        self.legend.draw(&mut scene, self.canvas.rect(), theme);
        scene
    }

    fn draw_panel(&self, scene: &mut Scene, index: usize, hovered: Option<NodeId>) {
        let (panel, theme, frame) = (&self.panels[index], self.style.theme, self.frames[index][1]);
        if panel.similarity.is_disjoint() {
            scene.rect(frame, theme.surface());
            return captions::draw(
                scene,
                frame,
                "These two hierarchies have no leaf in common.",
                None,
                theme.surface(),
            );
        }
        let plot = self.plot(index);
        plot.draw(scene, theme, |places| panel.shade(places), |node| best_match_note(panel, node));
        plot.each_marked(&panel.hits, |rect| scene.outline(rect, 2.0, theme.highlight()));
        let unpinned = hovered.filter(|node| !panel.pinned.contains(node));
        for &node in panel.pinned.iter().chain(&unpinned) {
            self.draw_nest(scene, index, node);
        }
        if let Some(rect) = panel.selected.and_then(|node| self.node_rect(index, node)) {
            scene.outline(rect.inset(-1.0), 3.0, theme.selection());
        }
    }

    fn draw_title(&self, scene: &mut Scene, panel: &Panel, frame: Rect) {
        if frame.is_empty() {
            return;
        }
        let (theme, at) = (self.style.theme, Point::new(frame.left, frame.center().y.round()));
        let secondary = format!(" against {}", panel.secondary.step().name());
        let room = (frame.width() - SUBTITLE.width(&secondary)).max(frame.width() / 2.0);
        let primary = TITLE.fit(panel.primary.step().name(), room);
        let after = Point::new(at.x + TITLE.width(&primary), at.y);
        scene.text(Text::new(primary, at, TITLE, theme.ink()));
        scene.text(Text::new(
            SUBTITLE.fit(&secondary, frame.right - after.x),
            after,
            SUBTITLE,
            theme.muted(),
        ));
    }
}

/// The best similarity of an inner node, and the name of its match where that says something new.
fn best_match_note(panel: &Panel, node: NodeId) -> Option<String> {
    let tree = panel.primary.tree();
    let best = panel.similarity.best(node).filter(|_| !tree.is_leaf(node))?;
    let (value, name) =
        (two_digits(best.overlap.jaccard()), panel.secondary.tree().label(best.node));
    Some(match name {
        "" if best.node == NodeId::ROOT => format!("{value} with the root"),
        _ if name.is_empty() || name == tree.label(node) => value,
        _ => format!("{value} with {name}"),
    })
}

/// Only a full match reads as 1, and only none as 0.
pub(super) fn two_digits(similarity: f64) -> String {
    match similarity {
        1.0 => "1".to_owned(),
        0.995.. => ">0.99".to_owned(),
        ..0.005 => "<0.01".to_owned(),
        _ => format!("{similarity:.2}"),
    }
}

pub(super) fn legend(panels: &[Panel], theme: Theme) -> Legend {
    let mut legend = Legend::new();
    legend.push(
        Swatch::Ramp(shade::ramp(theme), "0".into(), "1".into()),
        "similarity to the best match (Jaccard)",
    );
    legend.push(Swatch::Fill(Shade::NOTHING_SHARED.color(theme)), "no leaf in common");
    let any = |test: fn(&Panel) -> bool| panels.iter().any(test);
    let weight = if any(|panel| panel.primary.weight() == Weight::Value) {
        "the sum of the leaves' values"
    } else {
        "the number of leaves"
    };
    let optional = [
        (
            any(|panel| !panel.pinned.is_empty()),
            Swatch::Outline(theme.highlight()),
            "nested: each secondary node's similarity to this one",
        ),
        (any(|panel| !panel.hits.is_empty()), Swatch::Fill(theme.highlight()), "search hit"),
        (any(|panel| panel.selected.is_some()), Swatch::Outline(theme.selection()), "selected"),
    ];
    for (_, swatch, name) in optional.into_iter().filter(|entry| entry.0) {
        legend.push(swatch, name);
    }
    let zoomed = if any(|panel| panel.primary.is_zoomed) { ", magnified where zoomed" } else { "" };
    legend.push(Swatch::None, format!("size is {weight}{zoomed}"));
    legend
}
