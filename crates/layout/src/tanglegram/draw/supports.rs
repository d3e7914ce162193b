//! The supports and the names of clades, each at its branch where it covers nothing.

use treelapse_tree::NodeId;

use crate::{
    Align, Font, Point, Rect, Scene, Shape, Text, numbers, shortened, tanglegram::layout::Layout,
};

/// Supports are written from this height of a row on, at a size between these two.
const LOWEST_ROW: f32 = 7.0;
const SIZES: [f32; 2] = [7.5, 10.0];
const SIZE_PER_ROW: f32 = 0.6;
/// The room between a text and the lines around it.
const CLEARANCE: f32 = 3.0;
/// A clade's name is cut to so many characters.
const LONGEST_NAME: usize = 24;
/// Digits reach this share of a font's size above and below their middle.
const HALF_HEIGHT: f32 = 0.36;

impl Layout<'_> {
    /// The tree's lines are the shapes from `first_line` on.
    pub(super) fn draw_supports(
        &self,
        scene: &mut Scene,
        side: usize,
        nodes: &[NodeId],
        first_line: usize,
    ) {
        let (model, panel, theme) = (self.model, &self.panels[side], self.style.theme);
        let font =
            Font::regular((panel.row_height as f32 * SIZE_PER_ROW).clamp(SIZES[0], SIZES[1]));
        let lengths = self.draw_true_lengths(scene, side, font);
        if !self.style.supports || (panel.row_height as f32) < LOWEST_ROW {
            return;
        }
        let mut notes: Vec<_> =
            nodes.iter().filter_map(|&node| Some((node, self.note(side, node)?))).collect();
        // Where only one of two has room, it is that of the coloured branch.
        notes.sort_by_key(|&(node, _)| model.accent(side, node, theme).is_none());
        let lines = scene.shapes()[first_line..].iter().filter_map(|shape| match shape {
            Shape::Rect(rect, _) => Some(*rect),
            _ => None,
        });
        let mut taken: Vec<Rect> = lines.chain(lengths).collect();
        let within = super::between(
            [panel.root - CLEARANCE * panel.direction, panel.tips],
            self.area.top,
            self.area.bottom,
        );
        for (node, note) in notes {
            let accent =
                model.accent(side, node, theme).filter(|_| model.frequency(side, node).is_none());
            let fitting = self.places(side, node, font).into_iter().find_map(|(at, align)| {
                let text =
                    Text::new(&note, at, font, accent.unwrap_or(theme.muted())).aligned(align);
                let half = font.size * HALF_HEIGHT;
                let ink = Rect { top: at.y - half, bottom: at.y + half, ..text.bounds() };
                let is_free =
                    taken.iter().all(|other| other.intersection(ink.inset(-0.5)).is_empty());
                (is_free && within.intersection(ink) == ink).then_some((text, ink))
            });
            if let Some((text, ink)) = fitting {
                taken.push(Rect {
                    left: ink.left - CLEARANCE,
                    right: ink.right + CLEARANCE,
                    ..ink
                });
                // It may lie on the dots that lead to a name.
                scene.rect(ink, theme.background());
                scene.text(text);
            }
        }
    }

    /// Writes its length above each broken branch, and returns the room that those take.
    fn draw_true_lengths(&self, scene: &mut Scene, side: usize, font: Font) -> Vec<Rect> {
        let (plot, tree) = (&self.model.halves[side].plot, self.model.pair.tree(side));
        let write = |&node: &NodeId| {
            let middle = self.branch(side, node, 1.0).center();
            let (length, theme) = (numbers::compact(tree.length(node)?), self.style.theme);
            let rise = font.size * HALF_HEIGHT + 2.0 * CLEARANCE;
            // Between crowded tips, the only free room is on the branch itself.
            let is_crowded =
                tree.is_leaf(node) && (self.panels[side].row_height as f32) < 2.0 * rise;
            let (at, align) = match is_crowded {
                true => (Point::new(middle.x + 2.0 * CLEARANCE, middle.y), Align::Start),
                false => (Point::new(middle.x, middle.y - rise), Align::Middle),
            };
            let text = Text::new(length, at, font, theme.ink()).aligned(align);
            if is_crowded {
                scene.rect(text.bounds(), theme.background());
            }
            let room = Rect { bottom: middle.y + 2.0 * CLEARANCE, ..text.bounds() };
            scene.text(text);
            Some(room)
        };
        plot.broken.iter().filter(|&&node| plot.place(node).is_drawn).filter_map(write).collect()
    }

    fn note(&self, side: usize, node: NodeId) -> Option<String> {
        let (model, tree) = (self.model, self.model.pair.tree(side));
        let plot = &model.halves[side].plot;
        if tree.is_leaf(node) || model.shared_only && !plot.forks(tree, node) {
            return None;
        }
        let supports = model.pair.congruence().supports(side);
        let support = match model.frequency(side, node) {
            Some(share) => Some(numbers::percent((share * 1e4) as usize, 10_000)),
            None => supports.rounded(node).filter(|_| node != plot.top),
        };
        let name = supports.name(node).filter(|_| !plot.is_collapsed(tree, node));
        match (name.map(|name| shortened(name, LONGEST_NAME)), support) {
            (Some(name), Some(support)) => Some(format!("{name} {support}")),
            (name, support) => support.or(name.map(Into::into)),
        }
    }

    /// Above the branch, within the fork, below the branch, and before a branch too short for it.
    fn places(&self, side: usize, node: NodeId, font: Font) -> [(Point, Align); 5] {
        let (at, direction) = (self.corner(side, node), self.panels[side].direction);
        let (x, y, rise) = (at.x + 0.5, at.y + 0.5, font.size * HALF_HEIGHT + CLEARANCE);
        let [back, ahead] =
            if side == 0 { [Align::End, Align::Start] } else { [Align::Start, Align::End] };
        let branch = self.branch(side, node, 1.0);
        let start = [branch.left, branch.right][side] - CLEARANCE * direction;
        let parent =
            self.model.pair.tree(side).parent(node).map_or(y, |parent| self.corner(side, parent).y);
        let outward = if parent < y { rise } else { -rise };
        [
            (Point::new(x - CLEARANCE * direction, y - rise), back),
            (Point::new(x - CLEARANCE * direction, y + rise), back),
            (Point::new(x + 1.5 * CLEARANCE * direction, y), ahead),
            (Point::new(x - CLEARANCE * direction, y + 1.2 * outward), back),
            (Point::new(start, y), back),
        ]
    }
}
