//! Finding the sheet that holds the hierarchy, or the sheets that are its steps.

use std::{cmp::Reverse, panic::AssertUnwindSafe};

use super::{
    limits::{Budget, damaged},
    open::pages,
};
use crate::{
    context::Context,
    error::{Problem, ProblemAt},
    formats::{found::Found, table},
    notice::short_list,
    options::{InputFormat, LoadOptions},
    plan::{Candidate, Flag},
    sheet::{Grid, Sheet},
    steps::{StepKind, name_pattern, sort_if_numbered},
};

/// A sheet with so many times the rows of any other is the data, and the others are about it.
const DOMINANCE: usize = 3;

/// What programs call a sheet before its number, in the languages that we know it in.
const DEFAULT_NAMES: [&str; 12] = [
    "sheet", "table", "tab", "tabelle", "feuil", "feuille", "hoja", "foglio", "planilha", "blad",
    "arkusz", "лист",
];

/// The names of all sheets, and the cells of those that are to be considered.
struct Book {
    names: Vec<String>,
    grids: Vec<(String, Grid)>,
}

/// The sheets that have cells: the one that `--sheet` names, or else all that are not hidden.
pub(crate) fn grids(bytes: &[u8], options: &LoadOptions) -> Result<Vec<(String, Grid)>, ProblemAt> {
    Ok(open(bytes, options)?.grids)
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
                return Err(Problem::no_plan(
                    cause,
                    names.iter().map(|name| candidate(name, None)).collect(),
                )
                .into());
            };
            pages = vec![pages.swap_remove(at)];
        }
        None if pages.iter().all(|page| page.is_hidden) => {}
        None => pages.retain(|page| !page.is_hidden),
    }
    let mut grids = Vec::new();
    for page in pages {
        let grid = page
            .cells
            .into_grid(&mut budget)
            .map_err(|problem| ProblemAt::from(problem).within(&page.name))?;
        grids.extend((grid.filled_rows() > 0).then_some((page.name, grid)));
    }
    if grids.is_empty() { Err(Problem::Empty.into()) } else { Ok(Book { names, grids }) }
}

fn candidate(name: &str, grid: Option<&Grid>) -> Candidate {
    let rows = grid.map(|grid| format!(", of {} rows", grid.filled_rows())).unwrap_or_default();
    Candidate::new(format!("the sheet {name:?}{rows}"), [(Flag::Sheet, name)])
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
    let mut chosen = choose(&book.grids, context.options)?;
    let others: Vec<_> = book
        .names
        .iter()
        .filter(|name| chosen.iter().all(|(own, _)| own != *name))
        .map(|name| format!("{name:?}"))
        .collect();
    if let [(name, grid)] = chosen[..] {
        let steps = context.within(name, |context| table::read_grid(grid, context))?;
        if book.names.len() > 1 {
            context.describe(format!("the sheet {name:?}, with {}", context.plan.words));
            context.set_flag(Flag::Sheet, name);
        }
        if book.grids.len() > 1 {
            context.guessed(format!(
                "{name:?} is the sheet that holds a hierarchy; {} passed over",
                short_list(&others)
            ));
        }
        return Ok(steps);
    }
    sort_if_numbered(&mut chosen, |(name, _)| name, context.options.date_order)?;
    let (mut steps, earlier) = (Vec::new(), context.follows.take());
    for (name, grid) in &chosen {
        let found = context.within(name, |context| table::read_grid(grid, context))?;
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

/// One sheet, or several that are steps.
fn choose<'book>(
    grids: &'book [(String, Grid)],
    options: &LoadOptions,
) -> Result<Vec<&'book (String, Grid)>, ProblemAt> {
    if let [only] = grids {
        return Ok(vec![only]);
    }
    let mut tables: Vec<_> = grids
        .iter()
        .filter_map(|page| Some((page, table::open_grid(&page.1, options).ok()?)))
        .collect();
    let steps = steps(&tables);
    let rows = |page: &(String, Grid)| page.1.filled_rows();
    tables.sort_by_key(|(page, _)| Reverse(rows(page)));
    let nested: Vec<_> = tables
        .iter()
        .filter(|(_, sheet)| table::holds_hierarchy(sheet, options))
        .map(|(page, _)| *page)
        .collect();
    let all: Vec<_> = tables.iter().map(|(page, _)| *page).collect();
    if steps.len() > 1
        && nested.iter().all(|page| steps.iter().any(|step| rows(step) * DOMINANCE > rows(page)))
    {
        return Ok(steps);
    }
    let dominant = |pages: &[&'book (String, Grid)]| match *pages {
        [first, second, ..] => (rows(first) >= rows(second) * DOMINANCE).then_some(first),
        _ => pages.first().copied(),
    };
    // A few rows about the columns may nest by chance, beside data that does not.
    let is_slight = |page: &&(String, Grid)| rows(page) * DOMINANCE * DOMINANCE < rows(all[0]);
    let rivals = if nested.iter().all(is_slight) { &all } else { &nested };
    dominant(rivals).map(|page| vec![page]).ok_or_else(|| {
        let cause = if nested.is_empty() {
            "no sheet stands out as the one to read"
        } else {
            "several sheets hold a hierarchy"
        };
        Problem::no_plan(
            cause,
            rivals.iter().map(|(name, grid)| candidate(name, Some(grid))).collect(),
        )
        .into()
    })
}

/// The most sheets that have one shape and are named like steps, in the order of the workbook.
fn steps<'book>(tables: &[(&'book (String, Grid), Sheet<'_>)]) -> Vec<&'book (String, Grid)> {
    const VERSIONS: [&str; 6] = ["before", "after", "old", "new", "previous", "current"];
    let kind = |name: &str| {
        let pattern = name_pattern(name);
        let is_numbered = name.contains(char::is_numeric) && !DEFAULT_NAMES.contains(&&*pattern);
        let is_time = StepKind::of(name).is_some_and(|kind| kind < StepKind::Number)
            || VERSIONS.contains(&&*pattern);
        if is_time { Some(String::new()) } else { is_numbered.then_some(pattern) }
    };
    // A header may have the sheet's own year in it.
    let headers = |sheet: &Sheet<'_>| {
        let mut headers: Vec<_> =
            (0..sheet.width()).map(|column| name_pattern(sheet.header(column))).collect();
        headers.sort();
        headers.dedup();
        headers
    };
    let shapes: Vec<_> = tables
        .iter()
        .filter_map(|(page, sheet)| Some((*page, kind(&page.0)?, headers(sheet))))
        .collect();
    let alike = |(_, kind, headers): &(_, String, Vec<String>)| {
        let is_alike = |other: &[String]| {
            let shared = headers.iter().filter(|header| other.contains(header)).count();
            shared * 3 >= headers.len().max(other.len()) * 2
        };
        shapes
            .iter()
            .filter(|other| other.1 == *kind && is_alike(&other.2))
            .map(|other| other.0)
            .collect::<Vec<_>>()
    };
    shapes.iter().take(MOST_SHAPES).map(alike).max_by_key(Vec::len).unwrap_or_default()
}

/// How many sheets are tried as the model of the others.
const MOST_SHAPES: usize = 20;
