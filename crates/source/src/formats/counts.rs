//! Rows of a label and a number, with or without a header.

use std::borrow::Cow;

use super::found::check_label;
use crate::{
    Problem,
    context::Context,
    error::ProblemAt,
    sheet::{Numbers, Sheet, TOTAL_NOTE, is_number, is_sum, says_total},
    text::lines,
};

const LABEL_HEADERS: [&str; 6] = ["label", "name", "word", "term", "leaf", "taxon"];
const VALUE_HEADERS: [&str; 7] = ["value", "count", "frequency", "freq", "size", "weight", "n"];

#[derive(Debug)]
pub(crate) struct Count<'text> {
    pub(crate) line: usize,
    pub(crate) label: Cow<'text, str>,
    pub(crate) value: f64,
}

/// The rows that have a value. There is at least one.
pub(crate) fn read<'text>(
    text: &'text str,
    context: &mut Context<'_>,
) -> Result<Vec<Count<'text>>, ProblemAt> {
    let sheet =
        Sheet::open(text, |key| LABEL_HEADERS.contains(&key) || VALUE_HEADERS.contains(&key))?;
    let mut counts =
        if sheet.width() == 1 { spaced(text, context)? } else { delimited(&sheet, context)? };
    // "total" is a word too, so the numbers must bear it out.
    if let Some((last, others @ [_, _, ..])) = counts.split_last()
        && says_total(&last.label)
        && is_sum(last.value, others.iter().map(|count| count.value).sum())
    {
        context.note_at(last.line, TOTAL_NOTE);
        counts.pop();
    }
    for count in &counts {
        check_label(&count.label).map_err(|problem| problem.on_line(count.line))?;
    }
    if counts.is_empty() { Err(Problem::Empty.into()) } else { Ok(counts) }
}

fn delimited<'text>(
    sheet: &Sheet<'text>,
    context: &mut Context<'_>,
) -> Result<Vec<Count<'text>>, ProblemAt> {
    let sample = sheet.sample();
    let is_numeric = |column| sample.iter().all(|row| is_number(row.cell(column)));
    let by_content = usize::from(!is_numeric(0) || is_numeric(1));
    let value = sheet.column(&VALUE_HEADERS).unwrap_or(by_content);
    let label = sheet.column(&LABEL_HEADERS).unwrap_or(usize::from(value == 0));
    if sheet.width() > 2 && !sheet.has_header() {
        let wide = sample.iter().find(|row| !row.cell(2).is_empty()).map_or(1, |row| row.line);
        return Err(Problem::ExtraCells { found: sheet.width(), expected: 2 }.on_line(wide));
    }
    if sheet.has_header() && sheet.column(&VALUE_HEADERS).or(sheet.column(&LABEL_HEADERS)).is_none()
    {
        context.note(format!("took {} and {} for headers", sheet.title(label), sheet.title(value)));
    }
    let numbers = sheet.numbers(&[value], context)?;
    let mut counts = Vec::new();
    sheet.keeping_totals().for_each_row(context, |row| {
        row.required(label, "label")?;
        let value = numbers.parse(row.cell(value), row.line)?;
        counts.extend(value.map(|value| Count { line: row.line, label: row.keep(label), value }));
        Ok(())
    })?;
    Ok(counts)
}

/// Rows with only a space between label and number, in either order, as `uniq -c` prints them.
fn spaced<'text>(
    text: &'text str,
    context: &mut Context<'_>,
) -> Result<Vec<Count<'text>>, ProblemAt> {
    let is_count_first = lines(text)
        .all(|(_, line)| line.trim().split_once(' ').is_some_and(|(first, _)| is_number(first)));
    let rows = lines(text).map(|(number, line)| {
        let line = line.trim();
        let fields = match is_count_first {
            true => line.split_once(' ').map(|(value, label)| (label, value)),
            false => line.rsplit_once(' '),
        };
        (number, fields)
    });
    let mut survey = Numbers::survey();
    for (line, fields) in rows.clone() {
        survey.add(fields.unwrap_or_default().1, line);
    }
    let numbers = survey.conclude(b' ', context)?;
    let mut counts = Vec::new();
    for (line, fields) in rows {
        let (label, value) = fields.ok_or_else(|| Problem::EmptyCell("value").on_line(line))?;
        let value = numbers.parse(value, line)?;
        counts.extend(value.map(|value| Count { line, label: label.trim().into(), value }));
    }
    Ok(counts)
}
