//! What the pointer is on, in words.

use treelapse_diff::{ChangeKind, Diff};
use treelapse_layout::{
    Point,
    iptp::{Layout, Pick},
    numbers,
};
use treelapse_tree::{Choice as _, NodeId, words::and_more};

use super::stage::IptpStage;
use crate::{Details, details};

/// A tooltip names so many of the nodes that one link stands for.
const MOST_NAMED: usize = 8;

impl IptpStage {
    pub(super) fn details_at(&self, layout: &Layout<'_>, point: Point) -> Option<Details> {
        match layout.pick(point)? {
            Pick::Node { plot, node, .. } => Some(self.node_details(plot, node)),
            Pick::Link { plot, kind, count, old, new, caption, .. } => {
                let mut details = self.link_details(plot, kind, count, (old, new))?;
                if count > 1 {
                    let tree = self.model.plots[Self::linked_node(plot, old, new)?.0].rows.tree();
                    let nodes = layout.linked_nodes(point, MOST_NAMED.min(count as usize));
                    let mut names: Vec<_> =
                        nodes.iter().map(|&node| details::name(tree, node)).collect();
                    names.extend((names.len() < count as usize).then(|| "…".to_owned()));
                    details = details.with("nodes linked", names.join(", "));
                }
                let caption = caption.and_then(|place| self.model.plots[plot].captions.get(place));
                Some(
                    caption
                        .into_iter()
                        .fold(details, |details, own| details.with("finding", &own.text)),
                )
            }
            Pick::Gap { plot } | Pick::Bars { plot } => self.gap_details(plot),
            Pick::Header { plot } => {
                Some(Details::of_step(&self.data.sequence, self.model.plots[plot].step))
            }
            Pick::Lens { .. } => Some(Details::new("Click to close this magnified column")),
            _ => None,
        }
    }

    fn gap_details(&self, plot: usize) -> Option<Details> {
        let links = self.model.plots[plot].links.as_ref()?;
        let details = Details::of_comparison(&self.data.sequence, self.pair(plot), links.summary());
        Some(match links.carried() {
            0 => details,
            carried => details.with("carried along", numbers::count(carried)),
        })
    }

    fn diff_before(&self, plot: usize) -> Option<&Diff> {
        Some(self.model.plots.get(plot)?.links.as_ref()?.diff())
    }

    fn node_details(&self, plot: usize, node: NodeId) -> Details {
        let (sequence, shown) = (&self.data.sequence, &self.model.plots[plot]);
        let mut details = Details::of_node(sequence, shown.step, node);
        if let Some(diff) = self.diff_before(plot) {
            details = details.with_change_of_value(sequence, self.pair(plot), diff, node);
        }
        let arriving = self
            .diff_before(plot)
            .into_iter()
            .flat_map(|diff| diff.changes_of_new(node).map(move |change| (plot, diff, change)));
        let leaving = self
            .diff_before(plot + 1)
            .into_iter()
            .flat_map(|diff| diff.changes_of_old(node).map(move |change| (plot + 1, diff, change)));
        for (later, diff, change) in arriving.chain(leaving) {
            let (from, to) = self.pair(later);
            let phrase = diff.phrase(change, sequence[from].tree(), sequence[to].tree());
            details = details.with(&format!("in {}", sequence[to].name()), phrase);
        }
        if let Some(similarity) = shown.similarity.as_ref().map(|values| values.jaccard(node)) {
            details = details.with("best similarity", format!("{similarity:.3}"));
        }
        if self.is_collapsed(plot, node) {
            details = details
                .with("hides", numbers::count(shown.rows.tree().subtree_size(node) as usize - 1));
            for (kind, count) in self.model.changes_below(plot, node) {
                details = details.with(&format!("{kind} in it"), numbers::count(count as usize));
            }
        }
        details
    }

    fn link_details(
        &self,
        plot: usize,
        kind: Option<ChangeKind>,
        count: u32,
        (old, new): (Option<NodeId>, Option<NodeId>),
    ) -> Option<Details> {
        let (sequence, (from, to)) = (&self.data.sequence, self.pair(plot));
        let (side, node) = Self::linked_node(plot, old, new)?;
        let name = details::name(self.model.plots[side].rows.tree(), node);
        let mut details = Details::new(and_more(name, (count as usize).saturating_sub(1)))
            .with("link", kind.map_or("unchanged", ChangeKind::name));
        for (end, step, node) in [("from", from, old), ("to", to, new)] {
            let (step_name, tree) = (sequence[step].name(), sequence[step].tree());
            let place = match node.map(|node| (node, tree.parent(node))) {
                Some((node, _)) if kind == Some(ChangeKind::Renamed) => {
                    format!("{} in {step_name}", details::name(tree, node))
                }
                Some((_, Some(parent))) => {
                    format!("under {} in {step_name}", details::name(tree, parent))
                }
                Some((_, None)) => format!("the root in {step_name}"),
                None => format!("absent in {step_name}"),
            };
            details = details.with(end, place);
        }
        // In a busy gap the pointer is always on some link, so the gap's delta is given here too.
        let delta = self.gap_details(plot)?;
        details = details.with_minor("whole gap", delta.title);
        details.facts.extend(delta.facts);
        Some(details)
    }
}
