//! Which entries of a folder are its steps.

use std::path::Path;

use foldhash::{HashMap, HashSet};
use rayon::prelude::*;

use super::{
    documents::{ending, page_form},
    package,
    versions::is_version,
};
use crate::{
    detect::{Guess, guess},
    formats::{
        document::syntax_of,
        recognise::{by_ending, recognise},
    },
    input::Input,
    options::{InputFormat, LoadOptions},
    steps::{has_tree_ending, name_pattern, step_name},
    text::{Container, decode_start},
};

const TABLE_ENDINGS: [&str; 7] = ["csv", "ods", "tsv", "xls", "xlsb", "xlsm", "xlsx"];

/// An entry that may be a step.
#[derive(Clone, Debug)]
pub(super) struct Chosen {
    pub(super) input: Input<'static>,
    pub(super) promise: Promise,
}

impl Chosen {
    /// Whether it is of a kind that few folders have unless they are for data.
    pub(super) fn is_likely(&self) -> bool {
        self.promise >= Promise::Table
    }
}

/// How much the name and the start of an entry promise a hierarchy, from the least up.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Promise {
    /// Some text, with an ending that is not one of data.
    Slight,
    /// YAML, TOML, XML or HTML, which mostly hold settings or pages.
    Document,
    /// Some text or archive with an ending of data, such as `.txt` or `.json`, or a list without one.
    Data,
    /// A table or a workbook.
    Table,
    /// Its start shows a hierarchy.
    Clear,
}

impl Promise {
    fn of(entry: &Input<'_>, look: Look) -> Self {
        match look {
            // Any text with slashes or indents starts as these do.
            Look::Clear(InputFormat::Paths | InputFormat::Outline) if !has_data_ending(entry) => {
                Self::Data
            }
            Look::Clear(_) => Self::Clear,
            _ if TABLE_ENDINGS.contains(&ending(entry.plain_name()).as_str()) => Self::Table,
            Look::Doubtful(Doubt::Document, _) => Self::Document,
            _ if !has_data_ending(entry) => Self::Slight,
            Look::Doubtful(_, InputFormat::Table) => Self::Table,
            _ => Self::Data,
        }
    }
}

/// Whether a file has one of the endings that the name of its step goes without.
pub(super) fn has_data_ending(file: &Input<'_>) -> bool {
    step_name(file.plain_name()) != file.plain_name()
}

/// What an entry looks like.
#[derive(Clone, Copy, PartialEq)]
enum Look {
    Clear(InputFormat),
    Doubtful(Doubt, InputFormat),
    Nothing,
}

/// The kinds of file that are steps in some folders and lie beside the steps in others. Where there
/// are as many of one kind as of another, the later counts.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Doubt {
    Markdown,
    /// YAML, TOML, XML or HTML.
    Document,
    Text,
    /// An archive or a workbook.
    Container,
}

/// Picks the entries that may be steps, by their names and starts.
///
/// A file that is named like the clear cases is one of them however it looks, so that a broken step
/// stops the run and does not go missing. A doubtful file counts if there is a clear one of the same
/// form and ending, or if there is no clear one and its kind [prevails](prevailing).
pub(super) fn choose(entries: Vec<&Input<'static>>, options: &LoadOptions) -> Vec<Chosen> {
    let looks: Vec<_> =
        entries.par_iter().filter_map(|&entry| Some((entry, look(entry, options)?))).collect();
    let kind = |entry: &Input<'_>, format| {
        (format, Path::new(&entry.file_name).extension().map(ToOwned::to_owned))
    };
    let clear = looks.iter().filter_map(|&(entry, look)| match look {
        Look::Clear(format) => Some(kind(entry, format)),
        _ => None,
    });
    let clear: HashSet<_> = clear.collect();
    let most_frequent = clear.is_empty().then(|| prevailing(&looks));
    let accepted = |entry: &Input<'_>, look| match look {
        Look::Clear(format) => Some(format),
        Look::Doubtful(doubt, format)
            if most_frequent == Some(doubt) || clear.contains(&kind(entry, format)) =>
        {
            Some(format)
        }
        _ => None,
    };
    let steps: Vec<_> =
        looks.iter().filter_map(|&(entry, look)| Some((entry, accepted(entry, look)?))).collect();
    let series: HashMap<_, _> =
        steps.iter().map(|&(entry, format)| (name_pattern(&entry.file_name), format)).collect();
    let names: HashSet<_> = steps.iter().map(|(entry, _)| &entry.name).collect();
    let patterns: HashSet<_> = names.iter().map(|name| name_pattern(name)).collect();
    // One release may come zipped or as a workbook. With the name of another, it is a copy of that.
    let is_another_release = |entry: &Input<'_>| {
        entry.name.contains(char::is_numeric)
            && !names.contains(&entry.name)
            && patterns.contains(&name_pattern(&entry.name))
    };
    let input = |(entry, look): (&Input<'static>, Look)| {
        let by_name = || series.get(&name_pattern(&entry.file_name)).copied();
        let by_step_name = || match look {
            Look::Doubtful(Doubt::Container | Doubt::Text, format)
                if is_another_release(entry)
                    && (format == InputFormat::Auto || most_frequent == Some(Doubt::Container)) =>
            {
                Some(format)
            }
            _ => None,
        };
        let by_ending = has_tree_ending(&entry.file_name).then_some(InputFormat::Newick);
        let format = by_ending.or(accepted(entry, look)).or_else(by_name).or_else(by_step_name)?;
        let likely_format = (format != InputFormat::Auto).then_some(format);
        let promise = Promise::of(entry, look);
        Some(Chosen { input: Input { likely_format, ..entry.clone() }, promise })
    };
    looks.iter().copied().filter_map(input).collect()
}

