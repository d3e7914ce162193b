//! What every kind of picture can ask for while it is being prepared.

use std::{
    collections::BTreeSet,
    hash::Hash,
    sync::{Arc, Mutex, MutexGuard, PoisonError},
};

use rayon::prelude::*;
use treelapse_diff::{Diff, Similarity, Titles, Trail, similarity};
use treelapse_history::{Comparison, Level, Remark, RemarkKind};
use treelapse_layout::{Marks, numbers};
use treelapse_tree::{NodeId, Sequence, StepId, Tree};

use crate::{
    Dataset, NodeRef, StepRef, View,
    cache::{Cache, Same},
    search::{Matcher, Search},
};

/// The key of a comparison, which outlives the dataset if both trees do.
pub(crate) type TreePair = (Same<Tree>, Same<Tree>);

/// Sentences for the user, gathered while preparing.
#[derive(Clone, Debug, Default)]
pub(crate) struct Remarks {
    /// Parts of the view that could not be honoured.
    pub(crate) problems: Vec<String>,
    /// What had to be assumed in comparing, and why the picture may mislead.
    pub(crate) all: Vec<Remark>,
}

impl Remarks {
    pub(crate) fn texts(&self, level: Level) -> Vec<String> {
        self.all.iter().filter(|remark| remark.level == level).map(Remark::to_string).collect()
    }
}

/// The data and view being prepared. It is `Sync`, so steps can be prepared in parallel.
pub(crate) struct Context<'job> {
    pub(crate) data: &'job Arc<Dataset>,
    pub(crate) view: &'job View,
    pub(crate) results: &'job Cache,
    pub(crate) of_trees: &'job Cache,
    pub(crate) diffs: &'job Cache,
    pub(crate) remarks: Mutex<Remarks>,
}

