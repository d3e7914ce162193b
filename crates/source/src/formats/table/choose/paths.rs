//! Finding a column of paths. A separator is one that makes shared prefixes.

use super::{
    super::{
        headers::PATH,
        reading::{Reading, Shape},
    },
    chooser::{Chooser, MOST_COLUMNS, Outcome, Refusal},
    nesting,
};
use crate::{
    formats::list::separator::{Nesting, SAMPLE_PATHS, Separator},
    sheet::Kind,
};

/// Different paths from all over the sample.
fn texts<'table>(chooser: &Chooser<'table, '_>, column: usize) -> Vec<&'table str> {
    /// Neighbours are kept together, since a group is listed next to its members.
    const RUN: usize = 50;
    let values = chooser.profile(column).values();
    values
        .chunks(RUN)
        .step_by(values.len().div_ceil(SAMPLE_PATHS).max(1))
        .flatten()
        .copied()
        .collect()
}

/// The reading of a column that is known to hold paths.
pub(super) fn in_column<'options>(
    chooser: &Chooser<'_, 'options>,
    column: usize,
) -> Reading<'options> {
    let separator = Separator::of(texts(chooser, column).into_iter(), chooser.options);
    let reading = Reading::new(Shape::Path(column, separator));
    match separator {
        Separator::Text(mark) if Separator::named(chooser.options).is_none() => {
            reading.because(evidence(chooser, column, mark))
        }
        _ => reading,
    }
}

fn evidence(chooser: &Chooser<'_, '_>, column: usize, mark: &str) -> String {
    format!(
        "split at \"{mark}\", the cells of {} share their starts",
        chooser.sheet().title(column)
    )
}

pub(super) fn by_header<'options>(chooser: &Chooser<'_, 'options>) -> Option<Reading<'options>> {
    let column = chooser.picker.with_header(PATH)?;
    let reading = in_column(chooser, column);
    // Beside a column of folders, `file` holds only the last part.
    let splits = matches!(reading.shape, Shape::Path(_, separator) if chooser.profile(column).share(|path| path.contains(separator.as_str())) > 0.0);
    let is_alone = chooser.label_columns().iter().all(|&other| other == column);
    (splits || is_alone || chooser.sheet().key(column) == PATH[0]).then_some(reading)
}

pub(super) fn by_cells<'options>(chooser: &Chooser<'_, 'options>) -> Outcome<'options> {
    let picker = &chooser.picker;
    let named = Separator::named(chooser.options);
    let nesting = |column: usize| {
        let texts = texts(chooser, column);
        let (separator, depth) = match named {
            Some(named) => (named, texts.iter().map(|path| named.split(path).count()).max()?),
            None => Nesting::find(&texts).map(|found| (found.separator, found.depth))?,
        };
        let splits = texts.iter().filter(|path| path.contains(separator.as_str())).count();
        (splits * 2 >= texts.len() && splits > 0).then_some((column, separator, depth))
    };
    let columns = picker.free(|column| {
        let may_be_path =
            matches!(picker.kind(column), Kind::Labels | Kind::Sentences) || named.is_some();
        may_be_path && chooser.profile(column).filled * 2 > chooser.row_count()
    });
    let mut found: Vec<_> = columns.into_iter().take(MOST_COLUMNS).filter_map(nesting).collect();
    // Levels that go deeper than a path are the better hierarchy, and may well have it among them.
    if named.is_none() && !found.is_empty() {
        let others: Vec<_> = chooser
            .label_columns()
            .into_iter()
            .filter(|column| found.iter().all(|(path, ..)| path != column))
            .collect();
        let levels = nesting::Links::of(chooser, &others).best().len();
        // `Tools; hand` and `Note: old` are labels too, so beside other words they need a third part.
        let has_words = others
            .iter()
            .chain(found.iter().map(|(column, ..)| column))
            .filter(|&&column| !chooser.profile(column).has_serials())
            .count()
            > 1;
        let is_phrase = |column: usize| {
            chooser.profile(column).mostly(|text| text.contains("; ") || text.contains(": "))
        };
        found.retain(|&(column, _, depth)| {
            depth >= levels && !(depth == 2 && has_words && is_phrase(column))
        });
    }
    // Of a path and its own folder, the longer says all.
    let is_within = |&(inner, ..): &(usize, _, _), &(outer, ..): &(usize, _, _)| {
        inner != outer
            && picker.sample.rows.iter().all(|row| row.cell(outer).starts_with(row.cell(inner)))
    };
    let longest = found.iter().filter(|path| {
        !found
            .iter()
            .any(|other| is_within(path, other) && !(is_within(other, path) && path.0 < other.0))
    });
    let reading = |&(column, separator, _): &(usize, Separator<'options>, usize)| {
        Reading::new(Shape::Path(column, separator)).because(evidence(
            chooser,
            column,
            separator.as_str(),
        ))
    };
    let mut readings: Vec<_> = longest.map(reading).collect();
    if readings.len() > 1 {
        return Err(Refusal::Open("several columns hold paths".to_owned(), readings));
    }
    Ok(readings.pop())
}

/// Paths for what would be a flat list, if they are too few or too shallow to pass their test.
pub(super) fn for_flat_list<'options>(
    chooser: &Chooser<'_, 'options>,
    flat: &Reading<'_>,
) -> Option<Reading<'options>> {
    let Shape::Levels(levels) = &flat.shape else { return None };
    let [column] = levels[..] else { return None };
    let reading = in_column(chooser, column);
    let Shape::Path(_, separator) = reading.shape else { return None };
    let nests = Nesting::find(&texts(chooser, column)).is_some();
    let splits = chooser.profile(column).share(|path| path.contains(separator.as_str()));
    (nests || splits * 3.0 >= 1.0 || Separator::named(chooser.options).is_some())
        .then(|| Reading { evidence: flat.evidence.clone(), ..reading })
}
