//! The names of files and folders that show them to be versions, such as `v1` and `app-1.2`.

use foldhash::HashMap;

use crate::steps::is_date;

/// The words that make a version of the number after them. `chapter2` and `table2` are none.
const VERSION_WORDS: [&str; 20] = [
    "backup", "build", "daily", "fy", "month", "monthly", "q", "r", "rel", "release", "rev",
    "revision", "snap", "snapshot", "step", "v", "ver", "version", "week", "weekly",
];

/// The words in which the names of one series may differ, as `1.0-beta` and `1.0` do.
const QUALIFIERS: [&str; 7] = ["alpha", "beta", "dev", "draft", "final", "pre", "rc"];

/// Whether a name has a version in it: a year, a date, numbers joined by dots, a number after a
/// word such as `v`, or nothing but a number.
pub(super) fn is_version(name: &str) -> bool {
    let name = name.to_lowercase();
    let runs = runs(&name);
    let is_number = |run: &str| run.starts_with(|sign: char| sign.is_ascii_digit());
    let is_year = |run: &&str| {
        matches!(run.len(), 4 | 6 | 8 | 12 | 14)
            && is_number(run)
            && (run.starts_with("19") || run.starts_with("20"))
    };
    let terms: Vec<_> = runs.iter().filter(|run| run.starts_with(char::is_alphanumeric)).collect();
    runs.iter().any(is_year)
        || runs.windows(3).any(|it| is_number(it[0]) && it[1] == "." && is_number(it[2]))
        || terms.windows(2).any(|it| VERSION_WORDS.contains(it[0]) && is_number(it[1]))
        || (!terms.is_empty() && terms.iter().all(|term| is_number(term)))
        || is_date(&name)
}

/// What the numbered names of one series have in common: their words, less months, qualifiers and
/// single letters. A name without a number belongs to no series.
pub(super) fn series_of(name: &str) -> Option<String> {
    let name = name.to_lowercase();
    let is_month = |word: &str| word.len() <= "september".len() && is_date(&format!("{word} 2000"));
    let is_telling = |word: &&str| {
        word.starts_with(char::is_alphabetic)
            && word.len() > 1
            && !QUALIFIERS.contains(word)
            && !is_month(word)
    };
    let words = || runs(&name).into_iter().filter(is_telling).collect();
    name.contains(char::is_numeric).then(words)
}

/// The largest group of items whose names are of one series. Of equal groups, the first wins.
pub(super) fn largest_series<T>(
    items: impl IntoIterator<Item = T>,
    name: impl Fn(&T) -> &str,
) -> Vec<T> {
    let mut groups = HashMap::<_, (usize, Vec<T>)>::default();
    for (position, item) in items.into_iter().enumerate() {
        if let Some(series) = series_of(name(&item)) {
            groups.entry(series).or_insert((position, Vec::new())).1.push(item);
        }
    }
    let rank = |(first, group): &(usize, Vec<T>)| (group.len(), std::cmp::Reverse(*first));
    groups.into_values().max_by_key(rank).map(|(_, group)| group).unwrap_or_default()
}

/// A name cut into runs of digits, of letters, and of other characters.
fn runs(name: &str) -> Vec<&str> {
    let class = |sign: char| (sign.is_ascii_digit(), sign.is_alphabetic());
    let (mut runs, mut rest) = (Vec::new(), name);
    while let Some(first) = rest.chars().next() {
        let end = rest.find(|sign| class(sign) != class(first)).unwrap_or(rest.len());
        runs.push(&rest[..end]);
        rest = &rest[end..];
    }
    runs
}

#[test]
fn a_version_is_told_from_another_number() {
    for name in ["v1", "7", "2024-01", "app-1.2", "Release 3", "db_20240131", "31 Jan 24", "r214"] {
        assert!(is_version(name), "{name}");
    }
    for name in ["chapter2", "x86_64", "01-intro", "utf8", "day3", "src", "h264", ""] {
        assert!(!is_version(name), "{name}");
    }
}

#[test]
fn the_names_of_a_series_may_differ_in_months_and_qualifiers() {
    for names in [["app-1.0-rc1", "App_v2"], ["2018a", "2019"], ["org Jan 2024", "org May 2024"]] {
        assert_eq!(series_of(names[0]), series_of(names[1]));
    }
    assert_ne!(series_of("staff-2024"), series_of("budget-2024"));
}
