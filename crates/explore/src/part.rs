//! The part of the history that a view looks at, and its comparisons as the commands make them.

use std::sync::Arc;

use rayon::prelude::*;
use treelapse_diff::Part;
use treelapse_history::{
    Comparison, Excluded, Exclusion, History, NodeRef, Options, PairRemarks, Steps, Unmatched,
};
use treelapse_phylo::Rooting;
use treelapse_tree::{NodeId, StepId};

use crate::{ViewKind, context::Context};

impl Context<'_> {
    /// What the view excludes from a step.
    pub(crate) fn excluded(&self, step: StepId) -> Arc<Excluded> {
        let globs = &self.view.exclude;
        if globs.is_empty() {
            return Arc::default();
        }
        self.memo_of_trees(("excluded", step, globs.clone()), || {
            Exclusion::new(globs).of(self.tree(step))
        })
    }

    /// What a step shows: the subtree of the focus, less what is excluded.
    pub(crate) fn part(&self, step: StepId) -> Part {
        Part::new(self.tree(step), self.top(step), self.excluded(step).nodes())
    }

    /// Whether the findings are those of the focus. They are not while a finding is shown alone that
    /// is named by its rank among those of the whole trees.
    pub(crate) fn finds_in_focus(&self) -> bool {
        let alone = self.view.iptp.finding.as_ref().filter(|_| self.view.kind == ViewKind::Iptp);
        self.view.focus.is_some() && alone.is_none_or(|finding| finding.is_in_focus)
    }

    /// The comparison of any two steps as they are drawn, within the part.
    pub(crate) fn comparison(&self, (from, to): (StepId, StepId)) -> Arc<Comparison> {
        let whole = self.whole(from, to);
        if !self.finds_in_focus() && self.view.exclude.is_empty() {
            return whole;
        }
        let parts = [from, to].map(|step| match self.finds_in_focus() {
            true => self.part(step),
            false => Part::new(self.tree(step), Some(NodeId::ROOT), self.excluded(step).nodes()),
        });
        self.memo_of_trees(("within", from, to, parts.clone()), || {
            whole.within([(&self.sequence()[from], &parts[0]), (&self.sequence()[to], &parts[1])])
        })
    }

    /// The comparison of two steps that the lists tell of. It is the one that is drawn, unless the
    /// picture has only the tips that all phylogenies share: a step and the next then keep all that
    /// those two share.
    pub(crate) fn listed(&self, pair @ (from, to): (StepId, StepId)) -> Comparison {
        let own = self.pruned_by_pairs().filter(|_| from.get() + 1 == to.get());
        let own = own.and_then(|all| all.get(from.index()).cloned());
        own.unwrap_or_else(|| Comparison::clone(&self.comparison(pair)))
    }

    fn pruned_by_pairs(&self) -> Option<Arc<Vec<Comparison>>> {
        let (mut steps, mut options) = (Steps::default(), Options::default());
        steps.sequence = self.data.all_tips.as_ref()?.clone();
        options.focus = self.view.focus.clone().filter(|_| self.finds_in_focus());
        options.exclude.clone_from(&self.view.exclude);
        Some(self.memo(("by pairs", options.focus.clone(), options.exclude.clone()), || {
            options.matching = self.view.matching.clone();
            (options.phylo.rooting, options.phylo.shared_leaves) = (Rooting::AsWritten, true);
            History::from(steps).with_options(options).comparisons().map_while(Result::ok).collect()
        }))
    }

    /// Makes the remarks on the part, and on the comparisons of these pairs of steps.
    pub(crate) fn remark_on(&self, pairs: &[(StepId, StepId)]) {
        if let Some(focus) = &self.view.focus
            && let Some((step, _)) = self.node(focus)
        {
            let warning = self.memo(("namesakes", focus.clone()), || {
                let nodes = focus.nodes_in(self.tree(step), &self.view.matching);
                NodeRef::namesakes(&nodes, &self.sequence()[step])
            });
            self.tell(Option::clone(&warning));
        }
        if !self.view.exclude.is_empty() {
            let steps = self.steps();
            let warnings =
                self.memo(("unmatched", self.view.exclude.clone(), steps.clone()), || {
                    let mut unmatched = Unmatched::new(&Exclusion::new(&self.view.exclude));
                    steps
                        .iter()
                        .for_each(|&step| unmatched.see(self.tree(step), &self.excluded(step)));
                    unmatched.remarks()
                });
            self.tell(warnings.iter().cloned());
        }
        // This is worked out here, once, and not by each of the threads below.
        self.pruned_by_pairs();
        let with_notes = |&pair: &(StepId, StepId)| {
            let comparison = self.listed(pair);
            comparison.notes();
            comparison
        };
        let mut remarks = PairRemarks::default();
        for comparison in pairs.par_iter().map(with_notes).collect::<Vec<_>>() {
            self.tell(remarks.see(&comparison));
        }
        self.tell(remarks.finish());
    }
}
