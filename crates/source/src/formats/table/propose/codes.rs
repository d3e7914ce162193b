//! Proposing a column of codes, each of which starts with the code of its parent.

use std::borrow::Cow;

use foldhash::HashSet;

use super::{
    super::{
        codes::{self, Written, is_code},
        headers::VALUE,
        reading::{Reading, Shape},
    },
    proposer::{MOST_COLUMNS, Proposal, Proposer},
    trial::Above,
};
use crate::{
    judge::Support,
    sheet::{Kind, Row},
};

/// How many codes of a long table are tested, if its first rows lack their parents.
const TESTED_CODES: usize = 200_000;

/// Among so many codes, a few that break a pattern do not hide it.
const MANY_CODES: usize = 40;

/// So many codes of one length do not nest by their zeros unless they are meant to.
const MANY_PADDED: usize = 100;

/// A column of codes has at least this many different ones for each row. A code may have several
/// rows that differ in some detail.
const LEAST_VARIETY: f64 = 0.6;

/// How many columns are tested.
const MOST_TESTED: usize = 6;

/// In how many of them parents are looked for beyond the sample, which takes a pass over the rows.
const MOST_SEARCHED: usize = 2;

pub(super) fn propose<'options>(proposer: &Proposer<'_, 'options>) -> Vec<Proposal<'options>> {
    let (picker, sheet) = (&proposer.picker, proposer.sheet());
    let texts = picker.free(|column| matches!(picker.kind(column), Kind::Labels | Kind::Sentences));
    // Each code is a node with a label of its own. Beside columns of groups, it is only an id.
    let has_own_labels = |codes: usize| {
        let mut others = texts.iter().filter(|&&text| text != codes).take(MOST_COLUMNS).peekable();
        others.peek().is_none()
            || Written::of(proposer.profile(codes)) == Written::BeforeTitles
            || others.any(|&text| {
                proposer.profile(text).filled * 10
                    >= proposer.profile(codes).filled.saturating_sub(1) * 9
                    && proposer.partition(&[text]).variety() * 3.0 > 1.0
            })
    };
    let may_hold_codes = |&column: &usize| {
        let profile = proposer.profile(column);
        let is_headed = picker.is_headed_as_id(column);
        // Numbers after the labels are their values, and a lone column of words holds the labels.
        let stands_as_code = is_headed
            || texts.iter().any(|&text| text > column)
            || (picker.kind(column) != Kind::Numbers
                && (texts.len() > 1 || profile.mostly(|code| code.contains('.'))));
        let looks_so = profile.has_serials()
            || (is_headed && profile.has_tokens())
            || (picker.kind(column) != Kind::Dates && profile.share(is_code) >= 0.8);
        ((looks_so && stands_as_code) || Written::of(profile) == Written::BeforeTitles)
            && profile.filled * 2 > proposer.row_count()
            && !sheet.has_word(column, VALUE)
            && !profile.is_counter()
            && proposer.partition(&[column]).count as f64 >= LEAST_VARIETY * profile.filled as f64
    };
    let free = picker.free(|_| true).into_iter().take(MOST_COLUMNS);
    let mut columns: Vec<_> =
        free.chain(proposer.named.id.column()).filter(may_hold_codes).collect();
    columns.sort_by_key(|&column| !picker.is_headed_as_id(column));
    let tested = columns.into_iter().take(MOST_TESTED).filter(|&column| has_own_labels(column));
    tested
        .enumerate()
        .filter_map(|(place, column)| in_column(proposer, column, place < MOST_SEARCHED))
        .collect()
}

/// The proposal for one column, if its codes nest at all.
fn in_column<'options>(
    proposer: &Proposer<'_, 'options>,
    column: usize,
    may_search: bool,
) -> Option<Proposal<'options>> {
    let (sample, written) = (proposer.picker.sample, Written::of(proposer.profile(column)));
    let head = sample.head().len();
    let first: Vec<_> = (0..head).map(|row| written.code(proposer.text(row, column))).collect();
    let mut nesting = CodeNesting::of(&first)?;
    // The start of a sorted table has the parents of its codes, and that of another may lack them.
    let is_sorted = first.windows(2).filter(|pair| pair[0] > pair[1]).count() * 10 < head;
    if may_search && !sample.is_whole && !is_sorted && nesting.support != Some(Support::Proved) {
        let (mut body, mut row, mut all) =
            (proposer.sheet().body(), Row::default(), Vec::<Cow<'_, str>>::new());
        while all.len() < TESTED_CODES && matches!(body.read(&mut row), Ok(true)) {
            all.push(row.keep(column));
        }
        nesting = CodeNesting::of(&all.iter().map(|cell| written.code(cell)).collect::<Vec<_>>())?;
    }
    let above = |parent: &Option<usize>| match *parent {
        None => Above::Top,
        Some(row) if row < head => Above::Row(row),
        Some(row) => Above::Elsewhere(row),
    };
    let title = proposer.sheet().title(column);
    let reading = Reading::new(Shape::Codes(column))
        .because(format!("most codes in {title} start with a shorter one that is also there"));
    let links = nesting.parents.iter().take(head).map(above).collect();
    Some(Proposal { links, broken: nesting.broken, ..reading.supported(nesting.support?) })
}

/// How the codes of some rows nest.
struct CodeNesting {
    parents: Vec<Option<usize>>,
    /// The share of the codes that are long enough to need a parent, and have none.
    broken: f64,
    /// It is `None` if too few codes have a parent.
    support: Option<Support>,
}

