//! The two forms of a report.

use std::path::Path;

use crate::options::ReportError;

treelapse_tree::choice! {
    /// The form of a report.
    pub enum Format {
        /// One page with its pictures inside.
        Html = "html",
        /// Text for a changelog or a comment, in GitHub's dialect.
        Markdown = "md",
    }
}

impl Format {
    /// The format that a file's ending asks for.
    ///
    /// # Errors
    /// If it is none of `html`, `htm`, `md` and `markdown`, in either case.
    pub fn of(path: &Path) -> Result<Self, ReportError> {
        match path.extension().unwrap_or_default().to_string_lossy().to_lowercase().as_str() {
            "html" | "htm" => Ok(Self::Html),
            "md" | "markdown" => Ok(Self::Markdown),
            _ => Err(ReportError::UnknownFormat(path.to_owned())),
        }
    }

    /// The size that a report never passes: one that mail takes, or a comment on GitHub.
    pub fn most_bytes(self) -> usize {
        match self {
            Self::Html => 4_500_000,
            Self::Markdown => 60_000,
        }
    }
}
