//! The support of each branch, wherever the program that made the tree has put it.

use treelapse_diff::{InnerLabels, Titles};
use treelapse_tree::{NodeId, Tree};

use crate::options::MinSupport;

/// The annotation that takes a support where the label is a name.
pub(crate) const SUPPORT_KEY: &str = "support";

/// The annotations that hold a support: those of rich Newick, BEAST, MrBayes, phyloXML, NHX and
/// FigTree, and the bare comment that RAxML writes after a branch's length.
const SUPPORT_KEYS: [&str; 8] =
    [SUPPORT_KEY, "posterior", "prob", "bootstrap", "confidence", "B", "label", "comment"];

/// How the other annotations start that describe a branch. The rest, such as a height or an
/// ancestral state, describe a node.
const BRANCH_KEY_STARTS: [&str; 6] = ["prob", "length", "rate", "edge", "mark", "confidence"];

/// What supports are given out of. PHYLIP counts replicates, of which there are often 1,000.
const SCALES: [f64; 3] = [1.0, 100.0, 1000.0];

/// A support of more characters than `0.95` is rounded for display.
const LONGEST_SUPPORT: usize = 4;

/// Shares this close are equal, so that 95.3 out of 100 reaches 0.953.
const ROUNDING: f64 = 1e-9;

/// Reads the supports of one tree. A node stands for the branch above it.
#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub struct Supports<'tree> {
    tree: &'tree Tree,
    titles: Titles,
}

impl<'tree> Supports<'tree> {
    /// Decides which inner labels are supports, as matching does. Linear.
    pub fn new(tree: &'tree Tree, inner_labels: InnerLabels) -> Self {
        Self::with_titles(tree, Titles::new(tree, inner_labels))
    }

    pub(crate) fn with_titles(tree: &'tree Tree, titles: Titles) -> Self {
        Self { tree, titles }
    }

    /// The support of a branch in a few digits, for a picture or a sentence: `0.98` or `95/100`.
    pub fn rounded(&self, node: NodeId) -> Option<String> {
        let round = |part: &str| match part.parse::<f64>() {
            Ok(value) if part.len() > LONGEST_SUPPORT => {
                let unit = if value > 1.0 { 10.0 } else { 100.0 };
                ((value * unit).round() / unit).to_string()
            }
            _ => part.to_owned(),
        };
        Some(self.text(node)?.split('/').map(round).collect::<Vec<_>>().join("/"))
    }

    /// The support of an inner node's branch, as it was written.
    pub fn text(&self, node: NodeId) -> Option<&'tree str> {
        if self.tree.is_leaf(node) {
            return None;
        }
        let is_numeric = |text: &&str| values(text).next().is_some();
        self.label(node).filter(is_numeric).or_else(|| {
            let annotated =
                self.tree.annotations(node).filter(|(key, _)| SUPPORT_KEYS.contains(key));
            annotated.map(|(_, text)| text).find(is_numeric)
        })
    }

    /// The node's label, unless it has none or it is a support.
    pub fn name(&self, node: NodeId) -> Option<&'tree str> {
        Some(self.tree.label(node)).filter(|label| !label.is_empty() && self.label(node).is_none())
    }

    /// Each node's support from 0 to 1, whatever its scale. Of several values it is the lowest.
    pub fn shares(&self) -> Vec<Option<f32>> {
        let scales = self.scales();
        let share = |node| {
            let shares = values(self.text(node)?).map(|(place, value)| value / scales[place]);
            shares.reduce(f64::min).map(|share| share as f32)
        };
        self.tree.nodes().map(share).collect()
    }

    /// For each node that has a support, whether it is below the limit.
    pub(crate) fn are_weak(&self, limit: &MinSupport) -> Vec<Option<bool>> {
        let scales = self.scales();
        let is_low =
            |(place, value): (usize, f64)| value / scales[place] < limit.share(place) - ROUNDING;
        self.tree.nodes().map(|node| Some(values(self.text(node)?).any(is_low))).collect()
    }

    /// The node's label, if that belongs to its branch.
    pub(crate) fn label(&self, node: NodeId) -> Option<&'tree str> {
        let label = self.tree.label(node);
        (!label.is_empty() && !self.tree.is_leaf(node) && self.titles.is_support(label))
            .then_some(label)
    }

    /// Of two branches that become one, that whose support it takes. A tree that has either
    /// branch has the joined one, so the greater support is the nearer to the truth.
    pub(crate) fn stronger(&self, first: NodeId, second: NodeId) -> NodeId {
        let strength = |node| self.text(node).and_then(|text| Some(values(text).next()?.1));
        if strength(second) > strength(first) { second } else { first }
    }

    /// What each of a branch's values is out of: the least scale that holds it on all branches.
    fn scales(&self) -> Vec<f64> {
        let mut scales = Vec::new();
        for (place, value) in self.tree.nodes().filter_map(|node| self.text(node)).flat_map(values)
        {
            scales.resize(scales.len().max(place + 1), SCALES[0]);
            // A posterior that was summed up from many shares can be a little over 1.
            let fitting = SCALES.into_iter().find(|scale| value <= scale + ROUNDING);
            scales[place] = fitting.unwrap_or(value).max(scales[place]);
        }
        scales
    }
}

/// Whether an annotation describes the branch above its node, and so moves with that branch.
pub(crate) fn describes_branch(key: &str) -> bool {
    SUPPORT_KEYS.contains(&key) || BRANCH_KEY_STARTS.iter().any(|start| key.starts_with(start))
}

/// The numbers in a text such as `95/100`, each with its place counted from the last.
fn values(text: &str) -> impl Iterator<Item = (usize, f64)> {
    text.rsplit('/').enumerate().filter_map(|(place, part)| {
        let value: f64 = part.trim_end_matches('%').parse().ok()?;
        (value.is_finite() && value >= 0.0).then_some((place, value))
    })
}
