//! A layout as a scene.

use treelapse_tree::NodeId;

use super::{Layout, Panel, labels, shade::Scale};
use crate::{Color, Font, Point, Rect, Scene, Text};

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
            return labels::draw(
                scene,
                frame,
                "These two hierarchies have no leaf in common.",
                None,
                theme.surface(),
            );
        }
        let plot = self.plot(index);
        let scale = Scale::of_disagreement(theme);
        plot.draw(scene, scale, |places| panel.shade(places), |node| best_match_note(panel, node));
        if let Some(worst) = panel.worst {
            scene.outline(plot.node_rect(worst), 2.0, theme.ink());
        }
        plot.each_marked(&panel.hits, |rect| {
            // Yellow alone would be lost on the orange of a disagreement.
            scene.outline(rect.inset(-1.0), 4.0, Color::BLACK);
            scene.outline(rect, 2.0, theme.highlight());
        });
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
        let mut x = after.x;
        for (part, color) in [(secondary, theme.muted()), (verdict(panel), theme.ink())] {
            let part = SUBTITLE.fit(&part, frame.right - x);
            scene.text(Text::new(&part, Point::new(x, at.y), SUBTITLE, color));
            x += SUBTITLE.width(&part);
        }
    }
}

/// The best similarity of an inner node, and the name of its match where that says something new.
fn best_match_note(panel: &Panel, node: NodeId) -> Option<String> {
    let (best, jaccard) = panel.best_match(node).filter(|_| !panel.primary.tree().is_leaf(node))?;
    let (value, name) = (labels::two_digits(jaccard), panel.secondary.name(best));
    let other = panel.secondary.tree();
    // A full match with a leaf, or with a group that is called after its members, names nothing new.
    let is_same_clade = jaccard == 1.0 && (other.is_leaf(best) || name != other.label(best));
    Some(match &*name {
        "" if best == NodeId::ROOT && node != NodeId::ROOT => format!("{value} with the root"),
        _ if name.is_empty() || name == panel.primary.name(node) || is_same_clade => value,
        _ => format!("{value} with {name}"),
    })
}

/// Where the two hierarchies disagree most, in words.
fn verdict(panel: &Panel) -> String {
    let Some(worst) = panel.worst.filter(|_| !panel.similarity.is_disjoint()) else {
        return String::new();
    };
    let note = best_match_note(panel, worst);
    let note =
        note.map_or_else(|| "no leaf in common".to_owned(), |note| format!("similarity {note}"));
    format!(": they disagree most on {} ({note})", panel.primary.name(worst))
}
