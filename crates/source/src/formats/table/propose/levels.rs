//! Finding the columns that hold one level each.

use super::{
    super::{
        headers::{
            DEPTH_WORDS, GROUP_WORDS, NO_QUANTITY_WORDS, VALUE, is_level_stem, numbered,
            rank_number,
        },
        reading::{Reading, Shape, span},
    },
    leaves,
    nesting::{Link, Links, is_constant},
    paths,
    proposer::{MOST_COLUMNS, NEARLY_UNIQUE, Proposal, Proposer},
};
use crate::{
    judge::Support,
    sheet::{Kind, Profile, mentions_total},
};

/// Up to so many rows, a level with one child for each parent is likelier than a second name.
const FEW_ROWS: usize = 8;

/// `Order` and `Class` alone are common words. So many ranks together are not.
const LEAST_RANKS: usize = 3;

fn link(proposer: &Proposer<'_, '_>, upper: usize, lower: usize) -> Link {
    Link::between(proposer.profile(upper), proposer.profile(lower), &proposer.partition(&[lower]))
}

fn nest_in_order(proposer: &Proposer<'_, '_>, columns: &[usize]) -> bool {
    columns.windows(2).all(|pair| link(proposer, pair[0], pair[1]).mostly_has_one_parent())
}

/// The readings of a table whose headers are ranks, or a series such as `Level 1`, `Level 2`.
pub(super) fn by_headers<'options>(proposer: &Proposer<'_, 'options>) -> Vec<Proposal<'options>> {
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

/// Whether nearly all filled cells of a column hold the same single sign, such as `x` or `✓`.
fn has_ticks(proposer: &Proposer<'_, '_>, column: usize) -> bool {
    /// Fewer signs may be short labels.
    const LEAST: usize = 4;
    let profile = proposer.profile(column);
    let signs =
        (1..).zip(profile.values()).take(LEAST).filter(|(_, text)| text.chars().count() == 1);
    let mut counts =
        signs.map(|(sign, _)| profile.cells.iter().filter(|&&cell| cell == sign).count());
    counts.any(|count| count >= LEAST && count * 5 >= profile.filled * 4)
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

/// The columns that could be levels. Remarks and ids are among them only if little else is.
fn candidates(proposer: &Proposer<'_, '_>) -> Vec<usize> {
    let mut all = proposer.label_columns();
    all.retain(|&column| {
        is_constant(proposer, column) && column == 0 || !has_ticks(proposer, column)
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

/// Whether a column names each group once and leaves the rows below blank, as a pivot table does.
fn is_pivoted(proposer: &Proposer<'_, '_>, column: usize) -> bool {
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

fn filled_down<'options>(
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

/// The readings of a table by how its columns nest. One column of labels makes a flat list.
pub(super) fn by_cells<'options>(proposer: &Proposer<'_, 'options>) -> Vec<Proposal<'options>> {
    let (sheet, all) = (proposer.sheet(), candidates(proposer));
    let mut chains = chains(proposer, &all);
    // Codes beside their titles say the same twice, and the titles alone may make the better tree.
    let is_titled = |&column: &usize| !proposer.profile(column).has_tokens();
    let titles: Vec<_> = all.iter().copied().filter(is_titled).collect();
    if titles.len() > 1 && titles.len() < all.len() && !is_small(proposer) {
        let others = self::chains(proposer, &titles).into_iter();
        chains.extend(others.filter(|(_, support)| *support < Support::Assumed));
    }
    chains.extend(coded_groups(proposer, &all));
    let (mut seen, mut proposals) = (Vec::new(), Vec::from_iter(pivot_table(proposer, &all)));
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
        // Remarks that happen to repeat make no groups.
        let is_remark = |&column: &usize| proposer.is_headed_as_remark(column) && proposer.partition(&[column]).variety() > 0.5;
        let support = if levels[..levels.len() - 1].iter().any(is_remark) { Support::Assumed } else { support };
        let reading = Reading::new(Shape::Levels(levels)).because(evidence);
        proposals
            .push(paths::for_flat_list(proposer, &reading).unwrap_or(reading).supported(support));
    }
    proposals
}

fn is_small(proposer: &Proposer<'_, '_>) -> bool {
    proposer.row_count() <= FEW_ROWS * proposer.steps.count
}

/// The reading of a table that names each group once, and leaves the rows below it blank.
fn pivot_table<'options>(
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

/// The levels of a table whose rows have names, and whose groups have only a code.
fn coded_groups(proposer: &Proposer<'_, '_>, labels: &[usize]) -> Option<(Vec<usize>, Support)> {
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
                || (proposer.profile(column).has_serials() && !is_number))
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
    let support = if chains.len() == 1 || longest > 2 { Support::Consistent } else { Support::Assumed };
    let mut chain = chains.into_iter().min()?;
    chain.push(names);
    Some((chain, support))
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
