//! What each column of a table of edges stands for.

use super::options::EdgeOptions;
use crate::{
    context::Context,
    error::ProblemAt,
    options::Columns,
    plan::Flag,
    remedy::Remedy,
    sheet::{Kind, Picker, Row, STEP, Sample, Sheet, Wish, header_key, is_time, profiles},
};

pub(super) const SOURCE: &[&str] =
    &["source", "from", "src", "sourceid", "origin", "node1", "vertex1"];
pub(super) const TARGET: &[&str] =
    &["target", "to", "dst", "dest", "targetid", "destination", "node2", "vertex2"];
const WEIGHT: &[&str] = &["weight", "value", "count", "amount", "strength"];

/// A role that a column can have: what it holds, and the flag that names it.
#[derive(Clone, Copy)]
struct Role(&'static str, &'static str);

impl Role {
    const SOURCES: Self = Self("sources", "--source-column");
    const TARGETS: Self = Self("targets", "--target-column");

    fn remedy(self) -> Remedy {
        Remedy::asking(format!("name the column of {}", self.0), self.1, "COLUMN")
    }

    fn missing_in(self, sheet: &Sheet<'_>) -> ProblemAt {
        sheet.missing_column(format!("the {}", self.0)).offering(self.remedy())
    }
}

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
    ) -> Result<Self, ProblemAt> {
        let columns = &context.options.columns;
        let sample = Sample::of(sheet);
        let profiles = profiles(sheet, &sample);
        let mut picker = Picker::new(sheet, &sample, &profiles);
        let (source, target) =
            (picker.wish(&edges.source_column)?, picker.wish(&edges.target_column)?);
        let (weight, step) = (picker.wish(&columns.value)?, picker.wish(&columns.step)?);
        let mut headed = |wish: Wish, keys| wish.column().or_else(|| picker.by_header(keys));
        let by_header = [
            headed(source, SOURCE),
            headed(target, TARGET),
            headed(weight, WEIGHT),
            headed(step, &STEP[..1]),
        ];
        let [headed_source, headed_target, headed_weight, headed_step] = by_header;

        // In a series a date column says when each edge happened, and the files are the steps.
        let dated = picker.by_header(STEP);
        let has_two_more =
            sheet.width() > 3 || (sheet.width() == 3 && picker.kind(2) != Kind::Numbers);
        let starts_with_dates =
            !sheet.has_header() && has_two_more && picker.is_free(0) && profiles[0].all(is_time);
        let steps = dated.or(starts_with_dates.then_some(0)).filter(|_| place == Place::Alone);

        // A column that the user has declined is found all the same, so that it gets no other role.
        let mut guesses = Vec::new();
        let mut settle = |picker: &mut Picker<'_>,
                          wish,
                          headed: Option<usize>,
                          found: Option<usize>,
                          role: Role| {
            let column = headed
                .or(found)
                .map(|column| picker.take(column))
                .filter(|_| wish != Wish::Declined);
            guesses.extend(
                column
                    .filter(|_| headed.is_none())
                    .map(|column| (format!("{} for the {}", sheet.title(column), role.0), role)),
            );
            column
        };
        let vertices =
            |picker: &Picker<'_>| picker.free(|column| sheet.key(column) != "id").first().copied();
        let step =
            settle(&mut picker, step, headed_step, steps, Role("steps", Flag::StepColumn.name()));
        let found = vertices(&picker);
        let source = settle(&mut picker, source, headed_source, found, Role::SOURCES);
        let found = vertices(&picker);
        let target = settle(&mut picker, target, headed_target, found, Role::TARGETS);
        let found = picker.quantities().first().copied();
        let weight = settle(
            &mut picker,
            weight,
            headed_weight,
            found,
            Role("weights", Flag::ValueColumn.name()),
        );

        let source = source.ok_or_else(|| Role::SOURCES.missing_in(sheet))?;
        let target = target.filter(|&target| target != source);
        let target = target.ok_or_else(|| Role::TARGETS.missing_in(sheet))?;
        // Without a header, the documented order needs no remark.
        let is_plain =
            !sheet.has_header() && step.is_none() && sheet.width() == 2 + weight.iter().len();
        if !guesses.is_empty() && !is_plain {
            let (words, roles): (Vec<_>, Vec<_>) = guesses.into_iter().unzip();
            context.note(format!("took {}", words.join(", ")));
            roles.into_iter().for_each(|role| context.offer(role.remedy()));
        }
        Ok(Self { source, target, weight, step })
    }
}
