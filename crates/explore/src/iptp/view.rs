//! The choices of the indented plots.

use std::{fmt, num::NonZeroUsize, str::FromStr};

use treelapse_layout::iptp::{Gradient, Heights, Lens};
use treelapse_tree::{Sequence, StepId, choice};

use crate::{Filter, NodeRef, StepRef};

choice! {
    /// Which steps are compared.
    #[derive(Default)]
    pub enum Compare {
        /// Each step with the next.
        #[default]
        All = "all",
        /// Only the picked steps are shown, each compared with the next of them.
        Picked = "picked",
        /// Each step with the reference step.
        Reference = "reference",
        /// None: there are no links.
        None = "none",
    }
}

choice! {
    /// The order in which siblings are drawn. It never counts as a change.
    #[derive(Default)]
    pub enum SiblingOrder {
        /// As in the input.
        Input = "input",
        /// By label.
        Name = "name",
        /// The largest subtree first.
        Size = "size",
        /// So that few leaves cross between neighbouring plots.
        Untangled = "untangled",
        /// Untangled for small phylogenies, and otherwise as in the input.
        #[default]
        Auto = "auto",
    }
}

choice! {
    /// What a node's colour shows.
    #[derive(Default)]
    pub enum NodeColor {
        /// Its depth.
        #[default]
        Depth = "depth",
        /// How similar its leaves are to those of any node in the plot before (after, for the first).
        Similarity = "similarity",
    }
}

/// A run of steps that is shown as one comparison of its ends. As text it is `FIRST..LAST`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fold {
    /// The step at one end.
    pub first: StepRef,
    /// The step at the other.
    pub last: StepRef,
}

impl FromStr for Fold {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let (first, last) = text.split_once("..").ok_or("expected two steps: FIRST..LAST")?;
        Ok(Self { first: StepRef::new(first), last: StepRef::new(last) })
    }
}

impl fmt::Display for Fold {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}..{}", self.first, self.last)
    }
}

/// A finding by its rank. As text it is `FROM..TO:RANK`, or `RANK` alone for one between the first
/// and the last step that the view shows.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FindingRef {
    pub(super) steps: Option<Fold>,
    pub(crate) rank: NonZeroUsize,
    /// Whether the rank is among the findings of the focus, and not those of the whole trees.
    pub(crate) is_in_focus: bool,
}

impl FindingRef {
    /// A reference to the finding of this rank, from 1, between two steps.
    pub fn to(sequence: &Sequence, (from, to): (StepId, StepId), rank: usize) -> Self {
        let steps = Fold { first: StepRef::to(sequence, from), last: StepRef::to(sequence, to) };
        let rank = NonZeroUsize::new(rank).unwrap_or(NonZeroUsize::MIN);
        Self { steps: Some(steps), rank, is_in_focus: false }
    }

    /// The same rank among the findings of the view's focus. As text it starts with `focus:`.
    #[doc(hidden)]
    #[must_use]
    pub fn in_focus(self, is_in_focus: bool) -> Self {
        Self { is_in_focus, ..self }
    }
}

const IN_FOCUS: &str = "focus:";

impl FromStr for FindingRef {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        const EXPECTED: &str = "expected a rank from 1, or FROM..TO:RANK";
        let (is_in_focus, text) =
            text.strip_prefix(IN_FOCUS).map_or((false, text), |rest| (true, rest));
        let (steps, rank) = match text.rsplit_once(':') {
            Some((steps, rank)) => (Some(steps.parse().map_err(|_| EXPECTED)?), rank),
            None => (None, text),
        };
        Ok(Self { steps, rank: rank.parse().map_err(|_| EXPECTED)?, is_in_focus })
    }
}

impl fmt::Display for FindingRef {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(if self.is_in_focus { IN_FOCUS } else { "" })?;
        match &self.steps {
            Some(steps) => write!(formatter, "{steps}:{}", self.rank),
            None => self.rank.fmt(formatter),
        }
    }
}

/// A magnified stretch of a step's rows. As text it is `STEP:START..END`, in fractions of the rows.
#[derive(Clone, Debug, PartialEq)]
pub struct Magnified {
    /// The step.
    pub step: StepRef,
    /// The stretch.
    pub lens: Lens,
}

impl FromStr for Magnified {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let parsed = text.rsplit_once(':').and_then(|(step, rows)| {
            let (start, end) = rows.split_once("..")?;
            let lens = Lens { start: start.parse().ok()?, end: end.parse().ok()? };
            (0.0 <= lens.start && lens.start < lens.end && lens.end <= 1.0)
                .then(|| Self { step: StepRef::new(step), lens })
        });
        parsed.ok_or("expected STEP:START..END with fractions from 0 to 1, such as 2019:0.25..0.3")
    }
}

impl fmt::Display for Magnified {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}:{}..{}", self.step, self.lens.start, self.lens.end)
    }
}

/// The part of a [`View`](crate::View) that only the indented plots use.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct IptpView {
    /// Which steps are compared.
    pub compare: Compare,
    /// The picked steps.
    pub picked: Vec<StepRef>,
    /// The reference step, if not the first one shown.
    pub reference: Option<StepRef>,
    /// The runs of steps that are folded.
    pub folds: Vec<Fold>,
    /// Nodes collapsed in every step.
    pub collapsed: Vec<NodeRef>,
    /// Nodes collapsed in their own step only.
    pub collapsed_here: Vec<NodeRef>,
    /// Nodes kept open in spite of `depth` and `collapse_unchanged`.
    pub expanded: Vec<NodeRef>,
    /// The level, counted from the plot's top, at which all nodes are collapsed.
    pub depth: Option<u32>,
    /// Whether subtrees without changes are collapsed.
    pub collapse_unchanged: bool,
    /// The magnified stretches; those of one step stand side by side in this order.
    pub magnified: Vec<Magnified>,
    /// What keeps its colour.
    pub filter: Filter,
    /// Whether nodes that did not change are linked too.
    pub link_unchanged: bool,
    /// The order in which siblings are drawn.
    pub order: SiblingOrder,
    /// What a node's colour shows.
    pub color: NodeColor,
    /// The colours of the depths.
    pub gradient: Gradient,
    /// How tall the plots are.
    pub heights: Heights,
    /// Whether each gap has a bar chart under it.
    pub bars: bool,
    /// The finding that is shown alone, in place of all steps and changes.
    pub finding: Option<FindingRef>,
    /// Whether all but the search hits turn grey.
    pub only_hits: bool,
}

impl Default for IptpView {
    fn default() -> Self {
        Self {
            compare: Compare::default(),
            picked: Vec::new(),
            reference: None,
            folds: Vec::new(),
            collapsed: Vec::new(),
            collapsed_here: Vec::new(),
            expanded: Vec::new(),
            depth: None,
            collapse_unchanged: false,
            magnified: Vec::new(),
            filter: Filter::default(),
            link_unchanged: false,
            order: SiblingOrder::default(),
            color: NodeColor::default(),
            gradient: Gradient::default(),
            heights: Heights::default(),
            bars: true,
            finding: None,
            only_hits: false,
        }
    }
}

impl IptpView {
    /// Whether nodes are collapsed without being named, so that one must be named to stay open.
    pub(super) fn collapses_by_rule(&self) -> bool {
        self.depth.is_some() || self.collapse_unchanged || self.finding.is_some()
    }

    /// Opens every collapsed node.
    pub fn expand_all(&mut self) {
        (self.collapsed, self.collapsed_here, self.expanded) = Default::default();
        (self.depth, self.collapse_unchanged) = (None, false);
    }
}
