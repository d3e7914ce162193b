//! Plain text, which may be a table or any kind of list. All its readings go before the judge.

use super::Guess;
use crate::{
    context::Context,
    error::{Problem, ProblemAt},
    formats::{
        found::Found,
        list::{self, Body, Wanted, has_ending, is_size, without_colours},
        table,
    },
    judge::{self, Sketch, Support, Trial, Verdict},
    options::{InputFormat, LoadOptions},
    plan::{Flag, Precedent},
    remedy::Remedy,
    sheet::{check_row_lengths, delimiter_named, is_number},
    text::normalised,
};

/// So much of a text is tried as a table against the lists. A table that wins is sampled anew.
const TABLE_BYTES: usize = 64 << 10;

/// One way to read plain text.
enum Reading<'options> {
    /// As delimited rows, whose reader finds the roles of the columns.
    Table,
    List(list::Reading<'options>),
}

/// What the judge made of a text.
enum Outcome<'options> {
    /// Its rows fit a delimiter, and no list comes near. The guess is that of its header.
    OnlyTable(Guess),
    Judged(Box<(Trial<Reading<'options>>, Verdict)>),
    Refused,
}

fn decide<'options>(
    text: &str,
    body: &Body<'_>,
    options: &'options LoadOptions,
    earlier: Option<&Precedent>,
) -> Outcome<'options> {
    let start = &text[..text.floor_char_boundary(TABLE_BYTES)];
    let neighbour = earlier.and_then(|earlier| earlier.footprint.as_ref());
    let is_open = options.format == InputFormat::Auto && options.outline_style.is_none();
    let rows = is_open.then(|| table::Rows::of(start, options)).flatten();
    // A grammar that fits the whole text beats one that would accept any text.
    let is_stated = options.columns != Default::default() || options.header_line.is_some();
    let wanted = match &rows {
        Some(rows) if rows.has_long_cells || (is_stated && start.contains('\t')) => {
            return Outcome::OnlyTable(rows.guess);
        }
        Some(_) if is_stated || has_columns(&body.sample()) => Wanted::Printed,
        _ => Wanted::All,
    };
    let lists = list::trials(body, options, earlier, wanted);
    let has_proved_list = lists.iter().any(|list| list.facts.support <= Support::Proved);
    let mut trials: Vec<_> = lists.into_iter().map(|trial| trial.map(Reading::List)).collect();
    if let Some(rows) = rows {
        if trials.is_empty() || (rows.is_declared && !has_proved_list) {
            return Outcome::OnlyTable(rows.guess);
        }
        if let Some(mut table) = rows.trial(options, neighbour) {
            // Beside a list that is proved, commas under no telling header are punctuation.
            if has_proved_list && !rows.is_declared {
                table.facts.support = Support::Assumed;
            }
            // Of two readings that give one tree, the first is taken, and only a table knows a header.
            trials.insert(
                if rows.is_declared { 0 } else { trials.len() },
                table.with(Reading::Table),
            );
        }
    }
    judge::best(trials, neighbour).map_or(Outcome::Refused, |best| Outcome::Judged(best.into()))
}

/// What the start of a text looks like.
pub(super) fn guess(text: &str, options: &LoadOptions) -> Guess {
    let text = without_colours(text);
    let (trial, verdict) = match decide(&text, &Body::of(&text), options, None) {
        Outcome::OnlyTable(Guess::Possible(_)) if table::shows_a_hierarchy(&text, options) => {
            return Guess::Clear(InputFormat::Table);
        }
        Outcome::OnlyTable(guess) => return guess,
        Outcome::Judged(best) => *best,
        Outcome::Refused => return Guess::Nothing,
    };
    let (form, is_printed) = match &trial.reading {
        Reading::Table => (InputFormat::Table, false),
        Reading::List(list) => (list.form(), list.is_printed()),
    };
    let nested =
        (1..trial.sketch.node_count()).filter(|&node| trial.sketch.parent(node) != Sketch::ROOT);
    let is_nested = nested.count() * 3 >= trial.sketch.node_count();
    // Many notes and programs are indented, so an outline is no proof of a hierarchy.
    let is_telling = is_printed
        || form == InputFormat::Paths
        || trial.facts.support <= Support::Proved && form == InputFormat::Table;
    if trial.facts.explained * 3 < trial.facts.items * 2 {
        Guess::Nothing
    } else if is_nested && is_telling && verdict.is_sure() {
        Guess::Clear(form)
    } else {
        Guess::Possible(form)
    }
}

