//! Proposing an outline: labels that are indented, or that stand beside a number for their depth.

use super::{
    super::{
        depths::{MOST_RANKS, Scale},
        headers::{DEPTH_WORDS, VALUE},
        reading::{Reading, Shape},
    },
    proposer::{MOST_COLUMNS, Proposal, Proposer},
};
use crate::{formats::list::indent::Indentation, judge::Support};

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
    let (profile, indentation) = (proposer.profile(column), indentation(proposer, column));
    let has_ranks = profile.distinct() <= MOST_RANKS
        && profile.distinct() * 2 <= profile.filled
        && indentation.is_none();
    Reading::new(if has_ranks || profile.mostly(|cell| Scale::Numbers.depth(cell).is_some()) {
        Shape::Depths(column)
    } else {
        Shape::Indented(column, indentation.unwrap_or(Indentation::Spaces))
    })
}

pub(super) fn by_indents<'options>(proposer: &Proposer<'_, 'options>) -> Vec<Proposal<'options>> {
    proposer
        .label_columns()
        .into_iter()
        .filter_map(|column| as_indented(proposer, column))
        .collect()
}

pub(super) fn by_depths<'options>(proposer: &Proposer<'_, 'options>) -> Vec<Proposal<'options>> {
    let has_labels = !proposer.label_columns().is_empty();
    let columns = proposer.picker.free(|_| has_labels).into_iter().take(MOST_COLUMNS);
    columns.filter_map(|column| as_depths(proposer, column)).collect()
}

fn as_indented<'options>(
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
fn as_depths<'options>(
    proposer: &Proposer<'_, 'options>,
    column: usize,
) -> Option<Proposal<'options>> {
    let sheet = proposer.sheet();
    let scale = Scale::of(proposer.profile(column));
    let cells = proposer.picker.sample.head().iter().map(|row| scale.depth(row.cell(column)));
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
    // A taxon may well lack some ranks.
    let jumps = if matches!(scale, Scale::Taxonomic) { 0 } else { jumps };
    if levels.len() < 2 || level(depths[0]) > 0 || jumps * 30 > depths.len() || is_sorted {
        return None;
    }
    let count = |depth: usize| depths.iter().filter(|&&other| other == depth).count();
    let are_ranks = match scale {
        Scale::Numbers => levels[0] <= 1 && levels.windows(2).all(|pair| pair[0] + 1 == pair[1]),
        // Each group is followed by a member, as it is not in a list of specimens.
        Scale::Taxonomic => {
            let upper = || steps().filter(|(above, _)| above + 2 < levels.len().max(3));
            upper().filter(|(above, below)| below > above).count() * 10 >= upper().count() * 9
        }
        // A rare name that comes late is no lowest rank.
        Scale::Ranks(_) => {
            jumps == 0 && levels.windows(2).all(|pair| count(pair[1]) * 2 >= count(pair[0]))
        }
    };
    let is_shown = depths.len() >= TELLING_ROWS
        && levels.len() > 2
        && are_ranks
        && returns > 2
        // A counter within each group falls back to its start, and never stays.
        && steps().any(|(above, below)| above == below && above > 0)
        && steps().filter(|&(_, below)| below == 0).count() * 3 < depths.len();
    let support = match sheet.has_word(column, DEPTH_WORDS) {
        true if matches!(scale, Scale::Numbers) => Support::Proved,
        _ if is_shown && !sheet.has_word(column, VALUE) => Support::Consistent,
        _ => return None,
    };
    let evidence =
        format!("the depths in {} go down into a tree one level at a time", sheet.title(column));
    let proposal = Reading::new(Shape::Depths(column)).because(evidence).supported(support);
    Some(Proposal { broken: jumps as f64 / depths.len() as f64, ..proposal })
}
