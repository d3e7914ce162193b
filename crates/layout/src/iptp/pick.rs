//! From a point back to what lies under it.

use treelapse_diff::ChangeKind;
use treelapse_tree::NodeId;

use super::{
    Layout,
    bands::Strand,
    columns::{Column, Gap, Role},
};
use crate::Point;

/// How near the pointer must come to a link, or to a mark among thin rows.
const REACH: f32 = 2.5;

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
            |gap: &Gap| if on_bars { (self.strips.slot - gap.rect.width()) / 2.0 } else { 0.0 };
        let gap = self.strips.gaps.iter().find(|gap| {
            (gap.rect.left - margin(gap)..gap.rect.right + margin(gap)).contains(&point.x)
        })?;
        let plot = gap.plots.clone().rfind(|&plot| self.model.plots[plot].links.is_some())?;
        if !gap.rect.contains(point) {
            return on_bars.then_some(Pick::Bars { plot });
        }
        let strands = self.strands(gap);
        Some(nearest_band(&strands, point).map_or(Pick::Gap { plot }, |(strand, band)| {
            let (run, kind) = (strand.runs[band], strand.meaning.kind());
            Pick::Link { plot: strand.plot, kind, count: run.count, old: run.old, new: run.new }
        }))
    }

    fn pick_header(&self, point: Point) -> Option<Pick> {
        let distance =
            |column: &&Column| (column.rect.left - point.x).max(point.x - column.rect.right);
        let columns = self.strips.columns.iter().filter(|column| distance(column) < 24.0);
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
pub(super) fn nearest_band(strands: &[Strand], point: Point) -> Option<(&Strand, usize)> {
    let candidates = strands.iter().flat_map(|strand| {
        strand.bundle.bands.iter().enumerate().filter_map(move |(index, band)| {
            let distance =
                strand.bundle.distance(band, point).filter(|&distance| distance <= REACH)?;
            let [top, bottom] = band.at(0.5);
            Some((4.0 * distance + (bottom - top).min(12.0) + (bottom - top) / 1e4, strand, index))
        })
    });
    candidates
        .min_by(|first, second| first.0.total_cmp(&second.0))
        .map(|(_, strand, index)| (strand, index))
}
