//! All steps of a history in batches, rooted and pruned as they are read.

use std::sync::Arc;

use treelapse_phylo::{PhyloOptions, arrange_after, is_phylogeny};
use treelapse_tree::{Sequence, Step};

use super::batches::Batches;
use crate::{History, HistoryError, history::Origin, remarks::of_arranging};

pub(super) struct Feed {
    history: History,
    phylo: PhyloOptions,
    source: Source,
    /// The last phylogeny so far. The next unrooted one is hung like it.
    model: Option<Step>,
}

enum Source {
    Reading(Batches),
    /// All steps come in one batch.
    Whole,
    Spent,
}

impl Feed {
    pub(super) fn start(history: &History, phylo: PhyloOptions) -> Self {
        let source = match &history.origin {
            // The tips that all steps share are known only once all are read.
            Origin::Sources(sources) if !phylo.shared_leaves => {
                let (options, observer) = (history.options.clone(), history.observer.clone());
                Source::Reading(Batches::start(Arc::clone(sources), options, observer))
            }
            _ => Source::Whole,
        };
        Self { history: history.clone(), phylo, source, model: None }
    }

    fn arrange(&mut self, batch: &Sequence) -> Result<Vec<Step>, HistoryError> {
        let matching = &self.history.options.matching;
        let arranged = arrange_after(self.model.as_ref(), batch, &self.phylo, matching)?;
        self.history.tell(of_arranging(&arranged));
        let steps = arranged.sequence.steps();
        // A hierarchy with named groups is no model for a phylogeny, and may be large to keep.
        let last = steps.last().cloned().or(self.model.take());
        self.model = last.filter(|step| is_phylogeny(step.tree()));
        Ok(steps.to_vec())
    }
}

impl Iterator for Feed {
    type Item = Result<Vec<Step>, HistoryError>;

    fn next(&mut self) -> Option<Self::Item> {
        let batch = match &mut self.source {
            Source::Reading(batches) => batches.next()?.map_err(Into::into).map(|batch| {
                self.history.note_reading(&batch.notices, &batch.plans, &batch.files);
                batch.sequence
            }),
            Source::Whole => {
                self.source = Source::Spent;
                self.history.read_all(&*self.history.observer).map(|steps| steps.sequence)
            }
            Source::Spent => return None,
        };
        Some(batch.and_then(|batch| self.arrange(&batch)))
    }
}
