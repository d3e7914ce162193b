//! The bottom of the right panel: the scrolling list of changes.

use egui::{
    Align, Button, ComboBox, Layout, ScrollArea, TextFormat, TextStyle, Ui, text::LayoutJob,
};
use treelapse_explore::{Action, Comparison, Explorer};
use treelapse_layout::numbers;

use crate::{
    lists, look,
    state::{List, State},
};

pub(crate) fn show(ui: &mut Ui, state: &mut State<'_>) {
    ui.horizontal(|ui| {
        ui.label(look::bold("Changes"));
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            lists::menu(ui, state, List::Changes);
            state.actions.extend(choice_of_pair(ui, state.bench.explorer()));
        });
    });

    let explorer = state.bench.explorer();
    let listed = lists::compared(explorer, explorer.listed());
    // Each comparison takes a line for its heading and one for each entry.
    let ends: Vec<usize> = listed
        .iter()
        .scan(0, |end, comparison| {
            *end += lists::line_count(explorer, comparison) + 1;
            Some(*end)
        })
        .collect();
    ui.spacing_mut().item_spacing.y = 0.0;
    let identity = ("changes", explorer.listed().map(|it| it.pair), explorer.report().alone);
    let list = ScrollArea::vertical().id_salt(identity).auto_shrink(false);
    let (line_height, count) = (ui.spacing().interact_size.y, ends.last().copied().unwrap_or(0));
    list.show_rows(ui, line_height, count, |ui, lines| {
        ui.with_layout(Layout::top_down_justified(Align::Min), |ui| {
            for line in lines {
                let index = ends.partition_point(|&end| end <= line);
                let comparison = &listed[index];
                let entry = lists::line_count(explorer, comparison).checked_sub(ends[index] - line);
                state.actions.extend(match entry {
                    Some(entry) => entry_line(ui, explorer, comparison, entry),
                    None => heading_line(ui, explorer, comparison),
                });
            }
        });
    });
}

fn title(explorer: &Explorer, comparison: &Comparison) -> String {
    look::shown(&comparison.details(&explorer.data().sequence).title)
}

fn choice_of_pair(ui: &mut Ui, explorer: &Explorer) -> Option<Action> {
    let name =
        |only: Option<&Comparison>| only.map_or("all steps".to_owned(), |it| title(explorer, it));
    let pair = |only: Option<&Comparison>| only.map(|comparison| comparison.pair);
    let list = ComboBox::from_id_salt("pair").selected_text(name(explorer.listed()));
    let shown = list.width(ui.available_width()).height(420.0).truncate().show_ui(ui, |ui| {
        let options = [None].into_iter().chain(explorer.report().comparisons.iter().map(Some));
        let is_clicked = |&only: &Option<&Comparison>| {
            ui.selectable_label(pair(only) == pair(explorer.listed()), name(only)).clicked()
        };
        options.filter(is_clicked).last()
    });
    shown.inner.flatten().map(|only| Action::ListChanges(pair(only)))
}

fn heading_line(ui: &mut Ui, explorer: &Explorer, comparison: &Comparison) -> Option<Action> {
    let count = numbers::count(lists::line_count(explorer, comparison));
    let heading = look::bold(format!("{}  ({count})", title(explorer, comparison)));
    let response = ui.add(Button::selectable(false, heading).truncate());
    response.clicked().then_some(Action::OpenChart(Some(comparison.pair)))
}

fn entry_line(
    ui: &mut Ui,
    explorer: &Explorer,
    comparison: &Comparison,
    at: usize,
) -> Option<Action> {
    let ((change, text), theme) = (lists::line(explorer, comparison, at), explorer.view().theme);
    let text = look::shown(&text);
    let format =
        |color| TextFormat::simple(TextStyle::Body.resolve(ui.style()), look::color(color));
    let mut job = LayoutJob::default();
    job.append(&change.kind.to_string(), 0.0, format(theme.change(change.kind)));
    job.append(&text, 6.0, format(theme.ink()));
    let response = ui.add(Button::selectable(false, job).truncate()).on_hover_text(text);
    let node = || comparison.node_of_change(&explorer.data().sequence, change);
    response.clicked().then(|| Action::Jump(node()))
}
