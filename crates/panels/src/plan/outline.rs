//! The start of the tree that a reading gives.

use egui::{Label, ScrollArea, Ui};
use treelapse_layout::numbers;
use treelapse_tree::Sequence;

use crate::look;

const MOST_NODES: usize = 40;
const INDENT: f32 = 10.0;

pub(super) fn show(ui: &mut Ui, sequence: &Sequence) {
    let Some(step) = sequence.steps().first() else { return };
    let tree = step.tree();
    let heading =
        format!("{}: {} nodes", look::shown(step.name()), numbers::count(tree.node_count()));
    ui.add(Label::new(egui::RichText::new(heading).weak()).truncate());
    ui.spacing_mut().item_spacing.y = 0.0;
    ui.spacing_mut().interact_size.y = 0.0;
    ScrollArea::vertical().id_salt("outline").auto_shrink(false).show(ui, |ui| {
        for node in tree.nodes().take(MOST_NODES).filter(|&node| !tree.label(node).is_empty()) {
            ui.horizontal(|ui| {
                ui.add_space(INDENT * tree.ancestors(node).count() as f32);
                ui.add(Label::new(look::shown(tree.label(node))).truncate());
            });
        }
    });
}
