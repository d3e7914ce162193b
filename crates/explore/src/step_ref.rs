//! Naming a step in a view.

use std::{convert::Infallible, fmt, str::FromStr};

use treelapse_tree::{Sequence, StepId};

/// A step by its name or, failing that, by its position from 1, written `3` or `#3`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct StepRef(String);

impl StepRef {
    /// The step that this text names.
    pub fn new(text: impl Into<String>) -> Self {
        Self(text.into())
    }

    /// A reference to a step: its name, or its position where an earlier step has that name too.
    pub fn to(sequence: &Sequence, step: StepId) -> Self {
        match sequence.get(step).filter(|found| sequence.find(found.name()) == Some(step)) {
            Some(found) => Self::new(found.name()),
            None => Self(format!("#{}", step.index() + 1)),
        }
    }

    /// The step, if the sequence has it.
    pub fn resolve(&self, sequence: &Sequence) -> Option<StepId> {
        sequence.find(&self.0).or_else(|| {
            let position: u32 = self.0.strip_prefix('#').unwrap_or(&self.0).parse().ok()?;
            Some(StepId::new(position.checked_sub(1)?)).filter(|step| step.index() < sequence.len())
        })
    }
}

impl FromStr for StepRef {
    type Err = Infallible;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        Ok(Self::new(text))
    }
}

impl fmt::Display for StepRef {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}