/// The kind of doubtful file that the steps are of: one with names like versions, and else the most
/// frequent. Settings and web pages are often many, so no more than two of them count.
fn prevailing(looks: &[(&Input<'_>, Look)]) -> Doubt {
    let rank = |&doubt: &Doubt| {
        let files = looks.iter().filter(|it| matches!(it.1, Look::Doubtful(it, _) if it == doubt));
        let has_versions = files.clone().filter(|it| is_version(&it.0.name)).nth(1).is_some();
        (has_versions, if doubt == Doubt::Document { files.take(2).count() } else { files.count() })
    };
    let doubts = [Doubt::Markdown, Doubt::Document, Doubt::Text, Doubt::Container];
    doubts.into_iter().max_by_key(rank).unwrap_or(Doubt::Text)
}

/// What the start of an entry looks like, or `None` if it cannot be a step.
fn look(entry: &Input<'_>, options: &LoadOptions) -> Option<Look> {
    let forced = Some(options.format).filter(|&format| format != InputFormat::Auto);
    if entry.is_folder() {
        return package::form_of(entry, options.format).map(Look::Clear);
    }
    if entry.is_special() {
        return None;
    }
    if forced.is_none() && has_tree_ending(&entry.file_name) {
        return Some(Look::Clear(InputFormat::Newick));
    }
    let start = entry.start();
    if start.as_ref().is_some_and(|start| Container::of(start).is_some()) {
        return Some(Look::Doubtful(Doubt::Container, InputFormat::Auto));
    }
    let text = start.map(decode_start).unwrap_or_default();
    Some(match (forced, page_form(&entry.file_name)) {
        (Some(InputFormat::Ncbi | InputFormat::Workbook), _) => return None,
        (Some(format), Some(InputFormat::Outline)) => Look::Doubtful(Doubt::Markdown, format),
        (Some(format), Some(own)) if format != own => return None,
        (Some(format), _) => Look::Clear(format),
        (None, _) => look_of_text(entry, &text, options),
    })
}

fn look_of_text(entry: &Input<'_>, text: &str, options: &LoadOptions) -> Look {
    const OUTLINE: InputFormat = InputFormat::Outline;
    if page_form(&entry.file_name) == Some(OUTLINE) {
        return match guess(text, options) {
            Guess::Clear(OUTLINE) | Guess::Possible(OUTLINE) => {
                Look::Doubtful(Doubt::Markdown, OUTLINE)
            }
            _ => Look::Nothing,
        };
    }
    match (recognise(text), by_ending(entry.plain_name())) {
        (Some(Ok(format)), _) | (_, Some(format)) => Look::Clear(format),
        (Some(Err(_)), None) => Look::Nothing,
        (None, None) => match syntax_of(text, entry.plain_name()).or(page_form(&entry.file_name)) {
            Some(syntax) => Look::Doubtful(Doubt::Document, syntax),
            None => match guess(text, options) {
                Guess::Clear(format) => Look::Clear(format),
                Guess::Possible(format) => Look::Doubtful(Doubt::Text, format),
                Guess::Nothing => Look::Nothing,
            },
        },
    }
}
