//! Which file became which, as git tells by their contents.

use std::path::Path;

use super::program::{Git, fields};
use crate::error::Problem;

/// Git compares each removed file with each added one, unless there are more of both than this.
/// It is the limit that git sets for merges; that of `git diff` is 1,000.
const RENAME_LIMIT: &str = "-l7000";

/// Which renames were looked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Search {
    /// Those of files that are at least half the same.
    Full,
    /// Only those of unchanged files, because there are too many files to compare.
    TooManyFiles,
    /// Only those of unchanged files, because the clone lacks the contents.
    NoContents,
}

/// The renames between two commits or folders.
pub(super) struct Renames {
    listing: Vec<u8>,
    pub(super) search: Search,
}

impl Renames {
    pub(super) fn between(repository: &Path, earlier: &str, later: &str) -> Result<Self, Problem> {
        let list = |likeness| {
            let command = ["diff-tree", "-r", "-z", "--name-status", "--diff-filter=R"];
            let arguments = [likeness, RENAME_LIMIT, earlier, later, "--"];
            Git::new(repository, &[command, arguments].concat()).output()
        };
        let Ok(output) = list("-M") else {
            return Ok(Self { listing: list("-M100%")?.stdout, search: Search::NoContents });
        };
        let gave_up = String::from_utf8_lossy(&output.stderr).contains("detection was skipped");
        let search = if gave_up { Search::TooManyFiles } else { Search::Full };
        Ok(Self { listing: output.stdout, search })
    }

    /// Each old path with its new one.
    pub(super) fn pairs(&self) -> impl Iterator<Item = (&[u8], &[u8])> {
        let mut fields = fields(&self.listing);
        // Each pair comes after its status, such as `R087`.
        std::iter::from_fn(move || Some((fields.nth(1)?, fields.next()?)))
    }
}
