//! Which code stands under which. A code's parent is a shorter code that is also there.

use foldhash::HashMap;

use crate::{judge::is_name, sheet::Profile};

/// No classification has longer codes, and the search for a parent is quadratic in their length.
const LONGEST: usize = 64;

/// What may stand between the parts of a code.
const JOINTS: [char; 5] = ['.', '-', ' ', '_', '/'];

/// Whether a text is written like a code: it has a digit, and no word.
pub(crate) fn is_code(text: &str) -> bool {
    text.len() <= LONGEST
        && text.contains(|sign: char| sign.is_ascii_digit())
        && !text.contains("://")
        && !is_name(text)
}

/// How the codes of a column are written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Written {
    Alone,
    /// Each has its title after it in the same cell: `01.1 Growing of crops`.
    BeforeTitles,
}

impl Written {
    pub(super) fn of(profile: &Profile<'_>) -> Self {
        let is_titled = |cell: &str| {
            cell.split_once(char::is_whitespace)
                .is_some_and(|(code, title)| is_code(code) && is_name(title))
        };
        if profile.share(is_titled) >= 0.8 { Self::BeforeTitles } else { Self::Alone }
    }

    fn split(self, cell: &str) -> Option<(&str, &str)> {
        cell.split_once(char::is_whitespace).filter(|_| self == Self::BeforeTitles)
    }

    pub(super) fn code(self, cell: &str) -> &str {
        self.split(cell).map_or(cell, |(code, _)| code.trim_end_matches(':'))
    }

    /// The title in a cell, or else its code.
    pub(super) fn label(self, cell: &str) -> &str {
        let is_gap = |sign: char| sign.is_whitespace() || "-–—:".contains(sign);
        self.split(cell).map_or(cell, |(_, title)| title.trim_start_matches(is_gap))
    }
}

/// The parent of each code, by position. Of repeated codes, the first is the parent.
///
/// The codes are tried as they are, less zeros that pad them, and less signs that stand for any
/// digit. The way that gives the most codes a parent is taken.
pub(super) fn parents(codes: &[&str]) -> Vec<Option<usize>> {
    under_roman_chapters(codes).unwrap_or_else(|| by_best_stems(codes))
}

/// The parents, if chapters `I`, `II`, `III` and so on stand before their codes. A chapter is no
/// prefix, since neither `II` nor `I20` lies under `I`.
fn under_roman_chapters(codes: &[&str]) -> Option<Vec<Option<usize>>> {
    let is_chapter = |code: &str| {
        let number = chapter_number(code);
        !number.is_empty() && number.bytes().all(|byte| b"IVXL".contains(&byte))
    };
    let numbers = codes.iter().filter(|code| is_chapter(code)).map(|code| chapter_number(code));
    // Where all chapters come first, their places say nothing of what they hold.
    let [first, second, ..] = codes else { return None };
    let is_in_order = is_chapter(first) && !is_chapter(second);
    let is_prefixed = ["I.", "I-", "I "].iter().any(|start| second.starts_with(start));
    if !is_in_order || is_prefixed || !numbers.take(2).eq(["I", "II"]) {
        return None;
    }
    let places: Vec<_> = (0..codes.len()).filter(|&at| !is_chapter(codes[at])).collect();
    let within = by_best_stems(&places.iter().map(|&at| codes[at]).collect::<Vec<_>>());
    let (mut within, mut chapter) = (within.into_iter(), 0);
    let parent = |(position, code): (usize, &&str)| {
        if is_chapter(code) {
            chapter = position;
            return None;
        }
        Some(within.next().flatten().map_or(chapter, |at| places[at]))
    };
    Some(codes.iter().enumerate().map(parent).collect())
}

/// A code less a word before it and a dot after it: `Chapter IV.` gives `IV`.
fn chapter_number(code: &str) -> &str {
    code.rsplit(' ').next().unwrap_or_default().trim_end_matches('.')
}

