//! Two steps, and what changed from one to the other.

use std::{
    borrow::Cow,
    sync::{Arc, OnceLock},
};

use treelapse_diff::{Change, Diff, DiffOptions, Note, Part, diff};
use treelapse_findings::{Finding, Growth, findings, growth};
use treelapse_phylo::on_shared_tips;
use treelapse_source::Remedy;
use treelapse_tree::{NodeId, Step, Tree};

use crate::{
    HistoryError, Remark, RemarkKind,
    part::{carried_over, with_values_of_part},
    rows::{ChangeRow, FindingRow, GrowthRow, SummaryRow},
};

/// Two steps, and what changed from the earlier to the later one. If the options name a focus or
/// exclude some nodes, all that it gives is about that part.
///
/// It owns its steps. Clones share them, and the findings once those have been worked out.
#[derive(Clone, Debug)]
pub struct Comparison(Arc<Compared>);

#[derive(Debug)]
struct Compared {
    steps: [Step; 2],
    diff: Arc<Diff>,
    notes: OnceLock<Vec<Note>>,
    findings: OnceLock<Arc<Vec<Finding>>>,
}

impl Comparison {
    /// Compares two whole steps.
    #[doc(hidden)]
    pub fn new(from: &Step, to: &Step, options: &DiffOptions) -> Self {
        Self::of([from.clone(), to.clone()], diff(from.tree(), to.tree(), options))
    }

    /// Compares two phylogenies on the tips that they share.
    ///
    /// # Errors
    /// If they share none.
    #[doc(hidden)]
    pub fn on_shared_tips(
        from: &Step,
        to: &Step,
        options: &DiffOptions,
    ) -> Result<Self, HistoryError> {
        let pruned = on_shared_tips([from, to], options)?;
        Ok(Self::new(&pruned.steps()[0], &pruned.steps()[1], options))
    }

    fn of(steps: [Step; 2], diff: Diff) -> Self {
        let (notes, findings) = Default::default();
        Self(Arc::new(Compared { steps, diff: Arc::new(diff), notes, findings }))
    }

    /// The same comparison of two whole steps, narrowed to a part of each. Each part is given with the
    /// step whose tree it is of, which may have more tips than the one that was compared.
    #[doc(hidden)]
    #[must_use]
    pub fn within(&self, parts: [(&Step, &Part); 2]) -> Self {
        if parts.iter().all(|(step, part)| part.is_whole(step.tree())) {
            return self.clone();
        }
        let own = |side: usize| {
            let ((step, part), tree) = (parts[side], self.0.steps[side].tree());
            match Arc::ptr_eq(step.tree(), tree) {
                true => part.clone(),
                false => carried_over(part, step.tree(), tree),
            }
        };
        Self::of(self.0.steps.clone(), self.0.diff.narrowed([own(0), own(1)]))
    }

    /// The earlier step.
    pub fn from(&self) -> &Step {
        &self.0.steps[0]
    }

    /// The later step.
    pub fn to(&self) -> &Step {
        &self.0.steps[1]
    }

    /// Which node became which, and the changes by their nodes.
    pub fn diff(&self) -> &Diff {
        &self.0.diff
    }

    /// The [diff](Self::diff), to keep.
    #[doc(hidden)]
    pub fn shared_diff(&self) -> &Arc<Diff> {
        &self.0.diff
    }

