//! Trees drawn with lines, as `tree`, `npm ls`, `cargo tree` and many a README have them.

use super::item::{Item, Items, without_slash};
use crate::formats::list::{
    body::{Aside, Body},
    fields::{Fields, MOST_FIELDS},
    quoting::inside,
    size::is_size,
};

/// What a branch to a label starts with.
const FORKS: [char; 13] = ['├', '└', '╰', '┣', '┗', '╠', '╚', '╟', '╙', '|', '`', '+', '\\'];

/// What it goes on with.
const STROKES: [char; 9] = ['─', '━', '═', '-', '┬', '┳', '╴', '╼', '>'];

/// What leads past a line to later siblings.
const BARS: [char; 5] = ['│', '┃', '║', '|', '¦'];

/// What `tree` adds to a folder that it could not list.
const UNLISTED: [&str; 2] = ["[error opening dir]", "[recursive, not followed]"];

const LOG_LEVELS: [&str; 6] = ["info", "warn", "warning", "error", "debug", "trace"];

/// How far down a tree may start in a log, and how many of its lines are looked at.
const SEARCHED_LINES: usize = 5000;
const SAMPLE_LINES: usize = 200;

/// A line, cut where its label starts.
#[derive(Clone, Copy, Debug)]
struct Drawn<'text> {
    /// The characters before the label.
    width: usize,
    /// What leads to the label, such as `├── `. It is empty for a root, and for a file on Windows.
    branch: &'text str,
    text: &'text str,
}

impl<'text> Drawn<'text> {
    fn of(line: &'text str) -> Self {
        let line = without_log_prefix(line);
        let (mut text, mut branch) = (line, "");
        while let Some(first) = text.chars().next() {
            let after = &text[first.len_utf8()..];
            if FORKS.contains(&first) && (after.starts_with(STROKES) || !first.is_ascii()) {
                let label = after.trim_start_matches(STROKES).trim_start();
                (branch, text) = text.split_at(text.len() - label.len());
                break;
            } else if !first.is_whitespace() && !BARS.contains(&first) {
                break;
            }
            text = after;
        }
        Self { width: line[..line.len() - text.len()].chars().count(), branch, text }
    }

    /// The fields that `tree -s` or `tree -p` puts in brackets, and the name after them.
    fn bracketed(self) -> Option<(&'text str, &'text str)> {
        self.text.strip_prefix('[')?.split_once("]  ")
    }
}

/// A line less the time and the level that a log puts before it, such as `[INFO] `.
fn without_log_prefix(mut line: &str) -> &str {
    loop {
        let (word, rest) = line.split_once(' ').unwrap_or((line, ""));
        let level = word.strip_prefix('[').and_then(|word| word.strip_suffix(']'));
        let is_level =
            level.is_some_and(|level| LOG_LEVELS.iter().any(|it| level.eq_ignore_ascii_case(it)));
        let is_time = word.matches(':').count() >= 2
            && word.bytes().all(|byte| byte.is_ascii_digit() || b"[]:.-+TZ".contains(&byte));
        if !is_level && !is_time {
            return line;
        }
        line = rest;
    }
}

/// The lines from just before the first branch on, and whether they are part of a log.
fn drawn_part<'text>(body: &Body<'text>) -> (Vec<&'text str>, bool) {
    let lines: Vec<_> = body.entries().take(SEARCHED_LINES).map(|line| line.text).collect();
    let is_branch = |line: &&str| {
        let drawn = Drawn::of(line);
        !drawn.branch.is_empty() && drawn.text.contains(char::is_alphanumeric)
    };
    let Some(first) = lines.iter().position(is_branch) else { return (Vec::new(), false) };
    let near = &lines[..lines.len().min(first + SAMPLE_LINES)];
    let is_message = |pair: &&[&str]| {
        let drawn = Drawn::of(pair[0]);
        drawn.width == 0 && drawn.text.contains(' ') && !is_branch(&pair[1])
    };
    let is_log = near.iter().any(|line| without_log_prefix(line).len() < line.len())
        || near.windows(2).filter(is_message).count() > 2;
    let length = if is_log {
        near[first..].iter().take_while(|line| is_branch(line)).count()
    } else {
        near.len()
    };
    (near[first.saturating_sub(1)..near.len().min(first + length)].to_vec(), is_log)
}

