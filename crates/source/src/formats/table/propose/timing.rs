//! Finding the steps and the values.

use foldhash::{HashMap, HashSet};

use super::{
    super::{
        headers::{NO_QUANTITY_WORDS, VALUE},
        reading::{Reading, Shape, Timing, list, span},
    },
    proposer::{NEARLY_UNIQUE, Proposer},
};
use crate::{
    error::{Problem, ProblemAt},
    formats::list::indent::Depths,
    plan::{Candidate, Flag, Role},
    sheet::{Kind, Row, STEP, Wish, is_number, is_time},
    steps::{StepKind, dated_headers, name_pattern},
};

/// A table of so few rows cannot show that its nodes recur, so that a header must be believed.
const FEW_ROWS: usize = 10;

/// Takes the columns that are a step each.
pub(super) fn wide_columns(proposer: &mut Proposer<'_, '_>) -> Result<Vec<usize>, ProblemAt> {
    let (picker, sheet, named) = (&proposer.picker, proposer.sheet(), &proposer.named);
    let has_steps = named.step.column().or(picker.with_header(&STEP[..1])).is_some();
    if !named.wide.is_empty() || has_steps || named.value != Wish::Open {
        return Ok(named.wide.clone());
    }
    let holds_numbers = |column| matches!(picker.kind(column), Kind::Numbers | Kind::Empty);
    let free = picker.free(|column| holds_numbers(column) && !picker.is_headed_as_id(column));
    let headers: Vec<_> = free.iter().map(|&column| sheet.header(column)).collect();
    let mut wide: Vec<_> = dated_headers(&headers).into_iter().map(|at| free[at]).collect();
    let is_number = |column: &usize| StepKind::of(sheet.header(*column)) == Some(StepKind::Number);
    // Years are numbers too, and may stand among others: 1000, 1500, 2000.
    if free.iter().any(is_number)
        && wide.iter().all(|&column| sheet.header(column).parse::<f64>().is_ok())
    {
        wide.extend(free.iter().copied().filter(is_number));
        wide.sort_unstable();
    }
    if wide.len() < 2 {
        return Ok(Vec::new());
    }
    refuse_several_series(proposer, &wide)?;
    Ok(wide.into_iter().map(|column| proposer.picker.take(column)).collect())
}

/// `pop2020 pop2021 area2020 area2021` are two series of two steps, and not one of four.
fn refuse_several_series(proposer: &Proposer<'_, '_>, wide: &[usize]) -> Result<(), ProblemAt> {
    let sheet = proposer.sheet();
    let mut sorted = wide.to_vec();
    sorted.sort_by_cached_key(|&column| name_pattern(sheet.header(column)));
    let is_alike = |&left: &usize, &right: &usize| {
        name_pattern(sheet.header(left)) == name_pattern(sheet.header(right))
    };
    let series: Vec<_> = sorted.chunk_by(is_alike).filter(|series| series.len() > 1).collect();
    let digits =
        |&column: &usize| sheet.header(column).replace(|sign: char| !sign.is_ascii_digit(), "");
    let times: HashSet<_> = wide.iter().map(digits).collect();
    if series.len() < 2 || times.len() + 2 > wide.len() {
        return Ok(());
    }
    let names = sheet.names();
    let candidate = |series: &&[usize]| {
        let words = format!("a step for each of {}", span(sheet, series, ", "));
        Candidate::new(words, [(Flag::WideColumns, list(&names, series))])
    };
    let cause = "the columns hold several series of values over the same steps";
    Err(Problem::no_plan(cause, series.iter().map(candidate).collect()).into())
}

/// The column that may hold the steps.
pub(super) fn step_column(proposer: &Proposer<'_, '_>) -> Option<usize> {
    let picker = &proposer.picker;
    proposer.named.step.or_find(|| {
        let has_times = |column: usize| {
            let profile = proposer.profile(column);
            let repeats = profile.distinct() * 2 <= profile.filled.max(2)
                || (column == 0 && !picker.sheet.has_header());
            repeats
                && profile.all(is_time)
                && !picker.sheet.has_word(column, VALUE)
                && !picker.is_headed_as_id(column)
        };
        picker.with_header(STEP).or_else(|| picker.free(has_times).first().copied())
    })
}

/// Whether the user or the header leaves no doubt that the column holds steps.
pub(super) fn is_certain(proposer: &Proposer<'_, '_>, step: usize) -> bool {
    proposer.named.step == Wish::Column(step) || proposer.sheet().key(step) == STEP[0]
}

/// Whether the column holds steps, and is not a fact about each node such as its year of birth.
pub(super) fn are_steps(proposer: &Proposer<'_, '_>, reading: &Reading<'_>, step: usize) -> bool {
    let (sheet, profile) = (proposer.sheet(), proposer.profile(step));
    if is_certain(proposer, step) {
        return true;
    }
    let is_headed = STEP.contains(&sheet.key(step)) || (step == 0 && !sheet.has_header());
    let is_node = |(_, role): &(usize, Role)| !matches!(role, Role::Parent);
    let mut columns: Vec<_> =
        reading.roles().into_iter().filter(is_node).map(|(column, _)| column).collect();
    match reading.shape {
        Shape::Parents { child: id, .. } | Shape::Codes(id) => columns = vec![id],
        _ if profile.distinct() == 1 && profile.filled == proposer.row_count() => return is_headed,
        _ if is_headed && proposer.row_count() <= FEW_ROWS => return true,
        _ => {}
    }
    // Without a header to say so, a date beside repeated nodes only says when something happened.
    let is_one_row_each = proposer.partition(&columns).variety() >= NEARLY_UNIQUE;
    (is_headed || is_one_row_each) && nodes_recur(proposer, &columns, step)
}

