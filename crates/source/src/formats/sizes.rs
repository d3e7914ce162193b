//! The sizes that programs list for folders: totals as from `du`, or their own as from `find`.

use treelapse_tree::{NodeId, Tree};

use super::inner_values;
use crate::{context::Context, options::InnerValues};

/// What most file systems give as the size of a folder itself.
const FOLDER_BYTES: f64 = 4096.0;

/// Gives each folder its total.
///
/// Sums prove nothing here, since `du` rounds each line and need not list the files. But a total is
/// never less than one of its parts.
pub(super) fn settle(tree: &mut Tree, context: &mut Context<'_>) {
    let folders = tree.nodes().filter(|&node| !tree.is_leaf(node) && tree.value(node).is_some());
    let parts = |node: NodeId| tree.children(node).filter_map(|child| tree.value(child));
    let size = |node| tree.value(node).unwrap_or_default();
    let is_own = folders.clone().any(|node| parts(node).any(|part| part > size(node)))
        || (folders.clone().all(|node| size(node) == FOLDER_BYTES)
            && folders
                .clone()
                .any(|node| parts(node).any(|part| part % 4.0 != 0.0 || part == FOLDER_BYTES)));
    let meaning = if is_own { InnerValues::Own } else { InnerValues::Total };
    inner_values::apply(tree, meaning, context);
}
