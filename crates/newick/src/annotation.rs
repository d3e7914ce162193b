//! What comments say about a node: BEAST's `[&key=value,…]`, `[&&NHX:key=value:…]` and our own.
//!
//! Newick has no place for a node's id, for a line end in a label, or for a stray bracket in an
//! annotation. These go percent-encoded into `[&&treelapse:id=…:label=…:@key=…]`. There too, the
//! root has `inner=names` if inner labels that look like support values are not, and a node has
//! `parent=N` for each of its other parents, by preorder position. NHX allows one comment a node,
//! so there the same items are tags of that comment, with `treelapse_` before their keys.

use std::{fmt::Write, iter::from_fn};

use treelapse_tree::{NodeId, Tree, TreeBuilder};

pub(crate) const OWN_PREFIX: &str = "&&treelapse:";

/// What starts the key of one of our own items within an NHX comment.
pub(crate) const OWN_TAG: &str = "treelapse_";

/// The annotation that holds a node's value.
pub(crate) const VALUE: &str = "value";

/// The tag that ETE takes for a node's label, in place of the one before the comment.
pub(crate) const NAME_TAG: &str = "name";

/// Nodes and their other parents, which may come later in the text.
#[derive(Debug, Default)]
pub(crate) struct Links(Vec<(NodeId, NodeId)>);

impl Links {
    pub(crate) fn attach(mut self, tree: &mut Tree) {
        self.0.retain(|(_, parent)| parent.index() < tree.node_count());
        if !self.0.is_empty() {
            tree.set_other_parents(self.0);
        }
    }
}

/// Stores on the node what the text between `[` and `]` says.
pub(crate) fn apply(comment: &str, node: NodeId, builder: &mut TreeBuilder, links: &mut Links) {
    if let Some(body) = comment.strip_prefix(OWN_PREFIX) {
        return pairs(body, b':').for_each(|item| apply_own(item, node, builder, links));
    }
    let (body, separator) = match (comment.strip_prefix("&&NHX"), comment.strip_prefix('&')) {
        (Some(body), _) => (body, b':'),
        (None, Some(body)) => (body, b','),
        (None, None) => return builder.annotate(node, "comment", comment.trim()),
    };
    let own_key = |key| str::strip_prefix(key, OWN_TAG).filter(|_| separator == b':');
    let mut has_own_label = false;
    for (key, value) in pairs(body, separator) {
        match (own_key(key), (key == VALUE).then(|| value.parse::<f64>())) {
            (Some(key), _) => {
                has_own_label |= key == "label";
                apply_own((key, value), node, builder, links);
            }
            (_, Some(Ok(number))) if number.is_finite() => builder.set_value(node, number),
            _ if has_own_label && key == NAME_TAG => {}
            _ => builder.annotate(node, key, value),
        }
    }
}

fn apply_own(
    (key, value): (&str, &str),
    node: NodeId,
    builder: &mut TreeBuilder,
    links: &mut Links,
) {
    match (key, key.strip_prefix('@')) {
        ("id", _) => builder.set_key(node, &decode(value)),
        ("inner", _) if value == "names" => builder.declare_names(),
        ("label", _) => builder.set_label(node, &decode(value)),
        ("parent", _) if let Ok(parent) = value.parse() => {
            links.0.push((node, NodeId::new(parent)))
        }
        (_, name) => builder.annotate(node, &decode(name.unwrap_or(key)), &decode(value)),
    }
}

/// The keys and values of a list. A separator within braces or double quotes is text.
pub(crate) fn pairs(mut list: &str, separator: u8) -> impl Iterator<Item = (&str, &str)> {
    let items = from_fn(move || {
        let (mut depth, mut in_quotes) = (0_usize, false);
        let end = list.bytes().position(|byte| {
            match byte {
                b'"' => in_quotes = !in_quotes,
                b'{' if !in_quotes => depth += 1,
                b'}' if !in_quotes => depth = depth.saturating_sub(1),
                _ => {}
            }
            byte == separator && depth == 0 && !in_quotes
        });
        let item = (!list.is_empty()).then(|| &list[..end.unwrap_or(list.len())]);
        list = end.map_or("", |end| &list[end + 1..]);
        item
    });
    items.filter(|item| !item.trim_ascii().is_empty()).map(|item| {
        let (key, value) = item.split_once('=').unwrap_or((item, ""));
        let value = value.trim_ascii();
        let unquoted = value.strip_prefix('"').and_then(|value| value.strip_suffix('"'));
        (key.trim_ascii(), unquoted.unwrap_or(value))
    })
}

pub(crate) fn encode(text: &str) -> String {
    let mut encoded = String::new();
    for letter in text.chars() {
        if letter.is_ascii() && !letter.is_ascii_alphanumeric() && !"._-/".contains(letter) {
            // Writing to a string cannot fail.
            let _ = write!(encoded, "%{:02X}", u32::from(letter));
        } else {
            encoded.push(letter);
        }
    }
    encoded
}

fn decode(encoded: &str) -> String {
    let mut pieces = encoded.split('%');
    let mut text = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        match piece.split_at_checked(2).map(|(code, rest)| (u8::from_str_radix(code, 16), rest)) {
            Some((Ok(byte), rest)) => {
                text.push(char::from(byte));
                text.push_str(rest);
            }
            _ => text.extend(["%", piece]),
        }
    }
    text
}
