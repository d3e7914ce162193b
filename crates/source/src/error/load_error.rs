//! Why a load failed, and the choices that would settle it.

use super::problem::Problem;
use crate::{
    plan::{Candidate, Flag, Preview},
    remedy::Remedy,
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
        /// The part of [`LoadError::remedies`] that the reader added.
        #[doc(hidden)]
        offered: Vec<Remedy>,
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
    #[error("every step is skipped: there are only {0}")]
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

    /// The options that would help, beside the [candidates](Self::candidates).
    pub fn remedies(&self) -> Vec<Remedy> {
        let (problem, offered) = match self {
            Self::Input { problem, offered, .. } => (problem, offered),
            Self::NoSteps { first_fault: Some(fault) } => return fault.remedies(),
            _ => return Vec::new(),
        };
        let usual = match **problem {
            Problem::BadEncoding(_) => {
                Some(Remedy::asking("name another encoding", Flag::Encoding, "NAME"))
            }
            Problem::UnknownForm => Some(Remedy::asking("name its form", Flag::Input, "FORMAT")),
            _ => None,
        };
        offered.iter().cloned().chain(usual).collect()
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
