//! Proposing the columns that hold one level each, by how their cells nest.

use super::{
    super::{
        headers::{GROUP_WORDS, PATH, VALUE},
        reading::{Reading, Shape, span},
    },
    coded_groups, leaves,
    nesting::{Link, Links, is_constant},
    paths, pivots,
    proposer::{NEARLY_UNIQUE, Proposal, Proposer},
};
use crate::{judge::Support, sheet::Kind};

/// Up to so many rows, a level with one child for each parent is likelier than a second name.
const FEW_ROWS: usize = 8;

pub(super) fn link(proposer: &Proposer<'_, '_>, upper: usize, lower: usize) -> Link {
    Link::between(proposer.profile(upper), proposer.profile(lower), &proposer.partition(&[lower]))
}

pub(super) fn nest_in_order(proposer: &Proposer<'_, '_>, columns: &[usize]) -> bool {
    columns.windows(2).all(|pair| link(proposer, pair[0], pair[1]).mostly_has_one_parent())
}

/// Whether nearly all filled cells of a column hold the same single sign, such as `x` or `✓`.
pub(super) fn has_ticks(proposer: &Proposer<'_, '_>, column: usize) -> bool {
    /// Fewer signs may be short labels.
    const LEAST: usize = 4;
    let profile = proposer.profile(column);
    let signs =
        (1..).zip(profile.values()).take(LEAST).filter(|(_, text)| text.chars().count() == 1);
    let mut counts =
        signs.map(|(sign, _)| profile.cells.iter().filter(|&&cell| cell == sign).count());
    counts.any(|count| count >= LEAST && count * 5 >= profile.filled * 4)
}

/// The columns that could be levels. Remarks and ids are among them only if little else is.
pub(super) fn candidates(proposer: &Proposer<'_, '_>) -> Vec<usize> {
    let mut all = proposer.label_columns();
    all.retain(|&column| is_constant(proposer, column) || !has_ticks(proposer, column));
    // Beside paths, a word under the header `value` is a fault, and no level.
    all.retain(|&column| {
        proposer.sheet().key(column) != VALUE[0] || proposer.picker.with_header(PATH).is_none()
    });
    let id = leaves::id_column(proposer);
    let but_ids: Vec<_> = all
        .iter()
        .copied()
        .filter(|&column| Some(column) != id && !proposer.picker.is_headed_as_id(column))
        .collect();
    let plain: Vec<_> =
        but_ids.iter().copied().filter(|&column| !proposer.is_headed_as_remark(column)).collect();
    match (plain.len(), but_ids.len()) {
        (2.., _) => plain,
        (1, _) if proposer.partition(&plain).tells_rows_apart() => plain,
        (_, 1..) => but_ids,
        _ => all,
    }
}

/// The readings of a table by how its columns nest. One column of labels makes a flat list.
pub(super) fn propose<'options>(proposer: &Proposer<'_, 'options>) -> Vec<Proposal<'options>> {
    let (sheet, all) = (proposer.sheet(), candidates(proposer));
    let mut chains = chains(proposer, &all);
    // Codes beside their titles say the same twice, and the titles alone may make the better tree.
    let is_titled = |&column: &usize| !proposer.profile(column).has_tokens();
    let titles: Vec<_> = all.iter().copied().filter(is_titled).collect();
    if titles.len() > 1 && titles.len() < all.len() && !is_small(proposer) {
        let others = self::chains(proposer, &titles).into_iter();
        chains.extend(others.filter(|(_, support)| *support < Support::Assumed));
    }
    chains.extend(coded_groups::chain(proposer, &all));
    let (mut seen, mut proposals) = (Vec::new(), Vec::from_iter(pivots::propose(proposer, &all)));
    for (levels, support) in chains {
        let evidence = match levels[..] {
            _ if seen.contains(&levels) => continue,
            [only] => format!("no other column groups the labels in {}", sheet.title(only)),
            _ => format!(
                "most labels in {} have one parent in the column before",
                span(sheet, &levels[1..], ", ")
            ),
        };
        seen.push(levels.clone());
        let reading = Reading::new(Shape::Levels(levels)).because(evidence);
        proposals
            .push(paths::for_flat_list(proposer, &reading).unwrap_or(reading).supported(support));
    }
    proposals
}

fn is_small(proposer: &Proposer<'_, '_>) -> bool {
    proposer.row_count() <= FEW_ROWS * proposer.steps.count
}

