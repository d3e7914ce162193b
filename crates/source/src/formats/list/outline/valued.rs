//! Outlines whose lines start with an amount, as the balance reports of accounting programs do.

use super::item::{Item, Items};
use crate::formats::list::{
    body::{Aside, Body},
    indent::Indentation,
    size::is_size,
};

/// A line's first word, the column in which that ends, and the rest with its indent.
fn split(line: &str) -> (&str, usize, &str) {
    let start = line.trim_start();
    let (word, rest) = start.split_at(start.find(' ').unwrap_or(start.len()));
    (word, line[..line.len() - rest.len()].chars().count(), rest)
}

/// Whether the amounts are aligned to the right, and the labels after them are indented.
pub(super) fn is_valued(sample: &[&str]) -> bool {
    let lines: Vec<_> = sample.iter().map(|line| split(line)).collect();
    let labels: Vec<_> = lines.iter().map(|(_, _, label)| *label).collect();
    lines.iter().all(|&(amount, end, _)| is_size(amount) && end == lines[0].1)
        // Where further numbers follow, their alignment looks like indents.
        && labels.iter().filter(|label| is_size(split(label).0)).count() * 2 < labels.len()
        && Indentation::find(&labels) == Some(Indentation::Spaces)
}

pub(super) fn items<'text>(body: &Body<'text>) -> Items<'text> {
    Box::new(body.clone().map(|(line, aside)| {
        let (value, _, rest) = split(line.text);
        let (indent, label) = Indentation::Spaces.split(rest);
        let aside = aside.or(label.is_empty().then_some(Aside::Total));
        (line, aside.map_or(Ok(Item { indent, label: label.into(), value }), Err))
    }))
}