impl CodeNesting {
    /// `None` if the codes only count, or if none has a parent. A row without a code has an empty one.
    fn of(cells: &[&str]) -> Option<Self> {
        let filled: Vec<_> = cells.iter().copied().filter(|code| !code.is_empty()).collect();
        if is_dense(&filled) {
            return None;
        }
        let parents = codes::parents(&filled);
        let digits = |code: &str| code.trim_end_matches(['0', '.', '-']).len();
        let with_parent = || filled.iter().zip(&parents).filter(|(_, parent)| parent.is_some());
        // The usual length of the top codes that have children.
        let tops = parents.iter().flatten().filter(|&&parent| parents[parent].is_none());
        let mut lengths: Vec<_> = tops.map(|&top| digits(filled[top])).collect();
        lengths.sort_unstable();
        let shortest = with_parent().map(|(code, _)| digits(code)).min()?;
        let shortest = shortest.max(*lengths.get(lengths.len() / 2)?);
        let is_orphan = |(code, parent): &(&&str, &Option<usize>)| {
            parent.is_none() && digits(code) > shortest.max(2) && !code.contains(['-', ' '])
        };
        let of_all = |count: usize| count as f64 / filled.len() as f64;
        let broken = of_all(filled.iter().zip(&parents).filter(is_orphan).count());
        let (nested, regular) = (with_parent().count(), regular_share(&filled, &parents));
        let support = if counts_through_tens(&filled) {
            None
        } else if nested > 1 && of_all(nested) >= 0.5 && broken <= 0.1 && regular >= 0.9 {
            // A short list of round numbers, such as accounts, may only leave room between them.
            let are_padded = filled.iter().all(|code| code.len() == filled[0].len());
            Some(if are_padded && filled.len() < MANY_PADDED {
                Support::Consistent
            } else {
                Support::Proved
            })
        } else if filled.len() >= MANY_CODES && of_all(nested) >= 0.7 && regular >= 0.7 {
            Some(Support::Consistent)
        } else {
            (filled.len() >= MANY_CODES && of_all(nested) >= 0.4).then_some(Support::Assumed)
        };
        let rows: Vec<_> = (0..cells.len()).filter(|&row| !cells[row].is_empty()).collect();
        let mut by_row = vec![None; cells.len()];
        rows.iter().zip(parents).for_each(|(&row, parent)| by_row[row] = parent.map(|at| rows[at]));
        Some(Self { parents: by_row, broken, support })
    }
}

/// Whether most numbers that end in a zero come after one that ends in an eight. They are serials then,
/// and the zero is no padding: `41010` is the neighbour of `41011`, and not its parent.
fn counts_through_tens(codes: &[&str]) -> bool {
    if codes.iter().any(|code| code.len() != codes[0].len()) {
        return false;
    }
    let numbers: HashSet<_> = codes.iter().filter_map(|code| serial(code)).collect();
    // A classification may end its groups with a nine for "other", but it has few eights.
    let tens = || numbers.iter().filter(|(_, number)| number % 10 == 0 && *number > 0);
    let follows = |&&(letters, ten): &&(&str, u64)| numbers.contains(&(letters, ten - 2));
    tens().filter(follows).count() * 2 > tens().count()
}

/// The letters and the number of a text such as `A042`.
fn serial(text: &str) -> Option<(&str, u64)> {
    let (letters, digits) = text.split_at(text.find(|sign: char| sign.is_ascii_digit())?);
    Some((letters, digits.parse().ok()?))
}

/// Whether the texts only count, as `1` to `200` do, or `A001` to `C200` within each letter. `12` is
/// not under `1` there, nor `A011` under `A010`.
fn is_dense(texts: &[&str]) -> bool {
    let Some(mut serials) = texts.iter().map(|text| serial(text)).collect::<Option<Vec<_>>>()
    else {
        return false;
    };
    serials.sort_unstable();
    serials.dedup();
    let counts = |series: &&[(&str, u64)]| {
        // The last of many may lie far off, where a new series of ids was begun.
        let kept = if series.len() > MANY_CODES { series.len() * 3 / 4 } else { series.len() };
        matches!(series[..kept], [(_, least), .., (_, most)] if most - least < kept as u64 * 2)
    };
    let counting = serials.chunk_by(|left, right| left.0 == right.0).filter(counts);
    counting.map(<[_]>::len).sum::<usize>() * 2 > texts.len()
}

/// The share of the numbers that have a parent of the length that is usual for their own.
/// Among any ids, `1702` finds
/// `170`, `17` or `1` as chance has it.
fn regular_share(codes: &[&str], parents: &[Option<usize>]) -> f64 {
    let numbers = codes.iter().zip(parents).filter(|(code, _)| code.parse::<u64>().is_ok());
    let mut lengths: Vec<_> = numbers
        .map(|(code, parent)| (code.len(), parent.map(|parent| codes[parent].len())))
        .collect();
    lengths.retain(|&(length, parent)| parent.is_none_or(|parent| parent < length));
    lengths.sort_unstable();
    let commonest =
        |same: &[(usize, Option<usize>)]| same.chunk_by(PartialEq::eq).map(<[_]>::len).max();
    let regular: usize =
        lengths.chunk_by(|left, right| left.0 == right.0).filter_map(commonest).sum();
    if lengths.is_empty() { 1.0 } else { regular as f64 / lengths.len() as f64 }
}
