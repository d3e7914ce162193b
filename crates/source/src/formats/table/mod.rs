//! Tables: with a path column, with one column per level, or with ids and parents.

mod by_parent;
mod by_path;
pub(crate) mod headers;
mod roles;

use foldhash::HashMap;
use rayon::prelude::*;
use treelapse_tree::Tree;

pub(super) use by_parent::locate;
use roles::{Roles, Shape, Timing};

use super::{Found, list};
use crate::{
    Columns, InputFormat, LoadOptions, MAX_TREES, Problem,
    context::Context,
    detect::Guess,
    error::Flaw,
    plan::Flag,
    sheet::{Row, Sheet, is_number},
    steps::{is_date, sort_if_numbered},
};

pub(crate) fn guess(sample: &str, options: &LoadOptions) -> Guess {
    let Ok(sheet) = open(sample, options) else { return Guess::Nothing };
    let rows = sheet.sample();
    let is_filled =
        |column| rows.iter().filter(|row| !row.cell(column).is_empty()).count() * 2 > rows.len();
    let is_prose = |row: &Row<'_>| (0..sheet.width()).any(|column| row.cell(column).ends_with('.'));
    if headers::name_a_hierarchy(&sheet) {
        Guess::Clear(InputFormat::Table)
    } else if sheet.width() < 2 || list::is_du(sample, options) {
        Guess::Nothing
    } else if options.columns != Columns::default()
        || (!is_path_list(&sheet, &rows)
            && !rows.is_empty()
            && is_filled(1)
            && !rows.iter().all(is_prose))
    {
        Guess::Possible(InputFormat::Table)
    } else {
        Guess::Nothing
    }
}

/// Whether the columns are only a list's values, or the commas in its file names.
fn is_path_list(sheet: &Sheet<'_>, rows: &[Row<'_>]) -> bool {
    let mostly = |column, passes: fn(&str) -> bool| {
        rows.iter().filter(|row| passes(row.cell(column))).count() * 2 > rows.len()
    };
    if sheet.delimiter() == b'\t' {
        return !sheet.has_header() && sheet.width() == 2;
    }
    mostly(0, |cell| cell.contains(['/', '\\']) && !is_date(cell))
        && !(1..sheet.width()).any(|column| mostly(column, is_number))
}

fn open<'text>(text: &'text str, options: &LoadOptions) -> Result<Sheet<'text>, Flaw> {
    Sheet::open(text, headers::known(&options.columns))
}

pub(super) fn read(text: &str, context: &mut Context<'_>) -> Result<Vec<Found>, Flaw> {
    let sheet = open(text, context.options)?;
    context.set_form(InputFormat::Table);
    for flag in [
        Flag::StepColumn,
        Flag::PathColumn,
        Flag::LevelColumns,
        Flag::IdColumn,
        Flag::ParentColumn,
        Flag::NameColumn,
        Flag::ValueColumn,
        Flag::PathSeparator,
        Flag::FillDown,
        Flag::ChildOrder,
    ] {
        context.uses(flag);
    }
    let roles = Roles::of(&sheet, context)?;
    match &roles.shape {
        Shape::Path(column) => by_path::paths(&sheet, *column, &roles.timing, context),
        Shape::Levels(columns) => by_path::levels(&sheet, columns, &roles.timing, context),
        Shape::Parents(columns) => by_parent::read(&sheet, *columns, &roles.timing, context),
    }
}

/// What the rows of each step have been gathered into.
struct Steps<Gathered> {
    steps: Vec<(String, Gathered)>,
}

impl<Gathered: Default + Send> Steps<Gathered> {
    /// Hands each row, with its value, to the step or steps that it belongs to.
    fn gather<'text>(
        sheet: &Sheet<'text>,
        timing: &Timing,
        context: &mut Context<'_>,
        mut add: impl FnMut(&mut Gathered, &Row<'text>, Option<f64>) -> Result<(), Flaw>,
    ) -> Result<Self, Flaw> {
        let numbers = sheet.numbers(timing.value_columns(), context)?;
        let fills_down = context.options.fill_down;
        let mut steps: Vec<(String, Gathered)> = Vec::new();
        let mut positions = HashMap::default();
        let mut current = None;
        sheet.for_each_row(context, |row| {
            let mut position_of = |name: &str, steps: &mut Vec<_>| match positions.get(name) {
                Some(&position) => Ok(position),
                None if steps.len() == MAX_TREES => Err(Problem::TooManySteps.on_line(row.line)),
                None => {
                    positions.insert(name.to_owned(), steps.len());
                    steps.push((name.to_owned(), Gathered::default()));
                    Ok(steps.len() - 1)
                }
            };
            let value_in = |column| numbers.parse(row.cell(column), row.line);
            match timing {
                Timing::Rows { step, value } => {
                    let value = value.map(value_in).transpose()?.flatten();
                    let position = match (*step, current) {
                        (None, _) => position_of("", &mut steps)?,
                        (Some(step), Some(above)) if fills_down && row.cell(step).is_empty() => {
                            above
                        }
                        (Some(step), _) => position_of(row.required(step, STEP_HINT)?, &mut steps)?,
                    };
                    current = Some(position);
                    add(&mut steps[position].1, row, value)
                }
                Timing::Columns(columns) => columns.iter().try_for_each(|&column| {
                    let position = position_of(sheet.header(column), &mut steps)?;
                    value_in(column)?
                        .map_or(Ok(()), |value| add(&mut steps[position].1, row, Some(value)))
                }),
            }
        })?;
        if steps.is_empty() {
            return Err(Problem::Empty.into());
        }
        sort_if_numbered(&mut steps, |(name, _)| name, context.options.date_order)?;
        Ok(Self { steps })
    }

    /// Builds the trees on all cores.
    fn finish(
        self,
        build: impl Fn(Gathered) -> Result<Tree, Flaw> + Sync,
    ) -> Result<Vec<Found>, Flaw> {
        let found = |(name, gathered): (String, _)| {
            Ok(Found { name: Some(name).filter(|name| !name.is_empty()), tree: build(gathered)? })
        };
        // Collecting the results first keeps the choice of error independent of the threads.
        self.steps.into_par_iter().map(found).collect::<Vec<_>>().into_iter().collect()
    }
}

pub(crate) const STEP_HINT: &str = "step; --fill-down takes it from the row above";
