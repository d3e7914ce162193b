//! Reasons for doubt that lie in the columns which a reading leaves unused, and not in its tree.

use super::{
    super::reading::{Reading, Shape},
    leaves,
    proposer::Proposer,
    references::Reference,
};

pub(super) fn reason(proposer: &Proposer<'_, '_>, reading: &Reading<'_>) -> Option<&'static str> {
    if has_former_members(proposer) {
        Some("many rows are marked as deleted or moved, and are nodes all the same")
    } else if merges_namesakes(proposer, reading) {
        Some("rows with the same name and different ids become one node")
    } else if has_parents_as_level(proposer, reading) {
        Some("the groups are named in other rows too, as parents would be")
    } else {
        None
    }
}

/// Whether a column of states says of many rows that they no longer belong to the hierarchy.
fn has_former_members(proposer: &Proposer<'_, '_>) -> bool {
    const WORDS: [&str; 7] =
        ["deleted", "removed", "moved from", "withdrawn", "obsolete", "retired", "discontinued"];
    const MOST_STATES: usize = 12;
    let says_so = |state: &str| {
        WORDS
            .iter()
            .any(|word| state.get(..word.len()).is_some_and(|it| it.eq_ignore_ascii_case(word)))
    };
    proposer.label_columns().into_iter().any(|column| {
        let profile = proposer.profile(column);
        profile.distinct() <= MOST_STATES
            && proposer.sheet().has_word(column, &["status", "state", "action"])
            && profile.cells.iter().filter(|&&cell| says_so(profile.text(cell))).count() * 30
                > proposer.row_count()
    })
}

/// Whether the nodes are known by names that repeat, although each row has an id of its own.
fn merges_namesakes(proposer: &Proposer<'_, '_>, reading: &Reading<'_>) -> bool {
    let Shape::Parents { child, .. } = reading.shape else { return false };
    reading.id.is_none()
        && !proposer.partition(&[child]).tells_rows_apart()
        && leaves::id_column(proposer).is_some_and(|id| !proposer.profile(id).is_counter())
}

/// Whether the labels of the last level of groups are those of other rows in an unused column.
fn has_parents_as_level(proposer: &Proposer<'_, '_>, reading: &Reading<'_>) -> bool {
    let Shape::Levels(levels) = &reading.shape else { return false };
    let Some(&groups) = levels.iter().rev().nth(usize::from(reading.name.is_none())) else {
        return false;
    };
    proposer.label_columns().into_iter().any(|column| {
        !levels.contains(&column)
            && proposer.partition(&[column]).variety() > 0.5
            && Reference::in_sample(proposer, column, groups).points_to_other_rows()
    })
}
