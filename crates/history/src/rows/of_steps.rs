//! The rows of `info`, `nodes` and `explain`.

use std::borrow::Cow;

use treelapse_source::{Certainty, InputFormat, Plan, command_line};
use treelapse_tree::{NodeId, Step};

use super::{Cell, row};

row! {
    /// The size of one step: a row of `info`.
    InfoRow<'step> {
        /// The name of the step.
        step: &'step str,
        /// How many nodes it has.
        nodes: usize,
        /// How many of them have no children.
        leaves: usize,
        /// The depth of the deepest node.
        depth: u32,
    }
    also {
        /// The day of its commit. It is written only for a step in the history of a repository.
        date: Option<&'step str>,
    }
    then cell_of_date
}

impl InfoRow<'_> {
    fn cell_of_date<E>(
        &self,
        take: &mut impl FnMut(&'static str, Cell<'_>) -> Result<(), E>,
    ) -> Result<(), E> {
        self.date.map_or(Ok(()), |date| take("date", date.into()))
    }
}

impl<'step> From<&'step Step> for InfoRow<'step> {
    fn from(step: &'step Step) -> Self {
        let tree = step.tree();
        Self {
            step: step.name(),
            nodes: tree.node_count(),
            leaves: tree.leaf_count(),
            depth: tree.max_depth(),
            date: step.commit().map(|commit| commit.date.as_str()),
        }
    }
}

row! {
    /// One node of one step: a row of `nodes`.
    NodeRow<'step> {
        /// The name of the step.
        step: &'step str,
        /// The node's index. A root that was put in the middle of a branch has none.
        index: Option<NodeId>,
        /// How many nodes are above it.
        depth: u32,
        /// Its label.
        label: &'step str,
        /// The index of its parent.
        parent: Option<NodeId>,
        /// The length of the branch above it.
        length: Option<f64>,
        /// Its value.
        value: Option<f64>,
        /// Its id.
        id: Option<&'step str>,
        /// Its annotations, each as `key=value` or as a key alone.
        annotations: Vec<Cow<'step, str>>,
        /// The parents that it has beside the one that it appears under.
        other_parents: Vec<NodeId>,
    }
}

impl<'step> NodeRow<'step> {
    /// The rows of all nodes of a step, in preorder.
    pub fn all(step: &'step Step) -> impl ExactSizeIterator<Item = Self> {
        let tree = step.tree();
        let annotation = |(key, value): (&'step str, &str)| match value {
            "" => key.into(),
            _ => format!("{key}={value}").into(),
        };
        tree.nodes().map(move |node| Self {
            step: step.name(),
            index: tree.written_position(node),
            depth: tree.depth(node),
            label: tree.label(node),
            parent: tree.parent(node).and_then(|parent| tree.written_position(parent)),
            length: tree.length(node),
            value: tree.value(node),
            id: tree.key(node),
            annotations: tree.annotations(node).map(annotation).collect(),
            other_parents: tree.other_parents(node).collect(),
        })
    }
}

row! {
    /// How one input was read: a row of `explain`.
    PlanRow<'plan> {
        /// The file, directory or revision.
        input: &'plan str,
        /// Its form.
        form: InputFormat,
        /// The plan in words, or else the name of the form.
        plan: String,
        /// How many rows of data it has, if the form has rows.
        rows: Option<usize>,
        /// How many nodes its trees have together.
        nodes: usize,
        /// How many rows became no node.
        left_out: usize,
        /// Whether the reading is sure or doubted.
        certainty: Certainty,
        /// The other readings that come close, each as the flags that choose it.
        rivals: Vec<String> => "; ",
    }
}

impl<'plan> From<&'plan Plan> for PlanRow<'plan> {
    fn from(plan: &'plan Plan) -> Self {
        Self {
            input: &plan.input,
            form: plan.form,
            plan: if plan.words.is_empty() { plan.form.to_string() } else { plan.words.clone() },
            rows: plan.rows,
            nodes: plan.nodes,
            left_out: plan.left_out.iter().map(|left_out| left_out.count).sum(),
            certainty: plan.certainty,
            rivals: plan.rivals.iter().map(|rival| command_line(&rival.flags)).collect(),
        }
    }
}
