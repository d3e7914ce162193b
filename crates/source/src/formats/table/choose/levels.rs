//! Finding the columns that hold one level each.

use super::{
    super::{
        headers::{GROUP_WORDS, is_level_stem, numbered, rank_number},
        reading::{Reading, Shape, span},
    },
    chooser::{Chooser, MOST_COLUMNS, NEARLY_UNIQUE, Refusal},
    leaves,
    nesting::{Link, Links, is_constant},
};
use crate::sheet::{Kind, Profile, mentions_total};

/// Up to so many rows, a level with one child for each parent is likelier than a second name.
const FEW_ROWS: usize = 8;

/// `Order` and `Class` alone are common words. So many ranks together are not.
const LEAST_RANKS: usize = 3;

fn link(chooser: &Chooser<'_, '_>, upper: usize, lower: usize) -> Link {
    Link::between(chooser.profile(upper), chooser.profile(lower), &chooser.partition(&[lower]))
}

fn nest_in_order(chooser: &Chooser<'_, '_>, columns: &[usize]) -> bool {
    columns.windows(2).all(|pair| link(chooser, pair[0], pair[1]).mostly_has_one_parent())
}

/// The reading of a table whose headers are ranks, or a series such as `Level 1`, `Level 2`.
pub(super) fn by_header<'options>(chooser: &Chooser<'_, 'options>) -> Option<Reading<'options>> {
    let levels = series(chooser).or_else(|| ranks(chooser))?;
    let mut reading = Reading::new(Shape::Levels(levels.clone()));
    if chooser.label_columns().iter().any(|column| !levels.contains(column)) {
        reading
            .evidence
            .push(format!("{} are named like levels", span(chooser.sheet(), &levels, ", ")));
    }
    Some(if is_pivoted(chooser, levels[0]) && levels.len() > 1 {
        filled_down(chooser, reading, levels[0])
    } else {
        reading
    })
}

fn series(chooser: &Chooser<'_, '_>) -> Option<Vec<usize>> {
    let (picker, sheet) = (&chooser.picker, chooser.sheet());
    let free = picker.free(|_| true).into_iter();
    let mut members: Vec<_> =
        free.filter_map(|column| Some((numbered(sheet.key(column))?, column))).collect();
    members.sort();
    let all_series = members.chunk_by(|left, right| left.0.0 == right.0.0).filter_map(|series| {
        let columns: Vec<_> = series.iter().map(|&(_, column)| column).collect();
        let are_labels = picker.kind(columns[0]) == Kind::Labels;
        let is_named = is_level_stem(&series[0].0.0)
            && (columns.len() > 1 || chooser.label_columns() == columns);
        (is_named || (are_labels && columns.len() > 1 && is_deepest(chooser, &columns)))
            .then_some(columns)
    });
    all_series.max_by_key(|columns| {
        (picker.kind(columns[0]) == Kind::Labels, columns.len(), chooser.name_rank(columns[0]))
    })
}

/// Whether a series of unknown words nests, and holds all the groups that the cells alone show.
/// `Address 1` and `Address 2` are a series too.
fn is_deepest(chooser: &Chooser<'_, '_>, series: &[usize]) -> bool {
    let best = Links::of(chooser, &candidates(chooser)).best();
    let groups = |&column: &usize| chooser.partition(&[column]).variety() < NEARLY_UNIQUE;
    best.iter().rev().skip(1).all(|column| series.contains(column))
        && series[..series.len() - 1].iter().all(groups)
        && nest_in_order(chooser, series)
}

fn ranks(chooser: &Chooser<'_, '_>) -> Option<Vec<usize>> {
    let (picker, sheet) = (&chooser.picker, chooser.sheet());
    let free = picker.free(|column| picker.kind(column) != Kind::Numbers).into_iter();
    let mut ranks: Vec<_> =
        free.filter_map(|column| Some((rank_number(sheet.key(column))?, column))).collect();
    ranks.sort_unstable();
    let mut levels: Vec<_> = ranks.into_iter().map(|(_, column)| column).collect();
    // A last rank of bare epithets does not nest, and trade has a `Family` above its `Class`.
    if levels.len() < LEAST_RANKS || !nest_in_order(chooser, &levels[..levels.len() - 1]) {
        return None;
    }
    // Ranks that are not listed here stand among the others, or just before them.
    let labels = chooser.label_columns();
    if levels.is_sorted() {
        let (first, last) = (levels[0], levels[levels.len() - 1]);
        for &column in
            labels.iter().rev().filter(|&&column| column < last && !picker.is_headed_as_id(column))
        {
            let Err(place) = levels.binary_search(&column) else { continue };
            let is_near = column > first || column + 1 == levels[0];
            let holds_next = link(chooser, column, levels[place]).is_proved(false);
            let lies_within =
                place == 0 || link(chooser, levels[place - 1], column).mostly_has_one_parent();
            let parts = chooser.partition(&[column]).parts;
            let is_new = levels[place.saturating_sub(1)..=place]
                .iter()
                .all(|&other| chooser.partition(&[other]).parts != parts);
            if is_near && holds_next && lies_within && is_new {
                levels.insert(place, column);
            }
        }
    }
    Some(levels)
}

