//! The files and folders of a commit, as git lists them.

use std::{borrow::Cow, ffi::OsStr, path::Path};

use super::program::{Git, fields};
use crate::error::Problem;

/// One row of `git ls-tree`.
pub(super) struct Entry<'listing> {
    /// `blob` for a file or a link, `tree` for a folder, and `commit` for a submodule.
    pub(super) kind: &'listing str,
    pub(super) hash: &'listing str,
    /// Given only with `-l`, and only for a file whose content is in this clone.
    pub(super) size: Option<f64>,
    pub(super) path: &'listing [u8],
}

/// The rows of `git ls-tree -z`.
pub(super) fn entries(listing: &[u8]) -> impl Iterator<Item = Entry<'_>> {
    fields(listing).filter_map(|row| {
        let tab = memchr::memchr(b'\t', row)?;
        let mut details = str::from_utf8(&row[..tab]).ok()?.split_ascii_whitespace().skip(1);
        Some(Entry {
            kind: details.next()?,
            hash: details.next()?,
            size: details.next().and_then(|size| size.parse().ok()),
            path: &row[tab + 1..],
        })
    })
}

/// The hash of what a commit has at a path, if it has something of this [kind](Entry::kind) there.
pub(super) fn hash_at(
    repository: &Path,
    commit: &str,
    path: &OsStr,
    kind: &str,
) -> Result<Option<String>, Problem> {
    let listing = Git::new(repository, &["ls-tree", "-z", commit]).about(path).bytes()?;
    Ok(entries(&listing).find(|entry| entry.kind == kind).map(|entry| entry.hash.to_owned()))
}

/// A path as text. A byte that is not UTF-8 is written as git writes it, such as `\351`, so that
/// different names stay different.
pub(super) fn path_text(path: &[u8]) -> Cow<'_, str> {
    if let Ok(text) = str::from_utf8(path) {
        return text.into();
    }
    let mut text = String::new();
    for chunk in path.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(|byte| format!("\\{byte:03o}")));
    }
    text.into()
}
