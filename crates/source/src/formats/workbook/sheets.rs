//! From the sheets of a workbook to its steps.

use std::panic::AssertUnwindSafe;

use treelapse_tree::words::counted;

use super::{
    cells::Page,
    choose::{choose, nests},
    limits::{Budget, damaged},
    open::pages,
    outline,
};
use crate::{
    context::Context,
    error::{Problem, ProblemAt},
    formats::{found::Found, table},
    judge::Support,
    notice::short_list,
    options::{Columns, InputFormat, LoadOptions},
    plan::{Candidate, Flag},
    sheet::Grid,
    steps::sort_if_numbered,
};

/// A sheet that has cells. `Sheet` is the name of any table whose header has been found.
pub(super) struct Tab {
    pub(super) name: String,
    pub(super) grid: Grid,
    /// If the groups of its rows are the hierarchy, the column that they have indented, from 0.
    outline_column: Option<usize>,
    has_assumed_outline: bool,
    /// How many formulas have no stored value, and the row of the first.
    uncomputed: Option<(usize, u32)>,
}

impl Tab {
    /// The groups of the rows count unless the user or the cells say how the rows nest. Grouping is
    /// often added for convenience to a table that has ids and parents.
    fn of(page: Page, options: &LoadOptions, budget: &mut Budget) -> Result<Self, Problem> {
        let Page { name, mut cells, marks, .. } = page;
        cells.sort();
        let outline = outline::of(&cells, &marks, budget)?;
        let grid = cells.into_grid(budget)?;
        let Columns { path, levels, parent, code, .. } = &options.columns;
        let is_stated = path.is_some() || !levels.is_empty() || parent.is_some() || code.is_some();
        let is_proved = || {
            let sheet = table::open_grid(&grid, options).ok();
            let trial = sheet.and_then(|sheet| table::trial(&sheet, options, None));
            trial.is_some_and(|trial| nests(&trial) && trial.facts.support <= Support::Proved)
        };
        let uncomputed = marks.uncomputed;
        Ok(match outline.filter(|_| !is_stated && !is_proved()) {
            Some(outline::Outline { grid, column, is_assumed: has_assumed_outline }) => {
                Self { name, grid, outline_column: Some(column), has_assumed_outline, uncomputed }
            }
            None => {
                Self { name, grid, outline_column: None, has_assumed_outline: false, uncomputed }
            }
        })
    }

    pub(super) fn rows(&self) -> usize {
        self.grid.filled_rows()
    }

    pub(super) fn candidate(&self) -> Candidate {
        let rows = counted(self.rows(), "row", "rows");
        Candidate::new(format!("the sheet {:?}, of {rows}", self.name), [(Flag::Sheet, &self.name)])
    }

    /// The roles of its columns, as far as they are known.
    pub(super) fn columns(&self, options: &LoadOptions) -> Columns {
        let own = self.outline_column.map(|column| format!("#{}", column + 1));
        Columns { indented: options.columns.indented.clone().or(own), ..options.columns.clone() }
    }

    fn read(&self, context: &mut Context<'_>) -> Result<Vec<Found>, ProblemAt> {
        context.within(&self.name, |context| {
            if let Some((count, row)) = self.uncomputed {
                let words = "cells with a formula but no stored value are blank";
                let help = "open the file in a spreadsheet program and save it";
                context.note_at(u64::from(row) + 1, format!("{words} ({count}); {help}"));
            }
            if self.outline_column.is_some() {
                context.guessed("the rows are grouped, and their outline levels give the indent");
            }
            if self.has_assumed_outline {
                context
                    .note("each group of rows was put under the row above it, not the one below");
            }
            let sheet = table::open_grid(&self.grid, context.options)?;
            table::read_sheet(&sheet, &self.columns(context.options), context)
        })
    }
}

/// The names of all sheets, and those of them that are to be considered.
struct Book {
    names: Vec<String>,
    tabs: Vec<Tab>,
}

/// The cells of the sheet that the options name, or else of all sheets that are not hidden.
pub(crate) fn grids(bytes: &[u8], options: &LoadOptions) -> Result<Vec<(String, Grid)>, ProblemAt> {
    Ok(open(bytes, options)?.tabs.into_iter().map(|tab| (tab.name, tab.grid)).collect())
}