fn by_best_stems(codes: &[&str]) -> Vec<Option<usize>> {
    let stems: Vec<_> = codes.iter().map(|code| code.trim_end_matches(['.', '/'])).collect();
    let bare = without_placeholders(codes);
    let bare = bare.map(|stems| {
        let stems: Vec<_> = stems.iter().map(String::as_str).collect();
        if have_all_parts(codes) { by_whole_parts(&stems) } else { by_prefix(&[], &stems) }
    });
    let others = [padded_stems(codes), without_zero_parts(&stems)].into_iter().flatten();
    let count = |parents: &[Option<usize>]| parents.iter().flatten().count();
    let plain = by_prefix(codes, &stems);
    let bare = bare.filter(|bare| count(bare) > count(&plain));
    let best = others
        .map(|stems| by_prefix(&[], &stems))
        .fold(plain, |best, next| if count(&next) > count(&best) { next } else { best });
    // Beside signs for open places, a zero is a digit like any other: `11-00` lies under `11-XX`.
    let mut parents = bare.filter(|bare| count(bare) * 10 >= count(&best) * 9).unwrap_or(best);
    put_under_sections(codes, &mut parents);
    parents
}

/// The codes less their spaces and the signs for their open places, if a good many have such
/// signs: `03-XX` gives `03`, and `1. 2. -.-` gives `1.2`.
fn without_placeholders(codes: &[&str]) -> Option<Vec<String>> {
    const ENDINGS: [&str; 7] = ["xx", "XX", ".x", ".X", "-", "*", "_"];
    let is_open = |code: &str| ENDINGS.iter().any(|ending| code.ends_with(ending));
    let stem = |code: &&str| {
        let is_filler = |sign: char| "xX*".contains(sign) || JOINTS.contains(&sign);
        if is_open(code) { code.trim_end_matches(is_filler) } else { code }.replace(' ', "")
    };
    (codes.iter().filter(|code| is_open(code)).count() * 50 > codes.len())
        .then(|| codes.iter().map(stem).collect())
}

/// Whether nearly all codes write out the same three or more parts, as `1.-.-` and `1.10.2` do.
/// Each part is then one level, however many digits it has.
fn have_all_parts(codes: &[&str]) -> bool {
    let dots = |code: &str| code.matches('.').count();
    let usual = codes.get(codes.len() / 2).map_or(0, |code| dots(code));
    usual > 1 && codes.iter().filter(|code| dots(code) == usual).count() * 100 >= codes.len() * 95
}

/// The parents by the longest stem that stands before a dot in another.
fn by_whole_parts(stems: &[&str]) -> Vec<Option<usize>> {
    let positions: HashMap<_, _> =
        stems.iter().enumerate().rev().map(|(at, &it)| (it, at)).collect();
    let parent = |stem: &&str| {
        let ends = stem.rmatch_indices('.').take(LONGEST);
        ends.map(|(end, _)| &stem[..end]).find_map(|start| positions.get(start).copied())
    };
    stems.iter().map(parent).collect()
}

/// The codes less their last parts that are zero, if they differ in length: `10.2.0` gives `10.2`.
fn without_zero_parts<'code>(codes: &[&'code str]) -> Option<Vec<&'code str>> {
    let stem = |code: &&'code str| {
        let mut stem = *code;
        while let Some((start, _)) =
            stem.rsplit_once(JOINTS).filter(|(_, last)| last.bytes().all(|it| it == b'0'))
        {
            stem = start;
        }
        stem
    };
    let stems: Vec<_> = codes.iter().map(stem).collect();
    let distinct = |codes: &[&str]| codes.iter().collect::<foldhash::HashSet<_>>().len();
    (stems != codes && distinct(&stems) == distinct(codes)).then_some(stems)
}

/// The parents by the longest stem that starts another, or else by the `codes` that are ranges.
fn by_prefix(codes: &[&str], stems: &[&str]) -> Vec<Option<usize>> {
    let mut positions = HashMap::default();
    for (position, stem) in stems.iter().enumerate() {
        positions.entry(*stem).or_insert(position);
    }
    let are_counted = are_counted(stems, &positions);
    let ranges = ranges(codes);
    let parent = |(position, stem): (usize, &&str)| {
        if let Some(own) = ranges.iter().find(|range| range.position == position) {
            return narrowest(&ranges, own.first, own.last, position);
        }
        let ends = (1..stem.len().min(LONGEST)).rev().filter(|&end| stem.is_char_boundary(end));
        let mut ends = ends.filter(|&end| !are_counted || stem[end..].starts_with(JOINTS));
        let by_prefix = ends.find_map(|end| positions.get(&stem[..end]).copied());
        by_prefix.or_else(|| narrowest(&ranges, stem, stem, position))
    };
    stems.iter().enumerate().map(parent).collect()
}

