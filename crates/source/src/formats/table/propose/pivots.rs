//! Proposing a pivot table, which names each group once and leaves the rows below it blank.

use super::{
    super::reading::{Reading, Shape},
    proposer::{Proposal, Proposer},
};
use crate::{
    judge::Support,
    sheet::{Profile, mentions_total},
};

/// Whether a column names each group once and leaves the rows below blank, as a pivot table does.
pub(super) fn is_pivoted(proposer: &Proposer<'_, '_>, column: usize) -> bool {
    let (cells, head) = (&proposer.profile(column).cells, proposer.picker.sample.head().len());
    let labels = proposer.partition(&[column]);
    let mut filled: Vec<_> = (0..head)
        .filter(|&row| cells[row] != Profile::BLANK)
        .map(|row| labels.parts[row])
        .collect();
    let count = filled.len();
    let is_group = |&&cell: &&u32| {
        cell != Profile::BLANK && !mentions_total(proposer.profile(column).text(cell))
    };
    let groups = cells[..head].iter().filter(is_group).count();
    // The row of a total leaves any column blank.
    let others = proposer.label_columns();
    let is_member = |&row: &usize| {
        let texts = others.iter().map(|&other| proposer.profile(other));
        cells[row] == Profile::BLANK && !texts.map(|it| it.text(it.cells[row])).any(mentions_total)
    };
    filled.sort_unstable();
    filled.dedup();
    cells.first().is_some_and(|&first| first != Profile::BLANK)
        && filled.len() == count
        && (0..head).filter(is_member).count() >= groups.div_ceil(2).max(2)
}

pub(super) fn filled_down<'options>(
    proposer: &Proposer<'_, '_>,
    reading: Reading<'options>,
    top: usize,
) -> Reading<'options> {
    let evidence = format!(
        "{} names each group once, and is blank in the rows below",
        proposer.sheet().title(top)
    );
    Reading { fills_down: true, ..reading.because(evidence) }
}

/// The reading of a table that names each group once, and leaves the rows below it blank.
pub(super) fn propose<'options>(
    proposer: &Proposer<'_, 'options>,
    all: &[usize],
) -> Option<Proposal<'options>> {
    if all.len() < 2 || !(is_pivoted(proposer, all[0]) || proposer.options.fill_down) {
        return None;
    }
    // The last level is the one that no row leaves for a column further right.
    let first_filled = |row: usize| {
        all.iter().position(|&column| proposer.profile(column).cells[row] != Profile::BLANK)
    };
    let last = (0..proposer.row_count()).filter_map(first_filled).max().filter(|&last| last > 0)?;
    let reading = Reading::new(Shape::Levels(all[..=last].to_vec()));
    Some(filled_down(proposer, reading, all[0]).supported(Support::Proved))
}
