//! TOML, with its keys in the order in which they were written.

use toml::{
    Spanned,
    de::{DeTable, DeValue},
};

use super::transcript::Transcript;
use crate::{
    error::{Problem, ProblemAt},
    options::InputFormat,
};

/// The parser takes some forty times the size of a file in memory.
const MAX_BYTES: usize = 32 << 20;

/// How deep the parser lets brackets nest, and how many parts it lets a key have.
const MAX_DEPTH: usize = 80;

/// What is still to be written.
enum Pending<'parsed, 'text> {
    Value(Option<&'parsed str>, &'parsed Spanned<DeValue<'text>>),
    Close,
}

pub(super) fn transcribe(text: &str) -> Result<Transcript, ProblemAt> {
    if text.len() > MAX_BYTES {
        let limit = MAX_BYTES >> 20;
        return Err(Problem::PastLimit(format!(
            "the TOML is larger than the limit of {limit} MiB"
        ))
        .into());
    }
    let line_ends: Vec<_> = memchr::memchr_iter(b'\n', text.as_bytes()).collect();
    let line_at = |offset: usize| line_ends.partition_point(|&end| end < offset) + 1;
    let top = DeTable::parse(text).map_err(|error| {
        let problem = match error.message() {
            cause if cause.contains("recurs") => Problem::PastLimit(format!(
                "tables and lists are nested deeper than the limit of {MAX_DEPTH} levels"
            )),
            cause => Problem::malformed("TOML", cause),
        };
        match error.span() {
            Some(span) => problem.on_line(line_at(span.start)),
            None => problem.into(),
        }
    })?;

    let mut out = Transcript::new(InputFormat::Toml);
    let mut pending = Vec::new();
    open_table(top.get_ref(), &mut out, &mut pending)?;
    while let Some(next) = pending.pop() {
        let Pending::Value(key, value) = next else {
            out.close()?;
            continue;
        };
        out.set_line(line_at(value.span().start))?;
        key.map_or(Ok(()), |key| out.key(key))?;
        match value.get_ref() {
            DeValue::Table(table) => open_table(table, &mut out, &mut pending),
            DeValue::Array(items) => {
                pending.push(Pending::Close);
                pending.extend(items.iter().rev().map(|item| Pending::Value(None, item)));
                out.open_list()
            }
            DeValue::String(text) => out.text(text.trim_end_matches(['\n', '\r'])),
            DeValue::Integer(number) => match i128::from_str_radix(number.as_str(), number.radix())
            {
                Ok(number) => out.literal(&number.to_string()),
                Err(_) => out.text(number.as_str()),
            },
            DeValue::Float(number) => match number.as_str().trim_start_matches('+') {
                digits if digits.parse().is_ok_and(f64::is_finite) => out.literal(digits),
                _ => out.literal("null"),
            },
            DeValue::Boolean(is_true) => out.literal(&is_true.to_string()),
            DeValue::Datetime(time) => out.text(&time.to_string()),
        }?;
    }
    Ok(out)
}

fn open_table<'parsed, 'text>(
    table: &'parsed DeTable<'text>,
    out: &mut Transcript,
    pending: &mut Vec<Pending<'parsed, 'text>>,
) -> Result<(), Problem> {
    let mut members: Vec<_> = table.iter().collect();
    members.sort_by_key(|(key, _)| std::cmp::Reverse(key.span().start));
    pending.push(Pending::Close);
    pending
        .extend(members.into_iter().map(|(key, value)| Pending::Value(Some(key.get_ref()), value)));
    out.open_object()
}

/// Whether the start of a text is TOML with a table or a list in it. A start that is not the whole
/// text may end within a value, so it is read up to its last header.
pub(super) fn has_structure(start: &str, is_whole: bool) -> bool {
    let sound = if is_whole { start } else { &start[..start.rfind("\n[").unwrap_or(start.len())] };
    let holds_more = |value: &Spanned<DeValue<'_>>| match value.get_ref() {
        DeValue::Table(table) => !table.is_empty(),
        other => other.is_array(),
    };
    DeTable::parse(sound).is_ok_and(|top| top.get_ref().values().any(holds_more))
}
