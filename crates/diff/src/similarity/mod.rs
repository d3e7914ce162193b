//! How well each node of one hierarchy is matched in another (Beck and others 2014).

mod overlap;
mod search;

use std::{iter::successors, ops::Range};

pub use overlap::{Overlap, Overlaps};
use search::Search;
use treelapse_tree::{NodeId, Tree};

use crate::{dissimilarity::leaf_pairs, matching::Matching};

/// The rank of the partner of a leaf that has none.
const UNPAIRED: u32 = u32::MAX;

/// The secondary node that is most similar to a primary node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct BestMatch {
    /// The node of the secondary tree.
    pub node: NodeId,
    /// The leaves that the two share, and those that they do not.
    pub overlap: Overlap,
}

/// The best match in a secondary tree for each node of a primary one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Similarity {
    /// The leaves below each node, as ranks among its tree's leaves.
    primary: Vec<Range<u32>>,
    secondary: Vec<Range<u32>>,
    /// For each primary leaf, the rank of its partner.
    partners: Vec<u32>,
    /// For each primary node, how many leaves it shares with its best match, and that match.
    best: Vec<(u32, NodeId)>,
}

/// Finds, for each primary node, the secondary node with the most similar set of leaves.
///
/// The matching has the primary tree as the earlier one. Two leaves are the same if they are
/// partners, and the similarity of two nodes is the Jaccard coefficient of the leaves below them.
/// Of equally similar nodes the primary node's partner wins, and then the first in preorder.
///
/// The result is exact, and memory is linear. For n leaves, counting takes O(n log² n) time. The
/// search for a node with k leaves looks at O(min(k, n/k) · log n) chains of nested nodes, and
/// bisects each. The worst case is O(n² log n): both trees are about as deep as they are large, and
/// the similarity is almost level along the secondary one, so that bisection rules nothing out.
///
/// ```
/// use treelapse_diff::{DiffOptions, Matching, similarity};
/// # use treelapse_testkit::sketch as parse;
/// # use treelapse_tree::NodeId;
///
/// let primary = parse("((ash,elm)broadleaf,(fir,yew)conifer);");
/// let secondary = parse("((ash,elm,fir)tall,yew);");
/// let matching = Matching::new(&primary, &secondary, &DiffOptions::default());
///
/// let broadleaf = NodeId::new(1);
/// let best = similarity(&primary, &secondary, &matching).best(broadleaf).unwrap();
/// assert_eq!((secondary.label(best.node), best.overlap.jaccard()), ("tall", 2.0 / 3.0));
/// ```
pub fn similarity(primary: &Tree, secondary: &Tree, matching: &Matching) -> Similarity {
    let (own, other) = (leaf_ranks(primary), leaf_ranks(secondary));
    let mut partners = vec![UNPAIRED; primary.leaf_count()];
    let mut best = vec![(0, NodeId::ROOT); primary.node_count()];
    for (leaf, partner) in leaf_pairs(primary, secondary, matching) {
        partners[own[leaf.index()].start as usize] = other[partner.index()].start;
        best[leaf.index()] = (1, partner);
    }
    let paired = |ranks: Range<u32>| {
        let partners = &partners[ranks.start as usize..ranks.end as usize];
        partners.iter().copied().filter(|&rank| rank != UNPAIRED)
    };

    // Up a heavy path the set of leaves only grows, and a leaf is below O(log n) such paths.
    let mut search = Search::new(secondary, &other);
    let mut visited = vec![false; primary.node_count()];
    let mut path = Vec::new();
    for top in primary.nodes() {
        if visited[top.index()] || primary.is_leaf(top) {
            continue;
        }
        path.extend(successors(Some(top), |&node| {
            let inner = primary.children(node).filter(|&child| !primary.is_leaf(child));
            inner.max_by_key(|child| own[child.index()].len())
        }));
        let mut marked = None;
        while let Some(node) = path.pop() {
            visited[node.index()] = true;
            let leaves = own[node.index()].clone();
            let below = marked.replace(leaves.clone()).unwrap_or(leaves.start..leaves.start);
            if leaves != below {
                let added = paired(leaves.start..below.start).chain(paired(below.end..leaves.end));
                search.grow(added, leaves.len() as u32);
            }
            best[node.index()] = search.best(matching.new_of(node));
        }
        search.clear(paired(own[top.index()].clone()));
    }
    Similarity { primary: own, secondary: other, partners, best }
}

fn leaf_ranks(tree: &Tree) -> Vec<Range<u32>> {
    let mut ranks = Vec::with_capacity(tree.node_count());
    let mut before = 0;
    for node in tree.nodes() {
        ranks.push(before..tree.leaf_count() as u32);
        before += u32::from(tree.is_leaf(node));
    }
    for node in tree.nodes() {
        if let Some(next) = ranks.get(tree.subtree(node).positions().end as usize) {
            ranks[node.index()].end = next.start;
        }
    }
    ranks
}

impl Similarity {
    /// The best match of a primary node, or `None` if the secondary tree has none of its leaves.
    #[inline]
    pub fn best(&self, node: NodeId) -> Option<BestMatch> {
        let (shared, other) = self.best[node.index()];
        let sizes = [&self.primary[node.index()], &self.secondary[other.index()]];
        let [own, others] = sizes.map(|leaves| leaves.len() as u32);
        (shared > 0).then(|| BestMatch { node: other, overlap: Overlap::new(shared, own, others) })
    }

    /// The similarity of a primary node to its best match, from 0 to 1.
    #[inline]
    pub fn jaccard(&self, node: NodeId) -> f64 {
        self.best(node).map_or(0.0, |best| best.overlap.jaccard())
    }

    /// Whether the trees have no leaf in common, so that every similarity is 0.
    pub fn is_disjoint(&self) -> bool {
        self.best(NodeId::ROOT).is_none()
    }

    /// Compares one primary node with every secondary one.
    ///
    /// Linear in the node's leaves, and one bit for each secondary leaf.
    pub fn overlaps(&self, node: NodeId) -> Overlaps<'_> {
        Overlaps::new(self, node)
    }
}
