//! Labels that are variants of one name: in spelling, in an accession's prefix, or in a stamp.
//!
//! Most functions here write a key, which two labels share if they are such variants. A label that
//! has no variants of that kind gets the empty key.

use std::ops::Range;

use unicode_normalization::UnicodeNormalization;

/// A shorter number may be a year or a count, which unrelated labels share.
pub(crate) const SHORTEST_SERIAL: usize = 8;

/// In a shorter word, one other letter often makes another word.
const SHORTEST_RESPELT_WORD: usize = 6;

/// A shorter word in capitals is taken for a code.
const SHORTEST_WORD_IN_CAPITALS: usize = 10;

/// An inflection changes at most so many letters at the end of a word, as `us` to `a`.
const LONGEST_ENDING: usize = 2;

/// The fewest digits of a hexadecimal hash, and the usual length of any other.
const SHORTEST_HASH: usize = 6;
const USUAL_HASH: usize = 8;

/// A random text changes at least so often between capitals, small letters and digits.
const FEWEST_TURNS: usize = 4;

/// What stands for a hash or a version number in a key.
const STAMP: char = '\0';

/// Writes a label without its case, accents, spaces and punctuation. Signs that carry meaning stay,
/// as in `C++`, `CD4-`, `-1` and `1.10`.
pub(crate) fn write_plain_spelling(label: &str, key: &mut String) {
    let decomposed = (!label.is_ascii()).then(|| label.nfd().collect::<String>());
    let mut letters = decomposed.as_deref().unwrap_or(label).chars().peekable();
    let mut last = ' ';
    while let Some(letter) = letters.next() {
        let next = letters.peek().copied();
        let before_digit = next.is_some_and(|next| next.is_ascii_digit());
        let in_number = before_digit && last.is_ascii_digit();
        match letter {
            _ if letter.is_ascii_alphanumeric() => key.push(letter.to_ascii_lowercase()),
            '-' | '\u{2010}'..='\u{2015}' => {
                if in_number || before_digit && last == ' ' || next.is_none() {
                    key.push('-');
                }
            }
            '&' => key.push_str("and"),
            _ if is_filler(letter) => key.extend(in_number.then_some('.')),
            _ => key.extend(letter.to_lowercase()),
        }
        last = letter;
    }
}

/// Whether a character is a space, an accent, or punctuation that typists vary.
fn is_filler(letter: char) -> bool {
    letter.is_whitespace()
        || "_.,:;/()[]'\"".contains(letter)
        || matches!(letter, '\u{300}'..='\u{36f}' | '\u{2018}'..='\u{201f}')
}

/// Whether two labels differ only in one long word, by one letter or by its ending. The first letter
/// must stay, since `Gambia` is not `Zambia`.
pub(crate) fn is_respelling(old: &str, new: &str) -> bool {
    if old == new || old.len().abs_diff(new.len()) > 2 * LONGEST_ENDING {
        return false;
    }
    let start = common_length(old.chars(), new.chars());
    let end = common_length(old[start..].chars().rev(), new[start..].chars().rev());
    let (before, after) = (&old[..start], &old[old.len() - end..]);
    let stem = &before[before.trim_end_matches(char::is_alphanumeric).len()..];
    let rest = &after[..after.len() - after.trim_start_matches(char::is_alphanumeric).len()];
    let changed = [old, new].map(|label| &label[start..label.len() - end]);
    let [was, is] = changed.map(|part| part.chars().take(LONGEST_ENDING + 1).count());
    let is_swap = was == 2 && changed[0].chars().rev().eq(changed[1].chars());
    let is_ending = rest.is_empty() && was.max(is) <= LONGEST_ENDING;
    if stem.is_empty() || !(was.max(is) == 1 || is_swap || is_ending) {
        return false;
    }
    changed.into_iter().all(|part| is_long_word(&[stem, part, rest].concat()))
}

/// The bytes of the characters that two texts start with.
fn common_length(old: impl Iterator<Item = char>, new: impl Iterator<Item = char>) -> usize {
    old.zip(new).take_while(|(old, new)| old == new).map(|(letter, _)| letter.len_utf8()).sum()
}

/// Whether a text is a word of a language with an alphabet, and not a code such as `phiKZ`.
fn is_long_word(word: &str) -> bool {
    let length = word.chars().count();
    let is_in_small_letters =
        word.starts_with(char::is_alphabetic) && word.chars().skip(1).all(char::is_lowercase);
    is_in_small_letters && length >= SHORTEST_RESPELT_WORD
        || word.chars().all(char::is_uppercase) && length >= SHORTEST_WORD_IN_CAPITALS
}

