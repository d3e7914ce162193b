//! See how a hierarchy changed: read versions of a tree, list the changes, and draw them.
//!
//! This is the one crate that a program needs. It has no window code. Start with a [`History`]:
//!
//! ```
//! # let _folder = treelapse_testkit::enter_copy_of("mononegavirales");
//! for comparison in treelapse::History::open(["testdata/mononegavirales"]).comparisons() {
//!     for finding in comparison?.findings().take(3) {
//!         println!("{}: {}", finding.to, finding.text);
//!     }
//! }
//! # Ok::<(), treelapse::HistoryError>(())
//! ```
//!
//! | To | Use |
//! |---|---|
//! | Open files, bytes or trees | [`History::open`], [`History::from_bytes`], [`History::from_trees`] with [`Tree::from_paths`] or a [`TreeBuilder`] |
//! | Say how to read and match, and which part to look at | [`Options`] |
//! | Learn what happened | [`History::comparisons`], and each [`Comparison`]'s findings, changes and growth |
//! | Learn what an old node is called now | [`History::map`], [`History::trail`] |
//! | Learn what was assumed or is doubted | [`History::remarks`] |
//! | Write an answer as JSON | serde, on any of the [rows](history::rows) |
//! | Draw | An [`Explorer`] of [`History::load`] and a [`View`], then [`save`] or [`draw_rgba`] |
//!
//! The crate's `examples` show each of these in about 15 lines. The modules have the parts below this
//! front door. Each is a crate that also stands alone, as `treelapse-newick` and so on, and states its
//! costs.
//!
//! | Feature | Adds |
//! |---|---|
//! | `archives` | Reading zip and tar archives, and bzip2, xz and zstd |
//! | `ontologies` | Reading OBO, SKOS, RDFS and OWL |
//! | `workbooks` | Reading xlsx, xls and ods |
//! | `yaml`, `toml`, `xml`, `html` | Reading hierarchies in those syntaxes |
//! | `xml-trees` | Reading phyloXML and NeXML |
//! | `git` | Reading a repository's history, by running `git` |
//! | `jpeg`, `pdf` | Those picture formats, beside PNG and SVG |
//! | `petgraph` | Trees to and from petgraph's graphs |
//! | `serde` | `Serialize` and `Deserialize` for trees and sequences |

pub use treelapse_diff::{
    self as diff, Change, ChangeKind, Diff, DiffOptions, Mapping, diff_sequence,
};
pub use treelapse_explore::{self as explore, Action, Dataset, Explorer, Input, View, ViewKind};
pub use treelapse_findings::{self as findings, Finding, FindingKind};
pub use treelapse_graph as graph;
pub use treelapse_history::{
    self as history, Comparison, History, HistoryError, Level, Map, Options, Remark, RemarkKind,
    Remedy,
};
pub use treelapse_layout::{self as layout, Canvas, Scene};
pub use treelapse_newick as newick;
#[doc(hidden)]
pub use treelapse_output as output;
pub use treelapse_phylo as phylo;
pub use treelapse_raster::{self as raster, draw_rgba, save};
pub use treelapse_report as report;
pub use treelapse_source as source;
pub use treelapse_tree::{self as tree, NodeId, Sequence, Step, StepId, Tree, TreeBuilder};
