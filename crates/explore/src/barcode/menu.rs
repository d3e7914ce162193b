//! The context menus of the barcodes.

use treelapse_layout::barcode::{Alignment, Pick, Sort};
use treelapse_tree::{NodeId, StepId};

use super::{Aligned, stage::BarcodeStage};
use crate::{MenuItem, StepRef, View, ViewKind, stage::Viewing};

impl BarcodeStage {
    pub(super) fn items(&self, viewing: Viewing<'_>, pick: Option<Pick>) -> Vec<MenuItem> {
        let (node, step) = match pick {
            Some(Pick::Node { step, node, .. } | Pick::Triangle { step, node, .. }) => {
                (Some((step, node)), Some(step))
            }
            Some(Pick::Absent { step, column }) => (self.example_of(column), Some(step)),
            Some(Pick::Group { column }) => (self.example_of(column), None),
            Some(Pick::Name(step) | Pick::Row(step) | Pick::Stripes { step, .. }) => {
                (None, Some(step))
            }
            _ => (None, None),
        };
        let of_node =
            node.into_iter().flat_map(|(step, node)| self.node_items(viewing, step, node));
        let of_step = step.into_iter().flat_map(|step| self.step_items(viewing, step));
        of_node.chain(of_step).chain(self.undoing_items(viewing)).collect()
    }

    fn node_items(&self, viewing: Viewing<'_>, step: StepId, node: NodeId) -> Vec<MenuItem> {
        let sort_by = |title: &str, sort| {
            viewing.item(title, |view| {
                (view.barcode.sort, view.barcode.sort_node) =
                    (sort, Some(self.node_ref(step, node)))
            })
        };
        let toggle = |[add, remove]: [&str; 2], list: fn(&mut View) -> &mut Vec<_>| {
            let is_named = self.names(list(&mut viewing.view.clone()), step, node);
            viewing.item(if is_named { remove } else { add }, |view| {
                self.toggle(list(view), step, node)
            })
        };
        let (union, column) = (self.model.union().tree(), self.model.union().from_step(step, node));
        let mut items = vec![
            viewing.item("Select", |view| view.selection = Some(self.node_ref(step, node))),
            toggle(["Mark as of interest", "No longer of interest"], |view| {
                &mut view.barcode.interests
            }),
            viewing.item("Compare this subtree with the other steps", |view| {
                self.set_reference(view, step, Some(node))
            }),
            sort_by("Sort the rows by its value", Sort::Value),
        ];
        if !union.is_leaf(column) {
            items.extend([
                sort_by("Sort the rows by its size", Sort::Size),
                toggle(["Collapse", "Expand"], |view| &mut view.iptp.collapsed),
                toggle(["Align this subtree", "Stop aligning this subtree"], |view| {
                    &mut view.barcode.aligned_subtrees
                }),
                viewing.item("Align down to this level", |view| {
                    view.barcode.aligned_depth = Some(union.depth(column))
                }),
            ]);
        }
        items
    }

    fn step_items(&self, viewing: Viewing<'_>, step: StepId) -> Vec<MenuItem> {
        let sequence = &self.data.sequence;
        let near = |position: usize| {
            Some(StepRef::to(sequence, StepId::new(position.min(sequence.len() - 1) as u32)))
        };
        vec![
            viewing.item("Compare this step with the others", |view| {
                self.set_reference(view, step, None)
            }),
            viewing.item("Sort the rows by likeness to this step", |view| {
                (view.iptp.reference, view.barcode.sort) = (near(step.index()), Sort::Likeness);
            }),
            viewing.item("Inspect this step as an indented plot", |view| {
                (view.from, view.to) =
                    (near(step.index().saturating_sub(1)), near(step.index() + 1));
                view.kind = ViewKind::Iptp;
            }),
            viewing.item("Start at this step", |view| view.from = near(step.index())),
            viewing.item("End at this step", |view| view.to = near(step.index())),
        ]
    }

    /// A way back from each choice that is in force.
    fn undoing_items(&self, viewing: Viewing<'_>) -> impl Iterator<Item = MenuItem> {
        let options = &self.options;
        let ways: [(_, _, fn(&mut View)); 6] = [
            (!options.interests.is_empty(), "Show all subtrees", Self::clear_interests),
            (options.reference.is_some(), "Clear the reference", |view| {
                Self::clear_reference(view);
                if view.barcode.sort == Sort::Likeness {
                    view.barcode.sort = Sort::Time;
                }
            }),
            (options.sort != Sort::Time, "Sort the rows by time", |view| {
                view.barcode.sort = Sort::Time
            }),
            (!options.brushes.is_empty(), "Clear the brushes", |view| view.barcode.brushes.clear()),
            (!options.periods.is_empty(), "Clear the periods", |view| view.barcode.periods.clear()),
            (options.alignment != Alignment::All, "Align everything", |view| {
                let own = &mut view.barcode;
                (own.aligned, own.aligned_depth, own.aligned_subtrees) =
                    (Aligned::All, None, Vec::new());
            }),
        ];
        ways.into_iter()
            .filter(|way| way.0)
            .map(move |(_, title, change)| viewing.item(title, change))
    }
}
