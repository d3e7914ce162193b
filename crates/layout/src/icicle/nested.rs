//! The secondary hierarchy inside a primary node.

use std::ops::Range;

use treelapse_tree::NodeId;

use super::{
    Layout, labels,
    panel::Nest,
    plot::Plot,
    shade::{Scale, Shade},
};
use crate::{Align, Font, Point, Rect, Scene, Text};

const BORDER: f32 = 4.0;
const HEADER: f32 = 17.0;
/// A node must be this high to spare room for its name.
const HEADED: f32 = 2.5 * HEADER;
const FONT: Font = Font::bold(11.0);
/// A nested plot needs this much room each way.
const SMALLEST: f32 = 12.0;

impl<'model> Layout<'model> {
    /// The plot inside a primary node, if that has room for one.
    pub(super) fn nested_plot(&self, panel: usize, node: NodeId) -> Option<Plot<'model>> {
        let inside = self.node_rect(panel, node)?.inset(BORDER);
        // In a low node the plot matters more than the label, which the tooltip has too.
        let frame = Rect {
            top: inside.top + if inside.height() >= HEADED { HEADER } else { 0.0 },
            ..inside
        };
        (frame.width().min(frame.height()) >= SMALLEST).then(|| {
            Plot::new(&self.panels[panel].secondary, self.canvas, frame, self.style.secondary)
        })
    }

    pub(super) fn draw_nest(&self, scene: &mut Scene, index: usize, node: NodeId) {
        let (panel, theme) = (&self.panels[index], self.style.theme);
        let Some(rect) = self.node_rect(index, node) else { return };
        let Some(plot) = self.nested_plot(index, node) else {
            return scene.outline(rect.inset(-2.0), 3.0, theme.highlight());
        };
        let inside = rect.inset(BORDER);
        scene.rect(rect, theme.highlight());
        scene.rect(inside, theme.background());
        if inside.height() >= HEADED {
            let header = Rect { bottom: inside.top + HEADER - 1.0, ..inside };
            let ground = Scale::of_disagreement(theme).color(Shade::of(panel.jaccard(node)));
            scene.rect(header, ground);
            let label = FONT.fit(&panel.primary.name(node), header.width() - 4.0);
            scene.text(
                Text::new(label, header.center(), FONT, ground.contrasting())
                    .aligned(Align::Middle),
            );
        }
        let overlaps = panel.nest(node);
        let shade = |places: Range<usize>| most_similar(&overlaps, &plot.partition.order[places]).0;
        let note = |other| {
            Some(overlaps.jaccard(other)).filter(|&jaccard| jaccard > 0.0).map(labels::two_digits)
        };
        plot.draw(scene, Scale::of_agreement(theme), shade, note);
    }

    /// The secondary node under a point of a primary one. Of several, the one whose shade shows.
    pub(super) fn pick_nested(&self, panel: usize, node: NodeId, point: Point) -> Option<NodeId> {
        let plot = self.nested_plot(panel, node)?;
        match &plot.partition.order[plot.places_at(point)?] {
            [only] => Some(*only),
            several => Some(most_similar(&self.panels[panel].nest(node), several).1),
        }
    }
}

/// The darkest shade among some nodes of one level, and a node that has it.
///
/// Nodes that together share too few leaves for a darker shade are not looked at, so a pixel with
/// thousands of nodes takes a few steps.
fn most_similar(overlaps: &Nest<'_>, nodes: &[NodeId]) -> (Shade, NodeId) {
    fn search(overlaps: &Nest<'_>, nodes: &[NodeId], best: &mut (Shade, NodeId)) {
        let (Some(&first), Some(&last)) = (nodes.first(), nodes.last()) else { return };
        if Shade::of(overlaps.bound_among(first, last)) <= best.0 {
            return;
        }
        let middle = nodes.len() / 2;
        let shade = Shade::of(overlaps.jaccard(nodes[middle]));
        if shade > best.0 {
            *best = (shade, nodes[middle]);
        }
        search(overlaps, &nodes[..middle], best);
        search(overlaps, &nodes[middle + 1..], best);
    }
    let mut best = (Shade::NOTHING_SHARED, nodes[0]);
    search(overlaps, nodes, &mut best);
    best
}
