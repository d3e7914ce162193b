//! From a point back to what lies under it.

use treelapse_diff::ChangeKind;
use treelapse_tree::NodeId;

use super::{
    Layout,
    bands::PlacedLayer,
    columns::{Column, Gap, Role},
    layers::Part,
    links::Side,
    runs::Run,
};
use crate::Point;

/// How near the pointer must come to a link, or to a mark among thin rows.
const REACH: f32 = 2.5;
/// How far beside its plot the pointer may be on the name above it.
const HEADER_REACH: f32 = 24.0;
/// Bands up to this thickness are lines, and are picked before the ribbons under them.
const THICKEST_LINE: f32 = 12.0;

/// What lies under a point. `plot` counts in [`Model::plots`](super::Model::plots); between two
/// plots it is the later one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Pick {
    /// A row. Among thin rows a search hit is preferred, and otherwise the shallowest node.
    #[non_exhaustive]
    Node {
        /// The plot.
        plot: usize,
        /// The node.
        node: NodeId,
        /// Whether the point is on the node's name, rather than on its mark or before it.
        on_label: bool,
    },
    /// A link, which may stand for many changes.
    #[non_exhaustive]
    Link {
        /// The later plot.
        plot: usize,
        /// The kind of change, or `None` for a link between unchanged nodes.
        kind: Option<ChangeKind>,
        /// How many changes it stands for.
        count: u32,
        /// The first one's node in the earlier tree.
        old: Option<NodeId>,
        /// The first one's node in the later tree.
        new: Option<NodeId>,
        /// Which of the later plot's captions tells of it, if one does.
        caption: Option<usize>,
    },
    /// The room between two compared plots, away from any link.
    Gap {
        /// The later plot.
        plot: usize,
    },
    /// The bar chart under a gap.
    Bars {
        /// The later plot.
        plot: usize,
    },
    /// The name above a plot.
    Header {
        /// The plot.
        plot: usize,
    },
    /// The heading of a magnified column.
    Lens {
        /// The plot.
        plot: usize,
        /// Which of its lenses, from 0.
        lens: usize,
    },
}

