//! What a publisher says has replaced what.

use crate::column::{Span, TextBuffer};

crate::choice! {
    /// What the texts of a [`Replacement`] are.
    #[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
    #[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
    pub enum Naming {
        /// [Keys](crate::Tree::key).
        Id = "id",
        /// Labels.
        Label = "label",
        /// [Paths](crate::Tree::path), with their labels joined by `/`.
        Path = "path",
    }
}

/// One line of a publisher's record: a node of an earlier step goes on as one of this step.
///
/// A node that was split has a line for each successor. A record may reach far back, so `old` need
/// not be in the step before, and `new` may have been replaced in its turn.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Replacement<'text> {
    /// Whether `old` and `new` are ids, labels or paths.
    pub naming: Naming,
    /// What the node was called.
    pub old: &'text str,
    /// What it is called now, or `None` if it is known to have no successor.
    pub new: Option<&'text str>,
    /// Where this is said, such as `merged.dmp`, `replaced_by` or `git`.
    pub evidence: &'text str,
    /// The bits of the [weight](Self::weight), or 0 if there is none.
    weight: u64,
}

impl<'text> Replacement<'text> {
    /// The evidence of a line that leads from the id of a synonym to that of its accepted name.
    #[doc(hidden)]
    pub const SYNONYM: &'static str = "synonym";
    /// The evidence of a line that leads from the id of a misapplied name to nothing.
    #[doc(hidden)]
    pub const MISAPPLIED: &'static str = "misapplied";
    /// The evidence of a line that comes from a crosswalk.
    #[doc(hidden)]
    pub const CROSSWALK: &'static str = "crosswalk";

    /// The line with these fields.
    pub fn new(
        naming: Naming,
        old: &'text str,
        new: Option<&'text str>,
        evidence: &'text str,
    ) -> Self {
        Self { naming, old, new, evidence, weight: 0 }
    }

    /// The same line with a weight. A number that is not finite and above 0 is no weight.
    #[must_use]
    pub fn with_weight(self, weight: f64) -> Self {
        let is_usable = weight.is_finite() && weight > 0.0;
        Self { weight: if is_usable { weight.to_bits() } else { 0 }, ..self }
    }

    /// How much of the node went to this successor, in proportion to the weights of its other lines.
    pub fn weight(&self) -> Option<f64> {
        (self.weight != 0).then(|| f64::from_bits(self.weight))
    }
}

/// The replacements of one tree, with all their text in one buffer.
#[derive(Clone, Debug, Default)]
pub(crate) struct Record {
    buffer: TextBuffer,
    lines: Vec<Line>,
}

#[derive(Clone, Copy, Debug)]
struct Line {
    naming: Naming,
    old: Span,
    new: Option<Span>,
    evidence: Span,
    weight: u64,
}

impl Record {
    pub(crate) fn push(&mut self, replacement: Replacement<'_>) {
        let Replacement { naming, old, new, evidence, weight } = replacement;
        // Long runs of lines have the same evidence, and share its text.
        let last = self.lines.last().map(|line| line.evidence);
        let evidence = last
            .filter(|&last| self.buffer.get(last) == evidence)
            .unwrap_or_else(|| self.buffer.push(evidence));
        let (old, new) = (self.buffer.push(old), new.map(|new| self.buffer.push(new)));
        if self.buffer.is_whole() {
            self.lines.push(Line { naming, old, new, evidence, weight });
        }
    }

    pub(crate) fn iter(&self) -> impl ExactSizeIterator<Item = Replacement<'_>> + Clone {
        self.lines.iter().map(|line| Replacement {
            naming: line.naming,
            old: self.buffer.get(line.old),
            new: line.new.map(|new| self.buffer.get(new)),
            evidence: self.buffer.get(line.evidence),
            weight: line.weight,
        })
    }
}
