//! Paths to a sequence of hierarchies, in the forms that people have them.
//!
//! [`load`] takes files and directories and tells their form by content: Newick, NEXUS, path lists,
//! tables, nested JSON, or NCBI's taxonomy dumps. On request it reads word counts, real directories
//! and, with the feature `git`, the history of a repository. Files may be gzipped and in any usual
//! encoding. What had to be assumed or left out comes back as a [`Notice`].
//!
//! ```
//! use treelapse_source::{LoadOptions, load_bytes};
//! use treelapse_tree::NodeId;
//!
//! let table = "step;path;value\n2023;fruit/apples;1,5\n2024;fruit/apples;2\n2024;fruit/pears;4\n";
//! let loaded = load_bytes(&[("harvest.csv", table.as_bytes())], &LoadOptions::default())?;
//!
//! let steps = loaded.sequence.steps();
//! assert_eq!((steps[0].name(), steps[0].tree().value(NodeId::ROOT)), ("2023", Some(1.5)));
//! assert_eq!((steps[1].name(), steps[1].tree().value(NodeId::ROOT)), ("2024", Some(6.0)));
//! # Ok::<(), treelapse_source::LoadError>(())
//! ```
//!
//! # Costs
//!
//! Files are read on all cores, with a result that does not depend on their number. Time is linear
//! in the input, but for sorting siblings. Besides the trees, each core holds the text of one file.
//! [`load_in_batches`] holds only a few trees at a time.

#![cfg_attr(
    not(all(feature = "archives", feature = "workbooks")),
    allow(
        dead_code,
        unused_imports,
        reason = "tables keep what only checklists and workbooks use"
    )
)]

mod account;
mod batches;
mod collector;
mod context;
mod crosswalk;
mod detect;
mod discover;
mod edges;
mod error;
mod formats;
mod input;
mod judge;
mod load;
mod notice;
mod observer;
mod options;
mod plan;
mod remedy;
mod save;
mod sheet;
mod sources;
mod steps;
mod text;
mod values;

pub use batches::load_in_batches;
pub use edges::{EdgeOptions, LoadedGraphs, holds_edges, load_graphs, load_graphs_with};
pub use error::{LoadError, Problem};
pub use load::{Loaded, load, load_bytes, load_with};
pub use notice::{Notice, NoticeKind};
pub use observer::Observer;
pub use options::{
    Columns, DateOrder, DecimalMark, InnerValues, InputFormat, LoadOptions, OutlineStyle, Revisions,
};
pub use plan::{Candidate, Certainty, Column, LeftOut, Plan, Preview, Role, command_line};
pub use remedy::{Remedy, option_in_words};
pub use save::{OutputFormat, SaveError, Saved, save, save_newick};
#[doc(hidden)]
pub use sources::{Given, Sources};
pub use treelapse_newick::{MAX_LABEL_BYTES, MAX_NODES, MAX_TREES};

/// The most bytes that one file may have, both as it is stored and unpacked.
pub const MAX_FILE_BYTES: u64 = 4 << 30;
