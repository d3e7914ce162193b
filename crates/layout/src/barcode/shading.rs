//! From values to places on a colour ramp.

use treelapse_tree::{NodeId, StepId, Tree};

use super::{Options, Scale, ScaleRange, columns::Columns, source::Source};

/// The most levels that get a scale each by default, since each takes room in the legend.
const MOST_LEVEL_SCALES: u32 = 5;
/// A scale is logarithmic by default if its greatest value is this many times the geometric mean.
const HEAVY_TAIL: f64 = 5.0;

/// A scale through zero is linear up to the typical value over at least this divisor.
const KNEE: f64 = 3.0;

/// A place on the ramp, from 0 to [`Tone::LAST`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Tone(pub(super) u8);

impl Tone {
    pub(super) const LAST: Self = Self(254);
    /// That of a node without a value.
    pub(super) const MISSING: Self = Self(255);

    pub(super) fn fraction(self) -> f32 {
        f32::from(self.0) / f32::from(Self::LAST.0)
    }
}

/// What is known of the values that share a scale.
#[derive(Clone, Copy, Debug)]
struct Sample {
    low: f64,
    high: f64,
    /// The sum of the logarithms of the magnitudes that are not 0, and their number.
    log_sum: f64,
    log_count: u32,
}

impl Sample {
    const EMPTY: Self =
        Self { low: f64::INFINITY, high: f64::NEG_INFINITY, log_sum: 0.0, log_count: 0 };

    fn add(&mut self, value: f64) {
        (self.low, self.high) = (self.low.min(value), self.high.max(value));
        if value != 0.0 {
            self.log_sum += value.abs().ln();
            self.log_count += 1;
        }
    }
}

/// How one scale spreads values.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Spread {
    Linear,
    Log,
    /// Logarithmic beyond this magnitude, on both sides of 0, and linear within it.
    Symmetric(f64),
}

impl Spread {
    fn apply(self, value: f64) -> f64 {
        match self {
            Self::Linear => value / 2.0,
            Self::Log => value.ln(),
            Self::Symmetric(knee) => ((value.abs() + knee).ln() - knee.ln()).copysign(value),
        }
    }
}

/// One colour scale.
#[derive(Clone, Copy, Debug)]
pub(super) struct Domain {
    pub(super) low: f64,
    pub(super) high: f64,
    pub(super) spread: Spread,
    ends: [f64; 2],
}

impl Domain {
    fn new(sample: Sample, options: &Options, is_diverging: bool) -> Option<Self> {
        let greatest = sample.high.max(-sample.low);
        let (low, high) =
            if is_diverging { (-greatest, greatest) } else { (sample.low, sample.high) };
        let typical = (sample.log_sum / f64::from(sample.log_count.max(1))).exp();
        let spread = match options.scale {
            Scale::Linear => Spread::Linear,
            Scale::Auto if greatest <= HEAVY_TAIL * typical => Spread::Linear,
            _ if low > 0.0 => Spread::Log,
            // The wider the range, the more orders of magnitude below the typical value count.
            _ => Spread::Symmetric(typical / ((greatest / typical).sqrt() / KNEE).max(KNEE)),
        };
        // Heights are read as amounts, so they must start from 0.
        let low =
            if options.value_heights && spread == Spread::Linear { low.min(0.0) } else { low };
        let ends = [low, high].map(|end| spread.apply(end));
        (sample.low <= sample.high).then_some(Self { low, high, spread, ends })
    }

    pub(super) fn tone(&self, value: f64) -> Tone {
        let [low, high] = self.ends;
        let fraction =
            if low < high { (self.spread.apply(value) - low) / (high - low) } else { 0.5 };
        Tone((fraction.clamp(0.0, 1.0) * f64::from(Tone::LAST.0)).round() as u8)
    }
}

/// The colour scales of a picture.
#[derive(Clone, Debug)]
pub(super) struct Shading {
    /// Never [`ScaleRange::Auto`].
    pub(super) range: ScaleRange,
    /// Whether any value is negative. Then 0 is in the middle of every scale.
    pub(super) is_diverging: bool,
    pub(super) has_missing: bool,
    /// One in all, one for each depth, or one for each node of the union.
    pub(super) domains: Vec<Option<Domain>>,
}

impl Shading {
    /// The scales span all these steps, so that brushing changes no colour.
    pub(super) fn new(source: &Source, steps: &[StepId], columns: &Columns) -> Self {
        let bars = || {
            let members =
                steps.iter().flat_map(|&step| source.members(step).map(move |nodes| (step, nodes)));
            members.filter(|&(_, (_, merged))| columns.has_bar(merged))
        };
        let (mut is_diverging, mut has_missing, mut are_totals) = (false, false, source.has_values);
        for (step, (node, _)) in bars() {
            let value = source.value(step, node);
            let above =
                source.tree(step).parent(node).and_then(|parent| source.value(step, parent));
            has_missing |= value.is_none();
            is_diverging |= value.is_some_and(|value| value < 0.0);
            are_totals &= above.is_none() || value <= above;
        }
        let is_shallow = columns.deepest - columns.shallowest < MOST_LEVEL_SCALES;
        let range = match source.options.scale_range {
            ScaleRange::Auto if are_totals && is_shallow && !is_diverging && steps.len() > 1 => {
                ScaleRange::Level
            }
            ScaleRange::Auto => ScaleRange::All,
            chosen => chosen,
        };

        let mut shading = Self { range, is_diverging, has_missing, domains: Vec::new() };
        let mut samples = Vec::new();
        for (step, (node, merged)) in bars() {
            let Some(value) = source.value(step, node) else { continue };
            let group = shading.group(source.union.tree(), merged);
            samples.resize(samples.len().max(group + 1), Sample::EMPTY);
            samples[group].add(value);
        }
        let domain = |sample| Domain::new(sample, &source.options, is_diverging);
        shading.domains = samples.into_iter().map(domain).collect();
        shading
    }

    fn group(&self, union: &Tree, node: NodeId) -> usize {
        match self.range {
            ScaleRange::Level => union.depth(node) as usize,
            ScaleRange::Node => node.index(),
            _ => 0,
        }
    }

    pub(super) fn tone(&self, union: &Tree, node: NodeId, value: Option<f64>) -> Tone {
        let domain = self.domains.get(self.group(union, node)).and_then(Option::as_ref);
        domain.zip(value).map_or(Tone::MISSING, |(domain, value)| domain.tone(value))
    }

    /// The palest tone, from which bars grow when their height shows the value.
    pub(super) fn neutral(&self) -> Tone {
        Tone(if self.is_diverging { Tone::LAST.0 / 2 } else { 0 })
    }
}
