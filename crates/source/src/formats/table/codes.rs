//! Which code stands under which. A code's parent is a shorter code that is also there.

use foldhash::HashMap;

/// No classification has longer codes, and the search for a parent is quadratic in their length.
const LONGEST: usize = 64;

/// What may stand between the parts of a code.
const JOINTS: [char; 5] = ['.', '-', ' ', '_', '/'];

/// The parent of each code, by position. Of repeated codes, the first is the parent.
pub(super) fn parents(codes: &[&str]) -> Vec<Option<usize>> {
    let by_prefix =
        by_prefix(codes, &codes.iter().map(|code| code.trim_end_matches('.')).collect::<Vec<_>>());
    let count = |parents: &[Option<usize>]| parents.iter().flatten().count();
    let by_stem = padded_stems(codes).map(|stems| self::by_prefix(&[], &stems));
    let mut parents = by_stem.filter(|found| count(found) > count(&by_prefix)).unwrap_or(by_prefix);
    put_under_sections(codes, &mut parents);
    parents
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
    let length = codes.first()?.len();
    if length > LONGEST || codes.iter().any(|code| code.len() != length || !code.is_ascii()) {
        return None;
    }
    // A last digit behind a dash only checks the others.
    let has_check_digit =
        length > 3 && codes.iter().all(|code| code.as_bytes()[length - 2] == b'-');
    let length = if has_check_digit { length - 2 } else { length };
    let stem = |code: &&'code str| {
        code[..length].trim_end_matches(|sign| sign == '0' || JOINTS.contains(&sign))
    };
    let stems: Vec<_> = codes.iter().map(stem).collect();

    // Where each level has two digits, `10` in `100000` only happens to end in a zero.
    let mut counts = [0; LONGEST + 2];
    stems.iter().for_each(|stem| counts[stem.len()] += 1);
    let is_rare = |odd: usize| counts[odd] * 3 <= counts[odd + 1] + 1;
    let is_in_pairs = length % 2 == 0 && length > 4 && (3..length).step_by(2).all(is_rare);
    // And where most of the top has two digits, a top of one digit has lost its zero.
    let has_top = |stem: &&&str| stems.contains(&&stem[..1]);
    let pairs: Vec<_> = stems.iter().filter(|stem| stem.len() == 2).take(100).collect();
    let has_long_tops = pairs.iter().filter(|stem| has_top(stem)).count() * 2 < pairs.len();
    let restored = |(code, stem): (&&'code str, &&'code str)| match stem.len() {
        odd if odd % 2 == 1 && (is_in_pairs || (odd == 1 && has_long_tops)) => &code[..odd + 1],
        _ => *stem,
    };
    Some(codes.iter().zip(&stems).map(restored).collect())
}

/// Puts numbers without a parent under the letters before them, as in `A`, `01`, `011`, `B`, `05`.
fn put_under_sections(codes: &[&str], parents: &mut [Option<usize>]) {
    let is_section = |code: &str| code.bytes().all(|byte| byte.is_ascii_uppercase());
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
    fn letters_are_sections_over_the_numbers_after_them() {
        assert_eq!(parents("A 01 011 B 05"), "- A 01 - B");
    }
}
