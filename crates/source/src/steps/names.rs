//! A step's name from a file's.

use std::cmp::Ordering;

use foldhash::HashMap;

use crate::text::PACKED_ENDINGS;

/// The endings that promise Newick or NEXUS.
const TREE_ENDINGS: [&str; 14] = [
    "contree", "dnd", "new", "newick", "nex", "nexus", "nh", "nhx", "nwk", "nxs", "tre", "tree",
    "treefile", "trees",
];

/// The other endings that say what a file holds, and nothing about which step it is.
const OTHER_ENDINGS: &[&str] = &[
    "htm", "html", "jsonld", "ofn", "opml", "org", "toml", "xhtml", "yaml", "yml", "csv", "du",
    "json", "jsonl", "kreport", "list", "lst", "md", "n3", "ndjson", "nexml", "nt", "nw", "obo",
    "ods", "owl", "paths", "ph", "phy", "phyloxml", "rdf", "rdfs", "skos", "t", "tab", "tar",
    "tbz2", "tgz", "tsv", "ttl", "txt", "txz", "xls", "xlsb", "xlsm", "xlsx", "xml", "zip",
];

fn is_among(ending: &str, endings: &[&str]) -> bool {
    endings.iter().any(|known| known.eq_ignore_ascii_case(ending))
}

/// A file's name less its known endings.
pub(crate) fn step_name(file_name: &str) -> &str {
    let mut name = file_name;
    while let Some((stem, ending)) = name.rsplit_once('.')
        && !stem.is_empty()
        && [&TREE_ENDINGS[..], OTHER_ENDINGS, &PACKED_ENDINGS]
            .iter()
            .any(|all| is_among(ending, all))
    {
        name = stem;
    }
    name
}

/// Whether the last ending, but for numbers and the likes of `.gz`, promises Newick or NEXUS.
pub(crate) fn has_tree_ending(file_name: &str) -> bool {
    let says_nothing = |ending: &&str| {
        is_among(ending, &PACKED_ENDINGS) || ending.bytes().all(|byte| byte.is_ascii_digit())
    };
    let endings = file_name.split_once('.').map_or("", |(_, endings)| endings);
    let last = endings.rsplit('.').find(|ending| !says_nothing(ending));
    last.is_some_and(|ending| is_among(ending, &TREE_ENDINGS))
}

/// A name less its numbers. The steps of one series have the same pattern.
pub(crate) fn name_pattern(name: &str) -> String {
    name.chars().filter(|letter| letter.is_alphabetic()).flat_map(char::to_lowercase).collect()
}

/// Hands out names, with ` (2)` and so on after those that it has handed out before.
#[derive(Debug, Default)]
pub(crate) struct UniqueNames {
    /// How often each name was asked for. Case does not count, as in many file systems.
    uses: HashMap<String, usize>,
}

impl UniqueNames {
    pub(crate) fn claim(&mut self, wanted: &str) -> String {
        let mut name = wanted.to_owned();
        loop {
            let uses = self.uses.entry(name.to_lowercase()).or_default();
            *uses += 1;
            if *uses == 1 {
                return name;
            }
            name = format!("{name} ({uses})");
        }
    }
}

/// Compares runs of digits as numbers and letters in any case: `9` before `10`.
pub(super) fn natural_order(first: &str, second: &str) -> Ordering {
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
