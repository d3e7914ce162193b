//! Finding a column of paths. A separator is one that makes shared prefixes.

use super::{
    super::{
        headers::PATH,
        reading::{Reading, Shape},
    },
    nesting,
    proposer::{MOST_COLUMNS, Proposal, Proposer},
};
use crate::{
    formats::list::separator::{Nesting, SAMPLE_PATHS, Separator},
    judge::{Support, is_name},
    sheet::Kind,
};

/// Different paths from all over the sample.
fn texts<'table>(proposer: &Proposer<'table, '_>, column: usize) -> Vec<&'table str> {
    /// Neighbours are kept together, since a group is listed next to its members.
    const RUN: usize = 50;
    let values = proposer.profile(column).values();
    values
        .chunks(RUN)
        .step_by(values.len().div_ceil(SAMPLE_PATHS).max(1))
        .flatten()
        .copied()
        .collect()
}

/// The reading of a column that is known to hold paths.
pub(super) fn in_column<'options>(
    proposer: &Proposer<'_, 'options>,
    column: usize,
) -> Reading<'options> {
    let separator = Separator::of(texts(proposer, column).into_iter(), proposer.options);
    let reading = Reading::new(Shape::Path(column, separator));
    match separator {
        Separator::Text(mark) if Separator::named(proposer.options).is_none() => {
            reading.because(evidence(proposer, column, mark))
        }
        _ => reading,
    }
}

fn evidence(proposer: &Proposer<'_, '_>, column: usize, mark: &str) -> String {
    format!(
        "split at \"{mark}\", the cells of {} share their starts",
        proposer.sheet().title(column)
    )
}

pub(super) fn propose<'options>(proposer: &Proposer<'_, 'options>) -> Vec<Proposal<'options>> {
    let headed = proposer.picker.with_header(PATH);
    let declared = headed.and_then(|column| by_header(proposer, column));
    let headed = headed.filter(|_| declared.is_some());
    declared.into_iter().chain(by_cells(proposer, headed)).collect()
}

fn by_header<'options>(
    proposer: &Proposer<'_, 'options>,
    column: usize,
) -> Option<Proposal<'options>> {
    let reading = in_column(proposer, column);
    let Shape::Path(_, separator) = reading.shape else { return None };
    let profile = proposer.profile(column);
    // Beside a column of folders, `file` holds only the last part.
    let splits = profile.share(|path| path.contains(separator.as_str())) > 0.0;
    let is_alone = proposer.label_columns().iter().all(|&other| other == column);
    // The parts of `B.1.7` are no labels, for each is known only by the whole.
    let are_codes = separator == Separator::Text(".")
        && !profile.mostly(|path| separator.split(path).last().is_some_and(is_name))
        && profile.has_serials();
    let support = if are_codes { Support::Assumed } else { Support::Declared };
    (splits || is_alone || proposer.sheet().key(column) == PATH[0])
        .then(|| reading.supported(support))
}

fn by_cells<'options>(
    proposer: &Proposer<'_, 'options>,
    declared: Option<usize>,
) -> Vec<Proposal<'options>> {
    let picker = &proposer.picker;
    let named = Separator::named(proposer.options);
    let nesting = |column: usize| {
        let texts = texts(proposer, column);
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
        may_be_path && proposer.profile(column).filled * 2 > proposer.row_count()
    });
    let found: Vec<_> = columns.into_iter().take(MOST_COLUMNS).filter_map(nesting).collect();
    if found.is_empty() {
        return Vec::new();
    }
    let mut others = proposer.label_columns();
    others.retain(|column| found.iter().all(|(path, ..)| path != column));
    let levels = nesting::Links::of(proposer, &others).best().len();
    let texts = others.iter().chain(found.iter().map(|(column, ..)| column));
    let has_words = texts.filter(|&&column| !proposer.profile(column).has_serials()).count() > 1;
    // Of a path and its own folder, the longer says all.
    let is_within = |inner: usize, outer: usize| {
        inner != outer
            && picker.sample.rows.iter().all(|row| row.cell(outer).starts_with(row.cell(inner)))
    };
    let is_longest = |column: usize| {
        !found.iter().any(|&(other, ..)| {
            is_within(column, other) && !(is_within(other, column) && column < other)
        })
    };
    let proposal = |&(column, separator, depth): &(usize, Separator<'options>, usize)| {
        // `Tools; hand` and `Note: old` are labels too, so beside other words they need a third part.
        let profile = proposer.profile(column);
        let is_phrase = profile.mostly(|text| text.contains("; ") || text.contains(": "));
        let is_remark =
            picker.kind(column) == Kind::Sentences && proposer.is_headed_as_remark(column);
        let support = match named {
            Some(_) => Support::Declared,
            None if depth == 2 && has_words && is_phrase => return None,
            None if depth < levels || is_remark => Support::Assumed,
            None => Support::Proved,
        };
        let evidence = evidence(proposer, column, separator.as_str());
        let reading = Reading::new(Shape::Path(column, separator)).because(evidence);
        (Some(column) != declared && is_longest(column)).then(|| reading.supported(support))
    };
    found.iter().filter_map(proposal).collect()
}

/// The one column of labels as paths, if they are too few or too shallow to prove that they nest.
pub(super) fn for_flat_list<'options>(
    proposer: &Proposer<'_, 'options>,
    flat: &Reading<'_>,
) -> Option<Reading<'options>> {
    let Shape::Levels(levels) = &flat.shape else { return None };
    let [column] = levels[..] else { return None };
    let reading = in_column(proposer, column);
    let Shape::Path(_, separator) = reading.shape else { return None };
    let nests = Nesting::find(&texts(proposer, column)).is_some();
    let splits = proposer.profile(column).share(|path| path.contains(separator.as_str()));
    (nests || splits * 3.0 >= 1.0 || Separator::named(proposer.options).is_some())
        .then(|| Reading { evidence: flat.evidence.clone(), ..reading })
}
