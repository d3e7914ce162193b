//! A tree as a table of ids and parents.

use std::{
    borrow::Cow,
    io::{self, Write},
};

use foldhash::HashSet;
use treelapse_output::csv;
use treelapse_tree::{NodeId, Tree};

/// A node without a key has this and its row as its id. Read back, such an id is no identity, as a
/// bare number would be.
const ROW_PREFIX: &str = "row";

/// Writes a row for each node in preorder, and then one for each other parent.
pub(super) fn write(tree: &Tree, mut output: &mut dyn Write) -> io::Result<()> {
    let uses_keys = can_use_keys(tree);
    let id = |node: NodeId| match tree.key(node).filter(|_| uses_keys) {
        Some(key) => Cow::Borrowed(key),
        None => Cow::Owned(format!("{ROW_PREFIX}{}", node.index() + 1)),
    };
    let main_links = tree.nodes().map(|node| (node, tree.parent(node)));
    let other_links = tree
        .nodes()
        .flat_map(|node| tree.other_parents(node).map(move |other| (node, Some(other))));
    writeln!(output, "id,parent,name,value")?;
    for (node, parent) in main_links.chain(other_links) {
        for text in [&id(node), &parent.map(id).unwrap_or_default(), tree.label(node)] {
            csv::write_text(text, &mut output)?;
            output.write_all(b",")?;
        }
        match tree.value(node) {
            Some(value) => writeln!(output, "{value}")?,
            None => writeln!(output)?,
        }
    }
    Ok(())
}

/// Whether each key is one node's alone, and none could be the id of a node without a key.
pub(super) fn can_use_keys(tree: &Tree) -> bool {
    let is_row =
        |key: &str| key.strip_prefix(ROW_PREFIX).is_some_and(|row| row.parse::<u32>().is_ok());
    let mut seen = HashSet::default();
    tree.nodes().filter_map(|node| tree.key(node)).all(|key| !is_row(key) && seen.insert(key))
}