/// The orders in which some of these columns could be levels.
fn chains(proposer: &Proposer<'_, '_>, all: &[usize]) -> Vec<(Vec<usize>, Support)> {
    let only = |levels: Vec<usize>| vec![(levels, Support::Consistent)];
    if all.is_empty() {
        let named = proposer.named.name.column().or(proposer.named.id.column());
        let sentences =
            proposer.picker.free(|column| proposer.picker.kind(column) == Kind::Sentences);
        return named.or(sentences.first().copied()).map_or_else(Vec::new, |it| only(vec![it]));
    }
    let has_constant_below = all
        .windows(2)
        .any(|pair| is_constant(proposer, pair[1]) && !is_constant(proposer, pair[0]));
    if all.len() == 1 || (is_small(proposer) && !has_constant_below && nest_in_order(proposer, all))
    {
        return only(all.to_vec());
    }
    let links = Links::of(proposer, all);
    let completed = |mut levels: Vec<usize>| {
        add_neighbours(proposer, all, &links.columns, &mut levels);
        levels
    };
    let best = links.best();
    if !best.is_empty() {
        let nesting = [links.rivals(&best), vec![best]].concat();
        let mut favoured = nesting.clone();
        break_tie(proposer, &mut favoured);
        let with_support = |chain: Vec<usize>| {
            let support =
                if favoured.contains(&chain) { Support::Consistent } else { Support::Assumed };
            (completed(chain), support)
        };
        return nesting.into_iter().rev().map(with_support).collect();
    }
    // Columns that only name the rows twice are a flat list if there is something to show for it.
    let varied = all.iter().filter(|&&column| !is_constant(proposer, column)).count();
    let is_list =
        varied == 1 || is_constant(proposer, all[0]) || !proposer.picker.quantities().is_empty();
    match links.columns[..] {
        [] => only(all.to_vec()),
        [column] if is_list => only(completed(vec![column])),
        // The columns cross, as shops and the wares that all of them sell do.
        _ => {
            let backwards: Vec<_> = all.iter().rev().copied().collect();
            let backwards = nest_in_order(proposer, &backwards).then_some(backwards);
            let flat = all.iter().rev().max_by_key(|&&column| proposer.profile(column).distinct());
            let orders = [Some(all.to_vec()), backwards, flat.map(|&column| vec![column])];
            orders.into_iter().flatten().map(|levels| (levels, Support::Assumed)).collect()
        }
    }
}

/// Keeps the one chain that the headers speak for, or else that the table is laid out by.
fn break_tie(proposer: &Proposer<'_, '_>, chains: &mut Vec<Vec<usize>>) {
    let headed = |chain: &Vec<usize>| {
        chain.iter().filter(|&&column| proposer.sheet().has_word(column, GROUP_WORDS)).count()
    };
    let most = chains.iter().map(headed).max();
    chains.retain(|chain| Some(headed(chain)) == most);
    let is_laid_out = |chain: &Vec<usize>| {
        chain.is_sorted()
            && (1..chain.len()).all(|end| proposer.partition(&chain[..end]).is_in_runs())
    };
    if chains.iter().filter(|chain| is_laid_out(chain)).count() == 1 {
        chains.retain(is_laid_out);
    }
}

/// Adds the levels that nesting cannot show, where they stand in line with the others.
fn add_neighbours(
    proposer: &Proposer<'_, '_>,
    all: &[usize],
    varied: &[usize],
    levels: &mut Vec<usize>,
) {
    if !levels.is_sorted() {
        return;
    }
    // Labels such as `North` may recur under every parent, and the rows be sorted by them all the same.
    for &column in varied.iter().filter(|&&column| proposer.is_full(column)) {
        if let Err(place @ 1..) = levels.binary_search(&column) {
            let (above, with) = (
                proposer.partition(&levels[..place]),
                proposer.partition(&[&levels[..place], &[column]].concat()),
            );
            let sorts_rows = place < levels.len() && with.is_in_runs() && with.variety() <= 0.5;
            let completes_rows = place == levels.len()
                && varied.last() == Some(&column)
                && place + 1 == varied.len()
                && above.variety() < NEARLY_UNIQUE
                && with.tells_rows_apart();
            if with.count > above.count && (sorts_rows || completes_rows) {
                levels.insert(place, column);
            }
        }
    }
    let before = all.iter().rev().skip_while(|&&column| column >= levels[0]);
    let roots: Vec<_> =
        before.take_while(|&&column| is_constant(proposer, column)).copied().collect();
    levels.splice(..0, roots.into_iter().rev());
}
