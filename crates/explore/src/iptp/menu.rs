//! The context menus of the indented plots.

use treelapse_layout::iptp::{Pick, Plot};
use treelapse_tree::NodeId;

use super::{Compare, Fold, stage::IptpStage};
use crate::{Action, MenuItem, ViewKind, stage::Viewing};

/// A menu leads to so many of a node's other parents.
const MOST_PARENTS: usize = 8;

impl IptpStage {
    pub(super) fn items(&self, viewing: Viewing<'_>, pick: Pick) -> Vec<MenuItem> {
        match pick {
            Pick::Node { plot, node, .. } => self.node_items(viewing, plot, node),
            Pick::Link { plot, .. } | Pick::Gap { plot } | Pick::Bars { plot } => {
                self.gap_items(viewing, plot)
            }
            Pick::Header { plot } => self.step_items(viewing, plot),
            Pick::Lens { plot, lens } => {
                vec![viewing.item("Close", |view| self.close_lenses(view, plot, lens))]
            }
            _ => Vec::new(),
        }
    }

    fn node_items(&self, viewing: Viewing<'_>, plot: usize, node: NodeId) -> Vec<MenuItem> {
        let reference = || self.node_ref(plot, node);
        let mut items = vec![
            viewing.item("Select and show its trail", |view| view.selection = Some(reference())),
            MenuItem { title: "Zoom to it".to_owned(), action: Action::Jump(reference()) },
        ];
        let Plot { rows, titles, .. } = &self.model.plots[plot];
        items.extend(rows.tree().other_parents(node).take(MOST_PARENTS).map(|parent| MenuItem {
            title: format!("Go to its other parent {}", titles.of(rows.tree(), parent)),
            action: Action::Jump(self.node_ref(plot, parent)),
        }));
        if rows.tree().is_leaf(node) {
            return items;
        }
        items.push(viewing.item("Focus on this subtree", |view| {
            *view = view.fitted();
            view.focus = Some(reference());
        }));
        if self.is_collapsed(plot, node) {
            items.push(viewing.item("Expand", |view| self.toggle_collapsed(view, plot, node)));
        } else {
            items.push(
                viewing
                    .item("Collapse in all steps", |view| self.toggle_collapsed(view, plot, node)),
            );
            items.push(
                viewing.item("Collapse in this step", |view| {
                    view.iptp.collapsed_here.push(reference())
                }),
            );
        }
        items
    }

    fn gap_items(&self, viewing: Viewing<'_>, plot: usize) -> Vec<MenuItem> {
        let pair @ (from, to) = self.pair(plot);
        let mut items = vec![
            MenuItem {
                title: "List these changes".to_owned(),
                action: Action::ListChanges(Some(pair)),
            },
            MenuItem {
                title: "Open the bar chart".to_owned(),
                action: Action::OpenChart(Some(pair)),
            },
            viewing.item("Compare as nested icicles", |view| {
                view.icicle.compare(self.step_ref(plot - 1), self.step_ref(plot));
                view.kind = ViewKind::Icicle;
            }),
            viewing.item("Show only these two steps", |view| self.show_only(view, plot - 1, plot)),
        ];
        if viewing.view.iptp.finding.is_some() {
            items.push(viewing.item("Show all changes", |view| view.iptp.finding = None));
        } else if viewing.view.from.is_some() || viewing.view.to.is_some() {
            items.push(viewing.item("Show all steps", |view| (view.from, view.to) = (None, None)));
        }
        let is_here = |fold: &Fold| {
            let ends = [&fold.first, &fold.last].map(|end| end.resolve(&self.data.sequence));
            ends.iter().min().is_some_and(|&first| first <= Some(from))
                && ends.iter().max().is_some_and(|&last| last >= Some(to))
        };
        if viewing.view.iptp.folds.iter().any(is_here) {
            items
                .push(viewing.item("Unfold", |view| view.iptp.folds.retain(|fold| !is_here(fold))));
        }
        items
    }

    fn step_items(&self, viewing: Viewing<'_>, plot: usize) -> Vec<MenuItem> {
        let step = || self.step_ref(plot);
        let pick =
            if self.model.plots[plot].is_picked { "Unpick this step" } else { "Pick this step" };
        let mut items = vec![
            viewing.item(pick, |view| self.toggle_picked(view, plot)),
            viewing.item("Compare each step with this one", |view| {
                (view.iptp.compare, view.iptp.reference) = (Compare::Reference, Some(step()));
            }),
            viewing.item("Start at this step", |view| view.from = Some(step())),
            viewing.item("End at this step", |view| view.to = Some(step())),
        ];
        if let Some(picked) = viewing.view.iptp.picked.last().filter(|&picked| *picked != step()) {
            items.push(viewing.item(format!("Fold the steps from {picked} to here"), |view| {
                view.iptp.picked.pop();
                view.iptp.folds.push(Fold { first: picked.clone(), last: step() });
            }));
        }
        items
    }
}
