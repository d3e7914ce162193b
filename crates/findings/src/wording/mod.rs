//! The parts that sentences are made of: numbers, lists and nouns.

mod nouns;

use std::fmt::Display;

pub(crate) use nouns::Noun;
use treelapse_tree::words::listed;
pub(crate) use treelapse_tree::words::thousands as number;

/// How many items a sentence names before it counts the rest.
pub(crate) const MOST_NAMED: usize = 3;

/// A value as the sentences write it: with commas between the thousands, and a fraction cut to
/// about four digits.
#[doc(hidden)]
pub fn amount(value: f64) -> String {
    let size = value.abs();
    if size != 0.0 && !(1e-4..1e18).contains(&size) {
        return format!("{value:.2e}");
    }
    let decimals = [1000.0, 100.0, 1.0, 0.1, 0.01, 0.001].iter().filter(|&&limit| size < limit);
    let digits = format!("{size:.*}", decimals.count());
    let (whole, fraction) = digits.split_once('.').unwrap_or((&digits, ""));
    let fraction = fraction.trim_end_matches('0');
    let (sign, point) =
        (if value < 0.0 { "-" } else { "" }, if fraction.is_empty() { "" } else { "." });
    format!("{sign}{}{point}{fraction}", number(whole.parse().unwrap_or(usize::MAX)))
}

/// Such as `a`, `a and b`, or `a, b, c and 9 more`. Only the items shown are made.
/// Items that hold commas are set apart by semicolons.
pub(crate) fn list(items: impl ExactSizeIterator<Item = impl Display>) -> String {
    // Naming one more takes no more room than counting it.
    let most = if items.len() > MOST_NAMED + 1 { MOST_NAMED } else { items.len() };
    listed(items, most)
}

/// `was` or `were`, for so many subjects.
pub(crate) fn was(count: usize) -> &'static str {
    if count == 1 { "was" } else { "were" }
}

/// Whether a label starts with another, and goes on with a further word.
pub(crate) fn starts_with_word(label: &str, start: &str) -> bool {
    let rest = label.strip_prefix(start).filter(|_| !start.is_empty());
    rest.is_some_and(|rest| rest.starts_with(|next: char| !next.is_alphanumeric()))
}
