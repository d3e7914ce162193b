//! One path a line, as `find`, `git ls-files` and `du` print them.

pub(crate) mod indent;
pub(crate) mod separator;

use std::borrow::Cow;

pub(super) use separator::Separator;
use treelapse_tree::{ChildOrder, PathBuilder, Tree};

use super::{add_path, finish_paths, note_summed};
use crate::{
    InputFormat, LoadOptions, Problem,
    context::Context,
    detect::Guess,
    error::Flaw,
    sheet::{Numbers, TITLE_NOTE, TOTAL_NOTE, is_missing, is_number, is_sum, says_total},
    steps::is_date,
    text::lines,
};

/// The suffixes of `du -h`, each 1,024 times the one before.
const SIZE_UNITS: [char; 7] = ['B', 'K', 'M', 'G', 'T', 'P', 'E'];

#[derive(Clone, Copy, PartialEq)]
enum Layout {
    PathFirst,
    ValueFirst,
}

impl Layout {
    fn of(text: &str, options: &LoadOptions) -> Self {
        let sample = || body(text).take(200).map(|(_, line)| line.trim());
        let is_du = |line: &str| {
            let (path, size) = Self::ValueFirst.split(line);
            // Without a tab, `01 Intro.mp3` would pass for a size and a path.
            let is_set_off =
                line.contains('\t') || path.starts_with(['.', '/']) || says_total(path);
            is_set_off && !path.contains('\t') && is_number(size.trim_end_matches(SIZE_UNITS))
        };
        let has_unit = |line: &str| Self::ValueFirst.split(line).1.ends_with(SIZE_UNITS);
        let may_be_path_first =
            |line: &str| is_number(Self::PathFirst.split(line).1) && !has_unit(line);
        // The last line of a sample may be cut short.
        let whole_lines = sample().count().saturating_sub(1).max(1);
        match options.format {
            InputFormat::Du => Self::ValueFirst,
            _ if sample().take(whole_lines).all(is_du) && !sample().all(may_be_path_first) => {
                Self::ValueFirst
            }
            _ => Self::PathFirst,
        }
    }

    /// A line's path and its value, which may be empty.
    fn split(self, line: &str) -> (&str, &str) {
        let (path, value) = match self {
            Self::PathFirst => line.trim_end().split_once('\t').unwrap_or((line, "")),
            Self::ValueFirst => {
                let line = line.trim_start();
                let fields = line.split_once('\t').or_else(|| line.split_once(' '));
                let (size, rest) = fields.unwrap_or((line, ""));
                // `du --time` puts a date in between.
                let timed = rest.split_once('\t').filter(|(time, _)| is_date(time));
                (timed.map_or(rest, |(_, path)| path), size)
            }
        };
        (path.trim(), value.trim().trim_matches('"'))
    }

    /// A value's number, and what to multiply it by.
    fn scale(self, value: &str) -> (&str, f64) {
        match SIZE_UNITS.iter().position(|&unit| value.ends_with(unit)) {
            Some(power) if self == Self::ValueFirst => {
                (&value[..value.len() - 1], 1024_f64.powi(power as i32))
            }
            _ => (value, 1.0),
        }
    }
}

/// The numbered lines, less a title above the list: `# ` notes, or text before a blank line.
///
/// Such text could be paths without values, so it is a title only above lines that all have one.
fn body(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    let has_value = |line: &str| line.contains('\t') && line.split('\t').any(is_number);
    let lines = lines(text).skip_while(|(_, line)| line.starts_with("# "));
    let top: Vec<_> = lines.clone().take(30).collect();
    let title_length = top.iter().position(|(_, line)| has_value(line)).filter(|&first| {
        let is_set_off = first > 0 && top[first].0 > top[first - 1].0 + 1;
        is_set_off && top[first..].iter().all(|(_, line)| has_value(line))
    });
    lines.skip(title_length.unwrap_or(0))
}

/// Whether the lines have their values first, as `du` prints them.
pub(super) fn is_du(sample: &str, options: &LoadOptions) -> bool {
    Layout::of(sample, options) == Layout::ValueFirst
}

/// Whether a name ends like `.mp3`, and is not a row of a table.
fn has_ending(name: &str) -> bool {
    let ending = name.rsplit_once('.').map_or("", |(_, ending)| ending);
    (1..=4).contains(&ending.len())
        && ending.starts_with(|first: char| first.is_ascii_alphabetic())
        && ending.bytes().all(|byte| byte.is_ascii_alphanumeric())
        && !name.contains([',', ';'])
}

