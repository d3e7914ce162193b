//! A tree as the nested JSON of d3.
//!
//! The nesting is written here, because serde would recurse.

use std::io::{self, Write};

use foldhash::HashMap;
use treelapse_tree::{NodeId, Tree};

/// Writes one object a line. Under each of its other parents, a node's id and name come again.
pub(super) fn write(tree: &Tree, output: &mut dyn Write) -> io::Result<()> {
    let mut repeats: HashMap<NodeId, Vec<NodeId>> = HashMap::default();
    for node in tree.nodes().filter(|&node| tree.key(node).is_some()) {
        tree.other_parents(node).for_each(|parent| repeats.entry(parent).or_default().push(node));
    }
    for node in tree.nodes() {
        let repeated = repeats.get(&node).map_or(&[][..], Vec::as_slice);
        open(tree, node, output)?;
        if let Some(value) = tree.value(node).filter(|&value| Some(value) != sum_below(tree, node))
        {
            write!(output, ",\"value\":{value}")?;
        }
        if !tree.is_leaf(node) || !repeated.is_empty() {
            output.write_all(b",\"children\":[\n")?;
        }
        // Without the list, a lone object would not show that it is a hierarchy.
        if tree.node_count() == 1 {
            output.write_all(b",\"children\":[]")?;
        }
        for (position, &child) in repeated.iter().enumerate() {
            open(tree, child, output)?;
            let is_last = tree.is_leaf(node) && position + 1 == repeated.len();
            output.write_all(if is_last { b"}]" } else { b"},\n" })?;
        }
        if tree.is_leaf(node) {
            let next = NodeId::new(node.get() + 1);
            let has_next = next.index() < tree.node_count();
            let closed = tree.depth(node) - if has_next { tree.depth(next) } else { 0 };
            output.write_all(b"}")?;
            (0..closed).try_for_each(|_| output.write_all(b"]}"))?;
            output.write_all(if has_next { b",\n" } else { b"\n" })?;
        }
    }
    Ok(())
}

/// Begins a node's object. The name and the id are strings, even if they look like numbers.
fn open(tree: &Tree, node: NodeId, output: &mut dyn Write) -> io::Result<()> {
    output.write_all(b"{\"name\":")?;
    serde_json::to_writer(&mut *output, tree.label(node))?;
    // A `null` tells the reader that the ids are an identity, although this node has none.
    if tree.has_keys() {
        output.write_all(b",\"id\":")?;
        serde_json::to_writer(output, &tree.key(node))?;
    }
    Ok(())
}

/// A value that is only this sum is left out, since d3's `sum` would count it twice.
fn sum_below(tree: &Tree, node: NodeId) -> Option<f64> {
    tree.children(node).filter_map(|child| tree.value(child)).reduce(|sum, value| sum + value)
}
