//! Trees to Newick.

use std::io::{self, BufWriter, Write};

use treelapse_tree::{NodeId, Tree};

use crate::{
    annotation::{OWN_PREFIX, VALUE, encode, pairs},
    token::is_line_end,
};

/// Writes a tree as one line of Newick that reads back as an equal tree. Linear, and buffered.
///
/// Annotations, values and keys go into comments, which other programs pass over.
///
/// # Errors
/// If the output fails.
pub fn write(tree: &Tree, output: impl Write) -> io::Result<()> {
    let mut output = BufWriter::with_capacity(1 << 16, output);
    if let Some(rooting) = rooting(tree) {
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
        write_node(tree, node, &mut output)?;
        last_written = node;
        let ends_here = |above: &NodeId| tree.subtree(*above).positions().end == node.get() + 1;
        for closed in tree.ancestors(node).take_while(ends_here) {
            output.write_all(b")")?;
            write_node(tree, closed, &mut output)?;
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

/// The `R` or `U` that other programs expect before the tree.
fn rooting(tree: &Tree) -> Option<&str> {
    let first = tree.annotations(NodeId::ROOT).next();
    first.filter(|pair| matches!(pair, ("R" | "U", ""))).map(|(key, _)| key)
}

fn has_numbers_as_names(tree: &Tree) -> bool {
    let is_numeric = |label: &str| {
        label.contains(|letter: char| letter.is_ascii_digit())
            && label.bytes().all(|byte| byte.is_ascii_digit() || b"./%eE+-".contains(&byte))
    };
    tree.has_declared_names()
        && tree.nodes().any(|node| !tree.is_leaf(node) && is_numeric(tree.label(node)))
}

fn write_node(tree: &Tree, node: NodeId, output: &mut impl Write) -> io::Result<()> {
    let label = tree.label(node);
    let is_bare = |byte: u8| byte.is_ascii_alphanumeric() || b"._-/|+".contains(&byte);
    // Alone, an empty label would be an empty statement, and `//` would start a note.
    let needs_quotes = (label.is_empty() && tree.node_count() == 1) || label.starts_with("//");
    if label.bytes().all(is_bare) && !needs_quotes {
        output.write_all(label.as_bytes())?;
    } else if label.contains(is_line_end) {
        let one_line = label.replace(is_line_end, " ").replace('\'', "''");
        write!(output, "'{one_line}'[{OWN_PREFIX}label={}]", encode(label))?;
    } else {
        write!(output, "'{}'", label.replace('\'', "''"))?;
    }
    if let Some(key) = tree.key(node) {
        write!(output, "[{OWN_PREFIX}id={}]", encode(key))?;
    }
    if node == NodeId::ROOT && has_numbers_as_names(tree) {
        write!(output, "[{OWN_PREFIX}inner=names]")?;
    }
    write_annotations(tree, node, output)?;
    tree.length(node).map_or(Ok(()), |length| write!(output, ":{}", Number(length)))
}

fn write_annotations(tree: &Tree, node: NodeId, output: &mut impl Write) -> io::Result<()> {
    let written_before = usize::from(node == NodeId::ROOT && rooting(tree).is_some());
    let annotations = || tree.annotations(node).skip(written_before);
    let mut items: Vec<_> =
        annotations().map_while(|(key, value)| beast_item(key, value)).collect();
    let plain_count = items.len();
    items.extend(tree.value(node).map(|value| format!("{VALUE}={}", Number(value))));
    if !items.is_empty() {
        write!(output, "[&{}]", items.join(","))?;
    }
    for (key, value) in annotations().skip(plain_count) {
        write!(output, "[{OWN_PREFIX}@{}={}]", encode(key), encode(value))?;
    }
    Ok(())
}

/// The annotation as an item of a BEAST comment, if there is one that reads back the same.
fn beast_item(key: &str, value: &str) -> Option<String> {
    let breaks_comment = |text: &str| text.contains(['[', ']', '\n', '\r']);
    if key == VALUE || key.starts_with('&') || breaks_comment(key) || breaks_comment(value) {
        return None;
    }
    [format!("{key}={value}"), format!("{key}=\"{value}\"")]
        .into_iter()
        .find(|item| pairs(&format!("{item},next"), b',').eq([(key, value), ("next", "")]))
}

/// The shortest digits that read back the same, with an exponent where zeros would run on.
struct Number(f64);

impl std::fmt::Display for Number {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        if self.0 == 0.0 || (1e-6..1e16).contains(&self.0.abs()) {
            write!(formatter, "{}", self.0)
        } else {
            write!(formatter, "{:e}", self.0)
        }
    }
}