/// The steps of a plain text. `likely` is the form of its neighbours, which it is read in if it
/// shows none of its own.
pub(crate) fn read(
    text: &str,
    likely: Option<InputFormat>,
    context: &mut Context<'_>,
) -> Result<Vec<Found>, ProblemAt> {
    check_row_lengths(text)?;
    let (text, options) = (normalised(text), context.options);
    let text = without_colours(&text);
    let body = Body::of(&text);
    match options.delimiter.as_deref() {
        Some(name) if delimiter_named(name).is_none() && !name.is_empty() => {
            return list::Reading::in_columns(name, &body, context).read(&body, context);
        }
        Some(_) => return table::read(&text, context),
        None if options.format == InputFormat::Table => return table::read(&text, context),
        None => {}
    }
    let (trial, verdict) = match decide(&text, &body, options, context.follows.as_ref()) {
        Outcome::OnlyTable(_) => return table::read(&text, context),
        Outcome::Judged(best) => *best,
        Outcome::Refused if likely == Some(InputFormat::Table) => {
            return table::read(&text, context);
        }
        Outcome::Refused => {
            let is_list = options.format != InputFormat::Auto
                || options.outline_style.is_some()
                || likely.is_some();
            let first = list::trials(&body, options, None, Wanted::All)
                .into_iter()
                .next()
                .filter(|_| is_list);
            return first.ok_or_else(|| refusal(&body))?.reading.read(&body, context);
        }
    };
    let is_judged_again = match trial.reading {
        Reading::Table => true,
        Reading::List(list::Reading::Columns(_)) => trial.facts.support != Support::Assumed,
        Reading::List(_) => false,
    };
    let is_stated = options.format != InputFormat::Auto || options.outline_style.is_some();
    let verdict = if is_judged_again || is_stated { verdict.on_rivals_only() } else { verdict };
    verdict.record(context)?;
    match trial.reading {
        Reading::Table => table::read(&text, context),
        Reading::List(list) => list.read(&body, context),
    }
}

fn refusal(body: &Body<'_>) -> ProblemAt {
    if body.entries().next().is_none() {
        return Problem::Empty.into();
    }
    let cause = "these are lines of text, but they are no paths, no outline and no columns with a hierarchy";
    ProblemAt::from(Problem::Unusable(cause.to_owned())).offering(Remedy::asking(
        "name its form",
        Flag::Input,
        "FORMAT",
    ))
}

/// Whether a mark cuts nearly all lines into cells, other than a label and the number after a tab.
///
/// A comma with a space after it, and no number after that, is taken for punctuation.
fn has_columns(sample: &[&str]) -> bool {
    let is_usual = |has_cells: &dyn Fn(&str) -> bool| {
        sample.iter().filter(|line| has_cells(line)).count() * 5 >= sample.len() * 4
    };
    let has_comma = |line: &str| {
        line.split(',').skip(1).any(|cell| !cell.starts_with(' ') || is_number(cell.trim()))
    };
    let has_tab = |line: &str| {
        line.trim()
            .split_once('\t')
            .is_some_and(|(_, rest)| !is_size(rest.trim().trim_matches('"')))
    };
    let has_header = sample.first().is_some_and(|first| {
        has_tab(first)
            && !has_ending(first.split('\t').next().unwrap_or_default())
            && !first.contains('/')
    });
    let has_cell_after = |mark: char| {
        is_usual(&|line| !line.contains('\t') && line.trim_start_matches([' ', '|']).contains(mark))
    };
    has_header
        || is_usual(&has_comma)
        || is_usual(&has_tab)
        || has_cell_after(';')
        || has_cell_after('|')
}
