//! Which sheet holds the hierarchy, or which sheets are its steps.

use std::cmp::Reverse;

use foldhash::HashSet;

use super::sheets::Tab;
use crate::{
    context::Context,
    error::{Problem, ProblemAt},
    formats::table,
    judge::{Support, Trial, judge},
    options::LoadOptions,
    plan::Candidate,
    sheet::{Row, Sheet, is_number},
    steps::{StepKind, name_pattern},
};

/// A sheet with so many times the rows of another is the data, and the other is about it.
const DOMINANCE: usize = 3;

/// What programs call a sheet before its number, in the languages that we know it in.
const DEFAULT_NAMES: [&str; 12] = [
    "sheet", "table", "tab", "tabelle", "feuil", "feuille", "hoja", "foglio", "planilha", "blad",
    "arkusz", "лист",
];

/// Whether a reading gives more than a flat list, and something supports it.
pub(super) fn nests<Reading>(trial: &Trial<Reading>) -> bool {
    trial.facts.support != Support::Assumed
        && trial.sketch.depths().into_iter().any(|depth| depth > 1)
}

/// One sheet, or several that are steps. There is at least one to choose from.
pub(super) fn choose<'book>(
    tabs: &'book [Tab],
    context: &mut Context<'_>,
) -> Result<Vec<&'book Tab>, ProblemAt> {
    if let [only] = tabs {
        return Ok(vec![only]);
    }
    let options = context.options;
    let open = |tab: &'book Tab| Some((tab, table::open_grid(&tab.grid, options).ok()?));
    let mut tables: Vec<_> = tabs.iter().filter_map(open).collect();
    let steps = steps(&tables);
    tables.sort_by_key(|(tab, _)| Reverse(tab.rows()));
    // A few rows about the columns may nest by chance, beside data that does not.
    let most_rows = tables.first().map_or(0, |(tab, _)| tab.rows());
    tables.retain(|(tab, _)| tab.rows() * DOMINANCE * DOMINANCE >= most_rows);

    let is_beside_steps = |tab: &Tab| steps.iter().any(|step| step.rows() * DOMINANCE > tab.rows());
    if steps.len() > 1 && tables.iter().all(|(tab, _)| is_beside_steps(tab)) {
        return Ok(steps);
    }
    if let [(only, _)] = tables[..] {
        return Ok(vec![only]);
    }
    let trial = |table: &'_ (&'book Tab, Sheet<'_>)| {
        let options = LoadOptions { columns: table.0.columns(options), ..options.clone() };
        table::trial(&table.1, &options, context.first_footprint())
    };
    let trials = tables.iter().filter_map(|table| Some(trial(table)?.with(table)));
    let mut trials: Vec<_> = trials.collect();
    if steps.len() > 1
        && trials.iter().all(|trial| !nests(trial) || is_beside_steps(trial.reading.0))
    {
        return Ok(steps);
    }
    if trials.iter().any(nests) {
        trials.retain(nests);
    }
    match best(trials, context)? {
        Some(tab) => Ok(vec![tab]),
        None => {
            let candidates = tables.iter().map(|(tab, _)| tab.candidate()).collect();
            Err(Problem::no_plan("no sheet stands out as the one to read", candidates).into())
        }
    }
}

/// The sheet whose reading the judge finds best. The trials are in the order of their sizes.
fn best<'book>(
    mut trials: Vec<Trial<&(&'book Tab, Sheet<'_>)>>,
    context: &mut Context<'_>,
) -> Result<Option<&'book Tab>, ProblemAt> {
    if trials.len() > 1 {
        // A sheet that repeats only some rows or columns of another is no rival.
        let texts: Vec<_> = trials.iter().map(|trial| texts(&trial.reading.1)).collect();
        let fullest = texts.iter().max_by_key(|texts| texts.len()).unwrap_or(&texts[0]);
        let mut are_extracts = texts.iter().map(|own| {
            own.len() * 10 < fullest.len() * 9 && own.difference(fullest).count() * 20 <= own.len()
        });
        trials.retain(|_| are_extracts.next() == Some(false));
    }
    let most_rows = trials.first().map_or(0, |trial| trial.reading.0.rows());
    let mut hierarchies = Vec::new();
    for trial in &mut trials {
        // A smaller sheet explains less of the workbook. By the root, a third of the rows cost about
        // as much as one grave fault.
        let share = (trial.reading.0.rows() as f64 / most_rows as f64).sqrt();
        let explained = trial.facts.explained as f64 / trial.facts.items.max(1) as f64;
        trial.facts.items = most_rows;
        trial.facts.explained = (most_rows as f64 * share * explained).round() as usize;
        trial.candidate = trial.reading.0.candidate();
        hierarchies.extend(nests(trial).then_some(trial.reading.0));
    }
    let Some(ruling) = judge(trials, context) else { return Ok(None) };
    let (chosen, verdict) = (ruling.reading.0, ruling.verdict.on_rivals_only());
    // The judge tells which tree is sounder, but not which of two sound ones the user wants.
    hierarchies.retain(|tab| tab.name != chosen.name && tab.rows() * DOMINANCE > chosen.rows());
    if !verdict.is_sure() || hierarchies.is_empty() {
        return verdict.record(context).map(|()| Some(chosen));
    }
    let rivals: Vec<Candidate> = hierarchies.iter().map(|tab| tab.candidate()).collect();
    let doubt = format!(
        "the choice of the sheet {:?} is in doubt, since several sheets hold a hierarchy",
        chosen.name
    );
    if context.options.strict {
        return Err(Problem::no_plan(doubt, [vec![chosen.candidate()], rivals].concat()).into());
    }
    context.doubt(doubt, &rivals);
    context.plan.rivals.extend(rivals);
    Ok(Some(chosen))
}

/// The different texts in the rows of a sheet.
fn texts(sheet: &Sheet<'_>) -> HashSet<String> {
    let (mut body, mut row, mut texts) = (sheet.body(), Row::default(), HashSet::default());
    while let Ok(true) = body.read(&mut row) {
        for text in row.filled().filter(|text| !is_number(text)) {
            if !texts.contains(text) {
                texts.insert(text.to_owned());
            }
        }
    }
    texts
}

/// The most sheets that have one shape and are named like steps, in the order of the workbook.
fn steps<'book>(tables: &[(&'book Tab, Sheet<'_>)]) -> Vec<&'book Tab> {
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
        .filter_map(|(page, sheet)| Some((*page, kind(&page.name)?, headers(sheet))))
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
