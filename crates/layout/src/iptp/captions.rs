//! Which findings get a caption, and where each of them happened.

use std::collections::BTreeMap;

use treelapse_tree::NodeId;

use super::{Layout, columns::Gap, layers::Form, runs::Run};
use crate::{
    Caption, Curve, Point, Rect,
    caption::{self, Plate, Request},
};

/// More captions than this are a list to read, and no longer a picture.
const MOST_CAPTIONS: usize = 8;
/// One gap has at most so many, so that the others are heard of too.
const MOST_PER_GAP: [usize; 2] = [2, 4];
/// A finding with under this share of the weight of the first is not worth hiding links for.
const LEAST_WEIGHT: f64 = 0.02;
/// A finding is placed in the busiest of so many stretches of the height.
const STRETCHES: f32 = 10.0;
/// Links that span less than this share of the height can be kept clear of.
const SMALL_FINDING: f32 = 0.35;
/// The room that a plate leaves at the sides of its gap.
const MARGIN: f32 = 6.0;

impl<'model> Layout<'model> {
    /// The captions of the heaviest findings in view.
    pub(super) fn plates(&self) -> Vec<Plate> {
        let gaps = &self.strips.gaps;
        let per_gap = (MOST_CAPTIONS / gaps.len().max(1)).clamp(MOST_PER_GAP[0], MOST_PER_GAP[1]);
        let mut leading = Vec::new();
        for gap in gaps.iter().filter(|gap| self.area.contains(gap.rect.center())) {
            let mut own: Vec<_> = (gap.plots.clone())
                .flat_map(|plot| {
                    let captions = self.model.plots[plot].captions.iter().enumerate();
                    captions.map(move |(finding, caption)| (caption, gap, plot, finding))
                })
                .collect();
            own.sort_by(|one, other| other.0.weight.total_cmp(&one.0.weight));
            leading.extend(own.into_iter().take(per_gap));
        }
        leading.sort_by(|one, other| other.0.weight.total_cmp(&one.0.weight));
        let least = leading.first().map_or(0.0, |first| first.0.weight * LEAST_WEIGHT);

        let (mut labelled, mut busy) = (false, Vec::new());
        for column in &self.strips.columns {
            let indents = self.indents(column);
            labelled |= indents.has_labels && !column.is_widened;
            busy.extend((indents.has_labels || indents.names_x.is_some()).then_some(column.rect));
        }
        let request = |(caption, gap, plot, finding): (&'model Caption, &Gap, usize, _)| {
            let inside = gap.rect.inset(MARGIN).intersection(self.area);
            // A plate may lie over marks and the names of groups, but never over a column of labels.
            let room = match inside.width() >= caption::NARROWEST {
                true if labelled || inside.width() >= 2.0 * caption::NARROWEST => inside,
                _ if labelled => return None,
                _ => self.between_labels(gap.rect),
            };
            let along = along(caption, finding);
            let links = self.heaviest_links(plot, finding, along);
            let y = links.map(|links| links.0).or_else(|| self.caption_y(plot, caption))?;
            // A plate should not hide what it tells of, but cannot keep off links that fill the gap.
            let links = links.map(|(_, [top, bottom])| Rect { top, bottom, ..gap.rect });
            busy.extend(links.filter(|links| links.height() < SMALL_FINDING * self.area.height()));
            let place = Point::new(gap.rect.left + along * gap.rect.width(), y);
            let step = (room != inside).then(|| self.model.plots[plot].name.as_str());
            let fits = room.width() >= caption::NARROWEST && self.area.contains(place);
            fits.then_some(Request { caption, step, place, room })
        };
        let heavy = leading.into_iter().filter(|leader| leader.0.weight >= least);
        let requests: Vec<_> = heavy.filter_map(request).take(MOST_CAPTIONS).collect();
        caption::place(&requests, self.area, &busy)
    }

    /// The stretch around a gap that reaches to the nearest columns of labels.
    fn between_labels(&self, gap: Rect) -> Rect {
        let mut room = self.area;
        for column in self.strips.columns.iter().filter(|own| self.indents(own).has_labels) {
            if column.rect.right <= gap.left {
                room.left = room.left.max(column.rect.right);
            } else {
                room.right = room.right.min(column.rect.left);
            }
        }
        room
    }

    /// Where the heaviest bunch of a finding's links is, this share of the way across its gap,
    /// and their top and bottom.
    fn heaviest_links(&self, plot: usize, finding: usize, along: f32) -> Option<(f32, [f32; 2])> {
        let [from, to] = [self.scales[plot - 1], self.scales[plot]];
        let middle = |run: &Run| {
            let [from, to] = [(from, run.from), (to, run.to)]
                .map(|(scale, rows)| scale.y(rows[0]).midpoint(scale.y(rows[1])));
            let is_wedge = run.old.is_none() || run.new.is_none();
            from + (to - from) * if is_wedge { Curve::Straight } else { Curve::Smooth }.ease(along)
        };
        let layers = self.model.plots[plot].links.as_ref()?.layers.iter();
        let layers = layers.filter(|layer| layer.finding == Some(finding));
        let leading = layers.clone().map(|layer| layer.part).max()?;
        let bins = f64::from(STRETCHES) * from.height() / f64::from(self.area.height());
        let runs = layers.filter(|layer| layer.part == leading).flat_map(|layer| {
            layer.runs.visible(bins, from.rows_in(self.area), to.rows_in(self.area))
        });
        let runs: Vec<_> =
            runs.filter(|run| (self.area.top..self.area.bottom).contains(&middle(run))).collect();
        let stretch = |run: &Run| (middle(run) / self.area.height() * STRETCHES) as u32;
        let mut weights = BTreeMap::<_, u64>::new();
        runs.iter()
            .for_each(|run| *weights.entry(stretch(run)).or_default() += u64::from(run.weight));
        let (busiest, _) = weights.into_iter().max_by_key(|&(_, weight)| weight)?;
        let run = runs.iter().filter(|run| stretch(run) == busiest).max_by_key(|run| run.weight)?;
        let [top, bottom] = [0, 1].map(|end| [from.y(run.from[end]), to.y(run.to[end])]);
        Some((middle(run), [top[0].min(top[1]), bottom[0].max(bottom[1])]))
    }

    fn row_y(&self, plot: usize, node: NodeId) -> Option<f32> {
        let row = self.model.plots[plot].rows.row(node)?;
        Some(self.scales[plot].y(f64::from(row) + 0.5))
    }

    /// A finding without links, such as a change of value, is placed between the rows of its node.
    fn caption_y(&self, plot: usize, caption: &Caption) -> Option<f32> {
        let y = |plot: usize, nodes: &[NodeId]| self.row_y(plot, *nodes.first()?);
        let ends = [y(plot - 1, &caption.old), y(plot, &caption.new)];
        ends.into_iter().flatten().reduce(f32::midpoint)
    }
}

/// How far across its gap a finding is pointed at: a wedge near its wide end, and ribbons in turn
/// on either side of the middle, where they all cross.
fn along(caption: &Caption, finding: usize) -> f32 {
    const WEDGE: f32 = 0.12;
    const RIBBONS: [f32; 4] = [0.3, 0.7, 0.2, 0.8];
    match caption.kind.map(Form::of) {
        Some(Form::Closing) => WEDGE,
        Some(Form::Opening) => 1.0 - WEDGE,
        Some(_) => RIBBONS[finding % RIBBONS.len()],
        None => 0.5,
    }
}
