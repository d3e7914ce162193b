//! Why an input cannot be read.

use std::io;

use treelapse_tree::BuildError;

use crate::{
    MAX_FILE_BYTES, MAX_LABEL_BYTES, MAX_NODES, MAX_TREES,
    plan::{Candidate, Flag, Preview, command_line},
};

/// Why nothing was loaded. It displays as a whole message, with the place first.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum LoadError {
    /// An input cannot be read.
    #[error("{origin}{}: {problem}", line.map(|line| format!(":{line}")).unwrap_or_default())]
    #[non_exhaustive]
    Input {
        /// The file, directory or revision.
        origin: String,
        /// The line, from 1, if the problem has one.
        line: Option<usize>,
        /// What is wrong.
        problem: Box<Problem>,
    },
    /// A Newick or NEXUS file is broken.
    #[error("{origin}:{error}")]
    #[non_exhaustive]
    Newick {
        /// The file.
        origin: String,
        /// What is wrong, and where.
        error: Box<treelapse_newick::Error>,
    },
    /// No path was given, or every input was left out.
    #[error("there is no step to read{}", first_fault.as_ref().map(|fault| format!(": {fault}")).unwrap_or_default())]
    #[non_exhaustive]
    NoSteps {
        /// Why the first input was left out.
        first_fault: Option<Box<LoadError>>,
    },
    /// All the steps, of which there are so many, were skipped.
    #[error("--skip leaves no step: there are only {0}")]
    AllSkipped(usize),
    /// The observer asked to stop.
    #[error("reading was cancelled")]
    Cancelled,
}

impl LoadError {
    /// The ways in which the input could be read, if a choice settles it.
    pub fn candidates(&self) -> Vec<Candidate> {
        let either = |flag, choices: [(&str, &str); 2]| {
            choices.map(|(words, value)| Candidate::new(words, [(flag, value)])).to_vec()
        };
        match self.problem() {
            Some(Problem::NoPlan { candidates, .. }) => candidates.clone(),
            Some(Problem::AmbiguousNumber(_)) => either(
                Flag::Decimal,
                [
                    ("a decimal point, as in 1,234.5", "point"),
                    ("a decimal comma, as in 1.234,5", "comma"),
                ],
            ),
            Some(Problem::AmbiguousDate(_)) => either(
                Flag::Dates,
                [("the day comes first", "day-first"), ("the month comes first", "month-first")],
            ),
            Some(Problem::AmbiguousColumns) => either(
                Flag::Input,
                [("the sizes come first", "du"), ("the sizes come last", "paths")],
            ),
            _ => Vec::new(),
        }
    }

    /// The start of the table that was refused, in which a person can give the columns their roles.
    pub fn preview(&self) -> Option<&Preview> {
        match self.problem()? {
            Problem::NoPlan { preview, .. } => preview.as_deref(),
            _ => None,
        }
    }

    /// The message less its [candidates](Self::candidates), for showing beside them.
    pub fn summary(&self) -> String {
        let message = self.to_string();
        match self.problem() {
            Some(Problem::NoPlan { .. }) => message.lines().next().unwrap_or_default().to_owned(),
            _ => message,
        }
    }

    fn problem(&self) -> Option<&Problem> {
        match self {
            Self::Input { problem, .. } => Some(problem),
            Self::NoSteps { first_fault } => first_fault.as_ref()?.problem(),
            _ => None,
        }
    }
}

/// The candidates of a refusal, each on a line with its flags below it.
fn listed(candidates: &[Candidate]) -> String {
    let lines = candidates.iter().map(|candidate| {
        format!("\n  {}\n      {}", candidate.words, command_line(&candidate.flags))
    });
    lines.collect()
}

/// What is wrong with an input. Where an option settles it, the message names its flag.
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
    #[error("the file is not valid {0}; --encoding names another encoding")]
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
    #[error("not Newick, NEXUS, JSON, a table or a list of paths; --input FORMAT forces a form")]
    UnknownForm,
    /// The directory has nothing to read, but for the entries listed.
    #[error(
        "no hierarchy files in this directory ({0}); each step should be one file in it, or use \
         --scan to show the directory itself, or --git to show a repository's history"
    )]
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
    #[error(
        "{0:?} may have decimals or thousands; say which with --decimal point or --decimal comma"
    )]
    AmbiguousNumber(String),
    /// The order of the steps depends on whether this date starts with the day.
    #[error(
        "the date {0:?} may start with the day or the month; say which with --dates day-first or --dates month-first"
    )]
    AmbiguousDate(String),
    /// Each line is two numbers, either of which may be the path.
    #[error(
        "both columns are numbers; say --input du if the sizes come first, or --input paths if last"
    )]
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

/// A problem at its place in an input, before it is known which input that is.
#[derive(Debug)]
pub(crate) enum ProblemAt {
    Input {
        line: Option<usize>,
        problem: Box<Problem>,
    },
    Newick(Box<treelapse_newick::Error>),
    /// In the sheet or other part of this name.
    Within(String, Box<ProblemAt>),
}

/// What messages call a part of an input.
pub(crate) fn part_of(origin: &str, part: &str) -> String {
    format!("{origin}[{part}]")
}

impl Problem {
    /// A refusal that a choice among the candidates would settle.
    pub(crate) fn no_plan(cause: impl Into<String>, candidates: Vec<Candidate>) -> Self {
        Self::NoPlan { cause: cause.into(), candidates, preview: None }
    }

    /// A breach of the rules of a form. The cause is cut short, since it may quote the input.
    pub(crate) fn malformed(form: &'static str, cause: impl std::fmt::Display) -> Self {
        const MAX_LETTERS: usize = 300;
        Self::Malformed { form, cause: cause.to_string().chars().take(MAX_LETTERS).collect() }
    }

    /// The system would not grant so many bytes.
    pub(crate) fn out_of_memory(bytes: u64) -> Self {
        Self::PastLimit(format!(
            "reading this takes at least {} MiB, which is past the limit of the available memory",
            bytes.div_ceil(1 << 20)
        ))
    }

    pub(crate) fn on_line(self, line: usize) -> ProblemAt {
        ProblemAt::Input { line: Some(line), problem: Box::new(self) }
    }
}

impl<P: Into<Problem>> From<P> for ProblemAt {
    fn from(problem: P) -> Self {
        Self::Input { line: None, problem: Box::new(problem.into()) }
    }
}

impl ProblemAt {
    /// The place for the start of the table, if this is a refusal with candidates.
    pub(crate) fn preview_mut(&mut self) -> Option<&mut Option<Box<Preview>>> {
        match self {
            Self::Input { problem, .. } => match &mut **problem {
                Problem::NoPlan { preview, .. } => Some(preview),
                _ => None,
            },
            Self::Within(_, inner) => inner.preview_mut(),
            Self::Newick(_) => None,
        }
    }

    /// The same problem in a part of the input, such as a sheet.
    pub(crate) fn within(self, part: impl ToString) -> Self {
        Self::Within(part.to_string(), Box::new(self))
    }

    pub(crate) fn of(self, origin: impl ToString) -> LoadError {
        let origin = origin.to_string();
        match self {
            Self::Input { line, problem } => LoadError::Input { origin, line, problem },
            Self::Newick(error) => LoadError::Newick { origin, error },
            Self::Within(part, problem) => problem.of(part_of(&origin, &part)),
        }
    }
}

/// The start of a text, short enough for a message.
pub(crate) fn excerpt(text: &str) -> String {
    text.chars().take(60).collect()
}
