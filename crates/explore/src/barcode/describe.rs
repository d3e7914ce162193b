//! What the pointer is on, in words.

use treelapse_layout::{barcode::Pick, numbers};
use treelapse_tree::{NodeId, StepId};

use super::stage::BarcodeStage;
use crate::{Details, details};

impl BarcodeStage {
    pub(super) fn details(&self, pick: Pick) -> Option<Details> {
        let sequence = &self.data.sequence;
        Some(match pick {
            Pick::Node { step, node, others: 0 } => self.node_details(step, node),
            Pick::Node { step, node, others } => {
                self.node_details(step, node).with("others in this pixel", numbers::count(others))
            }
            Pick::Triangle { step, node, levels } => {
                let hidden = sequence[step].tree().subtree_size(node) as usize - 1;
                self.node_details(step, node)
                    .with("hides", numbers::count(hidden))
                    .with("levels below", levels)
            }
            Pick::Stripes { step, nodes } => Details::new("Not of interest")
                .with("step", sequence[step].name())
                .with("hides", numbers::count(nodes as usize)),
            Pick::Absent { step, column } => {
                self.column_details(column).with("absent in", sequence[step].name())
            }
            Pick::Group { column } => self.column_details(column),
            Pick::Name(step) | Pick::Row(step) | Pick::Moment(step) => {
                let total = sequence[step].tree().value(NodeId::ROOT);
                total.into_iter().fold(Details::of_step(sequence, step), |details, total| {
                    details.with("root value", total)
                })
            }
            Pick::Bin { values, steps } => {
                let [low, high] = [values.low(), values.high()].map(numbers::compact);
                Details::new(format!("{low} to {high}"))
                    .with("steps", numbers::count(steps as usize))
            }
            _ => return None,
        })
    }

    fn node_details(&self, step: StepId, node: NodeId) -> Details {
        let (sequence, union) = (&self.data.sequence, self.model.union());
        let column = union.from_step(step, node);
        let mut details = Details::of_node(sequence, step, node);
        if self.model.value(step, node).is_none() {
            details = details.with("value", "none");
        }
        if let Some(before) = step.get().checked_sub(1).map(StepId::new) {
            let diff = &self.diffs[before.index()];
            details = details.with_change_of_value(sequence, (before, step), diff, node);
        }
        if let Some(share) = self.model.share(step, node).filter(|_| node != NodeId::ROOT) {
            details = details.with("share of the root", format!("{}%", numbers::compact(share)));
        }
        let compared =
            |&(other, top): &(StepId, NodeId)| other != step && union.tree().is_within(column, top);
        if let Some((other, _)) = self.options.reference.filter(compared) {
            let there = union.in_step(other, column).map(|node| self.model.value(other, node));
            let there = there.map_or("absent".to_owned(), |value| {
                value.map_or("no value".to_owned(), |value| value.to_string())
            });
            details = details.with(&format!("in {}", sequence[other].name()), there);
        }
        details.with_minor("present in", self.presence(column))
    }

    fn column_details(&self, column: NodeId) -> Details {
        let tree = self.model.union().tree();
        let parent = tree.parent(column).map(|parent| details::name(tree, parent));
        let details = Details::new(details::name(tree, column));
        parent
            .into_iter()
            .fold(details, |details, name| details.with("parent", name))
            .with("present in", self.presence(column))
    }

    /// In how many steps a column's node is, here or wherever the matching finds it.
    fn presence(&self, column: NodeId) -> String {
        let (sequence, union) = (&self.data.sequence, self.model.union());
        let mut nodes: Vec<_> = sequence.ids().map(|step| union.in_step(step, column)).collect();
        for (earlier, diff) in self.diffs.iter().enumerate() {
            nodes[earlier + 1] =
                nodes[earlier + 1].or_else(|| diff.matching().new_of(nodes[earlier]?));
        }
        for (earlier, diff) in self.diffs.iter().enumerate().rev() {
            nodes[earlier] = nodes[earlier].or_else(|| diff.matching().old_of(nodes[earlier + 1]?));
        }
        let (present, here) = (nodes.iter().flatten().count(), union.present_in(column) as usize);
        let [some, all] = [present, sequence.len()].map(numbers::count);
        match present - here {
            0 => format!("{some} of {all} steps"),
            _ => format!("{some} of {all} steps, {} of them with this path", numbers::count(here)),
        }
    }
}
