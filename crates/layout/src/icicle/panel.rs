//! One primary hierarchy against one secondary.

use std::{ops::Range, sync::Arc};

use treelapse_diff::Similarity;
use treelapse_tree::NodeId;

use super::{Partition, shade::Shade};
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
    shades: Arc<(Vec<Shade>, Pyramid<Shade>)>,
}

impl Panel {
    /// Pairs two hierarchies. The similarity must be that of their trees.
    pub fn new(
        primary: Arc<Partition>,
        secondary: Arc<Partition>,
        similarity: Arc<Similarity>,
    ) -> Self {
        let shades: Vec<_> =
            primary.order.iter().map(|&node| Shade::of(similarity.jaccard(node))).collect();
        let pyramid = Pyramid::new(shades.len() as u32, |range| scan(&shades, range));
        let shades = Arc::new((shades, pyramid));
        Self {
            pinned: Vec::new(),
            selected: None,
            primary,
            secondary,
            similarity,
            hits: Arc::default(),
            shades,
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

fn scan(shades: &[Shade], range: Range<u32>) -> Shade {
    shades[range.start as usize..range.end as usize].iter().copied().fold(Shade::NONE, Shade::join)
}
