//! Giving each group its total.

use treelapse_tree::Tree;

use crate::{context::Context, options::InnerValues, plan::Flag};

/// Takes the values of groups for totals, unless the user says otherwise.
pub(super) fn settle(tree: &mut Tree, context: &mut Context<'_>) {
    apply(tree, InnerValues::Total, context);
}

/// Takes the values of groups to have this meaning, unless the user says otherwise.
pub(super) fn apply(tree: &mut Tree, meaning: InnerValues, context: &mut Context<'_>) {
    if !tree.has_values() {
        return;
    }
    context.uses(Flag::InnerValues);
    let given = Some(context.options.inner_values).filter(|&given| given != InnerValues::Auto);
    if given.unwrap_or(meaning) == InnerValues::Own {
        for node in tree.nodes().rev() {
            let values = tree.children(node).chain([node]).filter_map(|part| tree.value(part));
            tree.set_value(node, values.reduce(|sum, value| sum + value).unwrap_or(f64::NAN));
        }
    }
    tree.sum_values();
}
