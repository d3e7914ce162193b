//! Building a tree from the paths of its nodes.

use std::hash::BuildHasher;

use foldhash::fast::RandomState;
use hashbrown::HashTable;

use crate::{BuildError, ChildOrder, NodeId, Tree, draft::Draft, tree::NO_PARENT};

/// Builds a [`Tree`] from paths in any order. An unnamed root stands above their first parts.
///
/// ```
/// use treelapse_tree::{ChildOrder, NodeId, PathBuilder};
///
/// let mut builder = PathBuilder::new();
/// builder.add(["src", "main.rs"], Some(120.0));
/// builder.add(["src", "lib.rs"], Some(80.0));
/// let mut tree = builder.finish(ChildOrder::Label)?;
/// tree.sum_values();
///
/// assert_eq!(tree.path(NodeId::new(2)), ["src", "lib.rs"]);
/// assert_eq!(tree.value(NodeId::ROOT), Some(200.0));
/// # Ok::<(), treelapse_tree::BuildError>(())
/// ```
#[derive(Clone, Debug)]
pub struct PathBuilder {
    draft: Draft,
    /// Every node but the root, by its parent and label. Its hash is beside it, so that the table
    /// can grow without a look at each label.
    children: HashTable<(NodeId, u32)>,
    hasher: RandomState,
    /// The nodes of the path before. In a sorted list, the next starts with most of them.
    last: Vec<NodeId>,
    summed_count: usize,
}

impl Default for PathBuilder {
    fn default() -> Self {
        Self::new()
    }
}

impl PathBuilder {
    /// A builder with only the root.
    pub fn new() -> Self {
        let mut draft = Draft::default();
        draft.push(NO_PARENT, "");
        Self {
            draft,
            children: HashTable::new(),
            hasher: RandomState::default(),
            last: Vec::new(),
            summed_count: 0,
        }
    }

    /// How many nodes there are so far, the root included.
    pub fn node_count(&self) -> usize {
        self.draft.nodes.node_count()
    }

    /// How many values were added to that of an earlier, equal path.
    pub fn summed_count(&self) -> usize {
        self.summed_count
    }

    /// Adds the nodes of a path that are not there yet, and adds the value to that of the last.
    ///
    /// The empty path is the root. Linear in the path.
    pub fn add<Part: AsRef<str>>(
        &mut self,
        path: impl IntoIterator<Item = Part>,
        value: Option<f64>,
    ) {
        let (node, _) = self.walk(path);
        self.add_value(node, value);
    }

    /// As [`add`](Self::add), and gives the last node a [key](Tree::key).
    ///
    /// If that node has another key already, a sibling with the same label is added for this one.
    pub fn add_keyed<Part: AsRef<str>>(
        &mut self,
        path: impl IntoIterator<Item = Part>,
        key: &str,
        value: Option<f64>,
    ) {
        let (mut node, parent) = self.walk(path);
        if let Some(parent) = parent
            && self.draft.nodes.key(node).is_some_and(|known| known != key)
        {
            let label = self.draft.nodes.label(node).to_owned();
            node = self.draft.push(parent.get(), &label);
        }
        self.draft.nodes.keys.set(node, key);
        self.add_value(node, value);
    }

    /// The last node of a path and its parent, which are added if need be.
    fn walk<Part: AsRef<str>>(
        &mut self,
        path: impl IntoIterator<Item = Part>,
    ) -> (NodeId, Option<NodeId>) {
        let (mut node, mut parent) = (NodeId::ROOT, None);
        for (level, part) in path.into_iter().enumerate() {
            let label = part.as_ref();
            if self.draft.is_starved() {
                break;
            }
            if self.last.get(level).is_none_or(|&last| self.draft.nodes.label(last) != label) {
                let child = self.child(node, label);
                self.last.truncate(level);
                self.last.push(child);
            }
            (node, parent) = (self.last[level], Some(node));
        }
        (node, parent)
    }

    #[inline]
    fn add_value(&mut self, node: NodeId, value: Option<f64>) {
        if let Some(value) = value {
            let earlier = self.draft.nodes.value(node);
            self.summed_count += usize::from(earlier.is_some());
            self.draft.nodes.set_value(node, earlier.map_or(value, |earlier| sum(earlier, value)));
        }
    }

    fn child(&mut self, parent: NodeId, label: &str) -> NodeId {
        let Self { draft, children, hasher, .. } = self;
        let wanted = (parent.get(), label);
        let short = hasher.hash_one(wanted) as u32;
        // The table takes its place from the low bits of a hash, and a tag from the high ones.
        let widened = |&(_, short): &(NodeId, u32)| u64::from(short) << 32 | u64::from(short);
        let is_wanted = |&(node, hash): &(NodeId, u32)| {
            hash == short && (draft.nodes.parents[node.index()], draft.nodes.label(node)) == wanted
        };
        let hash = widened(&(parent, short));
        if let Some(&(known, _)) = children.find(hash, is_wanted) {
            return known;
        }
        if children.try_reserve(1, widened).is_err() {
            draft.nodes.labels.buffer.is_starved = true;
            return NodeId::ROOT;
        }
        let node = draft.push(parent.get(), label);
        children.insert_unique(hash, (node, short), widened);
        node
    }

    /// The finished tree. O(n log n).
    ///
    /// # Errors
    /// If it is too large.
    pub fn finish(self, order: ChildOrder) -> Result<Tree, BuildError> {
        drop(self.children);
        self.draft.into_tree(order)
    }
}

impl Tree {
    /// The tree of these paths, under an unnamed root, with children as they first came.
    ///
    /// ```
    /// # use treelapse_tree::Tree;
    /// let tree = Tree::from_paths(["src/lib.rs", "src/main.rs"].map(|path| path.split('/')))?;
    /// assert_eq!((tree.node_count(), tree.leaf_count()), (4, 2));
    /// # Ok::<(), treelapse_tree::BuildError>(())
    /// ```
    ///
    /// # Errors
    /// If it is too large.
    pub fn from_paths<Path>(paths: impl IntoIterator<Item = Path>) -> Result<Self, BuildError>
    where
        Path: IntoIterator<Item: AsRef<str>>,
    {
        let mut builder = PathBuilder::new();
        for path in paths {
            builder.add(path, None);
        }
        builder.finish(ChildOrder::Given)
    }
}

/// The sum of two values of one path. Where they cancel, the noise of binary fractions would be all
/// that is left, and would depend on the order of the rows. So a sum of opposite signs keeps only
/// the digits that are sure in the larger value: 0.1 + 0.2 - 0.3 is 0.
#[inline]
fn sum(earlier: f64, value: f64) -> f64 {
    const SURE_DIGITS: i32 = 14;
    let exact = earlier + value;
    if (earlier < 0.0) == (value < 0.0) || exact.fract() == 0.0 {
        return exact;
    }
    let magnitude = earlier.abs().max(value.abs()).log10().ceil() as i32;
    let factor = 10_f64.powi((SURE_DIGITS - magnitude).max(0));
    // Adding zero turns a negative zero into the usual one.
    if factor.is_finite() { (exact * factor).round() / factor + 0.0 } else { exact }
}
