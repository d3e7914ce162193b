//! The lines of a list, and which of them are no entries.

use std::borrow::Cow;

use crate::{context::Context, error::excerpt, sheet::is_number};

/// How many lines the layout of a list is chosen from.
const SAMPLE_LINES: usize = 200;

/// The most lines that a title above a list may have.
const TITLE_LINES: usize = 30;

/// Programs that print lists, and start their error messages with their name and a colon.
const PROGRAMS: [&str; 12] =
    ["bfs", "du", "find", "gdu", "gfind", "gls", "gwc", "ls", "stat", "tar", "tree", "wc"];

/// Room for a program's name with its folder, as in `/usr/local/bin/gfind`.
const PROGRAM_BYTES: usize = 32;

/// What `dir` prints among its paths.
const WINDOWS_ERRORS: [&str; 2] = ["File Not Found", "Access is denied."];

/// A line that is not blank.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Line<'text> {
    /// From 1.
    pub(super) number: usize,
    pub(super) text: &'text str,
    pub(super) follows_blank: bool,
}

/// Why a line is no entry.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Aside {
    Title,
    Comment,
    Error,
    Rule,
    Total,
    Prose,
}

impl Aside {
    /// What a line is by its own look, if it is no entry.
    fn of(text: &str) -> Option<Self> {
        match text.as_bytes() {
            [b'#'] | [b'#', b' ', ..] => Some(Self::Comment),
            _ if is_rule(text) => Some(Self::Rule),
            _ if is_error(text) => Some(Self::Error),
            _ => None,
        }
    }

    /// Counts a line as left out. The first error message is quoted, since it tells what is missing.
    pub(super) fn record(self, line: Line<'_>, context: &mut Context<'_>) {
        let reason = match self {
            Self::Title => "lines above the list",
            Self::Comment => "comments",
            Self::Error => "error messages",
            Self::Rule => "ruled lines",
            Self::Total => "totals",
            Self::Prose => "lines of other text",
        };
        if self == Self::Error && context.plan.left_out.iter().all(|seen| seen.reason != reason) {
            let message = excerpt(line.text.trim());
            context.note_at(line.number, format!("the list may be incomplete: {message}"));
        }
        context.leave_out_at(line.number, reason);
    }
}

fn is_rule(text: &str) -> bool {
    ["---", "===", "***", "___"].iter().any(|start| text.starts_with(start))
        && text.bytes().all(|byte| b"-=*_ \t".contains(&byte))
}

fn is_error(text: &str) -> bool {
    let start = &text.as_bytes()[..text.len().min(PROGRAM_BYTES)];
    match memchr::memchr(b':', start) {
        Some(colon) if text[colon..].starts_with(": ") => {
            let name = text[..colon].rsplit('/').next().unwrap_or_default();
            PROGRAMS.contains(&name) && (name.len() == colon || text.starts_with('/'))
        }
        _ => WINDOWS_ERRORS.contains(&text),
    }
}

/// The lines of a text, each with the reason why it is no entry, if it is none.
#[derive(Clone, Debug)]
pub(crate) struct Body<'text> {
    rest: &'text str,
    number: usize,
    /// The number of the first line below any title.
    start: usize,
}

impl<'text> Body<'text> {
    pub(crate) fn of(text: &'text str) -> Self {
        let whole = Self { rest: text, number: 0, start: 0 };
        let top: Vec<_> = whole.entries().take(TITLE_LINES).collect();
        // PowerShell underlines the header of its one column.
        let is_underlined = whole
            .clone()
            .nth(1)
            .is_some_and(|(line, aside)| aside == Some(Aside::Rule) && !line.follows_blank);
        let start = top
            .get(title_length(&top).max(usize::from(is_underlined)))
            .map_or(0, |line| line.number);
        Self { start, ..whole }
    }

    pub(crate) fn entries(&self) -> impl Iterator<Item = Line<'text>> + Clone + use<'text> {
        self.clone().filter_map(|(line, aside)| aside.is_none().then_some(line))
    }

    /// Whether the line just taken is the last, set off and a sentence, as the `3 directories, 4 files`
    /// of `tree` is in any language.
    pub(super) fn ends_with_report(&self, line: Line<'_>) -> bool {
        line.follows_blank
            && line.text.trim_start().contains(' ')
            && self.entries().next().is_none()
    }

    /// Notes a last line that has no line end and lacks the value that the first lines all have.
    pub(super) fn note_if_cut(&self, has_value: impl Fn(&str) -> bool, context: &mut Context<'_>) {
        let Some((_, last)) = self.rest.rsplit_once(['\n', '\r']) else { return };
        let mut first = self.entries().take(SAMPLE_LINES).filter(|line| line.text != last);
        if !last.trim().is_empty()
            && !has_value(last)
            && first.clone().count() > 2
            && first.all(|line| has_value(line.text))
        {
            context.note("the last line has no value and no line end, so the file may be cut off");
        }
    }

    /// The first entries.
    pub(crate) fn sample(&self) -> Vec<&'text str> {
        /// A text this long may be only the start of a file, and end within a line.
        const MAY_BE_CUT: usize = 4096;
        let mut sample: Vec<_> = self.entries().take(SAMPLE_LINES).map(|line| line.text).collect();
        if self.rest.len() > MAY_BE_CUT && sample.len() > 1 {
            sample.pop();
        }
        sample
    }
}

impl<'text> Iterator for Body<'text> {
    type Item = (Line<'text>, Option<Aside>);

    fn next(&mut self) -> Option<Self::Item> {
        let before = self.number;
        while !self.rest.is_empty() {
            let end = memchr::memchr2(b'\n', b'\r', self.rest.as_bytes());
            let (text, ending) = self.rest.split_at(end.unwrap_or(self.rest.len()));
            self.rest = ending.strip_prefix("\r\n").or(ending.get(1..)).unwrap_or_default();
            self.number += 1;
            let text = text.trim_end();
            if !text.is_empty() {
                let follows_blank = self.number > before + 1;
                let title = (self.number < self.start).then_some(Aside::Title);
                let line = Line { number: self.number, text, follows_blank };
                return Some((line, Aside::of(text).or(title)));
            }
        }
        None
    }
}

/// The text less the codes that colour it in a terminal.
pub(crate) fn without_colours(text: &str) -> Cow<'_, str> {
    if memchr::memchr(b'\x1b', text.as_bytes()).is_none() {
        return text.into();
    }
    let mut parts = text.split("\x1b[");
    let first = parts.next().unwrap_or_default();
    let others = parts.map(|part| {
        let after = part.trim_start_matches(|sign: char| sign.is_ascii_digit() || sign == ';');
        after.strip_prefix(['m', 'K']).unwrap_or(part)
    });
    std::iter::once(first).chain(others).collect::<String>().into()
}

/// How many of the first lines are a title: the command that was typed, or text before a blank line.
///
/// Such text could be paths without values, so it is a title only above lines that all have one.
fn title_length(top: &[Line<'_>]) -> usize {
    let has_value =
        |line: &Line<'_>| line.text.contains('\t') && line.text.split('\t').any(is_number);
    let is_command = |line: &&Line<'_>| line.text.starts_with("$ ");
    let first_value = top.iter().position(has_value);
    first_value
        .filter(|&first| {
            first > 0 && top[first].follows_blank && top[first..].iter().all(has_value)
        })
        .unwrap_or_else(|| top.iter().take_while(is_command).count())
}