/// Whether a fair part of the first rows' nodes come in another step too.
fn nodes_recur(proposer: &Proposer<'_, '_>, columns: &[usize], step: usize) -> bool {
    /// One in so many must recur. Namesakes alone make fewer.
    const ONE_IN: usize = 5;
    let node = |row: &Row<'_>, key: &mut String| {
        key.clear();
        columns.iter().for_each(|&column| key.extend([row.cell(column), "\0"]));
    };
    let (mut key, mut first_steps, mut above) = (String::new(), HashMap::default(), "");
    for row in proposer.picker.sample.head() {
        node(row, &mut key);
        above = if row.cell(step).is_empty() { above } else { row.cell(step) };
        first_steps.entry(key.clone()).or_insert(above);
    }
    let mut missing = first_steps.len().div_ceil(ONE_IN);
    let (mut body, mut row, mut current) = (proposer.sheet().body(), Row::default(), String::new());
    while missing > 0 && matches!(body.read(&mut row), Ok(true)) {
        node(&row, &mut key);
        if !row.cell(step).is_empty() {
            row.cell(step).clone_into(&mut current);
        }
        if first_steps.get(&key).is_some_and(|first| *first != current) {
            first_steps.remove(&key);
            missing -= 1;
        }
    }
    missing == 0
}

/// Gives a reading its steps and values.
pub(super) fn complete(
    mut proposer: Proposer<'_, '_>,
    reading: &mut Reading<'_>,
    step: Option<usize>,
    wide: Vec<usize>,
) {
    let sheet = proposer.sheet();
    if !wide.is_empty() {
        if proposer.named.wide.is_empty() {
            reading.evidence.push(format!(
                "{} are named like steps, and hold numbers",
                span(sheet, &wide, ", ")
            ));
        }
        reading.timing = Timing::Columns(wide);
        return;
    }
    if let Some(step) = step.filter(|&step| !is_certain(&proposer, step)) {
        reading
            .evidence
            .push(format!("{} names the times at which the nodes are listed", sheet.title(step)));
    }
    for (column, _) in reading.roles() {
        proposer.picker.take(column);
    }
    let by_header = proposer.picker.with_header(VALUE).filter(|&column| {
        proposer.picker.kind(column) != Kind::Labels || sheet.key(column) == VALUE[0]
    });
    let value =
        proposer.named.value.or_find(|| by_header.or_else(|| value_by_cells(&proposer, reading)));
    reading.timing = Timing::Rows { step, value };
}

fn value_by_cells(proposer: &Proposer<'_, '_>, reading: &mut Reading<'_>) -> Option<usize> {
    let (picker, sheet) = (&proposer.picker, proposer.sheet());
    let mut quantities = picker.quantities();
    quantities.retain(|&column| {
        !sheet.has_word(column, NO_QUANTITY_WORDS) && !is_confidence(proposer, reading, column)
    });
    // A word that stands alone above some numbers is their header, and does not call them values.
    let top = &picker.sample.rows[0];
    quantities.retain(|&column| top.filled().ne([top.cell(column)]) || is_number(top.cell(column)));
    let roles = reading.roles();
    // Among many other facts, a lone column of a few numbers far from the hierarchy is just one more of them.
    let is_at_hand = |&column: &usize| {
        let others = picker.free(|other| picker.kind(other) != Kind::Empty);
        proposer.profile(column).distinct() * 2 > proposer.profile(column).filled
            || others.len() <= 3
            || others.last() == Some(&column)
            || roles.iter().any(|(used, _)| used.abs_diff(column) == 1)
    };
    let headed: Vec<_> =
        quantities.iter().copied().filter(|&column| sheet.has_word(column, VALUE)).collect();
    let summing: Vec<_> = quantities
        .iter()
        .copied()
        .filter(|&column| holds_totals(proposer, reading, column))
        .collect();
    let (value, why) = match (&quantities[..], &headed[..], &summing[..]) {
        ([], ..) => return None,
        (_, [only], _) => (*only, "holds numbers, and is named like a value"),
        ([only], ..) if is_at_hand(only) => (*only, "is the only column of quantities"),
        (.., [only]) => (*only, "gives each group at least the sum of its members"),
        _ => {
            reading.evidence.push(format!(
                "no values were taken, since any of {} may hold them",
                sheet.titles(&quantities)
            ));
            return None;
        }
    };
    reading.evidence.push(format!("{} {why}", sheet.title(value)));
    Some(value)
}

/// Whether the column says, from 0 to 1, how sure each row's lineage is.
fn is_confidence(proposer: &Proposer<'_, '_>, reading: &Reading<'_>, column: usize) -> bool {
    let profile = proposer.profile(column);
    let fraction =
        |text: &str| text.parse::<f64>().ok().filter(|number| (0.0..=1.0).contains(number));
    matches!(reading.shape, Shape::Path(path, _) if reading.name.is_some_and(|name| name < path) && path < column)
        && profile.all(|text| fraction(text).is_some())
        && profile.mostly(|text| fraction(text) > Some(0.5))
}

/// Whether an outline's groups have whole numbers that include those of their members.
fn holds_totals(proposer: &Proposer<'_, '_>, reading: &Reading<'_>, column: usize) -> bool {
    let Shape::Indented(labels, indentation) = reading.shape else { return false };
    // What each open group has left for further members.
    let (mut depths, mut left) = (Depths::default(), Vec::<u64>::new());
    proposer.picker.sample.head().iter().all(|row| {
        let Ok(value) = row.cell(column).parse::<u64>() else { return false };
        left.truncate(depths.next(indentation.split(row.untrimmed(labels)).0));
        let fits = left
            .last_mut()
            .is_none_or(|left| left.checked_sub(value).map(|rest| *left = rest).is_some());
        left.push(value);
        fits
    })
}
