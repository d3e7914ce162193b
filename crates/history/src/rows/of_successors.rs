//! The rows of `map` and `trail`.

use treelapse_diff::{ChangeKind, Link, Mapping, Relation};
use treelapse_tree::{Commit, NodeId};

use super::{Cell, NodePath, row};

row! {
    /// A node of the first step and one of its successors in the last: a row of `map`.
    MapRow<'map> {
        /// The node's label in the first step.
        old_label: &'map str,
        /// Its id there.
        old_id: Option<&'map str>,
        /// Its path there.
        old_path: NodePath<'map>,
        /// What became of it.
        relation: Relation,
        /// The successor's label, unless the node was removed.
        new_label: Option<&'map str>,
        /// The successor's id.
        new_id: Option<&'map str>,
        /// The successor's path.
        new_path: Option<NodePath<'map>>,
        /// How much of the node went there, from 0 to 1.
        share: Option<f64>,
        /// The reasons, in words.
        evidence: Option<&'map str>,
    }
}

impl<'map> MapRow<'map> {
    #[inline]
    pub(crate) fn new(mapping: &'map Mapping, node: NodeId, link: Link<'map>) -> Self {
        let [old, new] = mapping.trees();
        Self {
            old_label: old.label(node),
            old_id: old.key(node),
            old_path: NodePath::new(old, node),
            relation: link.relation,
            new_label: link.node.map(|heir| new.label(heir)),
            new_id: link.node.and_then(|heir| new.key(heir)),
            new_path: link.node.map(|heir| NodePath::new(new, heir)),
            share: link.node.map(|_| link.share),
            evidence: Some(link.evidence).filter(|words| !words.is_empty()),
        }
    }
}

row! {
    /// One node in one step: a row of `trail`.
    TrailRow {
        /// The name of the step.
        step: String,
        /// Whether the step has the node.
        present: bool,
        /// Its label there.
        label: Option<String>,
        /// What happened to it since the step before.
        changes: Vec<ChangeKind>,
        /// Whether it is the same node as before only by a guess.
        guessed: bool,
        /// Its index.
        index: Option<NodeId>,
        /// The labels of its path.
        path: Option<Vec<String>> => "/",
        /// What became of it, if it does not simply go on as itself.
        relation: Option<Relation>,
        /// The labels of the nodes that it then goes on as.
        successors: Vec<String>,
        /// The reasons for the successors or else for the change, in words.
        evidence: Option<String>,
        /// How much of the node went to each successor.
        shares: Vec<f64>,
    }
    also {
        /// The commit of the step, in the history of a repository. It is written as the fields `commit`,
        /// `date`, `author` and `subject`.
        commit: Option<Commit>,
        /// The first few successors with their shares, for people.
        #[doc(hidden)]
        successors_in_words: String,
        /// The reasons for the node's own change, whatever its successors.
        #[doc(hidden)]
        evidence_of_change: Option<String>,
    }
    then cells_of_commit
}

impl TrailRow {
    /// The row of a step in which the node is absent and has no successors.
    pub(crate) fn absent(step: String) -> Self {
        Self {
            step,
            present: false,
            label: None,
            changes: Vec::new(),
            guessed: false,
            index: None,
            path: None,
            relation: None,
            successors: Vec::new(),
            evidence: None,
            shares: Vec::new(),
            commit: None,
            successors_in_words: String::new(),
            evidence_of_change: None,
        }
    }

    fn cells_of_commit<E>(
        &self,
        take: &mut impl FnMut(&'static str, Cell<'_>) -> Result<(), E>,
    ) -> Result<(), E> {
        let Some(Commit { hash, date, author, subject, .. }) = &self.commit else { return Ok(()) };
        [("commit", hash), ("date", date), ("author", author), ("subject", subject)]
            .into_iter()
            .try_for_each(|(name, text)| take(name, text.as_str().into()))
    }
}
