//! What is drawn on top: the selected node's trail, and what the pointer is on.

use treelapse_tree::NodeId;

use crate::{
    Band, Bundle, Curve, Flow, Line, Point, Rect, Scene,
    iptp::{Layout, Pick, columns::Column, links::Side, pick::nearest_band},
};

const TRAIL_WIDTH: f32 = 2.0;
/// What is laid over the link under the pointer, and over the other links of its finding.
const PICKED_OPACITY: f32 = 0.7;
const FINDING_OPACITY: f32 = 0.2;

impl Layout<'_> {
    /// A node's row in a column: at least 2 pixels tall, and never far off the canvas.
    fn row_in(&self, column: &Column, plot: usize, node: NodeId) -> Option<Rect> {
        let scale = if plot == column.plot { column.scale } else { self.scales[plot] };
        let middle = scale.y(f64::from(self.model.plots[plot].rows.row(node)?) + 0.5);
        let middle = middle.max(self.area.top - 100.0).min(self.area.bottom + 100.0);
        let half = (scale.row_height as f32).max(TRAIL_WIDTH) / 2.0;
        Some(Rect { top: middle - half, bottom: middle + half, ..column.rect })
    }

    pub(super) fn draw_trail(&self, scene: &mut Scene) {
        let color = self.model.style.theme.selection();
        let stops = self.strips.columns.iter().enumerate().filter_map(|(index, column)| {
            let mut plots = column.stands_for.clone().rev();
            Some((
                index,
                plots.find_map(|plot| self.row_in(column, plot, self.model.plots[plot].trail?))?,
            ))
        });
        let mut previous: Option<(usize, Rect)> = None;
        for (index, row) in stops {
            scene.outline(row, TRAIL_WIDTH, color);
            match previous.replace((index, row)) {
                Some((before, from)) if before + 1 == index => {
                    let mut bundle =
                        Bundle::new(Flow::Across, [from.right, row.left], Curve::Smooth, color);
                    bundle.bands.push(Band::line(
                        from.center().y,
                        row.center().y,
                        TRAIL_WIDTH + 0.5,
                        0.99,
                    ));
                    scene.bundle(bundle);
                }
                // It vanished and came back.
                Some((_, from)) => {
                    let ends = [
                        Point::new(from.right, from.center().y),
                        Point::new(row.left, row.center().y),
                    ];
                    scene.line(Line::new(ends, 1.5, color).dashed(4.0));
                }
                None => {}
            }
        }
    }

    pub(super) fn draw_hover(&self, scene: &mut Scene, pointer: Point) {
        let ink = self.model.style.theme.ink();
        if let Some(gap) = self.strips.gaps.iter().find(|gap| gap.rect.contains(pointer)) {
            let layers = self.place_layers(gap);
            let Some((picked, index)) = nearest_band(&layers, pointer) else { return };
            let mut darken = |bundle: &Bundle, bands: &[Band], opacity: f32| {
                let bands = bands.iter().map(|&band| Band { opacity, ..band }).collect();
                scene.bundle(Bundle { bands, color: bundle.color.mix(ink, 0.3), ..*bundle });
            };
            let finding = picked.layer.finding.map(|finding| (picked.plot, Some(finding)));
            for own in layers.iter().filter(|own| Some((own.plot, own.layer.finding)) == finding) {
                darken(&own.bundle, &own.bundle.bands, FINDING_OPACITY);
            }
            darken(&picked.bundle, &picked.bundle.bands[index..=index], PICKED_OPACITY);
        } else if let Some(Pick::Node { plot, node, .. }) = self.pick(pointer) {
            let partners = self.partners(plot, node);
            for column in &self.strips.columns {
                if let Some(row) =
                    partners[column.plot].and_then(|node| self.row_in(column, column.plot, node))
                {
                    scene.outline(row, 1.0, ink);
                }
            }
        }
    }

    /// The node in each plot that the links lead to from this one.
    fn partners(&self, plot: usize, node: NodeId) -> Vec<Option<NodeId>> {
        let plots = &self.model.plots;
        let across = |later: usize, side, node: Option<NodeId>| {
            plots[later].links.as_ref()?.partner(side, node?)
        };
        let mut nodes = vec![None; plots.len()];
        nodes[plot] = Some(node);
        for later in plot + 1..plots.len() {
            nodes[later] = across(later, Side::Old, nodes[later - 1]);
        }
        for later in (1..=plot).rev() {
            nodes[later - 1] = across(later, Side::New, nodes[later]);
        }
        nodes
    }
}
