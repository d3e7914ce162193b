//! Proposing codes that have a column for each level, as statistical offices print them.

use super::{
    super::{
        code_levels::CodeLevels,
        codes::is_code,
        headers::DEPTH_WORDS,
        reading::{Reading, Shape, span},
    },
    proposer::{MOST_COLUMNS, Proposal, Proposer},
};
use crate::{
    judge::{Support, is_name},
    sheet::{Kind, Row},
};

/// How many rows each run of columns is tested on.
const TESTED_ROWS: usize = 300;

/// No classification has more levels.
const MOST_LEVELS: usize = 10;

pub(super) fn propose<'options>(proposer: &Proposer<'_, 'options>) -> Vec<Proposal<'options>> {
    let proposal = |columns: Vec<usize>| {
        let titles = span(proposer.sheet(), &columns, ", ");
        let evidence =
            format!("each row has its code in one of {titles}, below a code further left");
        Reading::new(Shape::CodeLevels(columns)).because(evidence).supported(Support::Proved)
    };
    [side_by_side(proposer), with_titles(proposer)].into_iter().flatten().map(proposal).collect()
}

fn tested<'table>(proposer: &Proposer<'table, '_>) -> &'table [Row<'table>] {
    let head = proposer.picker.sample.head();
    &head[..head.len().min(TESTED_ROWS)]
}

/// The neighbouring columns of codes that give the most rows a node of their own, and whose groups
/// have rows too.
fn side_by_side(proposer: &Proposer<'_, '_>) -> Option<Vec<usize>> {
    let (picker, rows) = (&proposer.picker, tested(proposer));
    let width = proposer.sheet().width().min(MOST_COLUMNS);
    let is_headed = |column: usize| proposer.sheet().has_word(column, DEPTH_WORDS);
    let is_depth =
        |column: usize| is_headed(column) && !is_headed(column + 1) && proposer.is_full(column);
    let holds_codes = |column: usize| {
        let profile = proposer.profile(column);
        let looks_so = profile.has_tokens() || profile.share(is_code) >= 0.8;
        picker.is_free(column)
            && !is_depth(column)
            && (profile.kind == Kind::Empty || (looks_so && profile.kind != Kind::Dates))
    };
    let holds_codes: Vec<_> = (0..width).map(holds_codes).collect();
    // One of the first rows is that of a top group, so it has no code in the second column.
    let is_top = |row: &Row<'_>, at: usize| {
        !row.cell(at).is_empty() && row.cell(at + 1).bytes().all(|byte| byte == b'0')
    };
    let firsts =
        (0..width.saturating_sub(1)).filter(|&at| rows.iter().take(3).any(|row| is_top(row, at)));
    let runs = firsts.take(MOST_LEVELS).flat_map(|first| {
        let length =
            holds_codes[first..].iter().take(MOST_LEVELS).take_while(|&&holds| holds).count();
        (first + 1..first + length).map(move |last| (first..=last).collect::<Vec<_>>())
    });
    let fit = |columns: Vec<usize>| {
        let (mut levels, last) = (CodeLevels::default(), columns[columns.len() - 1]);
        let name =
            Some(last + 1).filter(|&next| next < width && !holds_codes[next]).unwrap_or(usize::MAX);
        let mut own: Vec<_> =
            rows.iter().filter_map(|row| levels.add(row, &columns, Some(name), None)).collect();
        own.sort_unstable();
        own.dedup();
        let nodes = levels.finish();
        let rowless = nodes.len() - own.len();
        let mut groups: Vec<_> = nodes.iter().filter_map(|node| node.parent).collect();
        let nested = groups.len();
        groups.sort_unstable();
        groups.dedup();
        // One column of groups beside the names is no outline of codes.
        let coded = nodes.iter().filter(|node| node.parent.is_some() && node.is_coded).count();
        let fits = coded > 2
            && own.len() * 10 >= rows.len() * 8
            && nested * 2 >= rows.len()
            && rowless * 4 <= groups.len();
        fits.then(|| (own.len().saturating_sub(rowless), columns))
    };
    runs.filter_map(fit).max_by_key(|(count, columns)| (*count, columns.len())).map(|(_, it)| it)
}

/// The column of a row's first cell, if that is a code and a title follows it.
fn titled_start(row: &Row<'_>) -> Option<usize> {
    let first = row.cells().position(|cell| !cell.is_empty())?;
    let is_letter = row.cell(first).len() == 1;
    ((is_code(row.cell(first)) || is_letter) && is_name(row.cell(first + 1))).then_some(first)
}

/// The columns of a table whose rows are set in by their depth, and start with a code and its title.
fn with_titles(proposer: &Proposer<'_, '_>) -> Option<Vec<usize>> {
    let rows = tested(proposer);
    let mut columns: Vec<_> = rows.iter().filter_map(titled_start).collect();
    let (count, top) = (columns.len(), *columns.first()?);
    let set_in = columns.iter().filter(|&&column| column > top).count();
    columns.sort_unstable();
    columns.dedup();
    let fits = count * 2 >= rows.len() && set_in * 2 >= count && columns[0] == top;
    let are_free =
        columns.iter().all(|&it| it < proposer.sheet().width() && proposer.picker.is_free(it));
    (fits && are_free && columns.len() <= MOST_LEVELS).then_some(columns)
}

/// Whether the codes in these columns have their titles right after them, and so in no one column.
pub(super) fn have_titles_beside(proposer: &Proposer<'_, '_>, columns: &[usize]) -> bool {
    let upper = &columns[..columns.len() - 1];
    tested(proposer).iter().filter_map(titled_start).any(|column| upper.contains(&column))
}