impl Context<'_> {
    pub(crate) fn sequence(&self) -> &Sequence {
        &self.data.sequence
    }

    pub(crate) fn tree(&self, step: StepId) -> &Arc<Tree> {
        self.sequence()[step].tree()
    }

    /// A result that is computed again only when its key, the data or the matching options change.
    ///
    /// Start the key with a name. Report problems outside `compute`, which may not run next time.
    pub(crate) fn memo<K, V>(&self, key: K, compute: impl FnOnce() -> V) -> Arc<V>
    where
        K: Hash + Eq + Send + 'static,
        V: Send + Sync + 'static,
    {
        self.results.get(key, compute)
    }

    /// As [`memo`](Self::memo), for a result that depends on no more of the data than the trees of
    /// the steps in its key. It is kept while further steps arrive.
    pub(crate) fn memo_of_trees<K, V>(&self, key: K, compute: impl FnOnce() -> V) -> Arc<V>
    where
        K: Hash + Eq + Send + 'static,
        V: Send + Sync + 'static,
    {
        self.of_trees.get(key, compute)
    }

    /// Says that part of the view cannot be honoured. The window carries on; `render` fails.
    pub(crate) fn problem(&self, sentence: impl Into<String>) {
        let (sentence, problems) = (sentence.into(), &mut self.lock_remarks().problems);
        if !problems.contains(&sentence) {
            problems.push(sentence);
        }
    }

    /// Says that the picture may mislead.
    pub(crate) fn warn(&self, sentence: impl Into<String>) {
        self.tell([Remark::warning(RemarkKind::Inexact, sentence)]);
    }

    pub(crate) fn tell(&self, remarks: impl IntoIterator<Item = Remark>) {
        for remark in remarks {
            let all = &mut self.lock_remarks().all;
            if !all.contains(&remark) {
                all.push(remark);
            }
        }
    }

    pub(crate) fn lock_remarks(&self) -> MutexGuard<'_, Remarks> {
        self.remarks.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The step that a reference names. If there is none, that is reported.
    pub(crate) fn step(&self, reference: &StepRef) -> Option<StepId> {
        let found = reference.resolve(self.sequence());
        if found.is_none() {
            let names: Vec<_> = self.sequence().steps().iter().map(|step| step.name()).collect();
            self.problem(reference.missing_from(&names).to_string());
        }
        found
    }

    /// The steps in the view's range; at least one.
    pub(crate) fn steps(&self) -> Vec<StepId> {
        let end = |reference: &Option<StepRef>| reference.as_ref().and_then(|step| self.step(step));
        let (from, to) = (
            end(&self.view.from).map_or(0, StepId::get),
            end(&self.view.to).map_or(u32::MAX, StepId::get),
        );
        self.sequence()
            .ids()
            .filter(|step| (from.min(to)..=to.max(from)).contains(&step.get()))
            .collect()
    }

    /// The node that a reference names. If there is none, that is reported.
    pub(crate) fn node(&self, reference: &NodeRef) -> Option<(StepId, NodeId)> {
        let found = *self.memo(("node", reference.clone()), || {
            reference.resolve_with(self.sequence(), &self.view.matching)
        });
        if found.is_none() {
            let error = || reference.missing_from(self.sequence()).to_string();
            self.problem(&*self.memo(("no node", reference.clone()), error));
        }
        found
    }

    /// The comparison of any two whole steps.
    pub(crate) fn whole(&self, from: StepId, to: StepId) -> Arc<Comparison> {
        let (old, new) = (&self.sequence()[from], &self.sequence()[to]);
        let key: TreePair = (Same::of(old.tree()), Same::of(new.tree()));
        self.diffs.get(key, || Comparison::new(old, new, &self.view.matching))
    }

    /// The changes between any two whole steps.
    pub(crate) fn diff(&self, from: StepId, to: StepId) -> Arc<Diff> {
        Arc::clone(self.whole(from, to).shared_diff())
    }

    /// The diff from each of some steps to the next of them.
    pub(crate) fn diffs_along(&self, steps: &[StepId]) -> Vec<Arc<Diff>> {
        steps.par_windows(2).with_max_len(1).map(|pair| self.diff(pair[0], pair[1])).collect()
    }

    /// The diff from each step of the whole sequence to the next.
    pub(crate) fn all_diffs(&self) -> Arc<Vec<Arc<Diff>>> {
        self.memo("all diffs", || self.diffs_along(&self.sequence().ids().collect::<Vec<_>>()))
    }

    /// How well the nodes of one step agree with those of another.
    pub(crate) fn similarity(&self, primary: StepId, secondary: StepId) -> Arc<Similarity> {
        self.memo(("best matches", primary, secondary), || {
            similarity(
                self.tree(primary),
                self.tree(secondary),
                self.diff(primary, secondary).matching(),
            )
        })
    }

    /// What a node was and became in every step.
    pub(crate) fn trail(&self, reference: &NodeRef) -> Option<Arc<Trail>> {
        let (step, node) = self.node(reference)?;
        Some(self.memo(("trail", step, node), || {
            Trail::follow(self.sequence(), &self.all_diffs(), step, node)
        }))
    }

    /// The trail of the selected node.
    pub(crate) fn selection(&self) -> Option<Arc<Trail>> {
        self.trail(self.view.selection.as_ref()?)
    }

    /// The top of what a step shows: the root, or the focused node where that exists.
    pub(crate) fn top(&self, step: StepId) -> Option<NodeId> {
        let focus = self.view.focus.as_ref().and_then(|focus| self.trail(focus));
        focus.map_or(Some(NodeId::ROOT), |trail| trail.node_at(step))
    }

    /// A title for a picture of some steps, such as `Changes in Oaks from 2019 to 2024`.
    pub(crate) fn title(&self, subject: &str, steps: impl Iterator<Item = StepId>) -> String {
        let steps: BTreeSet<_> = steps.collect();
        let name = |step: &StepId| self.sequence()[*step].name();
        let focus = self.view.focus.as_ref().and_then(|_| {
            let (step, top) = steps.iter().rev().find_map(|&step| Some((step, self.top(step)?)))?;
            let titles = Titles::new(self.tree(step), self.view.matching.inner_labels);
            Some(format!(" in {}", titles.of(self.tree(step), top)))
        });
        let time = match (steps.first().map(name), steps.last().map(name), steps.len()) {
            (Some(only), _, 1) => format!(" at {only}"),
            (Some(first), Some(last), 2) => format!(" from {first} to {last}"),
            (Some(first), Some(last), count) => {
                format!(" over {} steps, from {first} to {last}", numbers::count(count))
            }
            _ => String::new(),
        };
        format!("{subject}{}{time}", focus.unwrap_or_default())
    }

    /// The search hits of a step by node id, within the part; `None` if nothing is searched for.
    pub(crate) fn hits(&self, step: StepId) -> Option<Arc<Marks>> {
        let search = Some(&self.view.search).filter(|search| !search.text.is_empty())?;
        let matcher = self.memo(("matcher", search.clone()), || Matcher::new(search));
        let matcher = (*matcher).as_ref().map_err(|problem| self.problem(problem)).ok()?;
        let nodes = self.top(step).map_or(0..0, |top| self.tree(step).subtree(top).positions());
        let key = |search: Search| ("hits", search, step, nodes.clone());
        let hits = self.memo(key(search.clone()), || {
            let wider = search.wider().find_map(|wider| self.results.peek(&key(wider)));
            matcher.hits(self.tree(step), nodes.clone(), wider.as_deref())
        });
        if self.view.exclude.is_empty() {
            return Some(hits);
        }
        let part = self.part(step);
        Some(self.memo(("hits in part", Same::of(&hits), part.clone()), || {
            hits.iter().filter(|&node| part.contains(NodeId::new(node))).collect()
        }))
    }
}
