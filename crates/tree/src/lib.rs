//! Compact trees, and sequences of them.
//!
//! A [`Tree`] is a few flat arrays in preorder. A node's [`NodeId`] is its preorder position, so a
//! subtree is a range of ids and a traversal is a count. Nothing here recurses, so a tree may be
//! millions of levels deep.
//!
//! ```
//! use treelapse_tree::{NodeId, TreeBuilder};
//!
//! let mut builder = TreeBuilder::new();
//! builder.open("trees");
//! builder.leaf("ash");
//! builder.leaf("elm");
//! builder.close();
//! let tree = builder.finish()?;
//!
//! let labels: Vec<_> = tree.children(NodeId::ROOT).map(|child| tree.label(child)).collect();
//! assert_eq!(labels, ["ash", "elm"]);
//! # Ok::<(), treelapse_tree::BuildError>(())
//! ```
//!
//! Nodes that come in no particular order make a tree through [`Tree::from_paths`] and
//! [`Tree::from_parent_pairs`], or with values through [`PathBuilder`] and [`ParentBuilder`].
//! A node with several parents appears once, and keeps the [others](Tree::other_parents) beside it.
//!
//! # Features
//!
//! `petgraph` adds `Tree::from_petgraph` and `Tree::to_petgraph`. `serde` makes trees, steps,
//! sequences and ids serializable.
//!
//! # Costs
//!
//! A node takes 20 bytes and the text of its label. Branch lengths, values and keys add 8 bytes
//! each, in trees that have any. Queries take constant time unless they say otherwise. The
//! builders ask for memory in a way that may fail, and report its lack as a [`BuildError`].
//! The versions of a large hierarchy that are read together keep the text of their labels only once.

mod ancestry;
mod builder;
mod choice;
mod column;
mod cycles;
mod declared;
mod declaring;
mod draft;
mod error;
#[cfg(feature = "petgraph")]
mod graph;
mod id;
mod id_index;
mod memory;
mod order;
mod other_parents;
mod parents;
mod paths;
mod record;
mod room;
mod sequence;
#[cfg(feature = "serde")]
mod serial;
mod shared_spans;
mod sharing;
mod tree;
#[doc(hidden)]
pub mod words;

pub use ancestry::Ancestry;
pub use builder::TreeBuilder;
pub use choice::{Choice, UnknownChoice};
pub use declared::Identity;
pub use draft::ChildOrder;
pub use error::BuildError;
pub use id::{NodeId, NodeRange, StepId};
pub use order::Order;
pub use parents::{Cut, Entry, ParentBuilder};
pub use paths::PathBuilder;
pub use record::{Naming, Replacement};
pub use sequence::{Commit, Sequence, Step};
pub use sharing::SharedText;
pub use tree::Tree;
