//! One of the two trees, with what the rules need to measure and name its nodes.

use std::{borrow::Cow, cmp::Reverse, hash::BuildHasher, sync::OnceLock};

use foldhash::{HashSet, fast::RandomState};
use treelapse_diff::Titles;
use treelapse_tree::{Identity, NodeId, Tree};

use crate::wording::{self, Noun, starts_with_word};

/// How many ancestors a name may take to tell a group from its namesakes.
const MOST_ANCESTORS: usize = 12;

#[derive(Debug)]
pub(crate) struct Side<'pair> {
    pub(crate) tree: &'pair Tree,
    titles: Titles,
    /// How many leaves come before each node in preorder, and before the end.
    leaves_before: Vec<u32>,
    /// The labels that several groups have.
    repeated: OnceLock<HashSet<Vec<u8>>>,
}

impl<'pair> Side<'pair> {
    pub(crate) fn new(tree: &'pair Tree, titles: Titles) -> Self {
        let mut leaves_before = Vec::with_capacity(tree.node_count() + 1);
        let mut leaves = 0;
        leaves_before.push(leaves);
        leaves_before.extend(tree.nodes().map(|node| {
            leaves += u32::from(tree.is_leaf(node));
            leaves
        }));
        Self { tree, titles, leaves_before, repeated: OnceLock::new() }
    }

    /// How many leaves the node's subtree has.
    pub(crate) fn leaves(&self, node: NodeId) -> usize {
        let end = self.tree.subtree(node).positions().end as usize;
        (self.leaves_before[end] - self.leaves_before[node.index()]) as usize
    }

    /// How many leaves lie in any of these subtrees, which may nest.
    pub(crate) fn leaves_within(&self, mut tops: Vec<NodeId>) -> usize {
        tops.sort_unstable();
        tops.dedup_by(|later, kept| self.tree.is_within(*later, *kept));
        tops.into_iter().map(|top| self.leaves(top)).sum()
    }

    /// The nodes, those with most leaves first.
    pub(crate) fn largest_first(&self, nodes: impl IntoIterator<Item = NodeId>) -> Vec<NodeId> {
        let mut nodes: Vec<_> = nodes.into_iter().collect();
        nodes.sort_by_cached_key(|&node| (Reverse(self.leaves(node)), node));
        nodes.dedup();
        nodes
    }

    /// Whether the node is an inner one without a name.
    pub(crate) fn is_unnamed(&self, node: NodeId) -> bool {
        self.titles.is_unnamed_clade(self.tree, node)
    }

    /// What to call a node whose place the sentence gives.
    pub(crate) fn title(&self, node: NodeId) -> Cow<'pair, str> {
        self.titles.of(self.tree, node)
    }

    /// What to call a node on its own. A group that has namesakes gets the path from its nearest
    /// ancestor that has none, as in `test/java/org`. A folder gets its whole path.
    pub(crate) fn name(&self, node: NodeId) -> Cow<'pair, str> {
        let are_files = self.tree.identity() == Identity::Files;
        let (mut name, mut below) = (self.title(node), node);
        for above in self.tree.ancestors(node).take(MOST_ANCESTORS) {
            if !(are_files || self.has_namesake(below)) || self.is_unnamed(above) {
                break;
            }
            if are_files || self.tree.label(above) != self.tree.label(below) {
                name = format!("{}/{name}", self.title(above)).into();
            }
            below = above;
        }
        name
    }

    fn has_namesake(&self, node: NodeId) -> bool {
        let tree = self.tree;
        let repeated = self.repeated.get_or_init(|| {
            let label = |node| tree.label_bytes(node);
            // A group that has its parent's label is in the same place, and needs no path for it.
            let is_own =
                |&node: &NodeId| tree.parent(node).is_none_or(|up| label(up) != label(node));
            // Sorting hashes reads memory in order, where a table of all labels would miss the cache.
            let hasher = RandomState::default();
            let groups: Vec<_> = tree.nodes().filter(|&node| !tree.is_leaf(node)).collect();
            let labels: Vec<_> = groups.iter().map(|&group| label(group)).collect();
            let tagged = |(label, group): (&[u8], NodeId)| {
                hasher.hash_one(label) << u32::BITS | u64::from(group.get())
            };
            let mut tags: Vec<_> = labels.into_iter().zip(groups).map(tagged).collect();
            tags.sort_unstable();
            let alike = tags.chunk_by(|one, next| (one ^ next) >> u32::BITS == 0);
            let mut seen = HashSet::default();
            (alike.filter(|run| run.len() > 1).flatten())
                .map(|&tag| NodeId::new(tag as u32))
                .filter(is_own)
                .map(label)
                .filter(|&own| !seen.insert(own))
                .map(Vec::from)
                .collect()
        });
        !self.is_unnamed(node) && repeated.contains(tree.label_bytes(node))
    }

    /// Such as ` in conifer`, or nothing where the group is the root and so goes without saying.
    pub(crate) fn place(&self, preposition: &str, group: Option<NodeId>) -> String {
        let group = group.filter(|&group| group != NodeId::ROOT);
        group.map(|group| format!(" {preposition} {}", self.name(group))).unwrap_or_default()
    }

    /// Such as ` in conifer` for the node's parent, unless its label says that already.
    pub(crate) fn place_of(&self, node: NodeId) -> String {
        let is_said =
            |&parent: &NodeId| starts_with_word(self.tree.label(node), self.tree.label(parent));
        self.place("in", self.tree.parent(node).filter(|parent| !is_said(parent)))
    }

    /// The first few [titles](Self::title), and how many more there are.
    pub(crate) fn titles(&self, nodes: &[NodeId]) -> String {
        wording::list(nodes.iter().map(|&node| self.title(node)))
    }

    /// The first few [names](Self::name), and how many more there are.
    pub(crate) fn names(&self, nodes: &[NodeId]) -> String {
        wording::list(nodes.iter().map(|&node| self.name(node)))
    }

    /// How many nodes these are and of what sort, such as `3 genera`.
    pub(crate) fn count(&self, nodes: &[NodeId]) -> String {
        Noun::of(self.tree, nodes).counted(nodes.len())
    }
}