    /// How many changes there are of each kind.
    pub fn summary(&self) -> SummaryRow<'_> {
        SummaryRow::new(self)
    }

    /// A row for each node and each way in which it changed: first the removals in the earlier tree's
    /// preorder, then the rest in the later tree's.
    pub fn changes(&self) -> impl ExactSizeIterator<Item = ChangeRow<'_>> {
        self.diff().changes().iter().map(|&change| ChangeRow::new(self, change))
    }

    /// The events that a person would name, the most important first. Each change belongs to one.
    pub fn findings(&self) -> impl ExactSizeIterator<Item = FindingRow<'_>> {
        self.events().iter().enumerate().map(|(place, one)| FindingRow::new(self, place + 1, one))
    }

    /// The same [findings](Self::findings) by their nodes and their changes in the [diff](Self::diff).
    pub fn events(&self) -> &[Finding] {
        self.shared_events()
    }

    /// The [events](Self::events), to keep.
    #[doc(hidden)]
    pub fn shared_events(&self) -> &Arc<Vec<Finding>> {
        // Working them out uses rayon, whose threads must not wait for one another in a lock.
        if self.0.findings.get().is_none() {
            let [old, new] = self.valued_trees();
            _ = self.0.findings.set(Arc::new(findings(&old, &new, self.diff())));
        }
        self.0.findings.wait()
    }

    /// A row for each node whose value changed, the largest difference first, whether up or down.
    pub fn growth(&self) -> impl ExactSizeIterator<Item = GrowthRow<'_>> {
        self.rows_of_growth(self.changes_of_value())
    }

    /// The [growth](Self::growth) by its nodes.
    #[doc(hidden)]
    pub fn changes_of_value(&self) -> Vec<Growth> {
        let [old, new] = self.valued_trees();
        growth(&old, &new, self.diff())
    }

    /// The rows of some of the [changes of value](Self::changes_of_value).
    #[doc(hidden)]
    pub fn rows_of_growth(
        &self,
        some: Vec<Growth>,
    ) -> impl ExactSizeIterator<Item = GrowthRow<'_>> {
        some.into_iter().map(|growth| GrowthRow::new(self, &growth))
    }

    /// The warning that there can be no growth, if a step has no values.
    #[doc(hidden)]
    pub fn lack_of_values(&self) -> Option<Remark> {
        let step = self.0.steps.iter().find(|step| !step.tree().has_values())?;
        let text = format!("step {} has no values to compare", step.name());
        Some(Remark::warning(RemarkKind::Nothing, text).offering([
            Remedy::asking("name their column", "--value-column", "COLUMN"),
            Remedy::asking("attach them from a file", "--values", "FILE"),
        ]))
    }

    /// Whether there is no change, though some node has another value than its partner.
    #[doc(hidden)]
    pub fn differs_only_in_values(&self) -> bool {
        let has_values = self.0.steps.iter().all(|step| step.tree().has_values());
        self.diff().changes().is_empty() && has_values && !self.changes_of_value().is_empty()
    }

    /// A change as a line of text, such as `oak moved from conifer to broadleaf`.
    #[doc(hidden)]
    pub fn line(&self, change: Change) -> String {
        let [old, new] = self.trees();
        let (tree, node) = change.new.map_or((old, change.old), |node| (new, Some(node)));
        let subject = self.diff().titles().of(tree, node.unwrap_or(NodeId::ROOT));
        format!("{subject} {}", self.diff().phrase(change, old, new))
    }

    /// What the matching had to assume.
    #[doc(hidden)]
    pub fn notes(&self) -> &[Note] {
        if self.0.notes.get().is_none() {
            let [old, new] = self.trees();
            _ = self.0.notes.set(self.diff().notes(old, new));
        }
        self.0.notes.wait()
    }

    pub(crate) fn trees(&self) -> [&Tree; 2] {
        self.0.steps.each_ref().map(|step| &**step.tree())
    }

    /// The two trees, with values only for the part that is looked at.
    fn valued_trees(&self) -> [Cow<'_, Tree>; 2] {
        let (trees, matching) = (self.trees(), self.diff().matching());
        let parts = self.diff().parts().filter(|_| trees.iter().all(|tree| tree.has_values()));
        let Some([was, is]) = parts else { return trees.map(Cow::Borrowed) };
        let has_come = |node| matching.new_of(node).is_some_and(|partner| is.contains(partner));
        let has_left = |node| matching.old_of(node).is_some_and(|partner| was.contains(partner));
        [with_values_of_part(trees[0], was, has_come), with_values_of_part(trees[1], is, has_left)]
            .map(Cow::Owned)
    }
}
