//! The panel of settings: a widget for each entry of the table.

use egui::{CollapsingHeader, ScrollArea, Ui};
use treelapse_explore::{Action, Group, Input, Setting, input_settings, settings};

use crate::{look, state::State, widgets};

/// Each group with its heading, and whether it starts open.
const GROUPS: [(Group, &str, bool); 6] = [
    (Group::Filter, "Filter", true),
    (Group::Steps, "Steps", true),
    (Group::Nodes, "Nodes", true),
    (Group::View, "View", true),
    (Group::Look, "Look", false),
    (Group::Matching, "Matching", false),
];

pub(crate) fn show(ui: &mut Ui, state: &mut State<'_>) {
    let view = state.view().clone();
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        for (group, heading, is_open) in GROUPS {
            // The tool bar has the choice of view.
            let belongs = |setting: &&Setting| {
                setting.group() == group
                    && setting.applies_to(view.kind)
                    && setting.flag() != "view"
            };
            let members: Vec<_> = settings().iter().filter(belongs).collect();
            if members.is_empty() {
                continue;
            }
            section(ui, heading, is_open, |ui| {
                for setting in members {
                    let changed = widgets::row(ui, state, setting, &view);
                    let flag = setting.flag();
                    state
                        .actions
                        .extend(changed.map(|values| Action::Set(flag.to_owned(), values)));
                }
            });
        }
        if let Some(mut input) = state.bench.input().filter(|input| !input.is_empty()).cloned()
            && of_input(ui, state, "Phylogenies", &[Group::Phylogenies], &mut input)
        {
            state.bench.amend(input);
        }
    });
}

/// A closed section with some settings of an input. Returns whether the user changed one.
pub(crate) fn of_input(
    ui: &mut Ui,
    state: &mut State<'_>,
    heading: &str,
    groups: &[Group],
    input: &mut Input,
) -> bool {
    let mut is_changed = false;
    section(ui, heading, false, |ui| {
        for setting in input_settings().iter().filter(|setting| groups.contains(&setting.group())) {
            match widgets::row(ui, state, setting, input).map(|values| setting.set(input, &values))
            {
                Some(Ok(())) => is_changed = true,
                Some(Err(error)) => state.say(error.to_string()),
                None => {}
            }
        }
    });
    is_changed
}

fn section(ui: &mut Ui, heading: &str, is_open: bool, content: impl FnOnce(&mut Ui)) {
    CollapsingHeader::new(look::bold(heading)).default_open(is_open).show_unindented(ui, |ui| {
        content(ui);
        ui.add_space(6.0);
    });
}