/// Writes a label that has a long serial number, with all capitals before the number alike and
/// without a version after it. So `GB_GCA_002011075.1` has the key of `RS_GCF_002011075.2`.
pub(crate) fn write_accession(label: &str, key: &mut String) {
    let Some(serial) = runs(label, u8::is_ascii_digit).find(|run| run.len() >= SHORTEST_SERIAL)
    else {
        return;
    };
    let masked = |letter: char| if letter.is_ascii_uppercase() { 'A' } else { letter };
    key.extend(label[..serial.start].chars().map(masked));
    let rest = &label[serial.end..];
    let is_version = |number: &str| number.len() <= 2 && number.parse::<u8>().is_ok();
    key.push_str(&label[serial]);
    key.push_str(if rest.strip_prefix('.').is_some_and(is_version) { "" } else { rest });
}

/// Writes a label without the parts that may be hashes or version numbers, if it has any such part
/// and a name beside them.
pub(crate) fn write_unstamped(label: &str, key: &mut String) {
    let mut done = 0;
    for stamp in stamps(label) {
        key.push_str(&label[done..stamp.start]);
        key.push(STAMP);
        done = stamp.end;
    }
    key.push_str(&label[done..]);
    if done == 0 || !key.contains(char::is_alphabetic) {
        key.clear();
    }
}

/// Whether a label has a part that is clearly a hash or a version number. A hash can look like a
/// number or a word by chance, so it is enough that one of two labels has such a part.
pub(crate) fn has_clear_stamp(label: &str) -> bool {
    stamps(label).into_iter().any(|stamp| {
        let text = label[stamp].as_bytes();
        let class = |byte: u8| (byte.is_ascii_digit(), byte.is_ascii_uppercase());
        let turns = text.windows(2).filter(|pair| class(pair[0]) != class(pair[1])).count();
        let is_hexadecimal = text.iter().all(u8::is_ascii_hexdigit) && turns > 0;
        version_length(text).is_some() || is_hexadecimal || turns >= FEWEST_TURNS
    })
}

/// The parts of a label that may be hashes or version numbers, in order.
fn stamps(label: &str) -> Vec<Range<usize>> {
    let (bytes, mut found) = (label.as_bytes(), Vec::<Range<usize>>::new());
    for word in runs(label, u8::is_ascii_alphanumeric) {
        if found.last().is_none_or(|last| last.end <= word.start) {
            let length = version_length(&bytes[word.start..])
                .or_else(|| may_be_hash(&bytes[word.clone()]).then_some(word.len()))
                .or_else(|| ends_with_bundle_hash(bytes, word.start).then_some(USUAL_HASH));
            found.extend(length.map(|length| word.start..word.start + length));
        }
    }
    found
}

/// The length of the version number that a text starts with, such as `v2`, `1.2.3` or `2.0-rc1`.
fn version_length(text: &[u8]) -> Option<usize> {
    let digits =
        |from: usize| text.iter().skip(from).take_while(|byte| byte.is_ascii_digit()).count();
    let mark = usize::from(matches!(text.first(), Some(b'v' | b'V')));
    let (mut end, mut parts) = (mark + digits(mark), 1);
    if end == mark {
        return None;
    }
    while text.get(end) == Some(&b'.') && digits(end + 1) > 0 {
        (end, parts) = (end + 1 + digits(end + 1), parts + 1);
    }
    let stages = ["-alpha", "-beta", "-rc", "-pre", "-dev", "rc"];
    if let Some(stage) = stages.iter().find(|stage| text[end..].starts_with(stage.as_bytes())) {
        end += stage.len();
        end += usize::from(text.get(end) == Some(&b'.') && digits(end + 1) > 0);
        end += digits(end);
    }
    let ends_there = !text.get(end).is_some_and(u8::is_ascii_alphanumeric);
    (ends_there && mark + parts > 1).then_some(end)
}

fn may_be_hash(word: &[u8]) -> bool {
    let has_digit = word.iter().any(u8::is_ascii_digit);
    match word.len() {
        USUAL_HASH.. => has_digit || word.iter().all(u8::is_ascii_hexdigit),
        SHORTEST_HASH.. => has_digit && word.iter().all(u8::is_ascii_hexdigit),
        _ => false,
    }
}

/// Whether a file name has a hash in base 64 between `start` and its extension, as
/// `index-Bx_K3a-z.js` has. Such a hash may hold `-` and `_`, and need have no digit.
fn ends_with_bundle_hash(name: &[u8], start: usize) -> bool {
    let Some((hash, rest)) = name[start..].split_at_checked(USUAL_HASH) else { return false };
    matches!(name[..start].last(), Some(b'-' | b'.'))
        && rest.first() == Some(&b'.')
        && hash.iter().all(|byte| byte.is_ascii_alphanumeric() || matches!(byte, b'-' | b'_'))
        && hash[1..].iter().any(u8::is_ascii_uppercase)
}

/// Where a label has runs of the ASCII characters of one class.
fn runs(label: &str, is_in_class: fn(&u8) -> bool) -> impl Iterator<Item = Range<usize>> {
    let mut next = 0;
    label.as_bytes().split(move |byte| !is_in_class(byte)).filter_map(move |run| {
        let start = next;
        next += run.len() + 1;
        (!run.is_empty()).then_some(start..start + run.len())
    })
}
