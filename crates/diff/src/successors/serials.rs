//! Members whose label changed around a serial number, as an accession does when its prefix changes.
//!
//! Such leaves are partners only by a guess. But where a group has no other trace, they tell where
//! it went.

use foldhash::HashMap;
use treelapse_tree::{NodeId, Tree};

use crate::{comparison::Diff, guess::SHORTEST_SERIAL};

/// For each removed leaf, the added leaf that alone has its serial number in a label of its form.
pub(super) fn relabelled([old, new]: [&Tree; 2], diff: &Diff) -> HashMap<NodeId, NodeId> {
    let before = by_serial(old, diff.removed());
    if before.is_empty() {
        return HashMap::default();
    }
    let after = by_serial(new, diff.added());
    let pairs = before.into_iter().filter_map(|(serial, was)| was.zip(*after.get(serial)?));
    pairs.filter(|&(was, is)| form(old.label(was)).eq(form(new.label(is)))).collect()
}

/// The leaf that has each serial number, or `None` if several have.
fn by_serial(tree: &Tree, free: impl Iterator<Item = NodeId>) -> HashMap<&[u8], Option<NodeId>> {
    let mut leaves = HashMap::default();
    for leaf in free.filter(|&node| tree.is_leaf(node)) {
        let mut numbers = tree.label_bytes(leaf).split(|byte| !byte.is_ascii_digit());
        if let Some(serial) = numbers.find(|number| number.len() >= SHORTEST_SERIAL) {
            leaves.entry(serial).and_modify(|only| *only = None).or_insert(Some(leaf));
        }
    }
    leaves
}

/// The label with all capitals alike and all digits alike. Words in lower case must stay, so that
/// `notes-20240101` is not `photo-20240101`.
fn form(label: &str) -> impl Iterator<Item = u8> {
    label.bytes().map(|byte| match byte {
        b'A'..=b'Z' => b'A',
        b'0'..=b'9' => b'0',
        other => other,
    })
}