pub(crate) fn guess(sample: &str, options: &LoadOptions) -> Guess {
    let layout = Layout::of(sample, options);
    let separator = Separator::of(std::iter::empty(), options);
    let (mut total, mut nested, mut flat) = (0, 0, 0);
    for (_, line) in body(sample) {
        let (path, value) = layout.split(line);
        let has_value = is_number(layout.scale(value).0);
        let is_prose = path.contains("://") || (path.contains(' ') && path.ends_with(['.', ':']));
        total += 1;
        if !has_value && (is_prose || !is_missing(value)) {
            continue;
        } else if separator.split(path).nth(1).is_some() || path.starts_with("./") {
            nested += 1;
        } else if has_value || has_ending(path) || !path.contains([' ', ',', ';', '(', ')']) {
            flat += 1;
        }
    }
    match (nested + flat) * 3 >= total * 2 {
        true if nested * 3 >= total => Guess::Clear(InputFormat::Paths),
        true => Guess::Possible(InputFormat::Paths),
        false => Guess::Nothing,
    }
}

pub(super) fn read(text: &str, context: &mut Context<'_>) -> Result<Tree, Flaw> {
    let layout = Layout::of(text, context.options);
    let is_two_numbers = |(_, line): (usize, &str)| {
        line.trim().split_once('\t').is_some_and(|cells| is_number(cells.0) && is_number(cells.1))
    };
    if context.options.format == InputFormat::Auto
        && body(text).next().is_some()
        && body(text).all(is_two_numbers)
    {
        return Err(Problem::AmbiguousColumns.into());
    }
    let is_header = |(path, value): (&str, &str)| {
        path.eq_ignore_ascii_case("path") && !value.is_empty() && !is_number(value)
    };
    if let (Some(first), Some(start)) = (lines(text).next(), body(text).next())
        && first != start
    {
        context.note_at(start.0, TITLE_NOTE);
    }
    let entries = body(text).map(|(number, line)| (number, layout.split(line)));
    let entries = entries.skip_while(|&(_, fields)| is_header(fields));
    let separator = Separator::of(entries.clone().map(|(_, (path, _))| path), context.options);
    let (mut survey, mut last_line) = (Numbers::survey(), None);
    for (line, (_, value)) in entries.clone() {
        survey.add(layout.scale(value).0, line);
        last_line = Some(line);
    }
    let last_line = last_line.ok_or(Problem::Empty)?;
    let numbers = survey.conclude(b'\t', context)?;

    let mut builder = PathBuilder::new();
    let mut sum = 0.0;
    for (line, (path, value)) in entries {
        let (number, scale) = layout.scale(value);
        let value = numbers.parse(number, line)?.map(|number| number * scale);
        // The sizes of `du` overlap, so its total is no sum of the lines.
        let adds_up = layout == Layout::ValueFirst || value.is_some_and(|value| is_sum(value, sum));
        if line == last_line && says_total(path) && adds_up && builder.node_count() > 1 {
            context.note_at(line, TOTAL_NOTE);
            continue;
        }
        sum += value.unwrap_or(0.0);
        let path = unquoted(path);
        add_path(&mut builder, separator.split(&path), value)
            .map_err(|problem| problem.on_line(line))?;
    }
    note_summed(builder.summed_count(), context);
    // These programs list in whatever order the disk gives, which would show as changes.
    finish_paths(builder, ChildOrder::Label, context)
}

/// Undoes the quoting that git gives a path with unusual characters: `"caf\303\251"`.
fn unquoted(path: &str) -> Cow<'_, str> {
    let Some(inside) = path.strip_prefix('"').and_then(|path| path.strip_suffix('"')) else {
        return path.into();
    };
    let mut bytes = Vec::new();
    let mut rest = inside.as_bytes();
    while !rest.is_empty() {
        let (byte, length) = match *rest {
            [b'\\', high @ b'0'..=b'3', middle @ b'0'..=b'7', low @ b'0'..=b'7', ..] => {
                ((high & 7) << 6 | (middle & 7) << 3 | low & 7, 4)
            }
            [b'\\', b't', ..] => (b'\t', 2),
            [b'\\', b'n', ..] => (b'\n', 2),
            [b'\\', b'r', ..] => (b'\r', 2),
            [b'\\', escaped @ (b'"' | b'\\'), ..] => (escaped, 2),
            // Windows puts quotes around a path and escapes nothing.
            [b'\\', ..] => return inside.into(),
            _ => (rest[0], 1),
        };
        bytes.push(byte);
        rest = &rest[length..];
    }
    crate::text::normalised(&String::from_utf8_lossy(&bytes)).into_owned().into()
}
