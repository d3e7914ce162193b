//! Trees to Newick.

use std::io::{self, BufWriter, Write};

use treelapse_tree::{NodeId, Tree};

use crate::{
    comments::{Number, is_numeric, rooting, write_full, write_nhx},
    dialect::Dialect,
    token::is_line_end,
};

/// Writes a tree as one line of Newick that reads back as an equal tree. Linear, and buffered.
///
/// Annotations, values, keys and other parents go into comments.
///
/// # Errors
/// If the output fails.
pub fn write(tree: &Tree, output: impl Write) -> io::Result<()> {
    write_as(tree, Dialect::Full, output)
}

/// As [`write()`], in any dialect.
///
/// # Errors
/// If the output fails.
pub fn write_as(tree: &Tree, dialect: Dialect, output: impl Write) -> io::Result<()> {
    let mut output = BufWriter::with_capacity(1 << 16, output);
    if let Some(rooting) = rooting(tree).filter(|_| dialect == Dialect::Full) {
        write!(output, "[&{rooting}] ")?;
    }
    let mut last_written = NodeId::ROOT;
    for node in tree.nodes() {
        if tree.parent(node).is_some_and(|parent| parent.get() + 1 != node.get()) {
            // Without the space, `:0,15` would look like a decimal comma.
            let looks_decimal = tree.length(last_written).is_some()
                && tree.length(node).is_none()
                && tree.label(node).starts_with(|first: char| first.is_ascii_digit());
            output.write_all(if looks_decimal { b", " } else { b"," })?;
        }
        if !tree.is_leaf(node) {
            output.write_all(b"(")?;
            continue;
        }
        write_node(tree, node, dialect, &mut output)?;
        last_written = node;
        let ends_here = |above: &NodeId| tree.subtree(*above).positions().end == node.get() + 1;
        for closed in tree.ancestors(node).take_while(ends_here) {
            output.write_all(b")")?;
            write_node(tree, closed, dialect, &mut output)?;
            last_written = closed;
        }
    }
    output.write_all(b";\n")?;
    output.flush()
}

/// The text that [`write()`] gives.
pub fn to_string(tree: &Tree) -> String {
    let mut bytes = Vec::new();
    write(tree, &mut bytes).expect("writing to memory does not fail");
    String::from_utf8(bytes).expect("the writer joins strings only")
}

fn write_node(
    tree: &Tree,
    node: NodeId,
    dialect: Dialect,
    output: &mut impl Write,
) -> io::Result<()> {
    let label = tree.label(node);
    if needs_quotes(tree, node, dialect) {
        write!(output, "'{}'", label.replace(is_line_end, " ").replace('\'', "''"))?;
    } else {
        output.write_all(label.as_bytes())?;
    }
    if dialect == Dialect::Full {
        write_full(tree, node, output)?;
    }
    if let Some(length) = tree.length(node) {
        write!(output, ":{}", Number(length))?;
    }
    if dialect == Dialect::Nhx {
        write_nhx(tree, node, output)?;
    }
    Ok(())
}

fn needs_quotes(tree: &Tree, node: NodeId, dialect: Dialect) -> bool {
    let label = tree.label(node);
    if label.is_empty() {
        // Alone, it would be an empty statement. ETE wants a label on every leaf.
        return tree.node_count() == 1 || (tree.is_leaf(node) && dialect != Dialect::Full);
    }
    // By the standard, a bare underscore stands for a space.
    let is_bare = |byte: u8| byte.is_ascii_alphanumeric() || b".-/|+".contains(&byte);
    let starts_note = label.starts_with("//");
    let looks_like_support = tree.has_declared_names() && !tree.is_leaf(node) && is_numeric(label);
    !label.bytes().all(is_bare) || starts_note || looks_like_support
}
