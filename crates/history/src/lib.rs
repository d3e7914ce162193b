//! Everything between the versions of a hierarchy and the answers about them. This crate draws
//! nothing and prints nothing; the command line, the window and the report all ask it.
//!
//! A [`History`] is opened from paths, from named bytes or from trees. It yields a [`Comparison`]
//! for each step and the next, and it gives the [map](History::map) from the first step to the last
//! and the [trail](History::trail) of one node. Each answer comes as [`rows`] that serde can write,
//! with the fields of the command of that name. What had to be assumed comes as [`Remark`]s.
//!
//! ```
//! use treelapse_history::History;
//!
//! let history = History::from_bytes([("2023.nwk", "(ash,elm)trees;"), ("2024.nwk", "(ash,elm,oak)trees;")]);
//! for comparison in history.comparisons() {
//!     let texts: Vec<_> = comparison?.findings().map(|row| row.text.to_owned()).collect();
//!     assert_eq!(texts, ["oak was added"]);
//! }
//! assert!(history.remarks().is_empty());
//! # Ok::<(), treelapse_history::HistoryError>(())
//! ```
//!
//! # Costs
//!
//! Opening reads nothing. Each question reads the input anew, about 100 MiB of trees at a time, and
//! compares on all cores while the next trees are read. So a history of any length needs little
//! memory. [`History::hold`] reads it once and keeps it instead. A range or a focus that is found
//! only after some millions of nodes makes a question read the start of the input twice.

mod comparison;
mod error;
mod history;
mod map;
mod measures;
mod node_ref;
mod options;
mod part;
mod ranking;
mod remarks;
pub mod rows;
mod similar;
mod step_ref;
mod story;
mod stream;
mod trail;
mod whole;

pub use comparison::Comparison;
pub use error::HistoryError;
pub use history::History;
pub use map::Map;
pub use measures::{AllDistances, Closeness, Likeness, Support};
pub use node_ref::{NodeRef, node_name};
pub use options::Options;
pub use part::{Excluded, Exclusion, Unmatched, without_excluded};
pub use ranking::Scale;
pub use remarks::{Level, PairRemarks, Remark, RemarkKind, SomePairs};
pub use step_ref::StepRef;
pub use story::{Episode, episodes};
pub use treelapse_source::Remedy;
pub use whole::Steps;
