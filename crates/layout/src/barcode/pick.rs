//! From a point back to what lies under it.

use treelapse_tree::{NodeId, StepId};

use super::{
    Interval, Layout,
    columns::SectionKind,
    overview::Histogram,
    row::{Glyph, Row},
};
use crate::Point;

/// What lies under a point. A `column` is a node of the union, and a `node` one of the step.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Pick {
    /// A node's bar. Of several in one pixel, the shallowest.
    Node {
        /// The row's step.
        step: StepId,
        /// The node.
        node: NodeId,
        /// How many other bars share the pixel.
        others: usize,
    },
    /// The triangle of a collapsed node.
    Triangle {
        /// The row's step.
        step: StepId,
        /// The collapsed node.
        node: NodeId,
        /// How many levels lie below it.
        levels: u32,
    },
    /// A striped glyph.
    Stripes {
        /// The row's step.
        step: StepId,
        /// How many nodes it hides.
        nodes: u32,
    },
    /// The column of a node that the row's step lacks.
    Absent {
        /// The row's step.
        step: StepId,
        /// The node that other steps have.
        column: NodeId,
    },
    /// The margin with a step's name.
    Name(StepId),
    /// A step's root value, or an empty part of its row.
    Row(StepId),
    /// The name above a group of columns.
    Group {
        /// The top of the group.
        column: NodeId,
    },
    /// A step on the timeline, which may have no row.
    Moment(StepId),
    /// A bar of the histogram.
    Bin {
        /// The root values that it counts.
        values: Interval,
        /// How many steps have one of them.
        steps: u32,
    },
}

impl Layout<'_> {
    /// What lies under a point. Logarithmic in the nodes, and linear in those that share its pixel.
    pub fn pick(&self, point: Point) -> Option<Pick> {
        if self.histogram.contains(point) {
            let (histogram, bin) =
                (&self.model.histogram, Histogram::bin_at(self.histogram.fractions(point).0));
            return Some(Pick::Bin {
                values: histogram.interval(bin),
                steps: histogram.counts[bin],
            });
        }
        if self.timeline.contains(point) {
            return Some(Pick::Moment(self.step_at(point.x)));
        }
        if point.y < self.area.top {
            let name = self.group_names().into_iter().find(|name| name.room.contains(point))?;
            return Some(Pick::Group { column: name.column });
        }
        let row = &self.model.rows[self.row_at(point)?];
        if point.x < self.area.left {
            return Some(Pick::Name(row.step));
        }
        let pixel = self.across.pixel_at(point.x);
        let inside = self
            .area
            .contains(point)
            .then(|| self.pick_bar(row, pixel).or_else(|| self.pick_absent(row, pixel)));
        Some(inside.flatten().unwrap_or(Pick::Row(row.step)))
    }

    pub(super) fn row_at(&self, point: Point) -> Option<usize> {
        let pixel = self.down.pixel_at(point.y);
        let index = (self.down.position(pixel + 1).ceil() as usize).checked_sub(1)?;
        ((self.down.first..self.down.end).contains(&pixel) && index < self.model.rows.len())
            .then_some(index)
    }

    fn pick_bar(&self, row: &Row, pixel: i32) -> Option<Pick> {
        let (union, step) = (self.model.union(), row.step);
        let bars = self.across.items_at(&row.bars, pixel, |bar| self.stretch(bar))?;
        let others = bars.len() - 1;
        let bar = bars.min_by_key(|&bar| union.tree().depth(row.bars[bar].merged))?;
        let node = union.in_step(step, row.bars[bar].merged);
        Some(match row.glyph(bar) {
            Some(Glyph::Stripes { nodes }) => Pick::Stripes { step, nodes },
            Some(Glyph::Triangle { levels, .. }) => Pick::Triangle { step, node: node?, levels },
            None => Pick::Node { step, node: node?, others },
        })
    }

    fn pick_absent(&self, row: &Row, pixel: i32) -> Option<Pick> {
        let sections = &self.model.columns.sections;
        let section = &sections
            [self.across.items_at(sections, pixel, |section| section.stretch.clone())?.start];
        (section.kind == SectionKind::Aligned && row.find(section.first).is_none())
            .then_some(Pick::Absent { step: row.step, column: section.first })
    }
}
