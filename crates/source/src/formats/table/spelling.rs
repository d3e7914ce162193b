//! Labels that look alike and are not: by a space that cannot be seen, or by their case.

use std::borrow::Cow;

use foldhash::HashMap;
use treelapse_tree::Tree;

use crate::{
    context::Context,
    error::{ProblemAt, excerpt},
};

/// Spaces that pasted text brings along, which look like plain ones.
const NO_BREAK_SPACES: [char; 2] = ['\u{a0}', '\u{202f}'];

/// In a larger tree only the groups are compared, which is where a second spelling splits a branch.
const ALL_COMPARED: usize = 100_000;

const SPACES_NOTE: &str = "no-break spaces were read as plain spaces";

fn has_no_break_space(text: &str) -> bool {
    let has = |space: &str| memchr::memmem::find(text.as_bytes(), space.as_bytes()).is_some();
    has("\u{a0}") || has("\u{202f}")
}

/// The text of a table with plain spaces in place of no-break spaces, so that its equal-looking cells
/// are equal. A table that `convert` wrote keeps its labels as they were.
pub(super) fn with_plain_spaces<'text>(
    text: &'text str,
    context: &mut Context<'_>,
) -> Cow<'text, str> {
    if text.starts_with("id,parent,name") || !has_no_break_space(text) {
        return text.into();
    }
    context.plan.evidence.push(SPACES_NOTE.to_owned());
    text.replace(NO_BREAK_SPACES, " ").into()
}

/// Gives labels that people typed plain spaces, and notes siblings that differ only in case.
pub(crate) fn tidy(trees: &mut [Tree], context: &mut Context<'_>) -> Result<(), ProblemAt> {
    for tree in trees.iter_mut().filter(|tree| has_no_break_space(tree.label_text())) {
        tree.relabel(|tree, node, label| {
            label.push_str(&tree.label(node).replace(NO_BREAK_SPACES, " "))
        })?;
        context.plan.evidence.push(SPACES_NOTE.to_owned());
    }
    note_case(trees, context);
    Ok(())
}

/// Notes the first two siblings whose labels differ only in case.
pub(super) fn note_case(trees: &[Tree], context: &mut Context<'_>) {
    let is_small = trees.iter().map(Tree::node_count).sum::<usize>() <= ALL_COMPARED;
    let twins = |tree: &Tree| {
        let mut seen = HashMap::default();
        let compared = tree.nodes().filter(|&node| is_small || !tree.is_leaf(node));
        compared.take(ALL_COMPARED).find_map(|node| {
            let label = tree.label(node);
            let first = *seen.entry((tree.parent(node), label.to_lowercase())).or_insert(label);
            (first != label).then(|| (excerpt(first), excerpt(label)))
        })
    };
    let ends = [trees.first(), trees.last().filter(|_| trees.len() > 1)];
    if let Some((one, other)) = ends.into_iter().flatten().find_map(twins) {
        context.note(format!(
            "the siblings {one:?} and {other:?} differ only in case, and are two nodes"
        ));
    }
}
