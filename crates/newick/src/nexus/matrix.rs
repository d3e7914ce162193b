//! The taxa of a DATA or CHARACTERS block, which are the labels of the rows of its MATRIX.

use std::borrow::Cow;

use foldhash::HashSet;

use super::words::{spacing, word};
use crate::token::{comment, is_line_end, peek};

/// How the rows of a matrix are written.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum Rows {
    /// Each taxon has all its states in one go, on any number of lines.
    #[default]
    Whole,
    /// Each taxon has a line in each of several sections.
    Interleaved,
    /// The rows have no labels, or are characters and not taxa.
    NotTaxa,
}

/// How long a state is.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum States {
    #[default]
    Letters,
    Words,
}

/// What the DIMENSIONS and FORMAT commands say about the matrix to come.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Matrix {
    taxon_count: Option<usize>,
    character_count: Option<usize>,
    rows: Rows,
    states: States,
    /// Whether the block has taxa of its own, also after a TAXA block.
    pub(super) has_new_taxa: bool,
}

impl Matrix {
    /// Takes note of the settings of a DIMENSIONS or FORMAT command, given without its keyword.
    pub(super) fn declare(&mut self, mut rest: &str) {
        while let Some((after, key, value)) = setting(rest) {
            match (key.to_lowercase().as_str(), value.to_lowercase().as_str()) {
                ("ntax", count) => self.taxon_count = count.parse().ok(),
                ("nchar", count) => self.character_count = count.parse().ok(),
                ("newtaxa", _) => self.has_new_taxa = true,
                ("interleave", "" | "yes") if self.rows == Rows::Whole => {
                    self.rows = Rows::Interleaved;
                }
                ("transpose" | "nolabels", "" | "yes") | ("labels", "no") => {
                    self.rows = Rows::NotTaxa;
                }
                ("tokens", "" | "yes") | ("datatype", "continuous") => self.states = States::Words,
                _ => {}
            }
            rest = after;
        }
    }

    /// The labels of the rows in order, or `None` if the rows do not fit the dimensions.
    pub(super) fn taxa<'text>(&self, rows: &'text str) -> Option<Vec<Cow<'text, str>>> {
        let fits = |taxa: &Vec<_>| self.taxon_count.is_none_or(|count| count == taxa.len());
        let by_lines = || first_words(rows).filter(fits);
        match self.rows {
            Rows::NotTaxa => None,
            Rows::Interleaved => by_lines(),
            // Some files are interleaved without saying so, or miscount their characters.
            Rows::Whole => self.by_counting(rows).filter(fits).or_else(by_lines),
        }
    }

    /// Finds each label by counting off the states of the row before it.
    fn by_counting<'text>(&self, mut rest: &'text str) -> Option<Vec<Cow<'text, str>>> {
        let mut taxa = Vec::new();
        while let (after, taxon) = word(rest).ok()?
            && !taxon.is_empty()
        {
            taxa.push(taxon);
            rest = (0..self.character_count?).try_fold(after, |rest, _| self.after_state(rest))?;
            if rest.starts_with(char::is_alphanumeric) {
                return None;
            }
        }
        Some(taxa)
    }

    /// The text after one state, or after a set of them such as `{AG}`.
    fn after_state<'text>(&self, input: &'text str) -> Option<&'text str> {
        // Nearly all states follow one another with nothing between them.
        let is_tight = peek(input)?.is_ascii_alphanumeric();
        let start = if is_tight { input } else { spacing(input).ok()?.0 };
        match (start.chars().next()?, self.states) {
            (';', _) => None,
            ('{' | '(', _) => Some(start.split_once(['}', ')'])?.1),
            (_, States::Words) => word(start).ok().map(|(after, _)| after).filter(|after| {
                // A `,` or `=` is no word, and nothing would be counted off.
                after.len() < start.len()
            }),
            (letter, States::Letters) => Some(&start[letter.len_utf8()..]),
        }
    }
}

/// The next `key` or `key=value` of a command, and the text after it.
fn setting(input: &str) -> Option<(&str, Cow<'_, str>, Cow<'_, str>)> {
    let start = spacing(input).ok()?.0.trim_start_matches(',');
    let (after_key, key) = word(start).ok().filter(|(_, key)| !key.is_empty())?;
    match spacing(after_key).ok()?.0.strip_prefix('=') {
        Some(value) => word(value).ok().map(|(rest, value)| (rest, key, value)),
        None => Some((after_key, key, Cow::Borrowed(""))),
    }
}

/// The first word of each line, less those that came before in any case.
fn first_words(mut rest: &str) -> Option<Vec<Cow<'_, str>>> {
    let (mut taxa, mut seen) = (Vec::new(), HashSet::default());
    while let (after, taxon) = word(rest).ok()?
        && !taxon.is_empty()
    {
        if seen.insert(taxon.to_lowercase()) {
            taxa.push(taxon);
        }
        rest = after;
        loop {
            let end = rest.find(|letter| is_line_end(letter) || matches!(letter, '[' | ';'));
            rest = &rest[end.unwrap_or(rest.len())..];
            let Ok((after_comment, _)) = comment(rest) else { break };
            rest = after_comment;
        }
    }
    Some(taxa)
}
