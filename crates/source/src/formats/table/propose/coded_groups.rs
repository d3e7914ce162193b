//! Finding the levels of a table whose groups have only a code.

use super::{
    super::headers::{DEPTH_WORDS, NO_QUANTITY_WORDS, VALUE},
    levels::link,
    proposer::{MOST_COLUMNS, Proposer},
};
use crate::judge::Support;

/// The levels of a table whose rows have names, and whose groups have only a code.
pub(super) fn chain(
    proposer: &Proposer<'_, '_>,
    labels: &[usize],
) -> Option<(Vec<usize>, Support)> {
    let (picker, sheet) = (&proposer.picker, proposer.sheet());
    let words = labels
        .iter()
        .copied()
        .filter(|&column| labels.len() == 1 || !proposer.profile(column).has_tokens());
    let is_varied = |&column: &usize| proposer.partition(&[column]).variety() > 0.5;
    let names = words.filter(is_varied).max_by_key(|&column| proposer.name_rank(column))?;
    let mut columns = picker.free(|column| {
        let is_number =
            [VALUE, DEPTH_WORDS, NO_QUANTITY_WORDS].iter().any(|it| sheet.has_word(column, it));
        column != names
            && (picker.is_headed_as_id(column)
                || (proposer.profile(column).has_tokens() && !is_number))
            && proposer.is_full(column)
            && proposer.profile(column).distinct() > 1
            && !is_varied(&column)
    });
    columns.truncate(MOST_COLUMNS);
    // Any small numbers repeat. Those of groups are headed as codes, or start the ids of the rows.
    let ids = picker.free(|column| {
        column < MOST_COLUMNS && proposer.profile(column).has_serials() && is_varied(&column)
    });
    let starts = |column: usize, id: usize| {
        let rows = 0..proposer.row_count();
        let count = rows
            .filter(|&row| proposer.text(row, id).starts_with(proposer.text(row, column)))
            .count();
        count * 10 >= proposer.row_count() * 9
    };
    let is_code = |&column: &usize| {
        picker.is_headed_as_id(column) || ids.iter().any(|&id| starts(column, id))
    };
    // The longest chain that ends in each column, of columns that nest all but without exception.
    columns.sort_by_key(|&column| proposer.profile(column).distinct());
    let mut chains: Vec<Vec<usize>> = Vec::new();
    for &lower in &columns {
        let holds = |chain: &&Vec<usize>| link(proposer, chain[chain.len() - 1], lower).is_strict();
        let above = chains.iter().filter(holds).rev().max_by_key(|chain| chain.len());
        chains.push([above.map_or(&[][..], Vec::as_slice), &[lower]].concat());
    }
    chains.retain(|chain| chain.iter().any(is_code));
    let longest = chains.iter().map(Vec::len).max()?;
    chains.retain(|chain| chain.len() == longest);
    let support =
        if chains.len() == 1 || longest > 2 { Support::Consistent } else { Support::Assumed };
    let mut chain = chains.into_iter().min()?;
    chain.push(names);
    Some((chain, support))
}
