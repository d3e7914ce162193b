//! Where a path leads.

use std::{
    fs, iter,
    path::{Path, PathBuf},
};

/// Linux gives up after as many.
const MOST_LINKS: usize = 40;

/// The path, then what it links to, and so on. The last need not exist.
pub(crate) fn chain(path: &Path) -> impl Iterator<Item = PathBuf> {
    let next = |link: &PathBuf| Some(folder_of(link).join(fs::read_link(link).ok()?));
    iter::successors(Some(path.to_owned()), next).take(MOST_LINKS + 1)
}

/// The file that writing to a path would make or change.
pub(crate) fn target(path: &Path) -> PathBuf {
    chain(path).last().unwrap_or_default()
}

pub(crate) fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}
