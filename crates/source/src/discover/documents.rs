//! The files beside the steps that are known by name to be none.

use crate::steps::has_tree_ending;

/// Files that describe a folder, by their name before the first dot.
const DOCUMENTS: [&str; 12] = [
    "authors",
    "changelog",
    "citation",
    "copying",
    "desktop",
    "licence",
    "license",
    "makefile",
    "notice",
    "readme",
    "sha256sums",
    "thumbs",
];

/// The endings of documents, scripts and leftovers.
const OTHER_ENDINGS: [&str; 16] = [
    "bak", "doc", "docx", "html", "ipynb", "jpg", "log", "pdf", "png", "py", "r", "rst", "sh",
    "svg", "swp", "toml",
];

/// Whether a file of this name is hidden, a leftover, or about the folder.
pub(super) fn is_document(file_name: &str) -> bool {
    let name = file_name.to_lowercase();
    let stem = name.split(['.', '-', '_']).next().unwrap_or_default();
    let ending = name.rsplit_once('.').map_or("", |(_, ending)| ending);
    name.starts_with(['.', '~'])
        || name.ends_with('~')
        || OTHER_ENDINGS.contains(&ending)
        || (DOCUMENTS.contains(&stem)
            && !has_tree_ending(&name)
            && !name.contains(char::is_numeric))
}

/// Markdown is mostly prose, but it may be an outline.
pub(super) fn is_markdown(file_name: &str) -> bool {
    let name = file_name.to_lowercase();
    name.ends_with(".md") || name.ends_with(".markdown")
}
