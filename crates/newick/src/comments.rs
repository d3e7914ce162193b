//! Writing what Newick itself has no place for, as the comments that `annotation` reads.

use std::io::{self, Write};

use treelapse_tree::{NodeId, Tree};

use crate::{
    annotation::{NAME_TAG, OWN_PREFIX, OWN_TAG, VALUE, encode, pairs},
    token::is_line_end,
};

/// The tags that ETE would store over its own fields of a node, or that mean something to us.
const RESERVED_TAGS: [&str; 7] = [NAME_TAG, VALUE, "children", "dist", "features", "support", "up"];

/// The `R` or `U` that other programs expect before the tree.
pub(crate) fn rooting(tree: &Tree) -> Option<&str> {
    let first = tree.annotations(NodeId::ROOT).next();
    first.filter(|pair| matches!(pair, ("R" | "U", ""))).map(|(key, _)| key)
}

/// Whether a label could be taken for a support value, such as `95` or `0.9/80`.
pub(crate) fn is_numeric(label: &str) -> bool {
    label.bytes().all(|byte| byte.is_ascii_digit() || b"./%eE+-".contains(&byte))
        && label.contains(|letter: char| letter.is_ascii_digit())
}

/// The items, already encoded, that only this crate reads, but for a label and annotations.
fn own_items(tree: &Tree, node: NodeId) -> impl Iterator<Item = String> {
    let has_numbers_as_names = node == NodeId::ROOT
        && tree.has_declared_names()
        && tree.nodes().any(|node| !tree.is_leaf(node) && is_numeric(tree.label(node)));
    (tree.key(node).map(|key| format!("id={}", encode(key))).into_iter())
        .chain(has_numbers_as_names.then(|| "inner=names".to_owned()))
        .chain(tree.other_parents(node).map(|parent| format!("parent={parent}")))
}

/// Writes a BEAST comment for the value and the annotations, and our own for the rest.
pub(crate) fn write_full(tree: &Tree, node: NodeId, output: &mut impl Write) -> io::Result<()> {
    let label = tree.label(node);
    if label.contains(is_line_end) {
        write!(output, "[{OWN_PREFIX}label={}]", encode(label))?;
    }
    own_items(tree, node).try_for_each(|item| write!(output, "[{OWN_PREFIX}{item}]"))?;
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
    // A quote after `=` that nothing closes would take the end of the comment for text.
    if value.starts_with(['\'', '"']) || value.contains("='") || value.contains("=\"") {
        return None;
    }
    [format!("{key}={value}"), format!("{key}=\"{value}\"")]
        .into_iter()
        .find(|item| pairs(&format!("{item},next"), b',').eq([(key, value), ("next", "")]))
}

/// Writes one NHX comment with all that the node carries, if it carries anything.
pub(crate) fn write_nhx(tree: &Tree, node: NodeId, output: &mut impl Write) -> io::Result<()> {
    let mut tags: Vec<_> = own_items(tree, node).map(|item| format!("{OWN_TAG}{item}")).collect();
    let label = tree.label(node);
    if label.contains(is_line_end) || label.contains('\'') {
        tags.push(format!("{OWN_TAG}label={}", encode(label)));
    }
    // ETE fails on the doubled apostrophe of a quoted label, unless a tag replaces that label.
    if label.contains('\'') {
        let name = label.replace('\'', "’").replace(breaks_tag, "_");
        tags.push(format!("{NAME_TAG}={name}"));
    }
    tags.extend(tree.value(node).map(|value| format!("{VALUE}={}", Number(value))));
    tags.extend(tree.annotations(node).map(|(key, value)| nhx_tag(key, value)));
    if tags.is_empty() { Ok(()) } else { write!(output, "[&&NHX:{}]", tags.join(":")) }
}

/// NHX has no quotes, and its readers split the text at these wherever they stand.
fn breaks_tag(letter: char) -> bool {
    letter.is_control() || "()[]{}:;,='\"\\".contains(letter)
}

fn nhx_tag(key: &str, value: &str) -> String {
    let is_plain = |text: &str| !text.contains(breaks_tag) && text.trim_ascii() == text;
    let is_support = key == "support" && value.parse::<f64>().is_ok();
    let is_free = !key.is_empty() && !key.starts_with(OWN_TAG) && !RESERVED_TAGS.contains(&key);
    if (is_free || is_support) && is_plain(key) && is_plain(value) {
        format!("{key}={value}")
    } else {
        format!("{OWN_TAG}@{}={}", encode(key), encode(value))
    }
}

/// The shortest digits that read back the same, with an exponent where zeros would run on.
pub(crate) struct Number(pub(crate) f64);

impl std::fmt::Display for Number {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        if self.0 == 0.0 || (1e-6..1e16).contains(&self.0.abs()) {
            write!(formatter, "{}", self.0)
        } else {
            write!(formatter, "{:e}", self.0)
        }
    }
}
