//! Reading all steps of a history into memory at once.

use std::{path::PathBuf, sync::Arc};

use rayon::prelude::*;
use treelapse_phylo::{PhyloOptions, arrange};
use treelapse_source::{Loaded, Notice, Observer, Plan};
use treelapse_tree::{Sequence, Step};

use crate::{
    Comparison, History, HistoryError, PairRemarks, Remark, history::Origin, remarks::of_arranging,
    step_ref,
};

/// All steps of a history, and how they were read. Clones share the trees.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Steps {
    /// The steps, in order.
    pub sequence: Sequence,
    /// What the reader passed over or had to assume.
    pub notices: Vec<Notice>,
    /// How each input was read.
    pub plans: Vec<Plan>,
    /// Every file that was read. No output should overwrite one.
    pub files: Vec<PathBuf>,
    /// The same steps with all their tips, if more than two were cut down to the tips that all share.
    /// Comparisons are made from these, since two steps share more tips than all of them do.
    #[doc(hidden)]
    pub all_tips: Option<Sequence>,
}

impl From<Loaded> for Steps {
    fn from(Loaded { sequence, notices, plans, files, .. }: Loaded) -> Self {
        Self { sequence, notices, plans, files, all_tips: None }
    }
}

impl History {
    /// Reads the input now, and gives the same history with its steps in memory. Further questions
    /// then read nothing, which is also the way to ask several of standard input.
    ///
    /// # Errors
    /// If an input cannot be read.
    pub fn hold(self) -> Result<Self, HistoryError> {
        let observer = Arc::clone(&self.observer);
        self.hold_with(&*observer)
    }

    /// As [`hold`](Self::hold), with another observer.
    ///
    /// # Errors
    /// As [`hold`](Self::hold).
    #[doc(hidden)]
    pub fn hold_with(mut self, observer: &dyn Observer) -> Result<Self, HistoryError> {
        self.origin = Origin::Held(Arc::new(self.read_all(observer)?));
        Ok(self)
    }

    /// How many steps there are in all, if they are held.
    #[doc(hidden)]
    pub fn held_steps(&self) -> Option<usize> {
        match &self.origin {
            Origin::Held(steps) => Some(steps.sequence.len()),
            Origin::Sources(_) => None,
        }
    }

    /// The steps from the first to the last that the options name, as they are compared: phylogenies
    /// are rooted alike, and pruned if that is asked for.
    ///
    /// # Errors
    /// If an input cannot be read, the trees cannot be rooted or pruned as asked, or the options name
    /// a step that there is not.
    pub fn load(&self) -> Result<Steps, HistoryError> {
        self.in_range(self.arranged(&self.options.phylo)?)
    }

    /// As [`load`](Self::load), but no root moves unless the options ask for that.
    ///
    /// # Errors
    /// As [`load`](Self::load).
    pub fn load_as_written(&self) -> Result<Steps, HistoryError> {
        self.in_range(self.arranged(&self.options.phylo.as_written_unless_asked())?)
    }

    /// The comparison of each of some steps that this history has loaded with the next, as they are.
    #[doc(hidden)]
    pub fn compare_loaded(&self, sequence: &Sequence) -> Vec<Comparison> {
        let compare = |pair: &[Step]| Comparison::new(&pair[0], &pair[1], &self.options.matching);
        let compared: Vec<_> = sequence.steps().par_windows(2).map(compare).collect();
        let mut remarks = PairRemarks::default();
        compared.iter().for_each(|comparison| self.tell(remarks.see(comparison)));
        self.tell(remarks.finish());
        compared
    }

    /// All steps, whatever range the options name, rooted and pruned in this way.
    fn arranged(&self, phylo: &PhyloOptions) -> Result<Steps, HistoryError> {
        let (mut steps, matching) = (self.read_all(&*self.observer)?, &self.options.matching);
        let arranged = arrange(&steps.sequence, phylo, matching)?;
        if phylo.shared_leaves && steps.sequence.len() > 2 {
            let mut unpruned = phylo.clone();
            unpruned.shared_leaves = false;
            steps.all_tips = Some(arrange(&steps.sequence, &unpruned, matching)?.sequence);
        }
        let remarks = of_arranging(&arranged);
        steps.notices.splice(..0, remarks.iter().map(Remark::as_notice));
        self.tell(remarks);
        Ok(Steps { sequence: arranged.sequence, ..steps })
    }

    pub(crate) fn read_all(&self, observer: &dyn Observer) -> Result<Steps, HistoryError> {
        let steps = match &self.origin {
            Origin::Sources(sources) => sources.load(&self.options.read, observer)?.into(),
            Origin::Held(steps) => Steps::clone(steps),
        };
        self.note_reading(&steps.notices, &steps.plans, &steps.files);
        Ok(steps)
    }

    fn in_range(&self, mut steps: Steps) -> Result<Steps, HistoryError> {
        let names: Vec<_> = steps.sequence.steps().iter().map(|step| step.name()).collect();
        let range = step_ref::range(&self.options, &names)?;
        for sequence in [&mut steps.sequence].into_iter().chain(&mut steps.all_tips) {
            if !range.contains(&0) || range.end < sequence.len() {
                let kept = sequence.steps().iter().take(range.end).skip(range.start);
                *sequence = kept.cloned().collect();
            }
        }
        Ok(steps)
    }
}
