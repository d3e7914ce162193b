//! Whether the judge is sure of a reading, and telling the user if it is not.

use super::Footprint;
use crate::{
    context::Context,
    error::{Problem, ProblemAt},
    plan::{Candidate, Certainty},
};

/// What the judge found of the reading that won.
#[derive(Clone, Debug)]
pub(crate) struct Verdict {
    /// The gravest fault of the tree, if its faults are enough for doubt.
    pub(super) complaint: Option<&'static str>,
    /// Whether the first rival fits about as well.
    pub(super) is_tied: bool,
    /// The reading that won.
    pub(super) own: Candidate,
    /// The readings that give other trees, the best first.
    pub(super) rivals: Vec<Candidate>,
    pub(super) footprint: Footprint,
}

impl Verdict {
    pub(crate) fn is_sure(&self) -> bool {
        self.complaint.is_none() && !self.is_tied
    }

    /// The verdict on the choice among the rivals alone, where the winner will be judged again on a
    /// better sample.
    pub(crate) fn on_rivals_only(self) -> Self {
        Self { complaint: None, ..self }
    }

    /// The same verdict, doubted for a reason that only the reader knows.
    pub(crate) fn doubting(self, complaint: &'static str) -> Self {
        Self { complaint: self.complaint.or(Some(complaint)), ..self }
    }

    /// Enters the verdict in the plan, and warns of any doubt. Of several verdicts on one input, the
    /// first that doubts gives the warning.
    ///
    /// # Errors
    /// If the reading is doubted and the options are strict.
    pub(crate) fn record(self, context: &mut Context<'_>) -> Result<(), ProblemAt> {
        let Self { complaint, is_tied, mut own, mut rivals, footprint } = self;
        for candidate in rivals.iter_mut().chain([&mut own]) {
            candidate.flags.splice(..0, context.outer_flags.iter().cloned());
        }
        context.footprint = Some(footprint);
        let reason = match (complaint, rivals.first()) {
            (Some(complaint), _) => complaint,
            (None, Some(_)) if is_tied => "another reading fits about as well",
            _ => return Ok(()),
        };
        let doubt = format!("the reading as {} is in doubt, since {reason}", own.words);
        if context.options.strict {
            return Err(Problem::no_plan(doubt, [vec![own], rivals].concat()).into());
        }
        if context.plan.certainty == Certainty::Sure {
            context.doubt(doubt, &rivals);
            context.plan.outline = own.outline;
        }
        let is_new = |rival: &Candidate| !context.plan.rivals.contains(rival);
        let rivals: Vec<_> = rivals.into_iter().filter(is_new).collect();
        context.plan.rivals.extend(rivals);
        Ok(())
    }
}
