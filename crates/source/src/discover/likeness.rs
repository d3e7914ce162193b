//! Whether two files have enough in common to be versions of one hierarchy.
//!
//! A small file is read on trial, and compared by its labels. Of a large file only the start is
//! looked at, so the cost of a comparison does not grow with the files.

use std::{
    fs,
    io::{self, Read},
    sync::OnceLock,
};

use foldhash::HashSet;
use treelapse_tree::Tree;

use super::{
    choose::Chosen,
    versions::{is_version, series_of},
};
use crate::{
    context::Context,
    formats,
    input::Input,
    options::{InputFormat, LoadOptions},
    steps::has_tree_ending,
    text::{Container, decode_start, lines},
};

/// A file is read on trial if it has at most so many bytes, both as it is stored and unpacked.
const TRIAL_BYTES: u64 = 256 << 10;

/// Versions share at least this part of the labels of the smaller one.
const LEAST_SHARE: f64 = 0.1;

/// The same for two files that only may be hierarchies. Pages of prose, or files of settings, share
/// their usual headings without being versions.
const LEAST_SHARE_IN_DOUBT: f64 = 0.5;

/// A file that may be a step, and what is known of its content so far.
pub(super) struct Witness<'load> {
    pub(super) file: &'load Chosen,
    options: &'load LoadOptions,
    trial: OnceLock<Trial>,
    start: OnceLock<Option<Start>>,
}

/// What came of reading a file on trial.
pub(super) enum Trial {
    Read {
        labels: HashSet<String>,
        /// Whether it is more than a plain list: it has a group below the root, or values.
        has_structure: bool,
    },
    /// It is broken, or no hierarchy.
    Refused,
    /// It is too large to be tried, or a package, or it can be read once the user makes a choice.
    Unknown,
}

/// The start of a text.
struct Start {
    first_line: String,
    words: HashSet<String>,
}

impl<'load> Witness<'load> {
    pub(super) fn new(file: &'load Chosen, options: &'load LoadOptions) -> Self {
        Self { file, options, trial: OnceLock::new(), start: OnceLock::new() }
    }

    pub(super) fn name(&self) -> &str {
        &self.file.input.name
    }

    pub(super) fn has_tree_ending(&self) -> bool {
        has_tree_ending(&self.file.input.file_name)
    }

    pub(super) fn trial(&self) -> &Trial {
        self.trial.get_or_init(|| Trial::of(&self.file.input, self.options))
    }

    /// Whether the two could be versions of one hierarchy. A broken version is one too.
    pub(super) fn is_like(&self, other: &Self) -> bool {
        let both = [self, other];
        let series = series_of(self.name());
        let is_named_alike = series.is_some() && series == series_of(other.name());
        let is_likely = both.iter().any(|it| it.file.is_likely);
        match (self.trial(), other.trial()) {
            (Trial::Read { labels, .. }, Trial::Read { labels: others, .. }) => {
                if is_likely || (is_named_alike && is_version(self.name())) {
                    share(labels, others) >= LEAST_SHARE
                } else {
                    labels.intersection(others).nth(1).is_some()
                        && share(labels, others) >= LEAST_SHARE_IN_DOUBT
                }
            }
            (Trial::Refused, Trial::Refused) if !is_likely => false,
            _ if is_named_alike && (is_likely || is_version(self.name())) => true,
            _ => self.starts_like(other, is_likely),
        }
    }

    fn starts_like(&self, other: &Self, is_likely: bool) -> bool {
        // The first tips of a large tree may be any of its tips.
        let is_tree = |it: &Self| {
            matches!(it.file.input.likely_format, Some(InputFormat::Newick | InputFormat::Nexus))
        };
        let least = if is_likely { LEAST_SHARE } else { LEAST_SHARE_IN_DOUBT };
        match (self.start(), other.start()) {
            _ if is_tree(self) && is_tree(other) => true,
            (Some(one), Some(another)) => {
                (is_likely && one.first_line == another.first_line)
                    || share(&one.words, &another.words) >= least
            }
            // The start of a workbook, an archive or a package shows nothing.
            _ => true,
        }
    }

    fn start(&self) -> Option<&Start> {
        let read = || {
            let bytes = self.file.input.start().filter(|bytes| Container::of(bytes).is_none())?;
            let text = decode_start(bytes);
            let words = text.split(|sign: char| !sign.is_alphanumeric());
            let words = words.filter(|word| word.contains(char::is_alphabetic));
            Some(Start {
                first_line: lines(&text).next().unwrap_or_default().1.to_owned(),
                words: words.map(str::to_lowercase).collect(),
            })
        };
        self.start.get_or_init(read).as_ref()
    }
}

impl Trial {
    fn of(input: &Input<'_>, options: &LoadOptions) -> Self {
        if !is_small(input) {
            return Self::Unknown;
        }
        let options = LoadOptions { strict: false, ..options.clone() };
        match formats::read(input, &mut Context::new(&input.origin, &options)) {
            Ok(found) => {
                let trees = || found.iter().map(|found| &found.tree);
                let is_nested = |tree: &Tree| tree.node_count() > tree.leaf_count() + 1;
                Self::Read {
                    labels: trees().flat_map(labels).collect(),
                    has_structure: trees().any(|tree| is_nested(tree) || tree.has_values()),
                }
            }
            Err(error) if error.candidates().is_empty() => Self::Refused,
            Err(_) => Self::Unknown,
        }
    }
}

fn is_small(input: &Input<'_>) -> bool {
    let stored = input.path().and_then(|path| fs::metadata(path).ok());
    let unpacked =
        |reader: &mut dyn Read| Ok(io::copy(&mut reader.take(TRIAL_BYTES + 1), &mut io::sink())?);
    // A file that cannot be unpacked is tried, and then refused.
    stored.is_some_and(|file| file.is_file() && file.len() <= TRIAL_BYTES)
        && !input.stream(unpacked).is_ok_and(|size| size > TRIAL_BYTES)
}

/// The labels and ids of a tree's nodes, less their case and punctuation. The root is left out, as
/// are ids that are mere numbers, because trees that have nothing to do with each other share those.
fn labels(tree: &Tree) -> impl Iterator<Item = String> {
    let nodes = tree.nodes().skip(usize::from(tree.node_count() > 1));
    let texts = nodes.flat_map(|node| {
        let id = tree.key(node).filter(|id| id.contains(char::is_alphabetic));
        [tree.label(node)].into_iter().chain(id)
    });
    let plain = |text: &str| -> String {
        text.chars().filter(|sign| sign.is_alphanumeric()).flat_map(char::to_lowercase).collect()
    };
    texts.map(plain).filter(|text| !text.is_empty())
}

/// The part of the smaller set that the larger has too.
fn share(one: &HashSet<String>, other: &HashSet<String>) -> f64 {
    one.intersection(other).count() as f64 / one.len().min(other.len()).max(1) as f64
}
