//! The middle of the right panel: the facts about what is pointed at or selected.

use egui::{Align, Label, Layout, RichText, ScrollArea, Sense, Ui, vec2};
use treelapse_explore::{Action, Details, Explorer};

use crate::{
    lists, look,
    state::{List, State},
};

const HINT: &str =
    "Point at a node, a link or a gap. Click a label to select its node and see its history.";
const NAME_WIDTH: f32 = 88.0;

pub(crate) fn show(ui: &mut Ui, state: &mut State<'_>, height: f32) {
    ScrollArea::vertical().id_salt("details").auto_shrink(false).max_height(height).show(
        ui,
        |ui| {
            // The history stays in sight wherever the pointer rests.
            selected(ui, state);
            let report = state.explorer().report();
            match state.memory.hovered.1.as_ref().or(report.selected_step.as_ref()) {
                Some(details) => facts(ui, details, details.facts.len()),
                None => _ = ui.weak(HINT),
            }
            if let Some(overall) = &report.overall {
                ui.separator();
                ui.weak("First against last");
                facts(ui, overall, overall.facts.len());
            }
        },
    );
    ui.separator();
}

fn selected(ui: &mut Ui, state: &mut State<'_>) {
    let Some(selected) = state.explorer().report().selection.clone() else { return };
    ui.horizontal(|ui| {
        ui.weak("Selected");
        if ui.small_button("Copy").clicked() {
            ui.ctx().copy_text(selection_text(state));
        }
    });
    facts(ui, &selected, selected.brief);
    if !selected.other_parents.is_empty() {
        named(ui, "also under", |ui| {
            for (name, parent) in &selected.other_parents {
                if ui.link(look::shown(name)).clicked() {
                    state.actions.push(Action::Jump(parent.clone()));
                }
            }
        });
    }
    ui.add_space(6.0);
    ui.horizontal(|ui| {
        ui.weak("History");
        lists::menu(ui, state, List::History);
    });
    story(ui, state.bench.explorer(), &mut state.actions);
    selected.facts[selected.brief..].iter().for_each(|fact| line(ui, fact));
    ui.separator();
}

/// A title and its first facts.
pub(crate) fn facts(ui: &mut Ui, details: &Details, count: usize) {
    ui.add(Label::new(look::bold(look::shown(&details.title))).wrap());
    details.facts.iter().take(count).for_each(|fact| line(ui, fact));
}

fn line(ui: &mut Ui, (name, value): &(String, String)) {
    named(ui, name, |ui| _ = ui.add(Label::new(look::shown(value)).wrap()));
}

fn named(ui: &mut Ui, name: &str, value: impl FnOnce(&mut Ui)) {
    ui.horizontal_top(|ui| {
        ui.allocate_ui_with_layout(vec2(NAME_WIDTH, 0.0), Layout::top_down(Align::Min), |ui| {
            ui.set_width(NAME_WIDTH);
            ui.add(Label::new(RichText::new(look::shown(name)).weak()).wrap());
        });
        ui.vertical(value);
    });
}

fn story(ui: &mut Ui, explorer: &Explorer, actions: &mut Vec<Action>) {
    let theme = explorer.view().theme;
    ScrollArea::vertical().id_salt("story").max_height(240.0).show(ui, |ui| {
        for episode in &explorer.report().story {
            named(ui, explorer.data().sequence[episode.step].name(), |ui| {
                let color =
                    look::color(episode.kind.map_or(theme.ink(), |kind| theme.change(kind)));
                let text = Label::new(RichText::new(look::shown(&episode.text)).color(color))
                    .wrap()
                    .selectable(false);
                if ui
                    .add(text.sense(Sense::click()))
                    .on_hover_cursor(egui::CursorIcon::PointingHand)
                    .clicked()
                {
                    actions.push(Action::Jump(episode.node.clone()));
                }
            });
        }
    });
    ui.add_space(6.0);
}

fn selection_text(state: &State<'_>) -> String {
    let (report, sequence) = (state.explorer().report(), &state.explorer().data().sequence);
    let story = report
        .story
        .iter()
        .map(|episode| format!("{}: {}\n", sequence[episode.step].name(), episode.text));
    report.selection.iter().map(Details::to_string).chain(story).collect()
}

/// Copies the details under the pointer, or else those of the selected node.
pub(crate) fn copy(state: &mut State<'_>, context: &egui::Context) {
    let text = state
        .explorer()
        .hovered()
        .map_or_else(|| selection_text(state), |hovered| hovered.to_string());
    if !text.is_empty() {
        context.copy_text(text);
        state.say("Copied the details");
    }
}
