//! The search field.

use egui::{Key, TextEdit, Ui};
use treelapse_explore::{Action, Control, Group, settings};
use treelapse_layout::numbers;

use crate::{commands, state::State};

pub(crate) fn show(ui: &mut Ui, state: &mut State<'_>) {
    let mut text = state.view().search.text.clone();
    let field = TextEdit::singleline(&mut text)
        .id(commands::search_field())
        .hint_text("Search labels  ( / )")
        .return_key(None);
    let response = ui.add(field.desired_width(f32::INFINITY).margin(egui::vec2(6.0, 4.0)));
    if response.changed() {
        state.actions.push(Action::set("search", &text));
    }
    if response.has_focus() && ui.input(|input| input.key_pressed(Key::Enter)) {
        state.commands.push(if ui.input(|input| input.modifiers.shift) {
            commands::PREVIOUS_HIT
        } else {
            commands::NEXT_HIT
        });
    }
    ui.horizontal(|ui| {
        for switch in settings().iter().filter(|setting| {
            setting.group() == Group::Search && *setting.control() == Control::Switch
        }) {
            let is_on = switch.get(state.view()) == ["true"];
            if ui.selectable_label(is_on, switch.title()).on_hover_text(switch.help()).clicked() {
                state.actions.push(Action::set(switch.flag(), !is_on));
            }
        }
    });
    ui.horizontal(|ui| {
        let count = state.explorer().hit_count();
        for (arrow, command) in [("↑", commands::PREVIOUS_HIT), ("↓", commands::NEXT_HIT)] {
            if ui
                .add_enabled(count > 0, egui::Button::new(arrow))
                .on_hover_text(command.title)
                .clicked()
            {
                state.commands.push(command);
            }
        }
        ui.weak(match (count, state.explorer().selected_hit()) {
            _ if text.is_empty() => String::new(),
            (0, _) => "No hits".to_owned(),
            (_, Some(before)) => {
                format!("Hit {} of {}", numbers::count(before + 1), numbers::count(count))
            }
            (1, None) => "1 hit; Enter goes there".to_owned(),
            (_, None) => format!("{} hits; Enter goes there", numbers::count(count)),
        });
    });
    ui.separator();
}
