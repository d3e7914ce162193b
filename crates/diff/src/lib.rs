//! Which node became which: matching, changes and distances between trees.
//!
//! A [`Matching`] pairs the nodes of two trees, and [`diff`] reads the [`Change`]s off it. A
//! [`Trail`] follows one node through the diffs of a whole sequence. [`Successors`] add merges and
//! splits, which a [`Mapping`] follows from a first step to a last. [`robinson_foulds`] measures
//! how far apart two phylogenies are.
//!
//! ```
//! use treelapse_diff::{ChangeKind, DiffOptions, diff};
//! # use treelapse_testkit::sketch as parse;
//!
//! let old = parse("((ash,elm)broadleaf,(fir,oak)conifer)trees;");
//! let new = parse("((ash,elm,oak)broadleaf,(fir)conifer)trees;");
//! let diff = diff(&old, &new, &DiffOptions::default());
//!
//! assert_eq!(diff.summary().count(ChangeKind::Moved), 1);
//! assert_eq!(diff.log(&old, &new)[0].describe(&old, &new), "oak from conifer to broadleaf");
//! ```
//!
//! # Costs
//!
//! Comparing trees of n nodes takes O(n log n) time, however deep they are and however often their
//! labels repeat. A [`Diff`] keeps 20 bytes for each change, and for each node of either tree from half
//! a byte, where nothing changed nearby, to 4.5.
//! No result depends on the number of threads.

mod changes;
mod clusters;
mod comparison;
mod dissimilarity;
mod guess;
mod log;
mod matching;
mod mismatch;
mod name_index;
mod names;
mod namesakes;
mod notes;
mod numbering;
mod options;
mod part;
mod record;
mod robinson_foulds;
mod scramble;
mod similarity;
mod successors;
mod supports;
mod synonyms;
mod titles;
mod trail;
mod union;
mod untangle;
mod wording;

pub use changes::{ByKind, Change, ChangeKind, ParentChange, Summary};
pub use comparison::{Diff, diff, diff_sequence};
pub use dissimilarity::{Dissimilarity, LeafDissimilarity, StandIn, dissimilarity, quiet_runs};
pub use log::LogEntry;
pub use matching::Matching;
pub use mismatch::{Mismatch, MismatchCause};
pub use namesakes::Namesakes;
pub use notes::Note;
pub use options::{DiffOptions, InnerLabels, MatchBy, MoveRule};
pub use part::Part;
pub use robinson_foulds::{
    AllPairs, AllPairsBuilder, BranchDistance, Rooting, SplitDistance, branch_distance,
    robinson_foulds, robinson_foulds_all_pairs,
};
pub use similarity::{BestMatch, Overlap, Overlaps, Similarity, similarity};
pub use successors::{Evidence, Fate, Heir, Link, Mapping, Relation, Successor, Successors};
pub use titles::Titles;
pub use trail::{Follower, Trail};
pub use union::UnionTree;
pub use untangle::{Tangle, UntangleMethod, Untangled, untangle};
