//! Counts and lists as the sentences of all Treelapse crates write them.

use std::fmt::Display;

/// A count with commas between the thousands, such as `12,345`.
pub fn thousands(count: usize) -> String {
    let digits = count.to_string();
    let groups = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy);
    groups.collect::<Vec<_>>().join(",")
}

/// A count with its noun, such as `1 tip` or `3 tips`.
pub fn counted(count: usize, one: &str, several: &str) -> String {
    format!("{} {}", thousands(count), if count == 1 { one } else { several })
}

/// What was named, followed by `and N more` if there are others.
pub fn and_more(named: impl Display, others: usize) -> String {
    match others {
        0 => named.to_string(),
        _ => format!("{named} and {} more", thousands(others)),
    }
}

/// Such as `a`, `a and b`, or `a, b, c and 9 more`. Only the first `most` items are made.
/// Items that hold commas are set apart by semicolons.
pub fn listed(items: impl ExactSizeIterator<Item = impl Display>, most: usize) -> String {
    let others = items.len().saturating_sub(most);
    let named: Vec<_> = items.take(most).map(|item| item.to_string()).collect();
    let mark = if named.iter().any(|item| item.contains(", ")) { "; " } else { ", " };
    match named.split_last() {
        Some((last, first @ [_, ..])) if others == 0 => format!("{} and {last}", first.join(mark)),
        _ => and_more(named.join(mark), others),
    }
}

#[test]
fn a_list_names_a_few_items_and_counts_the_rest() {
    let list = |count: usize| listed(0..count, 2);
    assert_eq!([list(1), list(2), list(1004)], ["0", "0 and 1", "0, 1 and 1,002 more"]);
    assert_eq!(listed(["a, b", "c", "d"].iter(), 3), "a, b; c and d");
    assert_eq!([999, 1000, 1_234_567].map(thousands), ["999", "1,000", "1,234,567"]);
}
