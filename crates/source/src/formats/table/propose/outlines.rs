//! Proposing an outline: labels that are indented, or that stand beside a number for their depth.

use super::{
    super::{
        headers::{DEPTH_WORDS, VALUE},
        ids::depth_in,
        reading::{Reading, Shape},
    },
    proposer::{MOST_COLUMNS, Proposal, Proposer},
};
use crate::{formats::list::indent::Indentation, judge::Support, sheet::Kind};

/// Without a telling header, it takes so many rows to show that numbers are depths.
const TELLING_ROWS: usize = 20;

fn indentation(proposer: &Proposer<'_, '_>, column: usize) -> Option<Indentation> {
    let cells: Vec<_> =
        proposer.picker.sample.head().iter().map(|row| row.untrimmed(column)).collect();
    Indentation::find(&cells)
}

/// The reading of a column that is known to hold indented labels, or numbers for their depths.
pub(super) fn in_column<'options>(
    proposer: &Proposer<'_, 'options>,
    column: usize,
) -> Reading<'options> {
    Reading::new(
        if proposer.picker.kind(column) == Kind::Numbers
            || proposer.profile(column).all(|cell| depth_in(cell).is_some())
        {
            Shape::Depths(column)
        } else {
            Shape::Indented(column, indentation(proposer, column).unwrap_or(Indentation::Spaces))
        },
    )
}

pub(super) fn propose<'options>(proposer: &Proposer<'_, 'options>) -> Vec<Proposal<'options>> {
    let labels = proposer.label_columns();
    let others = proposer.picker.free(|_| !labels.is_empty()).into_iter().take(MOST_COLUMNS);
    let indented = labels.iter().filter_map(|&column| by_indents(proposer, column));
    indented.chain(others.filter_map(|column| by_depths(proposer, column))).collect()
}

fn by_indents<'options>(
    proposer: &Proposer<'_, 'options>,
    column: usize,
) -> Option<Proposal<'options>> {
    // Stray spaces in a column that repeats its labels are no outline.
    if !proposer.is_full(column) || proposer.partition(&[column]).variety() <= 0.5 {
        return None;
    }
    let reading = Reading::new(Shape::Indented(column, indentation(proposer, column)?));
    let evidence =
        format!("the labels in {} are indented by steps", proposer.sheet().title(column));
    Some(reading.because(evidence).supported(Support::Proved))
}

/// The first row of an outline is at the top, and hardly any row is two levels below the row above.
fn by_depths<'options>(
    proposer: &Proposer<'_, 'options>,
    column: usize,
) -> Option<Proposal<'options>> {
    let sheet = proposer.sheet();
    let cells = proposer.picker.sample.head().iter().map(|row| depth_in(row.cell(column)));
    let depths: Vec<_> = cells.collect::<Option<_>>()?;
    let mut levels = depths.clone();
    levels.sort_unstable();
    levels.dedup();
    let level = |depth: usize| levels.partition_point(|&other| other < depth);
    let steps = || depths.windows(2).map(|pair| (level(pair[0]), level(pair[1])));
    let jumps = steps().filter(|(above, below)| *below > above + 1).count();
    let returns = steps().filter(|(above, below)| below < above).count();
    // In a table that is sorted by its levels, the row above is not the parent.
    let is_sorted =
        returns == 0 && steps().any(|(above, below)| above == below && below + 1 < levels.len());
    if levels.len() < 2 || level(depths[0]) > 0 || jumps * 30 > depths.len() || is_sorted {
        return None;
    }
    let is_shown = depths.len() >= TELLING_ROWS
        && levels.len() > 2
        && levels[0] <= 1
        && levels.windows(2).all(|pair| pair[0] + 1 == pair[1])
        && returns > 2
        // A counter within each group falls back to its start, and never stays.
        && steps().any(|(above, below)| above == below && above > 0)
        && steps().filter(|&(_, below)| below == 0).count() * 3 < depths.len();
    let support = match sheet.has_word(column, DEPTH_WORDS) {
        true => Support::Proved,
        false if is_shown && !sheet.has_word(column, VALUE) => Support::Consistent,
        false => return None,
    };
    let evidence =
        format!("the numbers in {} go down into a tree one level at a time", sheet.title(column));
    let proposal = Reading::new(Shape::Depths(column)).because(evidence).supported(support);
    Some(Proposal { broken: jumps as f64 / depths.len() as f64, ..proposal })
}
