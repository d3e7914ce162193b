//! Which entries of a folder are its steps.

use std::path::Path;

use foldhash::{HashMap, HashSet};
use rayon::prelude::*;

use super::{documents::is_markdown, package};
use crate::{
    detect::{Guess, guess},
    formats::recognise::{by_ending, recognise},
    input::Input,
    options::{InputFormat, LoadOptions},
    steps::{has_tree_ending, name_pattern},
    text::{Container, decode_start},
};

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
    Text,
    /// An archive or a workbook.
    Container,
}

/// Picks the entries that are steps.
///
/// A file that is named like the clear cases is one of them however it looks, so that a broken step
/// stops the run and does not go missing. A doubtful file counts if there is a clear one of the same
/// form and ending, or if there is no clear one and its kind is the most frequent.
pub(super) fn choose(entries: Vec<&Input<'static>>, options: &LoadOptions) -> Vec<Input<'static>> {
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
    let count = |doubt| {
        looks
            .iter()
            .filter(|(_, look)| matches!(*look, Look::Doubtful(it, _) if it == doubt))
            .count()
    };
    let doubts = [Doubt::Markdown, Doubt::Text, Doubt::Container].into_iter();
    let most_frequent = doubts.max_by_key(|&doubt| count(doubt)).filter(|_| clear.is_empty());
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
        Some(Input { likely_format, ..entry.clone() })
    };
    looks.iter().copied().filter_map(input).collect()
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
    Some(match forced {
        Some(InputFormat::Ncbi | InputFormat::Workbook) => return None,
        Some(format) if is_markdown(&entry.file_name) => Look::Doubtful(Doubt::Markdown, format),
        Some(format) => Look::Clear(format),
        None => look_of_text(entry, &text, options),
    })
}

fn look_of_text(entry: &Input<'_>, text: &str, options: &LoadOptions) -> Look {
    const OUTLINE: InputFormat = InputFormat::Outline;
    if is_markdown(&entry.file_name) {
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
        (None, None) => match guess(text, options) {
            Guess::Clear(format) => Look::Clear(format),
            Guess::Possible(format) => Look::Doubtful(Doubt::Text, format),
            Guess::Nothing => Look::Nothing,
        },
    }
}
