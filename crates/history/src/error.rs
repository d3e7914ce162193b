//! Why a question about a history has no answer.

use treelapse_phylo::PhyloError;
use treelapse_source::{LoadError, Remedy};
use treelapse_tree::BuildError;

use crate::similar::offer;

/// Why a question about a history has no answer. The message names no flag; see
/// [`remedies`](Self::remedies).
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum HistoryError {
    /// An input could not be read.
    #[error(transparent)]
    Load(#[from] LoadError),
    /// The trees cannot be rooted or pruned as asked.
    #[error(transparent)]
    Phylo(#[from] PhyloError),
    /// A tree that is made from the steps would be too large.
    #[error(transparent)]
    Build(#[from] BuildError),
    /// No step has this name or position.
    #[error("there is no step {name:?}; the steps run from {:?} to {:?}", ends[0], ends[1])]
    #[non_exhaustive]
    NoSuchStep {
        /// What was asked for.
        name: String,
        /// The names of the first and the last step.
        ends: [String; 2],
    },
    /// No step has a node of this label, path or id.
    #[error("no step has a node {name:?}{}", offer(similar))]
    #[non_exhaustive]
    NoSuchNode {
        /// What was asked for.
        name: String,
        /// The labels that are nearest to it.
        similar: Vec<String>,
    },
    /// The question is about two steps, and there are so many.
    #[error("similarity compares exactly two hierarchies, but the input has {0}")]
    NotTwoSteps(usize),
}

impl HistoryError {
    /// The options that would help. An input that can be read in several ways also has
    /// [candidates](LoadError::candidates).
    pub fn remedies(&self) -> Vec<Remedy> {
        match self {
            Self::Load(error) => error.remedies(),
            Self::Phylo(error) => Self::remedies_of(error),
            _ => Vec::new(),
        }
    }

    /// The options that would help where trees cannot be rooted as asked.
    #[doc(hidden)]
    pub fn remedies_of(error: &PhyloError) -> Vec<Remedy> {
        let unrooted = Remedy::new("compare them as unrooted", [("--rooting", "unrooted")]);
        match error {
            PhyloError::ScatteredOutgroup { .. } => vec![unrooted],
            PhyloError::NoLengths { .. } => {
                vec![Remedy::asking("root them on an outgroup", "--outgroup", "LABEL"), unrooted]
            }
            _ => Vec::new(),
        }
    }
}