/// The columns that could be levels. Remarks and ids are among them only if little else is.
fn candidates(chooser: &Chooser<'_, '_>) -> Vec<usize> {
    let all = chooser.label_columns();
    let id = leaves::id_column(chooser);
    let but_ids: Vec<_> = all
        .iter()
        .copied()
        .filter(|&column| Some(column) != id && !chooser.picker.is_headed_as_id(column))
        .collect();
    let plain: Vec<_> =
        but_ids.iter().copied().filter(|&column| !chooser.is_headed_as_remark(column)).collect();
    match (plain.len(), but_ids.len()) {
        (2.., _) => plain,
        (1, _) if chooser.partition(&plain).tells_rows_apart() => plain,
        (_, 1..) => but_ids,
        _ => all,
    }
}

/// Whether a column names each group once and leaves the rows below blank, as a pivot table does.
fn is_pivoted(chooser: &Chooser<'_, '_>, column: usize) -> bool {
    let (cells, head) = (&chooser.profile(column).cells, chooser.picker.sample.head().len());
    let labels = chooser.partition(&[column]);
    let mut filled: Vec<_> = (0..head)
        .filter(|&row| cells[row] != Profile::BLANK)
        .map(|row| labels.parts[row])
        .collect();
    let count = filled.len();
    let is_group = |&&cell: &&u32| {
        cell != Profile::BLANK && !mentions_total(chooser.profile(column).text(cell))
    };
    let groups = cells[..head].iter().filter(is_group).count();
    // The row of a total leaves any column blank.
    let others = chooser.label_columns();
    let is_member = |&row: &usize| {
        let texts = others.iter().map(|&other| chooser.profile(other));
        cells[row] == Profile::BLANK && !texts.map(|it| it.text(it.cells[row])).any(mentions_total)
    };
    filled.sort_unstable();
    filled.dedup();
    cells.first().is_some_and(|&first| first != Profile::BLANK)
        && filled.len() == count
        && (0..head).filter(is_member).count() >= groups.div_ceil(2).max(2)
}

fn filled_down<'options>(
    chooser: &Chooser<'_, '_>,
    reading: Reading<'options>,
    top: usize,
) -> Reading<'options> {
    let evidence = format!(
        "{} names each group once, and is blank in the rows below",
        chooser.sheet().title(top)
    );
    Reading { fills_down: true, ..reading.because(evidence) }
}

