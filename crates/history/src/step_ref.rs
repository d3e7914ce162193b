//! Naming a step in the options or in a view.

use std::{convert::Infallible, fmt, ops::Range, str::FromStr};

use treelapse_tree::{Sequence, StepId};

use crate::{HistoryError, Options};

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
        let names = sequence.steps().iter().map(|step| step.name());
        self.position_among(names).map(|position| StepId::new(position as u32))
    }

    /// The error for this step, which is not among those of these names.
    #[doc(hidden)]
    pub fn missing_from(&self, names: &[&str]) -> HistoryError {
        let ends = [names.first(), names.last()].map(|name| name.copied().unwrap_or("").to_owned());
        HistoryError::NoSuchStep { name: self.0.clone(), ends }
    }

    pub(crate) fn text(&self) -> &str {
        &self.0
    }

    /// The position from 0 of the step among those of these names.
    pub(crate) fn position_among<'name>(
        &self,
        mut names: impl ExactSizeIterator<Item = &'name str>,
    ) -> Option<usize> {
        let count = names.len();
        names.position(|name| name == self.0).or_else(|| {
            let position: usize = self.0.strip_prefix('#').unwrap_or(&self.0).parse().ok()?;
            position.checked_sub(1).filter(|&position| position < count)
        })
    }
}

/// The positions of the steps between the two that the options name, in either order. If they name no
/// last step, the range has no end.
pub(crate) fn range(options: &Options, names: &[&str]) -> Result<Range<usize>, HistoryError> {
    let position = |end: &Option<StepRef>, otherwise| match end {
        Some(end) => {
            end.position_among(names.iter().copied()).ok_or_else(|| end.missing_from(names))
        }
        None => Ok(otherwise),
    };
    let (from, to) = (position(&options.from, 0)?, position(&options.to, usize::MAX - 1)?);
    Ok(from.min(to)..from.max(to) + 1)
}

impl From<&str> for StepRef {
    fn from(text: &str) -> Self {
        Self::new(text)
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
