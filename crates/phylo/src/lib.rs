//! Rooting, pruning and clade support for sequences of phylogenies.
//!
//! [`arrange`] makes trees comparable: it roots them, or hangs unrooted ones alike, collapses weak
//! branches and leaves out tips that are not shared. A support stays with its branch throughout.
//! A [`Congruence`] says where two trees conflict and which moves explain that, and a
//! [`Census`] counts how many trees have each clade of one of them.
//!
//! ```
//! use treelapse_diff::{DiffOptions, diff_sequence};
//! use treelapse_newick::parse_tree;
//! use treelapse_phylo::{PhyloOptions, arrange};
//! # use treelapse_testkit::sequence;
//!
//! // One unrooted tree, written from two different nodes.
//! let steps = sequence([parse_tree("[&U](a,b,(c,(d,e)));")?, parse_tree("[&U](e,d,(c,(b,a)));")?]);
//! let matching = DiffOptions::default();
//! let arranged = arrange(&steps, &PhyloOptions::default(), &matching)?;
//! assert_eq!(diff_sequence(&arranged.sequence, &matching)[0].summary().total(), 0);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Costs
//!
//! Arranging and counting take linear time in each tree, however deep it is. Comparing two trees
//! takes O(n log n), and the search for moves is bounded by a count of its work.

mod agreement;
mod arrange;
mod census;
mod congruence;
mod error;
mod midpoint;
mod options;
mod outgroup;
mod rebuild;
mod reroot;
mod rootedness;
mod shared_tips;
mod supports;
mod thin;
mod tip_index;
mod words;

pub use arrange::{Arranged, Topic, arrange, arrange_after, on_shared_tips};
pub use census::{Census, Tally};
pub use congruence::{Conflict, Congruence, Move, Verdict};
pub use error::PhyloError;
pub use options::{BadSupport, MinSupport, PhyloOptions, Rooting};
pub use rootedness::{is_phylogeny, is_unrooted};
pub use supports::Supports;
