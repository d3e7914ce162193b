//! Finding a hierarchy that one column holds beside the labels: in codes, indents or depths.

use std::borrow::Cow;

use super::{
    super::{
        codes,
        headers::{DEPTH_WORDS, VALUE},
        reading::{Reading, Shape},
    },
    chooser::{Chooser, MOST_COLUMNS, NEARLY_UNIQUE},
};
use crate::{
    formats::list::indent::Indentation,
    sheet::{Kind, Row},
};

/// How many codes of a long table are tested. A sample would seldom hold a code with its parent.
const TESTED_CODES: usize = 200_000;

/// Among so many codes, a few that break a pattern do not hide it.
const MANY_CODES: usize = 40;

fn indentation(chooser: &Chooser<'_, '_>, column: usize) -> Option<Indentation> {
    let cells: Vec<_> =
        chooser.picker.sample.head().iter().map(|row| row.untrimmed(column)).collect();
    Indentation::find(&cells)
}

/// The reading of a column that is known to hold indented labels, or numbers for their depths.
pub(super) fn in_column<'options>(
    chooser: &Chooser<'_, 'options>,
    column: usize,
) -> Reading<'options> {
    Reading::new(if chooser.picker.kind(column) == Kind::Numbers {
        Shape::Depths(column)
    } else {
        Shape::Indented(column, indentation(chooser, column).unwrap_or(Indentation::Spaces))
    })
}

pub(super) fn by_indents<'options>(chooser: &Chooser<'_, 'options>) -> Option<Reading<'options>> {
    // Stray spaces in a column that repeats its labels are no outline.
    let is_varied =
        |&column: &usize| chooser.is_full(column) && chooser.partition(&[column]).variety() > 0.5;
    let mut columns = chooser.label_columns().into_iter().filter(is_varied);
    columns.find_map(|column| {
        let reading = Reading::new(Shape::Indented(column, indentation(chooser, column)?));
        Some(reading.because(format!(
            "the labels in {} are indented by steps",
            chooser.sheet().title(column)
        )))
    })
}

pub(super) fn by_depths<'options>(chooser: &Chooser<'_, 'options>) -> Option<Reading<'options>> {
    let (picker, sheet) = (&chooser.picker, chooser.sheet());
    // The first row is at the top, and no row is more than one level below the row above it.
    let walks_a_tree = |column: usize| {
        let depths: Option<Vec<u32>> =
            picker.sample.head().iter().map(|row| row.cell(column).parse().ok()).collect();
        depths.is_some_and(|depths| {
            depths.iter().min() == depths.first()
                && depths.iter().max() > depths.first()
                && depths.windows(2).all(|pair| pair[1].saturating_sub(pair[0]) <= 1)
        })
    };
    let columns = picker.free(|column| sheet.has_word(column, DEPTH_WORDS) && walks_a_tree(column));
    columns.first().filter(|_| !chooser.label_columns().is_empty()).map(|&column| {
        let evidence = format!(
            "no row has a number in {} more than one above that of the row before",
            sheet.title(column)
        );
        Reading::new(Shape::Depths(column)).because(evidence)
    })
}

pub(super) fn by_codes<'options>(chooser: &Chooser<'_, 'options>) -> Option<Reading<'options>> {
    let (picker, sheet) = (&chooser.picker, chooser.sheet());
    let texts = picker.free(|column| matches!(picker.kind(column), Kind::Labels | Kind::Sentences));
    // Each code is a node with a label of its own. Beside columns of groups, it is only an id.
    let has_own_labels = |codes: usize| {
        let mut others = texts.iter().filter(|&&text| text != codes).take(MOST_COLUMNS).peekable();
        others.peek().is_none()
            || others.any(|&text| {
                chooser.is_full(text) && chooser.partition(&[text]).variety() * 3.0 > 1.0
            })
    };
    let may_hold_codes = |&column: &usize| {
        let profile = chooser.profile(column);
        let is_headed = picker.is_headed_as_id(column);
        // Numbers after the labels are their values, and a lone column of words holds the labels.
        let stands_as_code = is_headed
            || texts.iter().any(|&text| text > column)
            || (picker.kind(column) != Kind::Numbers && texts.len() > 1);
        (profile.has_serials() || (is_headed && profile.has_tokens()))
            && stands_as_code
            && profile.filled * 2 > chooser.row_count()
            && !sheet.has_word(column, VALUE)
            && chooser.partition(&[column]).variety() * chooser.row_count() as f64
                >= NEARLY_UNIQUE * profile.filled as f64
    };
    let mut columns: Vec<_> = picker
        .free(|_| true)
        .into_iter()
        .take(MOST_COLUMNS)
        .chain(chooser.named.id.column())
        .filter(may_hold_codes)
        .collect();
    columns.sort_by_key(|&column| !picker.is_headed_as_id(column));
    columns.into_iter().find(|&column| has_own_labels(column) && nests(chooser, column)).map(
        |column| {
            let evidence = format!(
                "most codes in {} start with a shorter one that is also there",
                sheet.title(column)
            );
            Reading::new(Shape::Codes(column)).because(evidence)
        },
    )
}

/// Whether the codes of a column have parents wherever they are long enough to need one.
fn nests(chooser: &Chooser<'_, '_>, column: usize) -> bool {
    let sampled = chooser.profile(column).values();
    if is_dense(sampled) || chooser.profile(column).is_counter() {
        return false;
    }
    if chooser.picker.sample.is_whole || codes::parents(sampled).iter().all(Option::is_none) {
        return have_parents(sampled);
    }
    let (mut body, mut row, mut all) =
        (chooser.sheet().body(), Row::default(), Vec::<Cow<'_, str>>::new());
    while all.len() < TESTED_CODES && matches!(body.read(&mut row), Ok(true)) {
        all.push(row.keep(column));
    }
    let all: Vec<&str> =
        all.iter().map(AsRef::as_ref).filter(|code: &&str| !code.is_empty()).collect();
    !is_dense(&all) && have_parents(&all)
}

/// Whether the texts only count, as `1` to `200` do, or `A001` to `C200` within each letter. `12` is
/// not under `1` there, nor `A011` under `A010`.
fn is_dense(texts: &[&str]) -> bool {
    fn serial(text: &str) -> Option<(&str, u64)> {
        let (letters, digits) = text.split_at(text.find(|sign: char| sign.is_ascii_digit())?);
        Some((letters, digits.parse().ok()?))
    }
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

fn have_parents(codes: &[&str]) -> bool {
    let parents = codes::parents(codes);
    let digits = |code: &str| code.trim_end_matches(['0', '.', '-']).len();
    let with_parent = || codes.iter().zip(&parents).filter(|(_, parent)| parent.is_some());
    let Some(shortest) = with_parent().map(|(code, _)| digits(code)).min() else { return false };
    let is_orphan = |(code, parent): &(&&str, &Option<usize>)| {
        parent.is_none() && digits(code) > shortest.max(2) && !code.contains('-')
    };
    let orphans = codes.iter().zip(&parents).filter(is_orphan).count();
    with_parent().count() * 2 >= codes.len()
        && with_parent().count() > 1
        && orphans * 10 <= codes.len()
        && are_regular(codes, &parents)
}

/// Whether nearly all numbers of one length have parents of one length. Among any ids, `1702` finds
/// `170`, `17` or `1` as chance has it.
fn are_regular(codes: &[&str], parents: &[Option<usize>]) -> bool {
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
    regular * 10 >= lengths.len() * 9
}