pub(super) fn is_drawn(body: &Body<'_>) -> bool {
    let (part, is_log) = drawn_part(body);
    // Among other text, it takes more than one stray dash to make a tree.
    let sample = if is_log { part } else { body.sample() };
    let lines: Vec<_> = sample.iter().map(|line| Drawn::of(line)).collect();
    let branch_count = lines
        .iter()
        .filter(|line| !line.branch.is_empty() && line.text.contains(char::is_alphanumeric))
        .count();
    // The rules of a table end as they start.
    let has_frame = sample
        .iter()
        .any(|line| line.ends_with("-+") || line.ends_with("-|") || line.ends_with('┤'));
    branch_count > usize::from(is_log)
        && !has_frame
        && lines.iter().filter(|line| line.width > 0).count() * 4 >= lines.len()
}

pub(super) fn items<'text>(body: &Body<'text>) -> Items<'text> {
    let sample: Vec<_> = body.sample().into_iter().map(Drawn::of).collect();
    let brackets = sample.iter().filter_map(|line| line.bracketed());
    let rows: Vec<_> =
        brackets.map(|(fields, _)| fields.split_whitespace().take(MOST_FIELDS).collect()).collect();
    let fields = Fields::find(&rows);
    let is_from_windows =
        sample.iter().any(|line| matches!(line.branch, "├───" | "└───" | "+---" | "\\---"));
    // Windows names the volume above the drive.
    let title_length = sample
        .iter()
        .take_while(|line| line.width == 0)
        .position(|line| line.text.get(1..2) == Some(":"));
    let mut title_length = title_length.filter(|_| is_from_windows).unwrap_or(0);

    let is_log = drawn_part(body).1 && !is_from_windows;
    let (mut lines, mut has_branched) = (body.clone(), false);
    let mut open: Vec<(usize, &str)> = Vec::new();
    Box::new(std::iter::from_fn(move || {
        let (line, aside) =
            lines.by_ref().find(|(line, _)| !Drawn::of(line.text).text.is_empty())?;
        let drawn = Drawn::of(line.text);
        has_branched |= !drawn.branch.is_empty();
        let is_title = aside.is_none() && title_length > 0;
        title_length -= usize::from(is_title);
        let aside = match drawn.width {
            _ if is_title => Some(Aside::Title),
            // In a log, a line without a branch is a node only if a tree hangs from it.
            _ if is_log && drawn.branch.is_empty() => {
                let next = lines.clone().next().map(|(next, _)| Drawn::of(next.text));
                next.is_none_or(|next| next.branch.is_empty()).then_some(Aside::Prose)
            }
            _ if drawn.branch.is_empty()
                && lines.ends_with_report(line)
                && drawn.text.split(' ').any(is_size) =>
            {
                Some(Aside::Total)
            }
            1.. if has_branched && drawn.branch.is_empty() && !is_from_windows => {
                Some(Aside::Prose)
            }
            _ => aside,
        };
        if let Some(aside) = aside {
            return Some((line, Err(aside)));
        }
        let (value, name) = match (drawn.bracketed(), &fields) {
            (Some((inside, name)), Some(fields)) => (fields.split(inside).1, name),
            _ => ("", drawn.text),
        };
        let name = without_slash(without_remark(name));
        let name = inside(name).unwrap_or(name);
        let name = if is_from_windows && name.get(1..) == Some(":.") { "." } else { name };

        // `tree -f` prints whole paths.
        while open.pop_if(|(width, _)| *width >= drawn.width).is_some() {}
        let below_parent =
            open.last().and_then(|(_, parent)| name.strip_prefix(parent)?.strip_prefix('/'));
        open.push((drawn.width, name));
        Some((
            line,
            Ok(Item { indent: drawn.width, label: below_parent.unwrap_or(name).into(), value }),
        ))
    }))
}

/// A name less the target of a link, or what a person or the program has written after it.
fn without_remark(name: &str) -> &str {
    // After a package such as `org.demo:http:3.0`, an arrow leads to the version in use.
    let is_link = name.split_once(" -> ").is_some_and(|(link, _)| !link.contains(':'));
    let remarks = [" # ", "\t#", " <- ", " <-- ", " ← ", "  // "].into_iter().chain(UNLISTED);
    let starts = remarks.chain(is_link.then_some(" -> "));
    let end = starts.filter_map(|start| name.find(start)).min().filter(|&end| end > 0);
    name[..end.unwrap_or(name.len())].trim_end()
}