/// The reading of a table by how its columns nest. One column of labels makes a flat list.
pub(super) fn by_cells<'options>(
    chooser: &Chooser<'_, 'options>,
) -> Result<Reading<'options>, Refusal<'options>> {
    let (sheet, all) = (chooser.sheet(), candidates(chooser));
    let nested = |levels: Vec<usize>| {
        let evidence = match levels[..] {
            [only] => format!("no other column groups the labels in {}", sheet.title(only)),
            _ => format!(
                "most labels in {} have one parent in the column before",
                span(sheet, &levels[1..], ", ")
            ),
        };
        Reading::new(Shape::Levels(levels)).because(evidence)
    };
    if all.is_empty() {
        let named = chooser.named.name.column().or(chooser.named.id.column());
        let sentences =
            chooser.picker.free(|column| chooser.picker.kind(column) == Kind::Sentences);
        let cause = "no column holds labels; --path-column, --level-columns or --parent-column names the hierarchy";
        return named
            .or(sentences.first().copied())
            .map(|only| nested(vec![only]))
            .ok_or_else(|| Refusal::Open(cause.to_owned(), Vec::new()));
    }
    if let Some(levels) = coded_groups(chooser, &all) {
        return Ok(nested(levels));
    }
    if all.len() > 1 && (is_pivoted(chooser, all[0]) || chooser.options.fill_down) {
        // The last level is the one that no row leaves for a column further right.
        let first_filled = |row: usize| {
            all.iter().position(|&column| chooser.profile(column).cells[row] != Profile::BLANK)
        };
        if let Some(last @ 1..) = (0..chooser.row_count()).filter_map(first_filled).max() {
            return Ok(filled_down(
                chooser,
                Reading::new(Shape::Levels(all[..=last].to_vec())),
                all[0],
            ));
        }
    }
    let is_small = chooser.row_count() <= FEW_ROWS * chooser.steps.count;
    let has_constant_below =
        all.windows(2).any(|pair| is_constant(chooser, pair[1]) && !is_constant(chooser, pair[0]));
    if all.len() == 1 || (is_small && !has_constant_below && nest_in_order(chooser, &all)) {
        return Ok(nested(all));
    }
    let links = Links::of(chooser, &all);
    let best = links.best();
    let mut chains = [links.rivals(&best), vec![best]].concat();
    break_tie(chooser, &mut chains);
    let in_order = || nested(all.clone());
    // Columns that only name the rows twice are a flat list if there is something to show for it.
    let varied = all.iter().filter(|&&column| !is_constant(chooser, column)).count();
    let is_list =
        varied == 1 || is_constant(chooser, all[0]) || !chooser.picker.quantities().is_empty();
    let mut levels = match (&chains[..], &links.columns[..]) {
        ([only], _) if !only.is_empty() => only.clone(),
        (_, []) => return Ok(in_order()),
        (_, [only]) if is_list => vec![*only],
        ([_], _) => {
            let cause = format!(
                "{} do not nest, since most of their labels recur under several parents",
                sheet.titles(&all)
            );
            let flat = all
                .iter()
                .max_by_key(|&&column| chooser.profile(column).distinct())
                .map(|&column| nested(vec![column]));
            let backwards: Vec<_> = all.iter().rev().copied().collect();
            let backwards = nest_in_order(chooser, &backwards).then(|| nested(backwards));
            let readings = [Some(in_order()), backwards, flat].into_iter().flatten();
            return Err(Refusal::Open(cause, readings.collect()));
        }
        _ => {
            chains.sort();
            chains.push(all.clone());
            return Err(Refusal::Open(
                "the columns group the rows in several ways".to_owned(),
                chains.into_iter().map(nested).collect(),
            ));
        }
    };
    add_neighbours(chooser, &all, &links.columns, &mut levels);
    Ok(nested(levels))
}

/// The levels of a table whose only labels are its rows' names, and whose groups have just a code.
fn coded_groups(chooser: &Chooser<'_, '_>, labels: &[usize]) -> Option<Vec<usize>> {
    let &[names] = labels else { return None };
    let mut columns = chooser.picker.free(|column| {
        column != names
            && chooser.picker.is_headed_as_id(column)
            && chooser.is_full(column)
            && chooser.partition(&[column]).variety() <= 0.5
    });
    columns.truncate(MOST_COLUMNS);
    columns.push(names);
    columns.sort_unstable();
    let links = Links::of(chooser, &columns);
    let best = links.best();
    (best.last() == Some(&names) && links.rivals(&best).is_empty()).then_some(best)
}

/// Keeps the one chain that the headers speak for, or else that the table is laid out by.
fn break_tie(chooser: &Chooser<'_, '_>, chains: &mut Vec<Vec<usize>>) {
    let headed = |chain: &Vec<usize>| {
        chain.iter().filter(|&&column| chooser.sheet().has_word(column, GROUP_WORDS)).count()
    };
    let most = chains.iter().map(headed).max();
    chains.retain(|chain| Some(headed(chain)) == most);
    let is_laid_out = |chain: &Vec<usize>| {
        chain.is_sorted()
            && (1..chain.len()).all(|end| chooser.partition(&chain[..end]).is_in_runs())
    };
    if chains.iter().filter(|chain| is_laid_out(chain)).count() == 1 {
        chains.retain(is_laid_out);
    }
}

/// Adds the levels that nesting cannot show, where they stand in line with the others.
fn add_neighbours(
    chooser: &Chooser<'_, '_>,
    all: &[usize],
    varied: &[usize],
    levels: &mut Vec<usize>,
) {
    if !levels.is_sorted() {
        return;
    }
    // Labels such as `North` may recur under every parent, and the rows be sorted by them all the same.
    for &column in varied.iter().filter(|&&column| chooser.is_full(column)) {
        if let Err(place @ 1..) = levels.binary_search(&column) {
            let (above, with) = (
                chooser.partition(&levels[..place]),
                chooser.partition(&[&levels[..place], &[column]].concat()),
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
        before.take_while(|&&column| is_constant(chooser, column)).copied().collect();
    levels.splice(..0, roots.into_iter().rev());
}
