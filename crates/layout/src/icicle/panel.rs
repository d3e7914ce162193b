//! One primary hierarchy against one secondary.

use std::{ops::Range, sync::Arc};

use treelapse_diff::{Matching, Overlaps, Similarity};
use treelapse_tree::NodeId;

use super::{
    Partition,
    by_value::{ValueOverlaps, ValueSimilarity},
    shade::Shade,
};
use crate::{
    Marks,
    pyramid::{Pyramid, Summary as _},
};

/// A primary hierarchy coloured by its similarity to a secondary one. Clones share the data.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Panel {
    /// The primary nodes that show their nested plot whether or not the pointer is on them.
    pub pinned: Vec<NodeId>,
    /// The selected primary node.
    pub selected: Option<NodeId>,
    pub(super) primary: Arc<Partition>,
    pub(super) secondary: Arc<Partition>,
    pub(super) similarity: Arc<Similarity>,
    /// The search hits, by their places in the primary's order.
    pub(super) hits: Arc<Marks>,
    /// The group whose size times its dissimilarity is the greatest, if any disagrees.
    pub(super) worst: Option<NodeId>,
    by_value: Option<Arc<ValueSimilarity>>,
    shades: Arc<(Vec<Shade>, Pyramid<Shade>)>,
}

impl Panel {
    /// Pairs two hierarchies. The similarity must be that of their trees.
    pub fn new(
        primary: Arc<Partition>,
        secondary: Arc<Partition>,
        similarity: Arc<Similarity>,
    ) -> Self {
        Self::measured(primary, secondary, similarity, None)
    }

    /// As [`new`](Self::new), with each leaf counted by its value. The matching must be the one that
    /// the similarity was made with.
    ///
    /// It sorts the leaves under each primary node. `None` if those are over 100 million in all.
    pub fn by_value(
        primary: Arc<Partition>,
        secondary: Arc<Partition>,
        similarity: Arc<Similarity>,
        matching: &Matching,
    ) -> Option<Self> {
        let [own, other] = [&primary, &secondary].map(|part| Arc::clone(part.step().tree()));
        let by_value = Arc::new(ValueSimilarity::new(own, other, matching)?);
        Some(Self::measured(primary, secondary, similarity, Some(by_value)))
    }

    fn measured(
        primary: Arc<Partition>,
        secondary: Arc<Partition>,
        similarity: Arc<Similarity>,
        by_value: Option<Arc<ValueSimilarity>>,
    ) -> Self {
        let (pinned, hits, shades) = Default::default();
        let mut panel = Self {
            pinned,
            selected: None,
            primary,
            secondary,
            similarity,
            hits,
            worst: None,
            by_value,
            shades,
        };
        let Partition { order, .. } = &*panel.primary;
        let shades: Vec<_> = order.iter().map(|&node| Shade::of(panel.jaccard(node))).collect();
        let pyramid = Pyramid::new(shades.len() as u32, |range| scan(&shades, range));
        let disagreement = |&node: &NodeId| {
            let stretch = panel.primary.stretch(node);
            (node, (stretch.end - stretch.start) * (1.0 - panel.jaccard(node)))
        };
        let groups = order[1..].iter().rev().filter(|&&node| !panel.primary.tree().is_leaf(node));
        let worst = groups.map(disagreement).max_by(|one, other| one.1.total_cmp(&other.1));
        panel.worst = worst.filter(|worst| worst.1 > 0.0).map(|(node, _)| node);
        panel.shades = Arc::new((shades, pyramid));
        panel
    }

    /// The secondary node that is most like a primary one, and their similarity as it is coloured.
    pub fn best_match(&self, node: NodeId) -> Option<(NodeId, f64)> {
        let by_leaves =
            || self.similarity.best(node).map(|best| (best.node, best.overlap.jaccard()));
        // A node without any value has no width either, but a tooltip may still ask.
        self.by_value.as_ref().and_then(|values| values.best(node)).or_else(by_leaves)
    }

    /// The similarity of a primary node to a secondary one, as a nested plot colours it.
    pub fn similarity_of(&self, node: NodeId, other: NodeId) -> f64 {
        self.nest(node).jaccard(other)
    }

    /// Whether leaves count by their values.
    pub fn is_by_value(&self) -> bool {
        self.by_value.is_some()
    }

    pub(super) fn jaccard(&self, node: NodeId) -> f64 {
        self.best_match(node).map_or(0.0, |(_, jaccard)| jaccard)
    }

    pub(super) fn nest(&self, node: NodeId) -> Nest<'_> {
        match &self.by_value {
            Some(values) => Nest::ByValue(values.overlaps(node)),
            None => Nest::ByLeaves(self.similarity.overlaps(node)),
        }
    }

    /// Marks these primary nodes as search hits. Logarithmic for each.
    pub fn set_hits(&mut self, nodes: impl Iterator<Item = NodeId>) {
        let shown = nodes.filter(|&node| self.primary.contains(node));
        self.hits = Arc::new(shown.map(|node| self.primary.place(node) as u32).collect());
    }

    /// The primary node whose subtree is shown.
    pub fn top(&self) -> NodeId {
        self.primary.order[0]
    }

    /// Whether a primary node lies in that subtree.
    pub fn shows(&self, node: NodeId) -> bool {
        self.primary.contains(node)
    }

    /// The similarity of the two trees.
    pub fn similarity(&self) -> &Similarity {
        &self.similarity
    }

    /// The shade of the primary nodes at some places.
    #[inline]
    pub(super) fn shade(&self, places: Range<usize>) -> Shade {
        let (shades, pyramid) = &*self.shades;
        pyramid.query(places.start as u32..places.end as u32, |range| scan(shades, range))
    }
}

/// One primary node against each secondary one.
pub(super) enum Nest<'panel> {
    ByLeaves(Overlaps<'panel>),
    ByValue(ValueOverlaps<'panel>),
}

impl Nest<'_> {
    #[inline]
    pub(super) fn jaccard(&self, other: NodeId) -> f64 {
        match self {
            Self::ByLeaves(overlaps) => overlaps.with(other).jaccard(),
            Self::ByValue(overlaps) => overlaps.jaccard(other),
        }
    }

    /// A similarity that no node from `first` to `last` of one level exceeds.
    #[inline]
    pub(super) fn bound_among(&self, first: NodeId, last: NodeId) -> f64 {
        match self {
            Self::ByLeaves(overlaps) => overlaps.bound_among(first, last),
            Self::ByValue(overlaps) => overlaps.bound_among(first, last),
        }
    }
}

fn scan(shades: &[Shade], range: Range<u32>) -> Shade {
    shades[range.start as usize..range.end as usize].iter().copied().fold(Shade::NONE, Shade::join)
}
