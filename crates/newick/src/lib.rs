//! Newick and NEXUS text to trees, and trees to Newick.
//!
//! The reader takes what programs really write: bare spaces and apostrophes in labels, NHX and
//! BEAST comments, TRANSLATE tables, wrapped lines, missing semicolons. Where it has to assume
//! something it gives a [`Warning`]; where a text could mean two things it gives an [`Error`] with
//! line, column and cause.
//!
//! ```
//! use treelapse_newick::{parse_tree, to_string};
//!
//! let tree = parse_tree("((red ash:1, elm:2)'big group', oak);")?;
//! let leaves: Vec<_> = tree.leaves().map(|leaf| tree.label(leaf)).collect();
//! assert_eq!(leaves, ["red ash", "elm", "oak"]);
//! assert_eq!(to_string(&tree), "(('red ash':1,elm:2)'big group',oak);\n");
//!
//! let error = parse_tree("((ash,elm),oak;").unwrap_err();
//! assert_eq!((error.location().line, error.location().column), (1, 1));
//! # Ok::<(), treelapse_newick::Error>(())
//! ```
//!
//! # Costs
//!
//! Reading and writing take linear time and allocate nothing per node. Neither recurses, so any
//! depth will do. With the feature `rayon`, the trees of a long text are read on all cores.

mod annotation;
mod comments;
mod decimal_comma;
mod dialect;
mod document;
mod error;
mod label;
mod limits;
mod memory;
mod nexus;
#[cfg(feature = "rayon")]
mod parallel;
mod parser;
mod reader;
mod token;
mod warning;
mod writer;

pub use dialect::Dialect;
pub use document::{Document, first_tree, is_nexus, parse, parse_tree};
pub use error::{Error, ErrorKind, Location};
pub use limits::{MAX_LABEL_BYTES, MAX_NODES, MAX_TREES};
pub use reader::NamedTree;
pub use warning::{Warning, WarningKind};
pub use writer::{to_string, write, write_as};
