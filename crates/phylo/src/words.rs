//! Counts and lists in sentences.

/// How many names a sentence spells out.
const MOST_LISTED: usize = 6;

/// Such as `12,345`.
pub(crate) fn number(count: usize) -> String {
    match count {
        ..1000 => count.to_string(),
        _ => format!("{},{:03}", number(count / 1000), count % 1000),
    }
}

/// Such as `1 tip` or `3 tips`.
pub(crate) fn counted(count: usize, one: &str, several: &str) -> String {
    format!("{} {}", number(count), if count == 1 { one } else { several })
}

/// The first few names, and how many more there are.
pub(crate) fn listed(names: &[impl AsRef<str>]) -> String {
    let mut shown: Vec<_> = names.iter().take(MOST_LISTED).map(AsRef::as_ref).collect();
    let more = format!("{} more", number(names.len() - shown.len()));
    if names.len() > shown.len() {
        shown.push(&more);
    }
    match shown.split_last() {
        Some((last, others @ [_, ..])) => format!("{} and {last}", others.join(", ")),
        _ => shown.concat(),
    }
}
