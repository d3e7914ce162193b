//! What each column of a table of edges stands for.

use super::EdgeOptions;
use crate::{
    Columns,
    context::Context,
    error::Flaw,
    formats::table::headers::STEP,
    sheet::{Row, Sheet, header_key, is_missing, is_number},
    steps::is_date,
};

const SOURCE: &[&str] = &["source", "from", "src", "sourceid", "origin", "node1", "vertex1"];
const TARGET: &[&str] =
    &["target", "to", "dst", "dest", "targetid", "destination", "node2", "vertex2"];
const WEIGHT: &[&str] = &["weight", "value", "count", "amount", "strength"];

/// Whether a file is the only one, or one of several that are a step each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Place {
    Alone,
    InSeries,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Roles {
    pub(super) source: usize,
    pub(super) target: usize,
    pub(super) weight: Option<usize>,
    pub(super) step: Option<usize>,
}

/// Tells the keys of the usual headers, and of those that the user named.
pub(super) fn known(edges: &EdgeOptions, columns: &Columns) -> impl Fn(&str) -> bool + use<> {
    let named = [&edges.source_column, &edges.target_column, &columns.value, &columns.step];
    // A column's number is no header.
    let named = named.into_iter().flatten().filter(|name| name.parse::<u8>().is_err());
    let named: Vec<_> = named.map(|name| header_key(name)).collect();
    move |key| {
        [SOURCE, TARGET, WEIGHT, STEP].iter().any(|keys| keys.contains(&key))
            || named.iter().any(|name| name == key)
    }
}

/// Whether the row that was taken for a header names vertices, like those below it.
pub(super) fn header_is_an_edge(sheet: &Sheet<'_>, is_known: impl Fn(&str) -> bool) -> bool {
    let header: Vec<_> = (0..sheet.width()).map(|column| sheet.header(column)).collect();
    let recurs = |row: &Row<'_>| {
        let cells = || (0..sheet.width()).map(|column| row.cell(column));
        !cells().eq(header.iter().copied())
            && cells().any(|cell| !cell.is_empty() && header.contains(&cell))
    };
    let sample = sheet.sample();
    sheet.has_header()
        && header.iter().filter(|cell| is_known(&header_key(cell))).count() < 2
        && (sample.is_empty() || sample.iter().any(recurs))
}

impl Roles {
    /// Takes the user's word first, then the headers, then the cells. A guess comes with a notice.
    pub(super) fn of(
        sheet: &Sheet<'_>,
        edges: &EdgeOptions,
        place: Place,
        context: &mut Context<'_>,
    ) -> Result<Self, Flaw> {
        let columns = &context.options.columns;
        let named = [&edges.source_column, &edges.target_column, &columns.value, &columns.step];
        let mut roles = [None; 4];
        let declined = named.map(|name| sheet.is_declined(name.as_deref()));
        for (role, name) in named.into_iter().enumerate().filter(|&(role, _)| !declined[role]) {
            roles[role] = name.as_ref().map(|name| sheet.named_column(name)).transpose()?;
        }
        for (role, keys) in [SOURCE, TARGET, WEIGHT, &STEP[..1]].into_iter().enumerate() {
            let mut found = keys.iter().filter_map(|key| sheet.column(&[key]));
            roles[role] = roles[role].or(found.find(|&column| !roles.contains(&Some(column))));
        }

        let sample = sheet.sample();
        let all = |column: usize, passes: fn(&str) -> bool| {
            let mut cells = sample
                .iter()
                .map(|row| row.cell(column))
                .filter(|cell| !is_missing(cell))
                .peekable();
            cells.peek().is_some() && cells.all(passes)
        };
        // In a series a date column says when each edge happened, and the files are the steps.
        let dated = sheet.column(STEP);
        let starts_with_dates = || {
            let has_two_more = sheet.width() > 3 || (sheet.width() == 3 && !all(2, is_number));
            (!sheet.has_header() && has_two_more && all(0, is_date)).then_some(0)
        };
        let step = dated.or_else(starts_with_dates).filter(|_| place == Place::Alone);
        let mut guesses = Vec::new();
        let mut guess = |role: usize, what: &str, fits: &dyn Fn(usize) -> bool| {
            // An unnamed column under a header is a row number.
            let is_free = |column| {
                let is_unnamed = sheet.has_header() && sheet.header(column).is_empty();
                !is_unnamed && !roles.contains(&Some(column))
            };
            let found = (0..sheet.width()).find(|&column| is_free(column) && fits(column));
            if let (None, Some(column)) = (roles[role], found) {
                roles[role] = found;
                let guess = format!("{} for the {what}", sheet.title(column));
                guesses.extend((!declined[role]).then_some(guess));
            }
        };
        let is_id = |column| header_key(sheet.header(column)).ends_with("id");
        let is_other = |column| Some(column) == dated || header_key(sheet.header(column)) == "id";
        guess(3, "steps (--step-column)", &|column| Some(column) == step);
        guess(0, "sources (--source-column)", &|column| !is_other(column));
        guess(1, "targets (--target-column)", &|column| !is_other(column));
        guess(2, "weights (--value-column)", &|column| {
            !is_other(column) && !is_id(column) && all(column, is_number)
        });

        let [source, target, weight, step] =
            std::array::from_fn(|role| roles[role].filter(|_| !declined[role]));
        let source =
            source.ok_or_else(|| sheet.missing_column("the sources (--source-column names it)"))?;
        let target = target.filter(|&target| target != source);
        let target =
            target.ok_or_else(|| sheet.missing_column("the targets (--target-column names it)"))?;
        // Without a header, the documented order needs no remark.
        let is_plain =
            !sheet.has_header() && step.is_none() && sheet.width() == 2 + weight.iter().len();
        if !guesses.is_empty() && !is_plain {
            context.note(format!("took {}", guesses.join(", ")));
        }
        Ok(Self { source, target, weight, step })
    }
}
