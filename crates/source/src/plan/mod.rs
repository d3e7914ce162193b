//! How an input was read, as plain data that can be shown and repeated.

mod flag;
mod precedent;
mod preview;

pub(crate) use flag::Flag;
pub(crate) use precedent::{Precedent, Zeros};
pub use preview::{Column, Preview, Role};

use treelapse_tree::choice;

use crate::options::InputFormat;

choice! {
    /// How far a reading can be trusted.
    #[derive(Default)]
    pub enum Certainty {
        /// The tree makes sense, and no other reading comes close.
        #[default]
        Sure = "sure",
        /// The tree looks wrong, or another reading gives another tree and is nearly as good.
        Doubted = "doubted",
    }
}

/// How one input was read.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Plan {
    /// The file, directory or revision.
    pub input: String,
    /// Its form.
    pub form: InputFormat,
    /// The plan in words, such as `ids in "ID", their parents in "Boss"`.
    pub words: String,
    /// Why it was chosen: a sentence for each choice that was made from the content.
    pub evidence: Vec<String>,
    /// How many rows of data there are, with those left out, if the form has rows.
    pub rows: Option<usize>,
    /// How many nodes its trees have together.
    pub nodes: usize,
    /// The rows that became no node, by their reason.
    pub left_out: Vec<LeftOut>,
    /// The flags that choose this plan, such as `("--id-column", "ID")`. A switch has an empty value.
    pub flags: Vec<(&'static str, String)>,
    /// The first rows of a table, and the role of each column.
    pub preview: Option<Preview>,
    /// Whether the reading is sure or doubted.
    pub certainty: Certainty,
    /// The other readings that come close and give another tree, the best first.
    pub rivals: Vec<Candidate>,
    /// The start of the tree, as in [`Candidate::outline`], if the reading is doubted.
    pub outline: Vec<String>,
}

impl Plan {
    pub(crate) fn new(input: &str, form: InputFormat) -> Self {
        Self {
            input: input.to_owned(),
            form,
            words: String::new(),
            evidence: Vec::new(),
            rows: None,
            nodes: 0,
            left_out: Vec::new(),
            flags: Vec::new(),
            preview: None,
            certainty: Certainty::Sure,
            rivals: Vec::new(),
            outline: Vec::new(),
        }
    }
}

/// Rows that became no node for one reason.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LeftOut {
    /// How many there are.
    pub count: usize,
    /// What they are, in the plural: `subtotals`, `obsolete terms`.
    pub reason: String,
    /// The line of the first, from 1.
    pub first_line: Option<usize>,
}

impl LeftOut {
    /// Adds rows to the entry of their reason.
    pub(crate) fn add(all: &mut Vec<Self>, count: usize, reason: &str, line: Option<usize>) {
        match all.iter_mut().find(|known| known.reason == reason) {
            _ if count == 0 => {}
            Some(known) => {
                known.count += count;
                known.first_line = known.first_line.into_iter().chain(line).min();
            }
            None => all.push(Self { count, reason: reason.to_owned(), first_line: line }),
        }
    }
}

/// The rows of a table so far, and those of them that became no node.
#[derive(Clone, Debug, Default)]
pub(crate) struct Tally {
    pub(crate) rows: usize,
    pub(crate) left_out: Vec<LeftOut>,
}

impl Tally {
    /// `reason` says what the rows are, in the plural.
    pub(crate) fn leave_out(&mut self, count: usize, reason: &str, first_line: Option<usize>) {
        LeftOut::add(&mut self.left_out, count, reason, first_line);
    }
}

/// One way to read an input that was refused, or whose reading is doubted.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Candidate {
    /// The reading in words.
    pub words: String,
    /// The flags that choose it, as in [`Plan::flags`].
    pub flags: Vec<(&'static str, String)>,
    /// The first few labels of the tree that it gives, each indented by two spaces a level. It is
    /// empty if the reading was not carried out.
    pub outline: Vec<String>,
}

impl Candidate {
    pub(crate) fn new(
        words: impl Into<String>,
        flags: impl IntoIterator<Item = (Flag, impl Into<String>)>,
    ) -> Self {
        let flags = flags.into_iter().map(|(flag, value)| (flag.name(), value.into()));
        Self { words: words.into(), flags: flags.collect(), outline: Vec::new() }
    }
}

/// Flags as they are typed in a shell, with quotes where a value needs them.
pub fn command_line(flags: &[(&'static str, String)]) -> String {
    let is_plain = |letter: char| letter.is_alphanumeric() || "_-.,:/".contains(letter);
    let typed = flags.iter().map(|(flag, value)| {
        // A value that starts with a dash would be taken for the next flag.
        let joint = if value.starts_with('-') { '=' } else { ' ' };
        match value.as_str() {
            "" => (*flag).to_owned(),
            plain if plain.chars().all(is_plain) => format!("{flag}{joint}{plain}"),
            other => format!("{flag}{joint}'{}'", other.replace('\'', r"'\''")),
        }
    });
    typed.collect::<Vec<_>>().join(" ")
}
