//! One gap's bar chart, large.

use egui::{Grid, Sense, Window, vec2};
use treelapse_diff::ChangeKind;
use treelapse_explore::Action;
use treelapse_layout::numbers;
use treelapse_tree::Choice as _;

use crate::{look, state::State};

const LONGEST_BAR: f32 = 420.0;

pub(super) fn show(context: &egui::Context, state: &mut State<'_>) {
    let explorer = state.bench.explorer();
    let Some(comparison) = explorer.charted() else { return };
    let (theme, summary) = (explorer.view().theme, comparison.summary);
    let sizes = [
        ("nodes before", summary.old_nodes, theme.ink()),
        ("nodes after", summary.new_nodes, theme.later_size()),
    ];
    let changes =
        ChangeKind::ALL.iter().map(|&kind| (kind.name(), summary.count(kind), theme.change(kind)));
    let most = summary.old_nodes.max(summary.new_nodes).max(1);

    let mut is_open = true;
    let window =
        Window::new(comparison.details(&explorer.data().sequence).title).id(egui::Id::new("chart"));
    let window =
        window.pivot(egui::Align2::CENTER_CENTER).default_pos(context.content_rect().center());
    window.open(&mut is_open).collapsible(false).resizable(false).show(context, |ui| {
        Grid::new("bars").spacing([12.0, 8.0]).show(ui, |ui| {
            for (name, count, color) in sizes.into_iter().chain(changes) {
                ui.label(name);
                let (rect, _) = ui.allocate_exact_size(vec2(LONGEST_BAR, 26.0), Sense::hover());
                let length = (LONGEST_BAR * count as f32 / most as f32).max(count.min(1) as f32);
                ui.painter().rect_filled(
                    rect.with_max_x(rect.left() + length),
                    0.0,
                    look::color(color),
                );
                ui.label(numbers::count(count));
                ui.weak(numbers::percent(count, summary.old_nodes));
                ui.end_row();
            }
        });
        if ui.button("List these changes").clicked() {
            state.memory.hides_details = false;
            state
                .actions
                .extend([Action::ListChanges(Some(comparison.pair)), Action::OpenChart(None)]);
        }
    });
    if !is_open {
        state.actions.push(Action::OpenChart(None));
    }
}
