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
    choose::{Chosen, Promise, has_data_ending},
    versions::{is_version, series_of},
};
use crate::{
    context::Context,
    formats,
    input::Input,
    options::{InputFormat, LoadOptions},
    plan::Certainty,
    steps::has_tree_ending,
    text::{Container, decode_start, lines},
};

/// A file is read on trial if it has at most so many bytes, both as it is stored and unpacked.
const TRIAL_BYTES: u64 = 256 << 10;

/// Versions share at least this part of the labels of the smaller one.
const LEAST_SHARE: f64 = 0.1;

/// Two files that only may be hierarchies must share this part of the labels of the larger one.
/// Pages of prose, or files of settings, share their usual headings without being versions.
const LEAST_SHARE_IN_DOUBT: f64 = 0.4;

/// The same for YAML and its kin, where the files of one folder are often copies of a template.
const LEAST_SHARE_OF_DOCUMENTS: f64 = 0.75;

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
    /// It is broken or no hierarchy, or nothing speaks for the way in which it could be read.
    Refused,
    /// It is too large to be tried, or a package, or it can be read once the user makes a choice.
    Unknown,
}

/// The start of a text.
struct Start {
    first_line: String,
    words: HashSet<String>,
    /// Whether it has enough semicolons to hold whole trees, or the list of tips in NEXUS.
    has_statements: bool,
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

    /// Whether it starts as Newick or NEXUS do, or is named like files that do.
    pub(super) fn is_tree(&self) -> bool {
        matches!(self.file.input.likely_format, Some(InputFormat::Newick | InputFormat::Nexus))
    }

    pub(super) fn trial(&self) -> &Trial {
        self.trial.get_or_init(|| Trial::of(self.file, self.options))
    }

    /// Whether the two could be versions of one hierarchy. A broken version is one too.
    pub(super) fn is_like(&self, other: &Self) -> bool {
        let both = [self, other];
        let series = series_of(self.name());
        let is_named_alike = series.is_some() && series == series_of(other.name());
        let are_versions = is_named_alike && is_version(self.name());
        if !are_versions && both.iter().all(|it| it.file.promise == Promise::Slight) {
            return false;
        }
        let is_likely = both.iter().any(|it| it.file.is_likely());
        let are_documents = both.iter().all(|it| it.file.promise == Promise::Document);
        let in_doubt = if are_documents { LEAST_SHARE_OF_DOCUMENTS } else { LEAST_SHARE_IN_DOUBT };
        let have_enough_in_common = |one: &HashSet<String>, other: &HashSet<String>| {
            let shared = one.intersection(other).count() as f64;
            if is_likely || are_versions {
                shared > 0.0 && shared >= LEAST_SHARE * one.len().min(other.len()) as f64
            } else {
                shared > 1.0 && shared >= in_doubt * one.len().max(other.len()) as f64
            }
        };
        let is_meant_as_data = |it: &&Self| it.file.is_likely() && has_data_ending(&it.file.input);
        match (self.trial(), other.trial()) {
            (Trial::Read { labels, .. }, Trial::Read { labels: others, .. }) => {
                have_enough_in_common(labels, others)
            }
            (Trial::Refused, Trial::Refused) if !both.iter().any(is_meant_as_data) => false,
            _ if are_versions || (is_named_alike && is_likely) => true,
            _ if both.iter().all(|it| it.is_tree()) && !both.iter().all(|it| it.shows_tips()) => {
                true
            }
            _ => match self.start().zip(other.start()) {
                Some((one, another)) => {
                    (is_likely && one.first_line == another.first_line)
                        || have_enough_in_common(&one.words, &another.words)
                }
                // The start of a workbook, an archive or a package shows nothing.
                None => true,
            },
        }
    }

    /// Whether the names of all tips are known, for a file of trees that is not broken. The first
    /// tips of one large tree may be any of its tips.
    fn shows_tips(&self) -> bool {
        let has_words = self.start().is_some_and(|start| !start.words.is_empty());
        match self.trial() {
            Trial::Read { .. } => has_words,
            Trial::Refused => false,
            Trial::Unknown => has_words && self.start().is_some_and(|start| start.has_statements),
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
                has_statements: text.matches(';').count() >= 3,
            })
        };
        self.start.get_or_init(read).as_ref()
    }
}

impl Trial {
    fn of(file: &Chosen, options: &LoadOptions) -> Self {
        let input = &file.input;
        if !is_small(input) {
            return Self::Unknown;
        }
        let options = LoadOptions { strict: false, ..options.clone() };
        let mut context = Context::new(&input.origin, &options);
        match formats::read(input, &mut context) {
            Ok(_)
                if file.promise <= Promise::Document
                    && context.plan.certainty != Certainty::Sure =>
            {
                Self::Refused
            }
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

/// The labels and ids of a tree's nodes, less their case and punctuation. Usual names of roots are
/// left out, as are ids that are mere numbers, because unrelated trees share those too.
fn labels(tree: &Tree) -> impl Iterator<Item = String> {
    const USUAL_ROOTS: [&str; 4] = ["all", "root", "top", "total"];
    let texts = tree.nodes().flat_map(|node| {
        let id = tree.key(node).filter(|id| id.contains(char::is_alphabetic));
        [tree.label(node)].into_iter().chain(id)
    });
    let plain = |text: &str| -> String {
        text.chars().filter(|sign| sign.is_alphanumeric()).flat_map(char::to_lowercase).collect()
    };
    texts.map(plain).filter(|text| !text.is_empty() && !USUAL_ROOTS.contains(&text.as_str()))
}
