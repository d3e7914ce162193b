//! The names of steps, and their order.

use std::cmp::Ordering;

/// The endings that say what a file holds, and nothing about which step it is.
const ENDINGS: &[&str] = &[
    "csv", "gz", "json", "list", "lst", "new", "newick", "nex", "nexus", "nh", "nhx", "nw", "nwk",
    "nxs", "paths", "ph", "phy", "t", "tab", "tre", "tree", "treefile", "trees", "tsv", "txt",
];

/// A file's name less its known endings.
pub(crate) fn step_name(file_name: &str) -> &str {
    let mut name = file_name;
    while let Some((stem, ending)) = name.rsplit_once('.')
        && !stem.is_empty()
        && ENDINGS.iter().any(|known| known.eq_ignore_ascii_case(ending))
    {
        name = stem;
    }
    name
}

/// Compares runs of digits as numbers and letters in any case: `9` before `10`.
pub(crate) fn natural_order(first: &str, second: &str) -> Ordering {
    runs(first).cmp(runs(second)).then_with(|| first.cmp(second))
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Run<'name> {
    Number { digit_count: usize, digits: &'name [u8] },
    Letter(u8),
}

fn runs(name: &str) -> impl Iterator<Item = Run<'_>> {
    let both_digits = |left: &u8, right: &u8| left.is_ascii_digit() && right.is_ascii_digit();
    name.as_bytes().chunk_by(both_digits).map(|run| {
        if !run[0].is_ascii_digit() {
            return Run::Letter(run[0].to_ascii_lowercase());
        }
        let digits = &run[run.iter().take_while(|&&digit| digit == b'0').count()..];
        Run::Number { digit_count: digits.len(), digits }
    })
}
