//! What a report can be asked for, and why there may be none.

use std::path::PathBuf;

use treelapse_diff::DiffOptions;
use treelapse_history::HistoryError;
use treelapse_raster::RasterError;

/// How to make a report. Start from the default and set what you need.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct ReportOptions {
    /// Which node became which, for [`render`](crate::render). A history has its own.
    pub matching: DiffOptions,
    /// The heading, in place of one that names the first and the last step.
    pub title: Option<String>,
    /// The paths and flags that read and match the input, as typed in a shell. The report puts
    /// them into the commands that list what it leaves out.
    pub arguments: Option<String>,
}

/// Why no report could be made.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ReportError {
    /// The file's name does not say which format it is to have.
    #[error("{}: the name of a report must end in .html or .md", .0.display())]
    UnknownFormat(PathBuf),
    /// There are fewer than two steps.
    #[error("a report compares steps, and needs at least two")]
    TooFewSteps,
    /// A picture could not be drawn.
    #[error(transparent)]
    Picture(#[from] RasterError),
    /// The history could not be read or compared.
    #[error(transparent)]
    History(#[from] HistoryError),
}
