//! Choosing how to read a table, from a bounded sample of its rows.
//!
//! The user's word comes first. Then each shape is put to its test, from the one that chance
//! imitates least: parents, indents, codes, paths, levels. Headers break ties.

mod chooser;
mod leaves;
mod levels;
mod nesting;
mod outlines;
mod parents;
mod paths;
mod references;
mod timing;

pub(super) use chooser::Refusal;
use chooser::{Chooser, Outcome};

use super::reading::{Reading, Shape};
use crate::{
    options::{Columns, LoadOptions},
    sheet::{Partition, Picker},
};

/// The reading of a table that passes its test.
pub(super) fn choose<'options>(
    picker: Picker<'_>,
    columns: &Columns,
    options: &'options LoadOptions,
) -> Result<Reading<'options>, Refusal<'options>> {
    let mut chooser = Chooser::new(picker, columns, options)?;
    let wide = timing::wide_columns(&mut chooser)?;
    let step = if wide.is_empty() { timing::step_column(&chooser) } else { None };
    // A column is one of steps only if the nodes recur in it, and the shape says what a node is.
    let with_steps = step.and_then(|step| {
        let mut within = chooser.clone();
        within.steps = Partition::filled_down(&within.picker.profiles[step]);
        within.picker.take(step);
        match shape(&mut within) {
            Ok(reading) if timing::are_steps(&within, &reading, step) => {
                Some(Ok((within, reading)))
            }
            Err(refusal) if timing::is_certain(&within, step) => Some(Err(refusal)),
            _ => None,
        }
    });
    let (chooser, mut reading, step) = match with_steps.transpose()? {
        Some((within, reading)) => (within, reading, step),
        None => {
            let reading = shape(&mut chooser)?;
            (chooser, reading, None)
        }
    };
    timing::complete(chooser, &mut reading, step, wide);
    reading.fills_down |= options.fill_down;
    Ok(reading)
}

/// The hierarchy, with its names and ids.
fn shape<'options>(
    chooser: &mut Chooser<'_, 'options>,
) -> Result<Reading<'options>, Refusal<'options>> {
    let mut reading = match named_shape(chooser)? {
        Some(reading) => reading,
        None => found_shape(chooser)?,
    };
    for (column, _) in reading.roles() {
        chooser.picker.take(column);
    }
    leaves::complete(chooser, &mut reading)?;
    Ok(reading)
}

fn named_shape<'options>(chooser: &mut Chooser<'_, 'options>) -> Outcome<'options> {
    let named = chooser.named.clone();
    Ok(if !named.levels.is_empty() {
        Some(Reading::new(Shape::Levels(named.levels)))
    } else if let Some(column) = named.path {
        Some(paths::in_column(chooser, column))
    } else if named.parent.is_some() {
        parents::by_header(chooser)?
    } else if let Some(column) = named.code {
        Some(Reading::new(Shape::Codes(column)))
    } else {
        named.indented.map(|column| outlines::in_column(chooser, column))
    })
}

fn found_shape<'options>(
    chooser: &Chooser<'_, 'options>,
) -> Result<Reading<'options>, Refusal<'options>> {
    let passed = (parents::by_header(chooser).transpose())
        .or_else(|| paths::by_header(chooser).map(Ok))
        .or_else(|| levels::by_header(chooser).map(Ok))
        .or_else(|| parents::by_cells(chooser).transpose())
        .or_else(|| outlines::by_indents(chooser).map(Ok))
        .or_else(|| outlines::by_codes(chooser).map(Ok))
        .or_else(|| paths::by_cells(chooser).transpose())
        .or_else(|| outlines::by_depths(chooser).map(Ok));
    if let Some(outcome) = passed {
        return outcome;
    }
    let reading = levels::by_cells(chooser)?;
    Ok(paths::for_flat_list(chooser, &reading).unwrap_or(reading))
}