impl Layout<'_> {
    /// What lies under a point. It costs about as much as laying out one gap.
    pub fn pick(&self, point: Point) -> Option<Pick> {
        if !(self.area.left..self.area.right).contains(&point.x) {
            return None;
        }
        if point.y < self.area.top {
            return self.pick_header(point);
        }
        if let Some(column) = self.column_at(point) {
            return self.pick_node(column, point);
        }
        let on_bars = self.bars.contains(point);
        let margin =
            |gap: &Gap| if on_bars { (self.strips.pitch - gap.rect.width()) / 2.0 } else { 0.0 };
        let gap = self.strips.gaps.iter().find(|gap| {
            (gap.rect.left - margin(gap)..gap.rect.right + margin(gap)).contains(&point.x)
        })?;
        let plot = gap.plots.clone().rfind(|&plot| self.model.plots[plot].links.is_some())?;
        if !gap.rect.contains(point) {
            return on_bars.then_some(Pick::Bars { plot });
        }
        let layers = self.place_layers(gap);
        Some(nearest_band(&layers, point).map_or(Pick::Gap { plot }, |(placed, band)| {
            let Run { count, old, new, .. } = placed.runs[band];
            let (kind, caption) = (placed.kind(), placed.layer.finding);
            Pick::Link { plot: placed.plot, kind, count, old, new, caption }
        }))
    }

    /// The first few nodes that the link under a point stands for. They are those of its later plot,
    /// unless they were removed.
    pub fn linked_nodes(&self, point: Point, most: usize) -> Vec<NodeId> {
        let gap = self.strips.gaps.iter().find(|gap| gap.rect.contains(point));
        let layers = gap.map(|gap| self.place_layers(gap)).unwrap_or_default();
        let Some((placed, band)) = nearest_band(&layers, point) else { return Vec::new() };
        let Some(links) = &self.model.plots[placed.plot].links else { return Vec::new() };
        let side = if placed.kind() == Some(ChangeKind::Removed) { Side::Old } else { Side::New };
        let rows = &self.model.plots[placed.plot - usize::from(side == Side::Old)].rows;
        let changed = placed.kind().map(|kind| match placed.layer.part {
            Part::Tips => links.regrafted(side),
            Part::KnockOn | Part::None => links.changed(side, kind),
        });
        let nodes_of = |run: Run| {
            let (first, [_, end]) =
                if side == Side::Old { (run.old, run.from) } else { (run.new, run.to) };
            let end = rows.positions(end..end).start;
            let next = move |&position: &u32| match changed {
                Some(marks) => marks.first_in(position + 1..end),
                None => Some(position + 1).filter(|&next| next < end),
            };
            let first = first.map(|node| rows.order().position(node));
            std::iter::successors(first, next).take(run.count as usize)
        };
        let positions = placed.layer.runs.within(placed.runs[band]).flat_map(nodes_of);
        positions.take(most).map(|position| rows.order().node(position)).collect()
    }

    fn pick_header(&self, point: Point) -> Option<Pick> {
        let distance =
            |column: &&Column| (column.rect.left - point.x).max(point.x - column.rect.right);
        let columns = self.strips.columns.iter().filter(|column| distance(column) < HEADER_REACH);
        let column =
            columns.min_by(|first, second| distance(first).total_cmp(&distance(second)))?;
        Some(match column.role {
            Role::Lens(lens) => Pick::Lens { plot: column.plot, lens },
            Role::Plot | Role::Repeat => Pick::Header { plot: column.plot },
        })
    }

    fn pick_node(&self, column: &Column, point: Point) -> Option<Pick> {
        let (plot, scale) = (&self.model.plots[column.plot], column.scale);
        let indents = self.indents(column);
        let name = self
            .group_names(column)
            .into_iter()
            .find(|(_, text)| text.bounds().inset(-1.0).contains(point));
        let row = if let Some((row, _)) = name {
            row
        } else if scale.row_height >= f64::from(REACH) {
            scale.row(point.y) as u32
        } else {
            let around = |reach: f32| {
                scale.row(point.y - reach) as u32..scale.row(point.y + reach).ceil() as u32
            };
            let marked = [&plot.hits, &plot.passing].into_iter().flatten().find_map(|marks| {
                [0.5, REACH]
                    .into_iter()
                    .find_map(|reach| plot.rows.first_marked(marks, around(reach)))
            });
            marked.unwrap_or_else(|| plot.rows.depths(around(0.5)).shallowest_row)
        };
        let node = plot.rows.node(row)?;
        let past_mark = point.x >= indents.label_x(plot.rows.depths(row..row + 1).least);
        let on_label = name.is_some() || (indents.has_labels && past_mark);
        Some(Pick::Node { plot: column.plot, node, on_label })
    }
}

/// The thinnest band within reach, so that a line can be picked on top of a ribbon.
pub(super) fn nearest_band<'gap, 'model>(
    layers: &'gap [PlacedLayer<'model>],
    point: Point,
) -> Option<(&'gap PlacedLayer<'model>, usize)> {
    let candidates = layers.iter().flat_map(|placed| {
        placed.bundle.bands.iter().enumerate().filter_map(move |(index, band)| {
            let distance =
                placed.bundle.distance(band, point).filter(|&distance| distance <= REACH)?;
            let [top, bottom] = band.at(0.5);
            // A line at the edge of reach is about as good as a ribbon under the pointer.
            let cost = distance / REACH * (THICKEST_LINE - 2.0) + (bottom - top).min(THICKEST_LINE);
            Some(([cost, bottom - top], placed, index))
        })
    });
    candidates
        .min_by(|(one, ..), (other, ..)| {
            one[0].total_cmp(&other[0]).then(one[1].total_cmp(&other[1]))
        })
        .map(|(_, placed, index)| (placed, index))
}
