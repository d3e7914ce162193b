//! The choices that decide which bars there are, where, and in what shade.

use std::{fmt, ops::RangeInclusive, str::FromStr};

use treelapse_tree::{NodeId, StepId, choice};

choice! {
    /// What shows a node's depth.
    #[derive(Default)]
    pub enum Variant {
        /// Its width, which falls by equal steps.
        #[default]
        Width = "width",
        /// Its height, which falls by equal steps.
        Height = "height",
    }
}

choice! {
    /// How values are spread over the colours.
    #[derive(Default)]
    pub enum Scale {
        /// Logarithmic where the greatest value is over 5 times the geometric mean.
        #[default]
        Auto = "auto",
        /// Evenly.
        Linear = "linear",
        /// By order of magnitude. With zeros or negative values, it is linear close to zero.
        Log = "log",
    }
}

choice! {
    /// Which values share a colour scale.
    #[derive(Default)]
    pub enum ScaleRange {
        /// Each level for totals in up to five levels: no value is negative or exceeds that of its
        /// parent. Otherwise all.
        #[default]
        Auto = "auto",
        /// All values.
        All = "all",
        /// Those of one level.
        Level = "level",
        /// Those of one node, so that its own ups and downs show.
        Node = "node",
    }
}

choice! {
    /// The order of the rows. Ties stay in order of time.
    #[derive(Default)]
    pub enum Sort {
        /// Earliest first.
        #[default]
        Time = "time",
        /// Greatest value of a node first.
        Value = "value",
        /// Largest subtree of a node first.
        Size = "size",
        /// Most like the reference first, by the Jaccard coefficient of their paths.
        Likeness = "likeness",
    }
}

/// Which nodes have a column of their own. The others are packed to the left of their stretch.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Alignment {
    /// Every node.
    #[default]
    All,
    /// Only some nodes, or none.
    Partial {
        /// Those down to this depth.
        depth: Option<u32>,
        /// Those in the subtrees of these nodes of the union.
        subtrees: Vec<NodeId>,
    },
}

/// The numbers between two bounds, both included. As text it is `LOW..HIGH`, with either left out.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Interval {
    low: f64,
    high: f64,
}

impl Interval {
    /// The numbers between two others, given in any order.
    pub fn between(one: f64, other: f64) -> Self {
        Self { low: one.min(other), high: one.max(other) }
    }

    /// The lower bound, which may be infinite.
    pub fn low(self) -> f64 {
        self.low
    }

    /// The upper bound, which may be infinite.
    pub fn high(self) -> f64 {
        self.high
    }

    /// Whether the number lies within the bounds.
    pub fn contains(self, number: f64) -> bool {
        (self.low..=self.high).contains(&number)
    }
}

/// Text that is not an [`Interval`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("expected LOW..HIGH, LOW.. or ..HIGH, with LOW no greater than HIGH")]
#[non_exhaustive]
pub struct ParseIntervalError;

impl FromStr for Interval {
    type Err = ParseIntervalError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let bound = |text: &str, open: f64| match text.trim() {
            "" => Ok(open),
            number => number.parse().map_err(|_| ParseIntervalError),
        };
        let (low, high) = text.split_once("..").ok_or(ParseIntervalError)?;
        let (low, high) = (bound(low, f64::NEG_INFINITY)?, bound(high, f64::INFINITY)?);
        if low <= high { Ok(Self { low, high }) } else { Err(ParseIntervalError) }
    }
}

impl fmt::Display for Interval {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [low, high] = [self.low, self.high]
            .map(|bound| if bound.is_finite() { bound.to_string() } else { String::new() });
        write!(formatter, "{low}..{high}")
    }
}

/// What to show. All nodes are those of the union tree; start from the default and set what you need.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// The steps, in order of time, if not all of them.
    pub steps: Option<Vec<StepId>>,
    /// What shows a node's depth.
    pub variant: Variant,
    /// Whether the height shows the value too, in [`Variant::Width`].
    pub value_heights: bool,
    /// How values are spread over the colours.
    pub scale: Scale,
    /// Which values share a colour scale.
    pub scale_range: ScaleRange,
    /// The greatest depth that is shown.
    pub max_depth: Option<u32>,
    /// Which nodes have a column of their own.
    pub alignment: Alignment,
    /// The subtrees of interest. If there are any, all but they and their ancestors turn to stripes.
    pub interests: Vec<NodeId>,
    /// The nodes whose subtrees are shown as triangles.
    pub collapsed: Vec<NodeId>,
    /// The step and the top of the subtree that the others are compared with. It always has a row.
    pub reference: Option<(StepId, NodeId)>,
    /// The order of the rows.
    pub sort: Sort,
    /// The node whose value or size the rows are sorted by, in place of the root.
    pub sort_node: Option<NodeId>,
    /// Whether the order is turned round.
    pub reverse: bool,
    /// If there are any, only steps whose root value lies in one of them have a row.
    pub brushes: Vec<Interval>,
    /// If there are any, only the steps in one of them have a row.
    pub periods: Vec<RangeInclusive<StepId>>,
    /// Filters nodes by the magnitude of their value, in percent of that of their root.
    pub share: Option<Interval>,
    /// Whether the root values and their histogram are left out.
    pub hide_overview: bool,
}
