//! Two columns with only a space between them: a code and its title, an id and a path, or a
//! parent and a child.

use foldhash::HashSet;

use super::{
    body::Body,
    separator::{Nesting, Separator},
};
use crate::{
    context::Context,
    error::ProblemAt,
    formats::{as_table::AsTable, found::Found},
    options::{InputFormat, LoadOptions},
};

const ARROW: &str = " -> ";

/// What the first word of each line is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum FirstWord {
    /// It starts with that of its parent: `1.2.3 Grain`.
    Code,
    /// A path follows it: `3237 - Animals > Pets`, `AB0001.1 Bacteria;Bacillota`.
    Id,
    /// It is the parent of the rest: `Fruit -> Apples`.
    Parent,
}

impl FirstWord {
    pub(super) fn of(sample: &[&str]) -> Option<Self> {
        if are_edges(sample) {
            return Some(Self::Parent);
        }
        let (words, rests): (Vec<_>, Vec<_>) = sample.iter().map(|line| split(line)).unzip();
        let is_id = |word: &&str| {
            word.contains(|sign: char| sign.is_ascii_digit())
                && word.chars().all(|sign| sign.is_alphanumeric() || "._-".contains(sign))
        };
        if sample.iter().any(|line| line.contains('\t')) || !words.iter().all(is_id) {
            return None;
        }
        if are_codes(&words) {
            return Some(Self::Code);
        }
        let are_distinct = words.iter().collect::<HashSet<_>>().len() == words.len();
        let nesting = Nesting::find(&rests).filter(|_| are_distinct)?;
        matches!(nesting.separator, Separator::Text(mark) if mark != ".").then_some(Self::Id)
    }

    /// Reads the lines as the table that they are.
    pub(super) fn read(
        self,
        body: Body<'_>,
        context: &mut Context<'_>,
    ) -> Result<Vec<Found>, ProblemAt> {
        let mut table = AsTable::default();
        let mut has_titles = false;
        for (line, aside) in body {
            match aside {
                Some(aside) => {
                    context.count_rows(1);
                    aside.record(line, context);
                }
                None => {
                    let edge = line.text.split_once(ARROW).filter(|_| self == Self::Parent);
                    let (word, rest) = edge.unwrap_or_else(|| split(line.text));
                    has_titles |= !rest.is_empty();
                    table.add_row(line.number, [word, rest]);
                }
            }
        }
        let mut options = LoadOptions { header_line: Some(0), ..context.options.clone() };
        let (first, second) = (Some("1".to_owned()), Some("2".to_owned()));
        match self {
            Self::Code => {
                (options.columns.code, options.columns.name) =
                    (first, second.filter(|_| has_titles))
            }
            Self::Parent => (options.columns.parent, options.columns.id) = (first, second),
            Self::Id => (options.columns.id, options.columns.path) = (first, second),
        }
        let trees = table.read(&options, context)?.accept(context);
        context.set_form(if self == Self::Code {
            InputFormat::Outline
        } else {
            InputFormat::Paths
        });
        context.plan.flags.clear();
        context.plan.preview = None;
        Ok(trees)
    }
}

/// Whether each line has one arrow, and some point to where others start. Paths would not.
fn are_edges(sample: &[&str]) -> bool {
    let edges = sample
        .iter()
        .map(|line| line.trim().split_once(ARROW).filter(|(_, child)| !child.contains(ARROW)));
    let Some(edges) = edges.collect::<Option<Vec<_>>>() else { return false };
    let parents: HashSet<_> = edges.iter().map(|(parent, _)| parent).collect();
    edges.iter().any(|(parent, child)| parent != child && parents.contains(child))
}

/// A line's first word, and the rest less a dash before it.
fn split(line: &str) -> (&str, &str) {
    let line = line.trim_start();
    let (word, rest) = line.split_once(' ').unwrap_or((line, ""));
    let rest = rest.trim_start();
    let after_dash = rest.strip_prefix(['-', '–', '—']).and_then(|rest| rest.strip_prefix(' '));
    (word.trim_end_matches(['.', ':']), after_dash.unwrap_or(rest))
}

/// Whether most words continue one that stands above them, with only its other descendants between.
///
/// Sizes and counters, among which `1` and `12` meet by chance, do not come in that order.
pub(super) fn are_codes(words: &[&str]) -> bool {
    let (mut open, mut nested) = (Vec::<&str>::new(), 0);
    for word in words {
        while open.pop_if(|above| !word.starts_with(*above) || above == word).is_some() {}
        nested += usize::from(!open.is_empty());
        open.push(word);
    }
    let are_distinct = words.iter().collect::<HashSet<_>>().len() == words.len();
    are_distinct && nested > 1 && nested * 2 >= words.len()
}
