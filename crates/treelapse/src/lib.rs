//! See how a hierarchy changed: read versions of a tree, list the changes, and draw them.
//!
//! This is the one crate that a program needs. It has no window code.
//!
//! ```
//! # let _folder = treelapse_testkit::enter_copy_of("mononegavirales");
//! use treelapse::{Canvas, DiffOptions, Explorer, Input, View, diff_sequence, save};
//!
//! let data = Input::new(["testdata/mononegavirales"]).load(&())?;
//! let diffs = diff_sequence(&data.sequence, &DiffOptions::default());
//! for (steps, diff) in data.sequence.steps().windows(2).zip(&diffs) {
//!     let (old, new) = (steps[0].tree(), steps[1].tree());
//!     for entry in diff.log(old, new) {
//!         println!("{}: {} {}", steps[1].name(), entry.change.kind, entry.describe(old, new));
//!     }
//! }
//! save(&Explorer::new(data, View::default()).picture(Canvas::new(1600, 900)), "history.png")?;
//! # assert_eq!(diffs[0].summary().count(treelapse::ChangeKind::Added), 3);
//! # assert!(std::fs::read("history.png")?.starts_with(b"\x89PNG"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The names that most programs use are at the top level. Each module is a crate that also stands
//! alone, as `treelapse-newick` and so on, and states its costs.
//!
//! | Feature | Adds |
//! |---|---|
//! | `archives` | Reading zip and tar archives, and bzip2, xz and zstd |
//! | `ontologies` | Reading OBO, SKOS, RDFS and OWL |
//! | `workbooks` | Reading xlsx, xls and ods |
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
pub use treelapse_output as output;
pub use treelapse_phylo as phylo;
pub use treelapse_raster::{self as raster, draw_rgba, save};
pub use treelapse_report as report;
pub use treelapse_source as source;
pub use treelapse_tree::{self as tree, NodeId, Sequence, Step, StepId, Tree, TreeBuilder};
