//! The headings and lists of org-mode.

use std::borrow::Cow;

use super::item::{Item, Items};
use crate::formats::list::{
    body::{Aside, Body},
    indent::Indentation,
};

/// Headings have the indents up to this, so that the items of lists lie below them.
const HEADING_LEVELS: usize = 1 << 20;

/// How many lines the style is told from.
const SAMPLE_LINES: usize = 1000;

/// The level and the text of a heading.
fn heading(line: &str) -> Option<(usize, &str)> {
    let text = line.trim_start_matches('*');
    (text.len() < line.len() && text.starts_with(' '))
        .then(|| (line.len() - text.len(), text.trim()))
}

/// Whether there are headings of several levels, or headings and a line of settings.
pub(super) fn is_org(body: &Body<'_>) -> bool {
    let lines = || body.clone().take(SAMPLE_LINES).map(|(line, _)| line.text);
    let has_level = |wanted| lines().filter_map(heading).any(|(level, _)| level == wanted);
    has_level(1) && (has_level(2) || lines().any(|line| line.starts_with("#+")))
}

pub(super) fn items<'text>(body: &Body<'text>) -> Items<'text> {
    let mut is_in_block = false;
    Box::new(body.clone().map(move |(line, _)| {
        let (width, text) = Indentation::Spaces.split(line.text);
        let starts =
            |word: &str| text.get(..word.len()).is_some_and(|it| it.eq_ignore_ascii_case(word));
        is_in_block = (is_in_block || starts("#+begin")) && !starts("#+end");
        let bullet = text.strip_prefix("- ").or_else(|| text.strip_prefix("+ "));
        let bullet = bullet.filter(|_| !is_in_block).map(|text| (HEADING_LEVELS + width, text));
        let item = heading(line.text).or(bullet).ok_or(Aside::Prose);
        (line, item.map(|(indent, text)| Item { indent, label: as_shown(text), value: "" }))
    }))
}

/// A heading less its state, its tags and the targets of its links, which change while it stays.
fn as_shown(text: &str) -> Cow<'_, str> {
    let states = ["TODO ", "DONE ", "[ ] ", "[X] ", "[-] "];
    let text = states.iter().find_map(|state| text.strip_prefix(state)).unwrap_or(text);
    let text = text.split_once(" ::").map_or(text, |(term, _)| term);
    let are_tags = |word: &str| word.len() > 2 && word.starts_with(':') && word.ends_with(':');
    let mut rest = text
        .rsplit_once([' ', '\t'])
        .filter(|(_, last)| are_tags(last))
        .map_or(text, |it| it.0.trim_end());
    let mut shown = String::new();
    while let Some((before, link)) = rest.split_once("[[")
        && let Some((link, after)) = link.split_once("]]")
    {
        shown.extend([before, link.rsplit("][").next().unwrap_or(link)]);
        rest = after;
    }
    if shown.is_empty() { rest.into() } else { (shown + rest).into() }
}
