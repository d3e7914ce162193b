//! Outlines whose lines start with a letter for their depth: `A` at the top, `B` below it, and so on.

use super::item::{Item, Items};
use crate::formats::list::body::{Aside, Body};

/// Fewer lines may follow the alphabet by chance.
const LEAST_LINES: usize = 12;

fn depth(line: &str) -> Option<usize> {
    line.bytes().next().filter(u8::is_ascii_uppercase).map(|letter| usize::from(letter - b'A'))
}

/// Whether the letters go down one at a time and come back up. A sorted list never comes back.
pub(super) fn is_lettered(sample: &[&str]) -> bool {
    let depths: Vec<_> = sample.iter().filter_map(|line| depth(line)).collect();
    depths.len() >= LEAST_LINES.max(sample.len() * 2 / 3)
        && depths[0] == 0
        && depths.windows(2).all(|pair| pair[1] <= pair[0] + 1)
        && depths.windows(2).filter(|pair| pair[1] < pair[0]).count() > 1
}

pub(super) fn items<'text>(body: &Body<'text>) -> Items<'text> {
    Box::new(body.clone().map(|(line, aside)| {
        let item = depth(line.text).map(|indent| (indent, line.text[1..].trim_start()));
        let item = item.filter(|(_, label)| !label.is_empty()).ok_or(Aside::Prose);
        let item = item.map(|(indent, label)| Item { indent, label: label.into(), value: "" });
        (line, aside.map_or(item, Err))
    }))
}
