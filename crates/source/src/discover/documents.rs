//! The files beside the steps that are known by name to be none, or to be steps only seldom.

use crate::{options::InputFormat, steps::has_tree_ending};

/// Files that describe a folder, by their name before the first dot.
const DESCRIPTIONS: [&str; 12] = [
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

/// The endings of documents, pictures and leftovers.
const OTHER_ENDINGS: [&str; 10] =
    ["bak", "doc", "docx", "jpg", "log", "pdf", "png", "rst", "svg", "swp"];

/// The endings of programs and scripts. Their indented lines would pass for outlines.
#[rustfmt::skip]
const CODE_ENDINGS: [&str; 46] = [
    "bat", "c", "cc", "cjs", "clj", "cmake", "cpp", "cs", "css", "cxx", "dart", "el", "erl", "ex",
    "go", "h", "hpp", "hs", "ipynb", "java", "jl", "js", "jsx", "kt", "lisp", "lua", "mjs", "php",
    "pl", "ps1", "py", "pyi", "r", "rb", "rmd", "rs", "scala", "scm", "scss", "sh", "sql", "swift",
    "ts", "tsx", "vue", "zig",
];

/// The files that say how the program in their folder is built.
#[rustfmt::skip]
const MANIFESTS: [&str; 16] = [
    "build.gradle", "cargo.lock", "cargo.toml", "cmakelists.txt", "composer.json", "configure.ac",
    "gemfile", "go.mod", "go.sum", "meson.build", "package-lock.json", "package.json", "pom.xml",
    "pyproject.toml", "setup.py", "tsconfig.json",
];

/// Whether a file of this name is no step: it is about its folder, a program, or of another kind.
pub(super) fn is_document(file_name: &str) -> bool {
    is_aside(file_name)
        || is_code(file_name)
        || is_manifest(file_name)
        || OTHER_ENDINGS.contains(&ending(file_name).as_str())
}

/// Whether a file of this name is hidden, an editor's copy, or about its folder. Such a file says
/// nothing of what kind of folder that is.
pub(super) fn is_aside(file_name: &str) -> bool {
    let name = file_name.to_lowercase();
    let stem = name.split(['.', '-', '_']).next().unwrap_or_default();
    name.starts_with(['.', '~'])
        || name.ends_with('~')
        || (DESCRIPTIONS.contains(&stem)
            && !has_tree_ending(&name)
            && !name.contains(char::is_numeric))
}

pub(super) fn is_code(file_name: &str) -> bool {
    CODE_ENDINGS.contains(&ending(file_name).as_str())
}

pub(super) fn is_manifest(file_name: &str) -> bool {
    MANIFESTS.iter().any(|manifest| manifest.eq_ignore_ascii_case(file_name))
}

/// The form of a file that mostly holds prose or settings, and only now and then a hierarchy.
pub(super) fn page_form(file_name: &str) -> Option<InputFormat> {
    match ending(file_name).as_str() {
        "md" | "markdown" => Some(InputFormat::Outline),
        "htm" | "html" => Some(InputFormat::Html),
        "toml" => Some(InputFormat::Toml),
        _ => None,
    }
}

/// What follows the last dot, in lower case.
pub(super) fn ending(file_name: &str) -> String {
    file_name.rsplit_once('.').map_or_else(String::new, |(_, ending)| ending.to_lowercase())
}