/// Whether the parts count on past 9, so that `1.12` is the twelfth child of `1` and none of `1.1`.
fn are_counted(stems: &[&str], positions: &HashMap<&str, usize>) -> bool {
    let last_parts =
        stems.iter().filter_map(|stem| stem.rfind(JOINTS).map(|joint| stem.split_at(joint + 1)));
    let mut jointed = 0;
    let (mut long, mut after_nine) = (0, 0);
    for (start, last) in last_parts {
        // Parts that count are not padded, so `01.0101` lies under `01.01`.
        if last.len() > 3
            && last.starts_with('0')
            && positions.contains_key(&*format!("{start}{}", last.get(..2).unwrap_or(last)))
        {
            return false;
        }
        jointed += 1;
        if last.len() > 1
            && last.is_ascii()
            && positions.contains_key(&*format!("{start}{}", &last[..1]))
        {
            long += 1;
            after_nine += usize::from(
                ["9", "10"].iter().all(|part| positions.contains_key(&*format!("{start}{part}"))),
            );
        }
    }
    let has_one_length = || {
        let mut tops =
            stems.iter().filter(|stem| !stem.contains(JOINTS) && stem.parse::<u32>().is_ok());
        tops.all(|top| top.len() <= 2)
    };
    jointed * 2 > stems.len() && after_nine * 2 >= long && (long > 0 || has_one_length())
}

/// A code such as `31-33` or `A00-A09`, which stands for all from its first to its last.
struct CodeRange<'code> {
    position: usize,
    first: &'code str,
    last: &'code str,
}

fn ranges<'code>(codes: &[&'code str]) -> Vec<CodeRange<'code>> {
    /// Each code is compared with each range, and no classification has more.
    const MOST: usize = 1000;
    let range = |(position, code): (usize, &&'code str)| {
        let (first, last) = code.split_once(['-', '–'])?;
        let (first, last) = (first.trim(), last.trim());
        (first.len() == last.len()).then_some(CodeRange { position, first, last })
    };
    let ranges: Vec<_> = codes.iter().enumerate().filter_map(range).collect();
    // Where many have a dash, or some run backwards, it only joins the parts of a code.
    let are_ranges = ranges.len() * 2 <= codes.len()
        && ranges.len() <= MOST
        && ranges.iter().all(|range| range.first <= range.last);
    if are_ranges { ranges } else { Vec::new() }
}

/// The narrowest range, other than the code at `own`, that holds all from `first` to `last`.
fn narrowest(ranges: &[CodeRange<'_>], first: &str, last: &str, own: usize) -> Option<usize> {
    let holds = |range: &&CodeRange<'_>| {
        let width = range.first.len();
        range.position != own
            && first.get(..width).is_some_and(|first| range.first <= first)
            && last.get(..width).is_some_and(|last| last <= range.last)
    };
    let holding = ranges.iter().filter(holds);
    holding
        .max_by_key(|range| (range.first, std::cmp::Reverse(range.last)))
        .map(|range| range.position)
}

/// The codes less their padding, if all have one length, as `1000`, `1100` and `1110` do.
fn padded_stems<'code>(codes: &[&'code str]) -> Option<Vec<&'code str>> {
    let length = codes.get(codes.len() / 2)?.len();
    // A stray line, such as a note at the end, does not hide the pattern.
    let is_usual = |code: &str| code.len() == length && code.is_ascii();
    let usual = || codes.iter().filter(|code| is_usual(code));
    if length > LONGEST || usual().count() * 100 < codes.len() * 99 {
        return None;
    }
    // A last digit behind a dash only checks the others.
    let has_check_digit = length > 3 && usual().all(|code| code.as_bytes()[length - 2] == b'-');
    let digits = if has_check_digit { length - 2 } else { length };
    let stem = |code: &&'code str| match is_usual(code) {
        true => code[..digits].trim_end_matches(|sign| sign == '0' || JOINTS.contains(&sign)),
        false => "",
    };
    let stems: Vec<_> = codes.iter().map(stem).collect();

    // Where each level has two digits, `10` in `100000` only happens to end in a zero.
    let mut counts = [0; LONGEST + 2];
    stems.iter().for_each(|stem| counts[stem.len()] += 1);
    let is_rare = |odd: usize| counts[odd] * 3 <= counts[odd + 1] + 1;
    let is_in_pairs = digits % 2 == 0 && digits > 4 && (3..digits).step_by(2).all(is_rare);
    // And where most of the top has two digits, a top of one digit has lost its zero.
    let has_top = |stem: &&&str| stems.contains(&&stem[..1]);
    let pairs: Vec<_> = stems.iter().filter(|stem| stem.len() == 2).take(100).collect();
    let has_long_tops = pairs.iter().filter(|stem| has_top(stem)).count() * 2 < pairs.len();
    let restored = |(code, stem): (&&'code str, &&'code str)| match stem.len() {
        odd if odd % 2 == 1 && odd < code.len() && (is_in_pairs || (odd == 1 && has_long_tops)) => {
            &code[..odd + 1]
        }
        _ => *stem,
    };
    Some(codes.iter().zip(&stems).map(restored).collect())
}

