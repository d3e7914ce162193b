//! The order of siblings in a list, where it is an accident of the rows.

use treelapse_tree::{ChildOrder, Order, Tree};

use crate::{context::Context, plan::Flag};

/// Declares that another order is no change, unless the user asks for the order as given.
pub(super) fn declare_unordered(tree: &mut Tree, context: &mut Context<'_>) {
    context.uses(Flag::ChildOrder);
    if context.options.child_order != Some(ChildOrder::Given) {
        tree.declare_unordered();
    }
}

/// A tree that was built as it was written, in the order that the user asks for, or else in `usual`.
pub(super) fn arranged(tree: Tree, usual: ChildOrder, context: &mut Context<'_>) -> Tree {
    context.uses(Flag::ChildOrder);
    let order = match context.options.child_order.unwrap_or(usual) {
        ChildOrder::Label => Order::by_key(&tree, |node| tree.label(node)),
        ChildOrder::Id => Order::by_key(&tree, |node| {
            let id = tree.key(node).unwrap_or(tree.label(node));
            (id.parse().unwrap_or(u64::MAX), id)
        }),
        _ => return tree,
    };
    tree.reordered(&order)
}
