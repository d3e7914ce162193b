//! Facts about one thing in the picture.

use std::fmt;

use treelapse_diff::{ByKind, ChangeKind, Diff, Summary};
pub(crate) use treelapse_history::node_name as name;
use treelapse_layout::numbers;
use treelapse_tree::{Choice as _, NodeId, Sequence, StepId, Tree};

use crate::NodeRef;

/// A longer path is shown from here down.
const LONGEST_PATH: usize = 40;
/// Children are counted up to here, so that pointing at a node never costs more than a frame.
const MOST_COUNTED: usize = 200_000;

/// A title and some named facts. As text it is one fact a line, ready to copy.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Details {
    /// What the thing is.
    pub title: String,
    /// Names and values, the most telling first.
    pub facts: Vec<(String, String)>,
    /// How many of the facts a tooltip shows.
    pub brief: usize,
    /// The parents that a node has beside the one that it appears under, each with its name.
    pub other_parents: Vec<(String, NodeRef)>,
}

impl Details {
    pub(crate) fn new(title: impl Into<String>) -> Self {
        Self { title: title.into(), facts: Vec::new(), brief: 0, other_parents: Vec::new() }
    }

    /// Adds a fact for the tooltip and the panel, after the others for the tooltip.
    #[must_use]
    pub(crate) fn with(mut self, name: &str, value: impl ToString) -> Self {
        self.facts.insert(self.brief, (name.to_owned(), value.to_string()));
        self.brief += 1;
        self
    }

    /// Adds a fact for the panel only.
    #[must_use]
    pub(crate) fn with_minor(mut self, name: &str, value: impl ToString) -> Self {
        self.facts.push((name.to_owned(), value.to_string()));
        self
    }

    /// The value of the first fact with this name.
    pub fn fact(&self, name: &str) -> Option<&str> {
        self.facts.iter().find(|(own, _)| own == name).map(|(_, value)| value.as_str())
    }

    pub(crate) fn of_node(sequence: &Sequence, step: StepId, node: NodeId) -> Self {
        let tree = sequence[step].tree();
        let mut details = Self::new(name(tree, node)).with("step", sequence[step].name());
        if let Some(parent) = tree.parent(node) {
            details = details.with("parent", name(tree, parent));
        }
        let lead_to = |parent| (name(tree, parent), NodeRef::to(sequence, step, parent));
        details.other_parents = tree.other_parents(node).map(lead_to).collect();
        if !details.other_parents.is_empty() {
            let names: Vec<_> = details.other_parents.iter().map(|parent| &*parent.0).collect();
            let names = names.join(", ");
            details = details.with("other parents", names);
        }
        if let Some(value) = tree.value(node) {
            details = details.with("value", value);
        }
        let children = match tree.children(node).take(MOST_COUNTED + 1).count() {
            counted @ ..=MOST_COUNTED => numbers::count(counted),
            _ => format!("over {}", numbers::count(MOST_COUNTED)),
        };
        details = details
            .with_minor("path", path(tree, node))
            .with_minor("depth", tree.depth(node))
            .with_minor(
                "index",
                tree.written_position(node).map_or("none".to_owned(), |at| at.to_string()),
            )
            .with_minor("children", children)
            .with_minor("subtree size", numbers::count(tree.subtree_size(node) as usize));
        let optional = [
            ("branch length", tree.length(node).map(|length| length.to_string())),
            ("id", tree.key(node).map(str::to_owned)),
        ];
        let optional = optional.into_iter().filter_map(|(name, value)| Some((name, value?)));
        let annotations = tree.annotations(node).map(|(key, value)| (key, value.to_owned()));
        optional
            .chain(annotations)
            .fold(details, |details, (name, value)| details.with_minor(name, value))
    }

    /// Adds how the value of a node changed, given the diff from an earlier step to the node's own.
    #[must_use]
    pub(crate) fn with_change_of_value(
        self,
        sequence: &Sequence,
        (from, to): (StepId, StepId),
        diff: &Diff,
        node: NodeId,
    ) -> Self {
        let was = diff.matching().old_of(node).and_then(|was| sequence[from].tree().value(was));
        let values = was.zip(sequence[to].tree().value(node)).filter(|(was, is)| was != is);
        let Some((was, is)) = values else { return self };
        let signed = |number: f64| {
            format!("{}{}", if number > 0.0 { "+" } else { "" }, numbers::compact(number))
        };
        let share = (was != 0.0).then(|| format!(" ({}%)", signed(100.0 * (is - was) / was.abs())));
        let (difference, share) = (signed(is - was), share.unwrap_or_default());
        let text = format!("{difference}{share} from {was} in {}", sequence[from].name());
        self.with("change of value", text)
    }

    pub(crate) fn of_step(sequence: &Sequence, step: StepId) -> Self {
        let (found, tree) = (&sequence[step], sequence[step].tree());
        let details = Self::new(format!("Step {}", found.name()))
            .with("nodes", numbers::count(tree.node_count()))
            .with("leaves", numbers::count(tree.leaf_count()))
            .with("depth", tree.max_depth());
        match (found.commit(), found.origin()) {
            (Some(commit), _) => details
                .with("date", &commit.date)
                .with("author", &commit.author)
                .with("subject", &commit.subject)
                .with_minor("commit", &commit.hash),
            (None, Some(origin)) => details.with("file", origin),
            (None, None) => details,
        }
    }

    pub(crate) fn of_comparison(
        sequence: &Sequence,
        (from, to): (StepId, StepId),
        summary: Summary,
    ) -> Self {
        let sizes = format!(
            "{} → {}",
            numbers::count(summary.old_nodes),
            numbers::count(summary.new_nodes)
        );
        let details = Self::new(format!("{} → {}", sequence[from].name(), sequence[to].name()))
            .with("nodes", sizes);
        let is_always_told = ByKind {
            removed: true,
            added: true,
            moved: true,
            exchanged: false,
            reordered: false,
            renamed: false,
        };
        ChangeKind::ALL.iter().fold(details, |details, &kind| match summary.count(kind) {
            0 if !is_always_told.of(kind) => details,
            count => {
                let share = numbers::percent(count, summary.old_nodes);
                details.with(kind.name(), format!("{} ({share})", numbers::count(count)))
            }
        })
    }
}

impl fmt::Display for Details {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(formatter, "{}", self.title)?;
        self.facts.iter().try_for_each(|(name, value)| writeln!(formatter, "{name}: {value}"))
    }
}

fn path(tree: &Tree, node: NodeId) -> String {
    let upward = std::iter::once(node).chain(tree.ancestors(node)).take(LONGEST_PATH);
    let mut labels: Vec<_> = upward
        .map(|above| Some(tree.label(above)).filter(|label| !label.is_empty()).unwrap_or("·"))
        .collect();
    if tree.depth(node) as usize >= LONGEST_PATH {
        labels.push("…");
    }
    labels.reverse();
    labels.join(" / ")
}