/// Puts numbers without a parent under the letters before them, as in `A`, `01`, `011`, `B`, `05`.
fn put_under_sections(codes: &[&str], parents: &mut [Option<usize>]) {
    // A word may stand before the letter, as in `Section A`.
    let is_section = |code: &str| {
        let letters = code.rsplit(' ').next().unwrap_or_default();
        !letters.is_empty()
            && letters.bytes().all(|byte| byte.is_ascii_uppercase())
            && code.starts_with(char::is_alphabetic)
    };
    if !codes.first().is_some_and(|first| is_section(first)) {
        return;
    }
    let mut section = 0;
    for (position, code) in codes.iter().enumerate() {
        if is_section(code) {
            section = position;
        } else if code.starts_with(|first: char| first.is_ascii_digit()) {
            parents[position].get_or_insert(section);
        }
    }
}

#[cfg(test)]
mod tests {
    /// Each code's parent, or `-`.
    fn parents(codes: &str) -> String {
        let codes: Vec<_> = codes.split(' ').collect();
        let parents =
            super::parents(&codes).into_iter().map(|parent| parent.map_or("-", |at| codes[at]));
        parents.collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn a_parent_is_the_longest_code_that_starts_another() {
        assert_eq!(parents("11 111 1111 11211 21"), "- 11 111 11 -");
        assert_eq!(parents("01 01.1 01.11 01.12 01.2"), "- 01 01.1 01.1 01");
        assert_eq!(parents("1. 1.1. 1.1.1. 2."), "- 1. 1.1. -");
    }

    #[test]
    fn parts_that_count_past_nine_are_siblings() {
        assert_eq!(parents("1 1.1 1.9 1.10 1.11 1.1.1 10 10.1"), "- 1 1 1 1 1.1 - 10");
    }

    #[test]
    fn a_range_holds_the_codes_within_it() {
        assert_eq!(parents("31-33 311 3111 332 42 423"), "- 31-33 311 31-33 - 42");
        assert_eq!(parents("A00-B99 A00-A09 A00 A00.1 B01"), "- A00-B99 A00-A09 A00 A00-B99");
    }

    #[test]
    fn zeros_at_the_end_are_padding() {
        assert_eq!(parents("1000 1100 1110 2000 2010"), "- 1000 1100 - 2000");
        assert_eq!(parents("11-0000 11-1000 11-1010 11-1011"), "- 11-0000 11-1000 11-1010");
        assert_eq!(parents("100000 101100 101101 110000 111100"), "- 100000 101100 - 110000");
    }

    #[test]
    fn roman_chapters_hold_the_codes_after_them() {
        assert_eq!(parents("I 01 011 II 02 III 03"), "- I 01 - II - III");
        assert_eq!(parents("I A00-A09 A00 II I20 I20.1"), "- I A00-A09 - II I20");
        assert!(parents("I I.1 I.2 II II.1").starts_with("- I I"));
    }

    #[test]
    fn signs_for_any_digit_are_padding_too() {
        assert_eq!(parents("1.-.- 1.1.- 1.1.9 1.1.98 1.14.-"), "- 1.-.- 1.1.- 1.1.- 1.-.-");
        assert_eq!(parents("11-XX 11-00 11Axx 11A05"), "- 11-XX 11-XX 11Axx");
        assert_eq!(parents("03-XX 03-01 03Axx 03A05"), "- 03-XX 03-XX 03Axx");
        assert_eq!(parents("1.-.- 1.1.- 1.1.3 1.9.- 1.10.-"), "- 1.-.- 1.1.- 1.-.- 1.-.-");
        assert_eq!(parents("9.0.0 9.1.0 9.1.1 10.0.0 10.1.0"), "- 9.0.0 9.1.0 - 10.0.0");
    }

    #[test]
    fn letters_are_sections_over_the_numbers_after_them() {
        assert_eq!(parents("A 01 011 B 05"), "- A 01 - B");
    }
}
