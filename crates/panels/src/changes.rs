//! The bottom of the right panel: the scrolling list of changes.

use egui::{
    Align, Button, ComboBox, Layout, ScrollArea, TextFormat, TextStyle, Ui, text::LayoutJob,
};
use treelapse_diff::LogEntry;
use treelapse_explore::{Action, Comparison, Explorer};
use treelapse_layout::numbers;

use crate::{look, state::State};

pub(crate) fn show(ui: &mut Ui, state: &mut State<'_>) {
    let explorer = state.bench.explorer();
    let all = &explorer.report().comparisons;
    let listed = explorer.listed().map_or(all.as_slice(), std::slice::from_ref);
    let title = |comparison: &Comparison| comparison.details(&explorer.data().sequence).title;
    ui.horizontal(|ui| {
        ui.label(look::bold("Changes"));
        let chosen = explorer.listed().map(|comparison| comparison.pair);
        let shown = explorer.listed().map_or("all steps".to_owned(), title);
        ComboBox::from_id_salt("pair")
            .selected_text(shown)
            .width(ui.available_width())
            .height(420.0)
            .truncate()
            .show_ui(ui, |ui| {
                let pairs = all.iter().map(|comparison| (Some(comparison.pair), title(comparison)));
                for (pair, text) in std::iter::once((None, "all steps".to_owned())).chain(pairs) {
                    if ui.selectable_label(pair == chosen, text).clicked() {
                        state.actions.push(Action::ListChanges(pair));
                    }
                }
            });
    });

    // Each comparison takes a line for its heading and one for each entry.
    let ends: Vec<usize> = listed
        .iter()
        .scan(0, |end, comparison| {
            *end += comparison.entries.len() + 1;
            Some(*end)
        })
        .collect();
    ui.spacing_mut().item_spacing.y = 0.0;
    let list = ScrollArea::vertical()
        .id_salt(("changes", explorer.listed().map(|comparison| comparison.pair)))
        .auto_shrink(false);
    list.show_rows(
        ui,
        ui.spacing().interact_size.y,
        ends.last().copied().unwrap_or(0),
        |ui, lines| {
            ui.with_layout(Layout::top_down_justified(Align::Min), |ui| {
                for line in lines {
                    let index = ends.partition_point(|&end| end <= line);
                    let comparison = &listed[index];
                    match comparison.entries.len().checked_sub(ends[index] - line) {
                        Some(entry) => state.actions.extend(entry_line(
                            ui,
                            explorer,
                            comparison,
                            &comparison.entries[entry],
                        )),
                        None => {
                            let heading = format!(
                                "{}  ({})",
                                title(comparison),
                                numbers::count(comparison.entries.len())
                            );
                            if ui
                                .add(Button::selectable(false, look::bold(heading)).truncate())
                                .clicked()
                            {
                                state.actions.push(Action::OpenChart(Some(comparison.pair)));
                            }
                        }
                    }
                }
            });
        },
    );
}

fn entry_line(
    ui: &mut Ui,
    explorer: &Explorer,
    comparison: &Comparison,
    entry: &LogEntry,
) -> Option<Action> {
    let (sequence, theme) = (&explorer.data().sequence, explorer.view().theme);
    let text = look::shown(
        &entry.describe(sequence[comparison.pair.0].tree(), sequence[comparison.pair.1].tree()),
    );
    let format =
        |color| TextFormat::simple(TextStyle::Body.resolve(ui.style()), look::color(color));
    let mut job = LayoutJob::default();
    job.append(&entry.change.kind.to_string(), 0.0, format(theme.change(entry.change.kind)));
    job.append(&text, 6.0, format(theme.ink()));
    let response = ui.add(Button::selectable(false, job).truncate()).on_hover_text(text);
    response.clicked().then(|| Action::Jump(comparison.node_of(sequence, entry)))
}
