//! What can be wrong with an input.

use std::io;

use treelapse_tree::BuildError;

use crate::{
    MAX_FILE_BYTES, MAX_LABEL_BYTES, MAX_NODES, MAX_TREES,
    plan::{Candidate, Preview},
};

/// The candidates of a refusal, each on a line.
fn listed(candidates: &[Candidate]) -> String {
    candidates.iter().map(|candidate| format!("\n  {}", candidate.words)).collect()
}

/// What is wrong with an input. The [`LoadError`](crate::LoadError) has the options that would help.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Problem {
    /// The system cannot read it.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// It is larger than [`MAX_FILE_BYTES`].
    #[error("the file is larger than the limit of {} GiB", MAX_FILE_BYTES >> 30)]
    FileTooLarge,
    /// It unpacks to more than [`MAX_FILE_BYTES`].
    #[error("the file unpacks to more than the limit of {} GiB", MAX_FILE_BYTES >> 30)]
    UnpacksTooLarge,
    /// It has more than [`MAX_NODES`] nodes.
    #[error("more nodes than the limit of {MAX_NODES}")]
    TooManyNodes,
    /// It has more than [`MAX_TREES`] steps.
    #[error("more steps than the limit of {MAX_TREES}")]
    TooManySteps,
    /// It has a label longer than [`MAX_LABEL_BYTES`].
    #[error("a label is longer than the limit of {MAX_LABEL_BYTES} bytes")]
    LabelTooLong,
    /// Its gzip data is damaged.
    #[error("the gzip data is damaged or cut off ({0})")]
    Gzip(io::Error),
    /// It is this kind of file, which is not read.
    #[error("this is {0}")]
    Unsupported(&'static str),
    /// No encoding has this name.
    #[error("{0:?} is not a known encoding; try utf-8, utf-16le, windows-1252 or shift_jis")]
    UnknownEncoding(String),
    /// It is not text in this encoding.
    #[error("the file is not valid {0}")]
    BadEncoding(&'static str),
    /// It has no content, or only a header.
    #[error("no tree found: the file is empty or has no rows")]
    Empty,
    /// It has no edge or vertex.
    #[error("no edges found; expected rows of source,target[,weight]")]
    NoEdges,
    /// An edge has this weight.
    #[error("the weight {0:?} is negative")]
    NegativeWeight(String),
    /// Its content is none of the known forms.
    #[error("its content shows no form that is read")]
    UnknownForm,
    /// The directory has nothing to read, but for the entries listed.
    #[error("no hierarchy files in this directory ({0}); each step should be one file in it")]
    EmptyDirectory(String),
    /// The form needs a directory.
    #[error("{0} needs a directory")]
    NotADirectory(&'static str),
    /// A quoted cell does not end.
    #[error("unclosed quote")]
    UnclosedQuote,
    /// A row is wider than the header.
    #[error(
        "the row has {found} cells and the table {expected} columns; put quotes around a cell that \
         holds the separator, such as a number with a comma"
    )]
    ExtraCells {
        /// The cells of the row.
        found: usize,
        /// The columns of the table.
        expected: usize,
    },
    /// The table lacks a column.
    #[error("no column for {wanted}; the columns are {found}")]
    MissingColumn {
        /// What is needed.
        wanted: String,
        /// The columns there are.
        found: String,
    },
    /// A cell that must be filled in is not.
    #[error("the row has no {0}")]
    EmptyCell(&'static str),
    /// This text stands where a number should.
    #[error("the value {0:?} is not a number")]
    NotANumber(String),
    /// This number reads differently with a decimal point and a decimal comma.
    #[error("{0:?} may have decimals or thousands")]
    AmbiguousNumber(String),
    /// The order of the steps depends on whether this date starts with the day.
    #[error("the date {0:?} may start with the day or the month")]
    AmbiguousDate(String),
    /// Each line is two numbers, either of which may be the path.
    #[error("both columns are numbers, so either may be the size")]
    AmbiguousColumns,
    /// The label has two different values.
    #[error("{0:?} already has another value")]
    RepeatedLabel(String),
    /// An id has two rows.
    #[error("the id {id:?} is repeated; it is also on line {first_line}")]
    RepeatedId {
        /// The id.
        id: String,
        /// The line of its first row.
        first_line: usize,
    },
    /// The rows make no tree.
    #[error(transparent)]
    Tree(#[from] BuildError),
    /// The JSON is broken, or not a hierarchy.
    #[error("column {column}: {cause}")]
    Json {
        /// The character within the line, from 1.
        column: usize,
        /// What is wrong.
        cause: String,
    },
    /// The `git` program failed, with this message.
    #[error("git: {0}")]
    Git(String),
    /// It breaks the rules of its form.
    #[error("not valid {form}: {cause}")]
    #[non_exhaustive]
    Malformed {
        /// The form, such as `Turtle`.
        form: &'static str,
        /// What is wrong.
        cause: String,
    },
    /// It is beyond this limit.
    #[error("{0}")]
    PastLimit(String),
    /// It is well formed, but cannot be used, for this reason.
    #[error("{0}")]
    Unusable(String),
    /// Its form needs this cargo feature.
    #[error("reading this needs the feature `{0}`, which this build lacks")]
    MissingFeature(&'static str),
    /// No way to read it passed its test, or several did and they differ.
    #[error("{cause}{}", listed(candidates))]
    #[non_exhaustive]
    NoPlan {
        /// Why it was refused, on one line.
        cause: String,
        /// The ways in which it could be read.
        candidates: Vec<Candidate>,
        /// Its start, if it is a table.
        preview: Option<Box<Preview>>,
    },
}
