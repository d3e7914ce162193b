//! Outlines that have nothing but indents.

use super::item::{Item, Items, without_slash};
use crate::formats::list::{body::Body, indent::Indentation, propose::is_prose, size::is_size};

/// How these lines are indented, if they are an outline and not a program or prose.
pub(super) fn indentation(sample: &[&str]) -> Option<Indentation> {
    let indentation = Indentation::find(sample)?;
    let labels = sample.iter().map(|line| split_value(indentation.split(line).1, false).0);
    let is_code = |label: &&str| {
        label.ends_with(['{', '}', ';', ',', '[', '('])
            || label.contains(" = ")
            || label.starts_with('<')
    };
    let has_cells = |label: &&str| label.contains('\t');
    let is_rare = |count: usize| count * 5 <= sample.len();
    (is_rare(labels.clone().filter(is_code).count())
        && !labels.clone().any(|label| has_cells(&label)))
    .then_some(indentation)
}

/// Whether many lines end a sentence, or go on with one.
pub(super) fn is_running_text(sample: &[&str]) -> bool {
    /// Labels in lower case seldom have more words.
    const LABEL_WORDS: usize = 4;
    let goes_on =
        |line: &str| line.starts_with(char::is_lowercase) && line.split(' ').count() > LABEL_WORDS;
    let labels = sample.iter().map(|line| line.trim().trim_end_matches(':'));
    labels.filter(|line| is_prose(line) || goes_on(line)).count() * 3 > sample.len()
}

pub(super) fn items<'text>(body: &Body<'text>, indentation: Indentation) -> Items<'text> {
    let has_colons = have_values_after_colons(&body.sample());
    Box::new(body.clone().map(move |(line, aside)| {
        let (indent, text) = indentation.split(line.text);
        let (label, value) = split_value(text, has_colons);
        let item = Item { indent, label: without_slash(label).into(), value };
        (line, aside.map_or(Ok(item), Err))
    }))
}

/// Whether a good part of the lines are like `Apples: 12`.
pub(super) fn have_values_after_colons(sample: &[&str]) -> bool {
    let count = sample
        .iter()
        .filter(|line| line.rsplit_once(": ").is_some_and(|(_, value)| is_size(value.trim())));
    count.count() * 3 >= sample.len()
}

/// A label less any colon after it, and the value that a tab sets off, or a colon if `has_colons`.
pub(super) fn split_value(text: &str, has_colons: bool) -> (&str, &str) {
    let after_colon = || text.rsplit_once(": ").filter(|_| has_colons);
    let parts =
        text.rsplit_once('\t').or_else(after_colon).filter(|(_, value)| is_size(value.trim()));
    let (label, value) = parts.unwrap_or((text, ""));
    (label.trim_end().strip_suffix(':').unwrap_or(label).trim_end(), value.trim())
}
