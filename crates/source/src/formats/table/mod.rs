//! Tables. Their readings are [proposed](propose) and judged on a sample, and the best is
//! [carried out](build).

mod adjacency;
mod build;
mod child_lists;
mod code_levels;
mod codes;
mod depths;
mod headers;
mod ids;
mod propose;
mod reading;
mod recognise;
pub(crate) mod spelling;
mod tell;

pub(crate) use build::locate;
pub(crate) use codes::is_code;
pub(crate) use recognise::{Rows, shows_a_hierarchy};

use super::found::Found;
use crate::{
    context::Context,
    error::{Problem, ProblemAt},
    judge::{Footprint, Trial},
    options::{Columns, InputFormat, LoadOptions},
    plan::{Flag, Zeros},
    sheet::{Given, Grid, Picker, Sample, Sheet, delimiter_named, profiles},
};

/// The steps of a table in delimited text.
pub(crate) fn read(text: &str, context: &mut Context<'_>) -> Result<Vec<Found>, ProblemAt> {
    let options = context.options;
    context.set_form(InputFormat::Table);
    if let Some(delimiter) = &options.delimiter {
        context.set_flag(Flag::Delimiter, delimiter);
    }
    let text = spelling::with_plain_spaces(text, context);
    if options.header_line.is_none()
        && let Some(links) = adjacency::links(&text, &options.columns)
    {
        let options = LoadOptions { header_line: Some(1), ..options.clone() };
        let trees = links.read(&options, context)?.accept(context);
        context.describe("rows that each name a parent and then its children");
        context.guessed("the first cell of nearly every row is a later cell of another");
        context.set_flag(Flag::Input, InputFormat::Table);
        return Ok(trees);
    }
    read_sheet(&open(&text, options)?, &options.columns, context)
}

fn open<'text>(text: &'text str, options: &LoadOptions) -> Result<Sheet<'text>, ProblemAt> {
    let delimiter = options.delimiter.as_deref().and_then(delimiter_named);
    let given = Given { delimiter, header_line: options.header_line };
    Sheet::open_with(text, given, headers::known(&options.columns))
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

/// The best reading of a table, as a rival for the readings of other forms.
pub(super) fn trial(
    sheet: &Sheet<'_>,
    options: &LoadOptions,
    neighbour: Option<&Footprint>,
) -> Option<Trial<()>> {
    best_trial(sheet, options, neighbour).map(|trial| trial.with(()))
}

fn best_trial<'options>(
    sheet: &Sheet<'_>,
    options: &'options LoadOptions,
    neighbour: Option<&Footprint>,
) -> Option<Trial<reading::Reading<'options>>> {
    let sample = Some(Sample::of(sheet)).filter(|sample| !sample.rows.is_empty())?;
    let profiles = profiles(sheet, &sample);
    let picker = Picker::new(sheet, &sample, &profiles);
    Some(propose::choose(picker, &options.columns, options, neighbour).ok()?.trial)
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
    let (options, neighbour) = (context.options, context.first_footprint());
    let mut choice = propose::choose(picker.clone(), columns, options, neighbour);
    // The sample may miss a repeat, and whether a column holds ids must not depend on the rows' order.
    if let Ok(propose::Choice { trial, .. }) = &choice
        && columns.id.is_none()
        && !sample.is_whole
        && ids::repeat_in_any_row(sheet, &trial.reading)
    {
        let columns = Columns { id: Some(Columns::NONE.to_owned()), ..columns.clone() };
        choice = propose::choose(picker.clone(), &columns, options, neighbour);
    }
    let precedent_of = |choice: &Result<propose::Choice<'_>, _>| {
        tell::precedent(&picker, choice.as_ref().ok().map(|choice| &choice.trial.reading))
    };
    let mut precedent = precedent_of(&choice);
    if let Some(earlier) =
        context.follows.as_ref().filter(|earlier| earlier.overrules_roles(&precedent))
    {
        choice = propose::choose(picker.clone(), &earlier.options, options, neighbour);
        if let Ok(propose::Choice { trial: Trial { reading, .. }, .. }) = &mut choice {
            reading.fills_down |= earlier.fills_down;
            reading
                .evidence
                .push("the first step has the same columns, and was read so".to_owned());
        }
        precedent = precedent_of(&choice);
    }
    let zeros = context.follows.as_ref().and_then(|earlier| earlier.zeros_for(precedent.zeros));
    context.precedent = Some(precedent.clone());
    let refused = |problem| tell::with_preview(&picker, problem);
    let propose::Choice { trial: Trial { reading, .. }, verdict } = choice.map_err(refused)?;
    if let Some(verdict) = verdict {
        verdict.record(context).map_err(refused)?;
    }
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
