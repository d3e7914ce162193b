//! What else the user may have meant.

use std::collections::BTreeSet;

use treelapse::tree::{NodeId, Step, Tree};

use crate::progress::print_message;

/// How many other nodes or labels a message offers.
const MOST_OFFERS: usize = 3;

/// How many labels are read in search of similar ones, so that a typing mistake costs little time.
const MOST_LABELS_READ: usize = 3_000_000;

pub(super) fn warn_of_namesakes(nodes: &[NodeId], step: &Step) {
    let tree = step.tree();
    let short_path = |&node: &NodeId| {
        let parent = tree.parent(node).map(|parent| format!("{}/", tree.label(parent)));
        format!("{:?}", parent.unwrap_or_default() + tree.label(node))
    };
    let others: Vec<_> = nodes[1..].iter().take(MOST_OFFERS).map(short_path).collect();
    let (count, first, others) = (nodes.len(), short_path(&nodes[0]), others.join(" or "));
    print_message(
        "warning",
        format!(
            "{count} nodes of step {} have this label; following {first}. \
             Name another by its path, such as {others}",
            step.name()
        ),
    );
}

/// The labels so far that are closest to one that no step has.
pub(super) struct SimilarLabels {
    query: String,
    labels_read: usize,
    /// Each with its number of edits.
    closest: BTreeSet<(usize, String)>,
}

impl SimilarLabels {
    pub(super) fn new(query: &str) -> Self {
        Self { query: query.to_lowercase(), labels_read: 0, closest: BTreeSet::new() }
    }

    pub(super) fn read(&mut self, tree: &Tree) {
        let most_edits = 1 + self.query.len() / 6;
        let nodes = tree.nodes().take(MOST_LABELS_READ.saturating_sub(self.labels_read));
        self.labels_read += tree.node_count();
        for label in nodes.map(|node| tree.label(node)) {
            if label.is_empty() || label.len().abs_diff(self.query.len()) > most_edits {
                continue;
            }
            let edits = strsim::osa_distance(&label.to_lowercase(), &self.query);
            if edits <= most_edits {
                self.closest.insert((edits, label.to_owned()));
            }
            if self.closest.len() > MOST_OFFERS {
                self.closest.pop_last();
            }
        }
    }

    /// The end of an error message, which is empty if no label is close.
    pub(super) fn hint(&self) -> String {
        let quoted: Vec<_> = self.closest.iter().map(|(_, label)| format!("{label:?}")).collect();
        if quoted.is_empty() { String::new() } else { format!("; similar: {}", quoted.join(", ")) }
    }
}