fn open(bytes: &[u8], options: &LoadOptions) -> Result<Book, ProblemAt> {
    let (asked, mut budget) = (options.sheet.as_deref(), Budget::default());
    let is_named = |name: &str| {
        asked.is_some_and(|asked| asked.trim().to_lowercase() == name.trim().to_lowercase())
    };
    let wanted = |name: &str, number: usize| {
        asked.is_none_or(|asked| is_named(name) || asked.parse() == Ok(number))
    };
    // calamine indexes by what the file says, and a damaged one must not end the program.
    let read = std::panic::catch_unwind(AssertUnwindSafe(|| pages(bytes, &wanted, &mut budget)));
    let mut pages = read.unwrap_or_else(|_| Err(damaged("its records are out of bounds")))?;
    let names: Vec<_> = pages.iter().map(|page| page.name.clone()).collect();
    match asked {
        Some(asked) => {
            let by_number =
                || asked.parse::<usize>().ok()?.checked_sub(1).filter(|&at| at < names.len());
            let Some(at) = names.iter().position(|name| is_named(name)).or_else(by_number) else {
                let cause =
                    format!("there is no sheet {asked:?}; the sheets are {}", short_list(&names));
                let candidate =
                    |name| Candidate::new(format!("the sheet {name:?}"), [(Flag::Sheet, name)]);
                return Err(Problem::no_plan(cause, names.iter().map(candidate).collect()).into());
            };
            pages = vec![pages.swap_remove(at)];
        }
        None if pages.iter().all(|page| page.is_hidden) => {}
        None => pages.retain(|page| !page.is_hidden),
    }
    let mut tabs = Vec::new();
    for page in pages {
        let name = page.name.clone();
        let tab = Tab::of(page, options, &mut budget);
        let tab = tab.map_err(|problem| ProblemAt::from(problem).within(name))?;
        tabs.extend((tab.rows() > 0).then_some(tab));
    }
    if tabs.is_empty() { Err(Problem::Empty.into()) } else { Ok(Book { names, tabs }) }
}

pub(crate) fn read(bytes: &[u8], context: &mut Context<'_>) -> Result<Vec<Found>, ProblemAt> {
    context.set_form(InputFormat::Workbook);
    context.uses(Flag::Sheet);
    let book = open(bytes, context.options)?;
    let mut outcome = read_chosen(&book, context);
    let preview = match &mut outcome {
        Ok(_) => context.plan.preview.as_mut(),
        Err(problem) => problem.preview_mut().and_then(|preview| preview.as_deref_mut()),
    };
    if let Some(preview) = preview {
        preview.sheets = book.names;
    }
    outcome
}

fn read_chosen(book: &Book, context: &mut Context<'_>) -> Result<Vec<Found>, ProblemAt> {
    let mut chosen = choose(&book.tabs, context)?;
    let others: Vec<_> = book
        .names
        .iter()
        .filter(|name| chosen.iter().all(|tab| tab.name != **name))
        .map(|name| format!("{name:?}"))
        .collect();
    if let [tab @ Tab { name, .. }] = chosen[..] {
        let steps = tab.read(context)?;
        if book.names.len() > 1 {
            context.describe(format!("the sheet {name:?}, with {}", context.plan.words));
            context.set_flag(Flag::Sheet, name);
        }
        if book.tabs.len() > 1 {
            context.guessed(format!(
                "{name:?} is the sheet that holds a hierarchy; {} passed over",
                short_list(&others)
            ));
        }
        return Ok(steps);
    }
    sort_if_numbered(&mut chosen, |tab| &tab.name, context.options.date_order)?;
    let (mut steps, earlier) = (Vec::new(), context.follows.take());
    for tab @ Tab { name, .. } in &chosen {
        let found = tab.read(context)?;
        context.follows = context.follows.take().or(context.precedent.clone());
        let is_one = found.len() == 1;
        steps.extend(found.into_iter().map(|found| match found.name {
            Some(step) if !is_one => {
                Found { name: Some(format!("{name}/{step}")), tree: found.tree }
            }
            _ => Found { name: Some(name.clone()), tree: found.tree },
        }));
    }
    context.follows = earlier;
    context.describe(format!("a step for each sheet, with {}", context.plan.words));
    let passed_over = if others.is_empty() {
        String::new()
    } else {
        format!("; {} passed over", short_list(&others))
    };
    context.guessed(format!(
        "the sheets have the same columns, and are named like steps{passed_over}"
    ));
    Ok(steps)
}
