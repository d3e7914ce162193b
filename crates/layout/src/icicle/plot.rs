//! A partition placed in a rectangle: the primary plot and the nested ones alike.

use std::ops::Range;

use treelapse_tree::NodeId;

use super::{
    Direction, Partition, labels,
    partition::Level,
    shade::{Scale, Shade},
};
use crate::{
    Axis, Canvas, Marks, Point, Rect, Scene,
    icicle_axes::{IcicleAxes, Towards},
    ruler::Ruler,
};

/// From this many device pixels on, a node or a level gives one of them to a gap.
const GAPPED: usize = 3;

#[derive(Clone, Copy, Debug)]
pub(super) struct Plot<'model> {
    pub(super) partition: &'model Partition,
    axes: IcicleAxes,
    /// Along the leaves, and down the levels.
    along: Ruler,
    deep: Ruler,
}

impl<'model> Plot<'model> {
    pub(super) fn new(
        partition: &'model Partition,
        canvas: Canvas,
        frame: Rect,
        direction: Direction,
    ) -> Self {
        let mut edges = [[frame.left, frame.right], [frame.top, frame.bottom]];
        if direction == Direction::Right {
            edges.reverse();
        }
        let [along, deep] =
            [0, 1].map(|axis| Ruler::new(canvas, edges[axis], partition.size()[axis], Axis::WHOLE));
        let towards = if direction == Direction::Right { Towards::Right } else { Towards::Bottom };
        Self { partition, axes: IcicleAxes { towards, base: 0.0 }, along, deep }
    }

    /// A node's rectangle: at least a pixel each way, and never outside the frame.
    pub(super) fn node_rect(&self, node: NodeId) -> Rect {
        let within = |ruler: &Ruler, stretch| {
            let pixels = ruler.pixels(stretch);
            pixels.start.min(ruler.end - 1)..pixels.end.min(ruler.end)
        };
        let level = self.partition.level(node).stretch.clone();
        self.rect(within(&self.along, self.partition.stretch(node)), within(&self.deep, level))
    }

    /// The places in the partition's order of the nodes under a point.
    pub(super) fn places_at(&self, point: Point) -> Option<Range<usize>> {
        let [along, deep] = self.axes.locate(point);
        let (along, deep) = (self.along.pixel_at(along), self.deep.pixel_at(deep));
        if !(self.along.first..self.along.end).contains(&along) {
            return None;
        }
        let levels = &self.partition.levels;
        let level = &levels[self.deep.items_at(levels, deep, |level| level.stretch.clone())?.start];
        let nodes = &self.partition.order[level.places.clone()];
        let found = self.along.items_at(nodes, along, |&node| self.partition.stretch(node))?;
        Some(level.places.start + found.start..level.places.start + found.end)
    }

    /// Draws the nodes in the shades of their places, with their labels and the notes that fit.
    ///
    /// Of levels that share a pixel, the first is drawn.
    pub(super) fn draw(
        &self,
        scene: &mut Scene,
        scale: Scale,
        shade: impl Fn(Range<usize>) -> Shade,
        note: impl Fn(NodeId) -> Option<String>,
    ) {
        let levels = &self.partition.levels;
        self.deep.cells(
            levels,
            self.deep.first..self.deep.end,
            |level| level.stretch.clone(),
            |band| {
                self.draw_level(
                    scene,
                    scale,
                    (&levels[band.items.start], less_gap(band.pixels)),
                    &shade,
                    &note,
                );
            },
        );
    }

    fn draw_level(
        &self,
        scene: &mut Scene,
        scale: Scale,
        (level, deep): (&Level, Range<i32>),
        shade: &impl Fn(Range<usize>) -> Shade,
        note: &impl Fn(NodeId) -> Option<String>,
    ) {
        let (nodes, first) = (&self.partition.order[level.places.clone()], level.places.start);
        // Thin neighbours of one shade become one rectangle.
        let mut run: Option<(Shade, Range<i32>)> = None;
        let flush = |scene: &mut Scene, run: Option<(Shade, Range<i32>)>| {
            run.into_iter().for_each(|(shade, pixels)| {
                scene.rect(self.rect(pixels, deep.clone()), scale.color(shade))
            });
        };
        self.along.cells(
            nodes,
            self.along.first..self.along.end,
            |&node| self.partition.stretch(node),
            |cell| {
                let shade = shade(first + cell.items.start..first + cell.items.end);
                let pixels = less_gap(cell.pixels);
                let rect = self.rect(pixels.clone(), deep.clone());
                match &mut run {
                    Some((held, so_far)) if *held == shade && so_far.end == pixels.start => {
                        so_far.end = pixels.end
                    }
                    _ => flush(scene, run.replace((shade, pixels))),
                }
                if labels::has_room(rect) {
                    flush(scene, run.take());
                    let node = nodes[cell.items.start];
                    labels::draw(
                        scene,
                        rect,
                        &self.partition.name(node),
                        note(node),
                        scale.color(shade),
                    );
                }
            },
        );
        flush(scene, run);
    }

    /// Visits the rectangles of the marked places, but only one for each pixel of a level.
    pub(super) fn each_marked(&self, marks: &Marks, mut visit: impl FnMut(Rect)) {
        let (order, mut from) = (&self.partition.order, 0);
        let mut previous = None;
        while let Some(place) = marks.first_in(from as u32..u32::MAX).map(|place| place as usize) {
            let node = order[place];
            let rect = self.node_rect(node);
            if previous.replace(rect) != Some(rect) {
                visit(rect);
            }
            let rest = &order[place + 1..self.partition.level(node).places.end];
            let next_pixel = self.along.pixel(self.partition.stretch(node).start) + 1;
            from = place
                + 1
                + self
                    .along
                    .count_before(rest, next_pixel, |&node| self.partition.stretch(node).start);
        }
    }

    fn rect(&self, along: Range<i32>, deep: Range<i32>) -> Rect {
        let logical =
            |pixels: Range<i32>| [pixels.start, pixels.end].map(|pixel| self.along.logical(pixel));
        self.axes.rect(logical(along), logical(deep))
    }
}

fn less_gap(pixels: Range<i32>) -> Range<i32> {
    pixels.start..pixels.end - i32::from(pixels.len() >= GAPPED)
}
