//! Outlines that have nothing but indents.

use foldhash::HashSet;

use super::item::{Item, Items, without_slash};
use crate::formats::list::{body::Body, indent::Indentation, size::is_size};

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

/// Whether lines are records of YAML, whose keys recur, and so no nodes each.
pub(in crate::formats::list) fn is_yaml(sample: &[&str]) -> bool {
    let keys = sample.iter().filter_map(|line| {
        let (key, value) = line.trim_start_matches([' ', '-']).split_once(':')?;
        let is_key =
            !key.is_empty() && key.chars().all(|sign| sign.is_alphanumeric() || sign == '_');
        (is_key && (value.is_empty() || value.starts_with(' '))).then_some((key, value))
    });
    let with_text: Vec<_> =
        keys.clone().filter(|(_, value)| !value.is_empty() && !is_size(value.trim())).collect();
    let distinct: HashSet<_> = with_text.iter().map(|(key, _)| key).collect();
    with_text.len() * 4 >= sample.len()
        && keys.clone().count() * 2 > sample.len()
        && (distinct.len() < with_text.len() || keys.clone().any(|(_, value)| value.is_empty()))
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
