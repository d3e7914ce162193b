//! The values of the groups in a list or in JSON, by what is known of where they come from.

use treelapse_tree::{NodeId, Tree};

use super::sums;
use crate::{
    context::Context,
    options::InnerValues,
    plan::{Column, Precedent, Role},
};

/// What most file systems give as the size of a folder itself.
const FOLDER_BYTES: f64 = 4096.0;

/// What is known of the values that groups have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Groups {
    /// Nothing, so their sums decide, as in a table.
    Unknown,
    /// They are the sizes of folders: totals as from `du`, or their own as from `find`.
    Folders,
    /// They do not include those of the members.
    Own,
}

impl Groups {
    /// Gives each group its total, and keeps what the later steps are to be compared with.
    pub(super) fn settle(self, tree: &mut Tree, context: &mut Context<'_>) {
        let presumed = match self {
            Self::Unknown => InnerValues::Auto,
            Self::Folders if !has_own_sizes(tree) => InnerValues::Total,
            Self::Folders | Self::Own => InnerValues::Own,
        };
        let inner_values = sums::take_groups(std::slice::from_mut(tree), presumed, context);
        if self == Self::Folders
            && inner_values == InnerValues::Own
            && context.options.inner_values == InnerValues::Auto
        {
            context.note(
                "the sizes of folders were taken for their own, and those of their entries added",
            );
            context.offer(sums::keep_as_written());
        }

        // Steps of which only some have ids or values get the same warning as such tables.
        let roles = [(tree.has_keys(), Role::Id), (tree.has_values(), Role::Value)];
        let column = |role: Role| Column { header: role.to_string(), name: role.to_string(), role };
        let columns: Vec<_> =
            roles.into_iter().filter(|(has, _)| *has).map(|(_, role)| column(role)).collect();
        let blank = vec![true; columns.len()];
        context.precedent =
            Some(Precedent { columns, blank, inner_values, ..Precedent::default() });
    }
}

/// Sums prove nothing here, since `du` rounds each line and need not list the files. But a total is
/// never less than one of its parts, and seldom the same for all folders.
fn has_own_sizes(tree: &Tree) -> bool {
    /// `du` counts in kibibytes, and a disk gives out four at a time.
    const BLOCK: f64 = 4.0;
    let folders = tree.nodes().filter(|&node| !tree.is_leaf(node));
    let folders = folders.filter_map(|node| Some((node, tree.value(node)?)));
    let parts = |node: NodeId| tree.children(node).filter_map(|child| tree.value(child));
    let is_in_bytes = |size: f64| size % BLOCK != 0.0 || size == FOLDER_BYTES;
    tree.has_values()
        && (folders.clone().any(|(node, size)| parts(node).any(|part| part > size))
            || (folders.clone().all(|(_, size)| size == FOLDER_BYTES)
                && folders.clone().any(|(node, _)| parts(node).any(is_in_bytes))))
}
