//! Taking nodes out of a tree: those below weak branches, and the tips that another tree lacks.

use treelapse_diff::InnerLabels;
use treelapse_tree::{BuildError, NodeId, Tree};

use crate::{
    options::MinSupport,
    rebuild::{Branch, Rebuilder, Rebuilt},
    reroot::two_children,
    rootedness::Mark,
    supports::Supports,
};

/// What becomes of a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Fate {
    Kept,
    /// It goes with all that is below it.
    Cut,
    /// Its children move up. They take over its length, so that no tip moves towards the root.
    Collapsed,
    /// It has one child left, and their branches become one.
    Joined,
}

/// For each node, whether the branch above it is to be collapsed. `None` if no branch has a support.
pub(crate) fn weak_branches(
    tree: &Tree,
    limit: &MinSupport,
    inner_labels: InnerLabels,
) -> Option<Vec<bool>> {
    let mut verdicts = Supports::new(tree, inner_labels).are_weak(limit);
    verdicts[0] = None;
    // The two branches at a root of two are one split, whose support is often written only once.
    if let Some(halves) = two_children(tree, NodeId::ROOT)
        && halves.iter().all(|&half| !tree.is_leaf(half))
    {
        let [first, second] = halves.map(NodeId::index);
        verdicts[first] = verdicts[first].or(verdicts[second]);
        verdicts[second] = verdicts[second].or(verdicts[first]);
    }
    let has_supports = verdicts.iter().any(Option::is_some);
    has_supports.then(|| verdicts.into_iter().map(|verdict| verdict == Some(true)).collect())
}

/// The tree without the branches that [`weak_branches`] found.
pub(crate) fn collapse(
    tree: &Tree,
    is_weak: &[bool],
    inner_labels: InnerLabels,
) -> Result<Rebuilt, BuildError> {
    let new = Rebuilder::new(tree, inner_labels, Mark::of(tree));
    thin(new, |node| if is_weak[node.index()] { Fate::Collapsed } else { Fate::Kept })
}

/// The tree of the tips that pass. An unnamed node that no longer forks goes too.
pub(crate) fn prune(
    tree: &Tree,
    keeps: impl Fn(NodeId) -> bool,
    inner_labels: InnerLabels,
) -> Result<Rebuilt, BuildError> {
    let new = Rebuilder::new(tree, inner_labels, Mark::of(tree));
    let mut fates = vec![Fate::Cut; tree.node_count()];
    for node in tree.nodes().rev() {
        let left = tree.children(node).filter(|child| fates[child.index()] != Fate::Cut);
        fates[node.index()] = match left.take(2).count() {
            0 if tree.is_leaf(node) && keeps(node) => Fate::Kept,
            0 => Fate::Cut,
            1 if new.supports.name(node).is_none() => Fate::Joined,
            _ => Fate::Kept,
        };
    }
    thin(new, |node| fates[node.index()])
}

fn thin(mut new: Rebuilder<'_>, fate: impl Fn(NodeId) -> Fate) -> Result<Rebuilt, BuildError> {
    let tree = new.tree;
    // By the old depth: the new depth of a node there, and the branches above it that are gone.
    let mut inherited = vec![(0, Branch::default()); tree.max_depth() as usize + 2];
    for node in tree.nodes().filter(|&node| fate(node) != Fate::Cut) {
        let level = tree.depth(node) as usize;
        let (depth, gone) = inherited[level];
        let branch = new.joined(Branch::above(tree, node), gone);
        inherited[level + 1] = match fate(node) {
            Fate::Collapsed => (depth, Branch { carrier: None, ..branch }),
            Fate::Joined => (depth, branch),
            Fate::Kept | Fate::Cut => {
                let is_new_root = depth == 0 && node != NodeId::ROOT;
                new.add(Some(node), depth, if is_new_root { Branch::default() } else { branch });
                (depth + 1, Branch::default())
            }
        };
    }
    new.finish()
}
