//! Proposing the columns whose headers are those of levels.

use super::{
    super::{
        headers::{is_level_stem, numbered, rank_number},
        reading::{Reading, Shape, span},
    },
    levels::{candidates, has_ticks, link, nest_in_order},
    nesting::Links,
    pivots::{filled_down, is_pivoted},
    proposer::{NEARLY_UNIQUE, Proposal, Proposer},
};
use crate::{judge::Support, sheet::Kind};

/// `Order` and `Class` alone are common words. So many ranks together are not.
const LEAST_RANKS: usize = 3;

/// The readings of a table whose headers are ranks, or a series such as `Level 1`, `Level 2`.
pub(super) fn propose<'options>(proposer: &Proposer<'_, 'options>) -> Vec<Proposal<'options>> {
    let proposal = |levels: Vec<usize>| {
        let mut reading = Reading::new(Shape::Levels(levels.clone()));
        if proposer.label_columns().iter().any(|column| !levels.contains(column)) {
            let titles = span(proposer.sheet(), &levels, ", ");
            reading.evidence.push(format!("{titles} are named like levels"));
        }
        if is_pivoted(proposer, levels[0]) && levels.len() > 1 {
            reading = filled_down(proposer, reading, levels[0]);
        }
        let are_ticks = levels.iter().filter(|&&level| has_ticks(proposer, level)).count() > 1;
        reading.supported(if are_ticks { Support::Assumed } else { Support::Declared })
    };
    [series(proposer), ranks(proposer)].into_iter().flatten().map(proposal).collect()
}

fn series(proposer: &Proposer<'_, '_>) -> Option<Vec<usize>> {
    let (picker, sheet) = (&proposer.picker, proposer.sheet());
    let free = picker.free(|_| true).into_iter();
    let mut members: Vec<_> =
        free.filter_map(|column| Some((numbered(sheet.key(column))?, column))).collect();
    members.sort();
    let all_series = members.chunk_by(|left, right| left.0.0 == right.0.0).filter_map(|series| {
        let columns: Vec<_> = series.iter().map(|&(_, column)| column).collect();
        let are_labels = picker.kind(columns[0]) == Kind::Labels;
        let is_named = is_level_stem(&series[0].0.0)
            && (columns.len() > 1 || proposer.label_columns() == columns);
        (is_named || (are_labels && columns.len() > 1 && is_deepest(proposer, &columns)))
            .then_some(columns)
    });
    all_series.max_by_key(|columns| {
        (picker.kind(columns[0]) == Kind::Labels, columns.len(), proposer.name_rank(columns[0]))
    })
}

/// Whether a series of unknown words nests, and holds all the groups that the cells alone show.
/// `Address 1` and `Address 2` are a series too.
fn is_deepest(proposer: &Proposer<'_, '_>, series: &[usize]) -> bool {
    let best = Links::of(proposer, &candidates(proposer)).best();
    let groups = |&column: &usize| proposer.partition(&[column]).variety() < NEARLY_UNIQUE;
    best.iter().rev().skip(1).all(|column| series.contains(column))
        && series[..series.len() - 1].iter().all(groups)
        && nest_in_order(proposer, series)
}

fn ranks(proposer: &Proposer<'_, '_>) -> Option<Vec<usize>> {
    let (picker, sheet) = (&proposer.picker, proposer.sheet());
    let free = picker.free(|column| picker.kind(column) != Kind::Numbers).into_iter();
    let mut ranks: Vec<_> =
        free.filter_map(|column| Some((rank_number(sheet.key(column))?, column))).collect();
    ranks.sort_unstable();
    let mut levels: Vec<_> = ranks.into_iter().map(|(_, column)| column).collect();
    // A last rank of bare epithets does not nest, and trade has a `Family` above its `Class`.
    if levels.len() < LEAST_RANKS || !nest_in_order(proposer, &levels[..levels.len() - 1]) {
        return None;
    }
    // Ranks that are not listed here stand among the others, or just before them.
    let labels = proposer.label_columns();
    if levels.is_sorted() {
        let (first, last) = (levels[0], levels[levels.len() - 1]);
        for &column in
            labels.iter().rev().filter(|&&column| column < last && !picker.is_headed_as_id(column))
        {
            let Err(place) = levels.binary_search(&column) else { continue };
            let is_near = column > first || column + 1 == levels[0];
            let holds_next = link(proposer, column, levels[place]).is_proved(false);
            let lies_within =
                place == 0 || link(proposer, levels[place - 1], column).mostly_has_one_parent();
            let parts = proposer.partition(&[column]).parts;
            let is_new = levels[place.saturating_sub(1)..=place]
                .iter()
                .all(|&other| proposer.partition(&[other]).parts != parts);
            if is_near && holds_next && lies_within && is_new {
                levels.insert(place, column);
            }
        }
    }
    Some(levels)
}
