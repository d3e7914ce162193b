//! Why a sequence cannot be arranged as asked.

use treelapse_tree::BuildError;

use crate::words::{counted, listed};

/// Why a sequence cannot be arranged as asked.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PhyloError {
    /// A tree has no tip of the outgroup, or no tree has some of its tips.
    #[error("the outgroup is missing from tree {step}, which lacks {}", listed(tips))]
    MissingOutgroup {
        /// The name of the first step that lacks them.
        step: String,
        /// The labels that were not found.
        tips: Vec<String>,
    },
    /// No branch of a tree parts the outgroup from the other tips.
    #[error(
        "the outgroup {} is not one clade in tree {step}: the smallest clade that holds it also \
         holds {}. Name fewer tips",
        listed(tips),
        listed(intruders)
    )]
    ScatteredOutgroup {
        /// The name of the step.
        step: String,
        /// The tips of the outgroup that the tree has.
        tips: Vec<String>,
        /// The other tips of the smallest clade, under any rooting, that holds them.
        intruders: Vec<String>,
    },
    /// The outgroup leaves no tip for the other side of the root.
    #[error("the outgroup {} holds every tip of tree {step}", listed(tips))]
    NoIngroup {
        /// The name of the step.
        step: String,
        /// Its tips.
        tips: Vec<String>,
    },
    /// A tree to be rooted at its midpoint has no branch lengths, or not all.
    #[error(
        "midpoint rooting needs branch lengths, and tree {step} has {} without one",
        counted(*branches, "branch", "branches")
    )]
    NoLengths {
        /// The name of the step.
        step: String,
        /// How many branches have no length. If no length is above zero, that is all of them.
        branches: usize,
    },
    /// No tip is in all the trees.
    #[error("no tip is left to compare: tree {step} shares no tip with all the trees before it")]
    NoSharedTips {
        /// The name of the first step at which none is left.
        step: String,
    },
    /// A new root takes a tree beyond the limits of its size.
    #[error(transparent)]
    TooLarge(#[from] BuildError),
}
