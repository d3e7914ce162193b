//! The histogram of the steps' root values.

use treelapse_tree::{NodeId, StepId};

use super::{Interval, source::Source};

pub(super) const BINS: usize = 30;

#[derive(Clone, Debug)]
pub(super) struct Histogram {
    /// Whether it counts nodes, since no root has a value.
    pub(super) is_of_sizes: bool,
    pub(super) low: f64,
    pub(super) high: f64,
    pub(super) counts: [u32; BINS],
}

impl Histogram {
    pub(super) fn new(source: &Source, steps: &[StepId]) -> Self {
        let is_of_sizes = steps.iter().all(|&step| source.tree(step).value(NodeId::ROOT).is_none());
        let mut histogram = Self { is_of_sizes, low: 0.0, high: 0.0, counts: [0; BINS] };
        let totals: Vec<_> =
            steps.iter().filter_map(|&step| histogram.total(source, step)).collect();
        histogram.low = totals.iter().copied().reduce(f64::min).unwrap_or(0.0);
        histogram.high = totals.iter().copied().reduce(f64::max).unwrap_or(0.0);
        for total in totals {
            histogram.counts[Self::bin_at(histogram.fraction(total))] += 1;
        }
        histogram
    }

    /// The number that the histogram counts for a step.
    pub(super) fn total(&self, source: &Source, step: StepId) -> Option<f64> {
        let tree = source.tree(step);
        if self.is_of_sizes { Some(tree.node_count() as f64) } else { tree.value(NodeId::ROOT) }
    }

    /// Where a value lies on the axis, from 0 to 1.
    pub(super) fn fraction(&self, value: f64) -> f64 {
        // Halving first keeps the widest range of finite numbers finite.
        let span = self.high / 2.0 - self.low / 2.0;
        if span > 0.0 { ((value / 2.0 - self.low / 2.0) / span).clamp(0.0, 1.0) } else { 0.5 }
    }

    pub(super) fn value_at(&self, fraction: f64) -> f64 {
        let fraction = fraction.clamp(0.0, 1.0);
        self.low * (1.0 - fraction) + self.high * fraction
    }

    pub(super) fn bin_at(fraction: f64) -> usize {
        ((fraction * BINS as f64) as usize).min(BINS - 1)
    }

    pub(super) fn interval(&self, bin: usize) -> Interval {
        let [low, high] = [bin, bin + 1].map(|border| self.value_at(border as f64 / BINS as f64));
        Interval::between(low, high)
    }
}
