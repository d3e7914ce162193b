//! The context menu of the nested icicles.

use treelapse_layout::icicle::Pick;
use treelapse_tree::NodeId;

use super::{Multiples, stage::IcicleStage};
use crate::{MenuItem, StepRef, stage::Viewing};

impl IcicleStage {
    pub(super) fn items(&self, viewing: Viewing<'_>, pick: Pick) -> Vec<MenuItem> {
        let (own, pair) = (&viewing.view.icicle, &self.pairs[pick.panel]);
        let [primary, secondary] =
            [pair.primary, pair.secondary].map(|step| StepRef::to(&self.data.sequence, step));
        let mut items =
            pick.node.map(|node| self.node_items(viewing, pick.panel, node)).unwrap_or_default();
        if !own.zooms.is_empty() {
            items.push(viewing.item("Undo all zooms", |view| view.icicle.zooms.clear()));
        }
        if !own.nests.is_empty() {
            items.push(viewing.item("Unpin all", |view| view.icicle.nests.clear()));
        }
        items.extend([
            viewing.item("Swap primary and secondary", |view| {
                view.icicle.compare(secondary.clone(), primary.clone());
                view.focus.take_if(|_| !self.focus_survives_swap(pick.panel));
            }),
            viewing.item("Turn the primary hierarchy", |view| {
                (view.icicle.direction, view.icicle.nested_direction) =
                    (own.direction.turned(), Some(own.direction_of_nested()));
            }),
            viewing.item("Turn the nested plots", |view| {
                view.icicle.nested_direction = Some(own.direction_of_nested().turned())
            }),
        ]);
        let layouts = [
            (Multiples::None, "Show only this pair".to_owned()),
            (Multiples::Secondaries, format!("Show {primary} against each other step")),
            (Multiples::Primaries, format!("Show each other step against {secondary}")),
        ];
        let others = layouts
            .into_iter()
            .filter(|(multiples, _)| *multiples != own.multiples && self.data.sequence.len() > 2);
        items.extend(others.map(|(multiples, title)| {
            viewing.item(title, |view| {
                let own = &mut view.icicle;
                (own.primary, own.secondary, own.multiples) =
                    (Some(primary.clone()), Some(secondary.clone()), multiples);
                own.nests.retain(|name| pair.nodes.contains_key(name));
                own.zooms.retain(|name| pair.nodes.contains_key(name));
            })
        }));
        items
    }

    fn focus_survives_swap(&self, panel: usize) -> bool {
        self.pairs[panel].diff.matching().new_of(self.panels[panel].top()).is_some()
    }

    fn node_items(&self, viewing: Viewing<'_>, panel: usize, node: NodeId) -> Vec<MenuItem> {
        let (own, name) = (&viewing.view.icicle, || self.node_ref(panel, node));
        let is_pinned = self.place_in(&own.nests, panel, node).is_some();
        let pin = if is_pinned { "Unpin the nested plot" } else { "Pin the nested plot" };
        let mut items = vec![
            viewing.item(pin, |view| self.toggle_nest(view, panel, node)),
            viewing.item("Select", |view| view.selection = Some(name())),
            viewing.item("Focus on this subtree", |view| view.focus = Some(name())),
            viewing.item("Zoom in", |view| view.icicle.zooms.push(name())),
        ];
        if self.place_in(&own.zooms, panel, node).is_some() {
            items.push(viewing.item("Zoom out", |view| self.zoom_out(view, panel, Some(node))));
        }
        items
    }
}
