//! Ids that moved to another namespace, as when an IRI has the year of the release in it.

use foldhash::HashMap;
use treelapse_tree::NodeId;

use super::{
    families::common_runs,
    matcher::{Matcher, Side},
    symbols::Scope,
};
use crate::names::Names;

/// A local name that more pairs of ids share than this is passed over, to keep the time linear.
const MOST_PAIRS: usize = 64;

/// One id that has moved is a new id. A namespace has changed if at least so many have.
const FEWEST_MOVED: usize = 2;

/// The namespace and the local name of an IRI, or of an id such as `GO:0008150`. Any other id has
/// the empty namespace.
pub(crate) fn split_id(id: &str) -> (&str, &str) {
    let is_qualified = id.contains("://") || id.starts_with("urn:") || id.matches(':').count() == 1;
    let end = id.trim_end_matches('/').rfind(['/', '#', ':']).filter(|_| is_qualified);
    id.split_at(end.map_or(0, |end| end + 1))
}

impl Matcher<'_> {
    /// Pairs the free nodes whose ids have one local name, where most such pairs of the same two
    /// namespaces have one label too. Otherwise the new namespace has numbered its nodes anew.
    pub(super) fn pair_across_namespaces(&mut self, labels: &[Names; 2], scope: Scope) {
        let (before, after) = (self.old.tree, self.new.tree);
        let namespaces = |(old, new): (NodeId, NodeId)| {
            [before.key(old), after.key(new)].map(|id| split_id(id.unwrap_or_default()).0)
        };
        let has_namespaces = |side: &Side| {
            side.free().any(|node| side.tree.key(node).is_some_and(|id| id.contains(':')))
        };
        if !has_namespaces(&self.old) && !has_namespaces(&self.new) {
            return;
        }
        let (old, new) = (by_local_name(&self.old, scope), by_local_name(&self.new, scope));
        let mut pairs = Vec::new();
        for (old_run, new_run) in common_runs(&old, &new) {
            if old_run.len() * new_run.len() <= MOST_PAIRS {
                pairs.extend(
                    old_run.iter().flat_map(|old| new_run.iter().map(|new| (old.1, new.1))),
                );
            }
        }
        let mut counts = HashMap::<_, (usize, usize)>::default();
        for &(old, new) in &pairs {
            // A node that has no label of its own is labelled by its id, which has changed.
            let (was, is) = (labels[0].get(old), labels[1].get(new));
            let has_no_labels = before.key(old) == Some(was) && after.key(new) == Some(is);
            let (all, agreeing) = counts.entry(namespaces((old, new))).or_default();
            *all += 1;
            *agreeing += usize::from(was == is || has_no_labels);
        }
        for (old, new) in pairs {
            let spaces = namespaces((old, new));
            let (all, agreeing) = counts[&spaces];
            if spaces[0] != spaces[1]
                && agreeing >= FEWEST_MOVED
                && 2 * agreeing > all
                && self.are_free(old, new)
            {
                self.familiar_leaves += usize::from(after.is_leaf(new));
                self.link(old, new);
            }
        }
    }
}

/// The free nodes that have an id, sorted by its local name.
fn by_local_name<'tree>(side: &Side<'tree>, scope: Scope) -> Vec<(&'tree str, NodeId)> {
    let free = side.free().filter(|node| !side.on_record.contains(node));
    let free = free.filter(|&node| scope != Scope::Leaves || side.tree.is_leaf(node));
    let mut nodes: Vec<_> =
        free.filter_map(|node| Some((split_id(side.tree.key(node)?).1, node))).collect();
    nodes.sort_unstable();
    nodes
}
