//! How alike two words are, from 0 to 1.

use super::words::for_each_word;

/// So many letters at the end of a word are checked for being an ending that many words have.
pub(super) const ENDING: usize = 5;

/// An inflection changes at most so many letters at the end, as in `wrightorum` and `wrighti`.
const LONGEST_INFLECTION: usize = 4;

/// The likeness of two inflections of one stem.
pub(super) const INFLECTED: f32 = 0.85;

/// A shorter stem is chance, unless it is nearly the whole word, as in `nana` and `nanus`.
const SHORTEST_STEM: usize = 4;

/// A shorter word turns up inside others by chance, unless it has a digit.
const SHORTEST_PART: usize = 3;

/// The likeness of a code and its bare number, as in `porci3` and `3`.
const SAME_NUMBER: f32 = 0.6;

/// Words with fewer of their letters in place than this are not misspellings of each other.
const LEAST_INTACT: f32 = 0.7;

/// A shorter word with a digit is another code if any letter differs.
const SHORTEST_MISSPELT_CODE: usize = 12;

/// Edits are counted only among so many letters, because that takes the square of their number.
const LONGEST_EDITED: usize = 32;

/// How many letters two words share at the start, and how many of the rest at the end.
pub(super) fn common_ends(old: &[char], new: &[char]) -> (usize, usize) {
    let start = old.iter().zip(new).take_while(|(old, new)| old == new).count();
    let rests = old[start..].iter().rev().zip(new[start..].iter().rev());
    (start, rests.take_while(|(old, new)| old == new).count())
}

/// Whether both words hold a number, and not the same: they are then two members of a series.
pub(super) fn numbers_differ(old: &[char], new: &[char]) -> bool {
    let [old, new] = [old, new].map(digits);
    old.clone().next().is_some() && new.clone().next().is_some() && !old.eq(new)
}

fn digits(word: &[char]) -> impl Iterator<Item = &char> + Clone {
    word.iter().filter(|letter| letter.is_ascii_digit()).skip_while(|&&digit| digit == '0')
}

/// The likeness of two words: as inflections, as a part and its whole, or as misspellings.
pub(super) fn between_words(old: &[char], new: &[char]) -> f32 {
    if old == new {
        return 1.0;
    }
    let (short, long) = if old.len() <= new.len() { (old, new) } else { (new, old) };
    if short.is_empty() || numbers_differ(old, new) {
        return 0.0;
    }
    let (start, end) = common_ends(short, long);
    let (short_rest, long_rest) =
        (&short[start..short.len() - end], &long[start..long.len() - end]);
    // Codes such as `ab12` and `ac12` are as alike as any two of their series.
    let are_codes = long.len() < SHORTEST_MISSPELT_CODE && digits(long).next().is_some();
    if are_codes {
        return as_part(short, long);
    }
    as_inflections(start, short.len(), long.len()).max(as_part(short, long)).max(as_misspellings(
        short_rest,
        long_rest,
        long.len(),
    ))
}

fn as_inflections(stem: usize, short: usize, long: usize) -> f32 {
    if stem < SHORTEST_STEM && (stem + 1 < SHORTEST_STEM || stem + 1 < short) {
        return 0.0;
    }
    let shared = 2.0 * stem as f32 / (short + long) as f32;
    let is_inflected = long - stem <= LONGEST_INFLECTION && long - stem < stem;
    if is_inflected { shared.max(INFLECTED) } else { shared }
}

/// A word inside another is half alike, and more so the more of it it makes up.
fn as_part(short: &[char], long: &[char]) -> f32 {
    let is_number = short.iter().all(char::is_ascii_digit);
    if is_number {
        return if digits(long).next().is_some() { SAME_NUMBER } else { 0.0 };
    }
    let is_telling = short.len() >= SHORTEST_PART || digits(short).next().is_some();
    let is_inside = long.starts_with(short)
        || long.ends_with(short)
        || (SHORTEST_STEM..=LONGEST_EDITED).contains(&short.len())
            && long.windows(short.len()).any(|part| part == short);
    if is_telling && is_inside {
        f32::midpoint(1.0, short.len() as f32 / long.len() as f32)
    } else {
        0.0
    }
}

/// Takes the parts in which two words differ, and the length of the longer word.
fn as_misspellings(short: &[char], long: &[char], length: usize) -> f32 {
    let intact = |edits: usize| 1.0 - edits as f32 / length as f32;
    if intact((long.len() - short.len()).max(1)) < LEAST_INTACT {
        return 0.0;
    }
    let edits = if long.len() > LONGEST_EDITED { long.len() } else { edit_distance(short, long) };
    Some(intact(edits)).filter(|&intact| intact >= LEAST_INTACT).unwrap_or(0.0)
}

/// The fewest insertions, deletions and replacements, by the method of Wagner and Fischer (1974).
fn edit_distance(short: &[char], long: &[char]) -> usize {
    let mut row: [u8; LONGEST_EDITED + 1] = std::array::from_fn(|position| position as u8);
    for (letter, done) in long.iter().zip(1..) {
        let mut diagonal = std::mem::replace(&mut row[0], done);
        for (position, other) in short.iter().enumerate() {
            let replaced = diagonal + u8::from(letter != other);
            diagonal = row[position + 1];
            row[position + 1] = replaced.min(diagonal + 1).min(row[position] + 1);
        }
    }
    row[short.len()].into()
}

/// The share of their runs of three letters that two labels have in common. It needs no knowledge
/// of the other labels, and serves to choose between two levels that could be one renamed node.
pub(crate) fn spelled_alike(old: &str, new: &str) -> f32 {
    let [old, new] = [old, new].map(|label| {
        let mut runs = Vec::new();
        for_each_word(label, |word| {
            let padded = [&[' '], word, &[' ']].concat();
            runs.extend(padded.windows(3).map(|run| [run[0], run[1], run[2]]));
        });
        runs.sort_unstable();
        runs.dedup();
        runs
    });
    let common = old.iter().filter(|run| new.binary_search(run).is_ok()).count();
    2.0 * common as f32 / (old.len() + new.len()).max(1) as f32
}
