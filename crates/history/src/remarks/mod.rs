//! Notes and warnings as data. Each front end shows all of them, and adds the flag or the button that
//! would help.

mod pairs;
mod reading;

use std::fmt;

use serde::Serialize;
use treelapse_source::{Remedy, option_in_words};
use treelapse_tree::choice;

pub use self::pairs::{PairRemarks, SomePairs};
pub(crate) use self::{
    pairs::{of_idle_options, of_mismatch, of_spelling},
    reading::of_arranging,
};

choice! {
    /// How much a [`Remark`] matters.
    #[derive(Serialize)]
    #[serde(rename_all = "kebab-case")]
    pub enum Level {
        /// Something was assumed, and the assumption is probably right.
        Note = "note",
        /// The answer may be wrong or incomplete, or is not what was asked for.
        Warning = "warning",
    }
}

choice! {
    /// What a [`Remark`] is about.
    #[derive(Serialize)]
    #[serde(rename_all = "kebab-case")]
    pub enum RemarkKind {
        /// A directory was read in one of several ways. The remedies are the other ways.
        Directory = "directory",
        /// The way to read an input was chosen from its content.
        Plan = "plan",
        /// The reading of an input is doubted. The remedies are the rival readings.
        Doubt = "doubt",
        /// Something was assumed in reading, rooting or pruning.
        Assumed = "assumed",
        /// Some of the input was passed over or left out.
        LeftOut = "left-out",
        /// An option was given that cannot take effect, or not in full.
        Idle = "idle",
        /// The steps were read or spelt in different ways, which may show as changes.
        StepsDiffer = "steps-differ",
        /// The matching passed over ids or names, or would do better with another option.
        Matching = "matching",
        /// There is nothing to compare: one step, no values, or an empty part.
        Nothing = "nothing",
        /// A name means several nodes, or a pattern none.
        Naming = "naming",
        /// A measure or a picture leaves something out, or is an estimate.
        Inexact = "inexact",
    }
}

/// Something that a user should know about an answer. It displays as its text.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Remark {
    /// Whether it is a note or a warning.
    pub level: Level,
    /// What it is about.
    pub kind: RemarkKind,
    /// The remark in words, with its place first if it has one. It names no flag.
    pub text: String,
    /// The options that would change what it tells of.
    pub remedies: Vec<Remedy>,
    /// The flag of the option that the text speaks of, if it is about one.
    #[serde(skip)]
    flag: Option<&'static str>,
}

impl Remark {
    /// A note with this text.
    #[doc(hidden)]
    pub fn note(kind: RemarkKind, text: impl Into<String>) -> Self {
        Self { level: Level::Note, kind, text: text.into(), remedies: Vec::new(), flag: None }
    }

    /// A warning with this text.
    #[doc(hidden)]
    pub fn warning(kind: RemarkKind, text: impl Into<String>) -> Self {
        Self { level: Level::Warning, ..Self::note(kind, text) }
    }

    /// A warning about an option, whose name starts the sentence that `predicate` ends.
    pub(crate) fn of_option(flag: &'static str, predicate: &str) -> Self {
        let text = format!("{} {predicate}", option_in_words(flag));
        Self { flag: Some(flag), ..Self::warning(RemarkKind::Idle, text) }
    }

    pub(crate) fn offering(mut self, remedies: impl IntoIterator<Item = Remedy>) -> Self {
        self.remedies.extend(remedies);
        self
    }

    /// The text for a command line, where an option that it speaks of is called by its flag.
    #[doc(hidden)]
    pub fn text_with_flag(&self) -> String {
        match self.flag {
            Some(flag) => self.text.replacen(&option_in_words(flag), flag, 1),
            None => self.text.clone(),
        }
    }
}

impl fmt::Display for Remark {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.text)
    }
}
