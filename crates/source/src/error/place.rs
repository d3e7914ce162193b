//! Making a problem, and giving it its place.

use super::{load_error::LoadError, problem::Problem};
use crate::{
    plan::{Candidate, Preview},
    remedy::Remedy,
};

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
    /// With an option that would help.
    Offering(Box<Remedy>, Box<ProblemAt>),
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
            Self::Within(_, inner) | Self::Offering(_, inner) => inner.preview_mut(),
            Self::Newick(_) => None,
        }
    }

    /// What is wrong, unless it is a fault of Newick.
    pub(crate) fn problem(&self) -> Option<&Problem> {
        match self {
            Self::Input { problem, .. } => Some(problem),
            Self::Within(_, inner) | Self::Offering(_, inner) => inner.problem(),
            Self::Newick(_) => None,
        }
    }

    /// The same problem in a part of the input, such as a sheet.
    pub(crate) fn within(self, part: impl ToString) -> Self {
        Self::Within(part.to_string(), Box::new(self))
    }

    /// The same problem, with one more option that would help.
    pub(crate) fn offering(self, remedy: Remedy) -> Self {
        Self::Offering(Box::new(remedy), Box::new(self))
    }

    pub(crate) fn of(self, origin: impl ToString) -> LoadError {
        let origin = origin.to_string();
        match self {
            Self::Input { line, problem } => {
                LoadError::Input { origin, line, problem, offered: Vec::new() }
            }
            Self::Offering(remedy, problem) => {
                let mut error = problem.of(origin);
                if let LoadError::Input { offered, .. } = &mut error {
                    offered.push(*remedy);
                }
                error
            }
            Self::Newick(error) => LoadError::Newick { origin, error },
            Self::Within(part, problem) => problem.of(part_of(&origin, &part)),
        }
    }
}
