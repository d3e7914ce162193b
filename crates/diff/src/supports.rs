//! Telling support values from names on inner nodes.

use foldhash::HashSet;
use treelapse_tree::{NodeId, Tree};

use crate::{numbering::Numbering, options::InnerLabels};

/// Support is given out of 1, 100 or 1,000. Greater numbers are years or ids.
const GREATEST_SUPPORT: f64 = 1000.0;

/// Which inner labels are support values, and so identify nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Supports {
    None,
    /// Those that look like one. A phylogeny may name a few clades and rate the rest.
    Numbers,
    /// Those, and the names that a program numbered, which are no supports but say as little.
    Numbered(Numbering),
    All,
}

impl Supports {
    /// Decides for both trees at once, so that a label means the same on either side.
    pub(crate) fn of(trees: [&Tree; 2], choice: InnerLabels) -> Self {
        match choice {
            InnerLabels::Names => Self::None,
            InnerLabels::Supports => Self::All,
            InnerLabels::Auto if trees.iter().any(|tree| tree.has_declared_names()) => Self::None,
            InnerLabels::Auto => match Numbering::of(trees) {
                Some(numbering) => Self::Numbered(numbering),
                None if are_mostly_supports(trees) => Self::Numbers,
                None => Self::None,
            },
        }
    }

    pub(crate) fn numbering(self) -> Option<Numbering> {
        if let Self::Numbered(numbering) = self { Some(numbering) } else { None }
    }

    /// Whether the node is an inner one without a name.
    pub(crate) fn is_clade(self, tree: &Tree, node: NodeId) -> bool {
        // Mostly the text need not be read, which would miss the cache.
        let is_support = || self != Self::None && self.include(tree.label(node));
        !tree.is_leaf(node) && (tree.label_bytes(node).is_empty() || is_support())
    }

    #[inline]
    pub(crate) fn include(self, inner_label: &str) -> bool {
        match self {
            Self::None => false,
            Self::Numbers => is_support(inner_label),
            Self::Numbered(numbering) => numbering.includes(inner_label) || is_support(inner_label),
            Self::All => true,
        }
    }
}

fn are_mostly_supports(trees: [&Tree; 2]) -> bool {
    let (mut labels, mut supports) = (0_usize, 0_usize);
    for label in trees.into_iter().flat_map(inner_labels) {
        labels += 1;
        supports += usize::from(is_support(label));
    }
    supports > 0 && 2 * supports >= labels && !trees.into_iter().all(is_numbered)
}

/// Whether leaves and inner nodes carry whole numbers that can be ids.
fn is_numbered(tree: &Tree) -> bool {
    let is_whole = |label: &str| label.bytes().all(|byte| byte.is_ascii_digit());
    let mut seen = HashSet::default();
    tree.leaves().all(|leaf| is_whole(tree.label(leaf)))
        && inner_labels(tree).all(|label| label.parse::<f64>().is_err() || is_whole(label))
        && inner_labels(tree).all(|label| !label.contains('/') && seen.insert(label))
}

fn inner_labels(tree: &Tree) -> impl Iterator<Item = &str> {
    let inner = tree.nodes().filter(|&node| !tree.is_leaf(node));
    inner.map(|node| tree.label(node)).filter(|label| !label.is_empty())
}

/// Whether the label is like `95`, `95%`, `0.98`, `1e-3` or `95/100`, but not like the month `07`.
fn is_support(label: &str) -> bool {
    // A program that gives two measures leaves out the one that it lacks, as in `/100`.
    let label = label.trim_matches('/');
    label.starts_with(|first: char| first.is_ascii_digit() || first == '.')
        && label.split('/').all(|part| match part.as_bytes() {
            [b'0', b'0'..=b'9', ..] => false,
            [b'0'..=b'9' | b'.', ..] => {
                part.trim_end_matches('%').parse().is_ok_and(|value: f64| value <= GREATEST_SUPPORT)
            }
            _ => false,
        })
}
