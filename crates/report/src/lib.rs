//! A report on a changing hierarchy, to attach to a release or a pull request.
//!
//! It has each pair's findings with their changes, the changes of value, what became of the nodes
//! that are gone, and how the input was read. The HTML is one file with its pictures inside, and
//! needs neither a network nor scripts. The Markdown fits into a comment.
//!
//! ```
//! use treelapse_report::{Format, ReportOptions, render};
//! # use treelapse_testkit::{sequence, sketch};
//! # let sequence = sequence([sketch("(ash,elm)trees"), sketch("(ash,elm,oak)trees")]);
//!
//! let text = render(sequence.into(), &ReportOptions::default(), Format::Markdown)?.text;
//! assert!(text.contains("oak was added"));
//! # Ok::<(), treelapse_report::ReportError>(())
//! ```
//!
//! # Costs
//!
//! A diff and the findings of each pair, and for HTML a few dozen pictures. However large the
//! input, a report stays within its format's [size](Format::most_bytes), and says what it left out.

mod allowance;
mod content;
mod format;
mod gone;
mod options;
mod pairs;
mod pictures;
mod render;
mod text;

pub use format::Format;
pub use options::{ReportError, ReportOptions};
pub use render::{Rendered, render, render_history};
