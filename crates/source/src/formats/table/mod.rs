//! Tables. A reading is [chosen](choose) from a sample of the rows, and then [carried out](build).

mod build;
mod choose;
mod codes;
mod headers;
mod ids;
mod reading;
mod recognise;
mod tell;

pub(crate) use build::locate;
pub(crate) use recognise::guess;

use super::found::Found;
use crate::{
    context::Context,
    error::{Problem, ProblemAt},
    options::{Columns, InputFormat, LoadOptions},
    plan::Zeros,
    sheet::{Given, Grid, Picker, Sample, Sheet, profiles},
};

/// The steps of a table in delimited text.
pub(super) fn read(text: &str, context: &mut Context<'_>) -> Result<Vec<Found>, ProblemAt> {
    let options = context.options;
    context.set_form(InputFormat::Table);
    let given = Given { delimiter: None, header_line: options.header_line };
    read_sheet(
        &Sheet::open_with(text, given, headers::known(&options.columns))?,
        &options.columns,
        context,
    )
}

/// The steps of a table whose cells came one by one.
pub(super) fn read_grid(grid: &Grid, context: &mut Context<'_>) -> Result<Vec<Found>, ProblemAt> {
    let options = context.options;
    read_sheet(&open_grid(grid, options)?, &options.columns, context)
}

pub(super) fn open_grid<'grid>(
    grid: &'grid Grid,
    options: &LoadOptions,
) -> Result<Sheet<'grid>, ProblemAt> {
    grid.open_with(options.header_line, headers::known(&options.columns))
}

/// Whether a table has a reading, and that gives more than a flat list.
#[cfg(feature = "workbooks")]
pub(super) fn holds_hierarchy(sheet: &Sheet<'_>, options: &LoadOptions) -> bool {
    let sample = Sample::of(sheet);
    let profiles = profiles(sheet, &sample);
    let reading = choose::choose(Picker::new(sheet, &sample, &profiles), &options.columns, options);
    reading.is_ok_and(|reading| !reading.is_flat())
}

/// The steps of a table, some of whose columns may be known.
pub(super) fn read_sheet(
    sheet: &Sheet<'_>,
    columns: &Columns,
    context: &mut Context<'_>,
) -> Result<Vec<Found>, ProblemAt> {
    let sample = Sample::of(sheet);
    if sample.rows.is_empty() {
        sheet.for_each_row(context, |_| Ok(()))?;
        return Err(Problem::Empty.into());
    }
    let profiles = profiles(sheet, &sample);
    let picker = Picker::new(sheet, &sample, &profiles);
    let mut reading = choose::choose(picker.clone(), columns, context.options);
    let mut precedent = tell::precedent(&picker, reading.as_ref().ok());
    if let Some(earlier) =
        context.follows.as_ref().filter(|earlier| earlier.overrules_roles(&precedent))
    {
        reading =
            choose::choose(picker.clone(), &earlier.options, context.options).map(|mut reading| {
                reading.fills_down |= earlier.fills_down;
                reading.because("the first step has the same columns, and was read so")
            });
        precedent = tell::precedent(&picker, reading.as_ref().ok());
    }
    let zeros = context.follows.as_ref().and_then(|earlier| earlier.zeros_for(precedent.zeros));
    context.precedent = Some(precedent.clone());
    let reading = reading.map_err(|refusal| tell::refusal(&picker, refusal))?;
    tell::plan(&picker, &reading, context);
    match zeros {
        Some(Zeros::Padded(_)) => {
            context.note("zeros were put before the ids, as the first step has them")
        }
        Some(Zeros::Bare(_)) => {
            context.note("the zeros before the ids were dropped, as the first step has none")
        }
        None => {}
    }
    let (steps, inner_values) = build::build(&picker, &reading, zeros, context)?;
    precedent.inner_values = inner_values;
    context.precedent = Some(precedent);
    Ok(steps)
}
