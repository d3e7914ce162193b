//! Signs that lines which were about to be read as plain paths are something else.

use super::{
    body::Body,
    indent::Indentation,
    layout::{Layout, are_ordinals, leading_fields},
    separator::Separator,
    size::is_size,
};
use crate::{
    context::Context,
    error::{Problem, ProblemAt},
    options::InputFormat,
    plan::{Candidate, Flag},
    remedy::Remedy,
    sheet::is_number,
};

/// Separators that a list of names is seldom full of.
const TELLING_MARKS: [&str; 7] = [" > ", "::", " -> ", ";", "|", "»", "→"];

/// Refuses what could be read in two ways, and notes indents that are lost.
pub(super) fn check(
    body: &Body<'_>,
    separator: Separator<'_>,
    context: &mut Context<'_>,
) -> Result<(), ProblemAt> {
    if context.options.format != InputFormat::Auto || matches!(separator, Separator::Text(_)) {
        return Ok(());
    }
    let sample = body.sample();
    let is_two_numbers = |line: &&str| {
        line.trim().split_once('\t').is_some_and(|cells| is_number(cells.0) && is_number(cells.1))
    };
    if !sample.is_empty() && sample.iter().all(is_two_numbers) {
        return Err(Problem::AmbiguousColumns.into());
    }
    check_marks(&sample, separator)?;
    check_numbers(&sample)?;
    let is_indented = |text: &str| Indentation::Spaces.split(text).0 > 1;
    if sample.first().is_some_and(|first| !is_indented(first))
        && let Some(line) = body.entries().take(sample.len()).find(|line| is_indented(line.text))
    {
        context.note_at(line.number, "indents were ignored");
        context.offer(Remedy::new("nest the lines by them", [(Flag::Input, "outline")]));
    }
    Ok(())
}

/// Most lines have one mark, but share too little for it to pass as their separator.
fn check_marks(sample: &[&str], separator: Separator<'_>) -> Result<(), Problem> {
    let count = |mark: &str| {
        sample.iter().filter(|line| Layout::PathFirst.split(line).0.contains(mark)).count()
    };
    let slash_count = count(separator.as_str());
    let is_telling = |mark: &&str| count(mark) * 2 > sample.len() && count(mark) > slash_count;
    let Some(mark) = TELLING_MARKS.into_iter().find(is_telling) else { return Ok(()) };
    let candidates = vec![
        Candidate::new(
            format!("paths split at \"{mark}\""),
            [(Flag::Input, "paths"), (Flag::PathSeparator, mark)],
        ),
        Candidate::new(
            format!("names that hold \"{mark}\""),
            [(Flag::Input, "paths"), (Flag::PathSeparator, "/")],
        ),
    ];
    Err(Problem::no_plan(format!("most lines hold \"{mark}\", but few start alike"), candidates))
}

/// Each line starts with a number that is neither set off as a size nor like the number of a track.
fn check_numbers(sample: &[&str]) -> Result<(), Problem> {
    let Some(fields) = leading_fields(sample).filter(|fields| fields.size == Some(0)) else {
        return Ok(());
    };
    let numbers: Vec<_> = sample.iter().map(|line| fields.split(line).1).collect();
    let differ_in_length = numbers.iter().any(|number| number.len().abs_diff(numbers[0].len()) > 0);
    let starts_folders = sample.windows(2).filter(|pair| {
        let folder = |line: &str| line.find('/').map(|end| line[..end].to_owned());
        folder(pair[0]).is_some() && folder(pair[0]) == folder(pair[1])
    });
    if !differ_in_length
        || !numbers.iter().all(|number| is_size(number))
        || are_ordinals(&numbers)
        || starts_folders.count() * 2 >= sample.len()
        || sample.iter().any(|line| line.contains('\t'))
    {
        return Ok(());
    }
    let candidates = vec![
        Candidate::new("a size, and then a path", [(Flag::Input, "du")]),
        Candidate::new("paths whose names start with a number", [(Flag::Input, "paths")]),
    ];
    Err(Problem::no_plan(
        "each line starts with a number, which may be a size or part of a name",
        candidates,
    ))
}
