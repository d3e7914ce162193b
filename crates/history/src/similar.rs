//! What the user may have meant by a name that no node has.

use std::collections::BTreeSet;

use treelapse_tree::Tree;

/// How many other nodes or labels a message offers.
pub(crate) const MOST_OFFERS: usize = 3;

/// How many labels are read in search of similar ones, so that a typing mistake costs little time.
const MOST_LABELS_READ: usize = 3_000_000;

/// The labels read so far that are closest to a name which no step has.
#[derive(Debug)]
pub(crate) struct SimilarLabels {
    query: String,
    labels_read: usize,
    /// Each label with the number of edits that lead from it to the name.
    closest: BTreeSet<(usize, String)>,
}

impl SimilarLabels {
    pub(crate) fn new(query: &str) -> Self {
        Self { query: query.to_lowercase(), labels_read: 0, closest: BTreeSet::new() }
    }

    pub(crate) fn read(&mut self, tree: &Tree) {
        // A label that shares no letter with the name is not like it.
        let most_edits =
            (1 + self.query.len() / 6).min(self.query.chars().count().saturating_sub(1));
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

    /// The closest labels, the closest first.
    pub(crate) fn labels(&self) -> Vec<String> {
        self.closest.iter().map(|(_, label)| label.clone()).collect()
    }
}

/// The end of a message that offers these labels. It is empty if there are none.
pub(crate) fn offer(labels: &[String]) -> String {
    let quoted: Vec<_> = labels.iter().map(|label| format!("{label:?}")).collect();
    if quoted.is_empty() { String::new() } else { format!("; similar: {}", quoted.join(", ")) }
}
