//! The search field.

use egui::{
    Id, Key, TextEdit, Ui,
    text::{CCursor, CCursorRange},
};
use treelapse_explore::{Action, Control, Group, settings};
use treelapse_layout::numbers;

use crate::{commands, panels::Desk};

fn field_id() -> Id {
    Id::new("search")
}

/// Puts the cursor in the field, with its text selected so that typing replaces it.
pub(crate) fn focus(desk: &mut Desk<'_>, context: &egui::Context) {
    desk.panels.hides_settings = false;
    let mut state = TextEdit::load_state(context, field_id()).unwrap_or_default();
    let end = CCursor::new(desk.view().search.text.chars().count());
    state.cursor.set_char_range(Some(CCursorRange::two(CCursor::new(0), end)));
    state.store(context, field_id());
    context.memory_mut(|memory| memory.request_focus(field_id()));
}

pub(crate) fn show(ui: &mut Ui, desk: &mut Desk<'_>) {
    let mut text = desk.view().search.text.clone();
    let field = TextEdit::singleline(&mut text)
        .id(field_id())
        .hint_text("Search labels  ( / )")
        .return_key(None);
    let response = ui.add(field.desired_width(f32::INFINITY).margin(egui::vec2(6.0, 4.0)));
    if response.changed() {
        desk.actions.push(Action::set("search", &text));
    }
    if response.has_focus() && ui.input(|input| input.key_pressed(Key::Enter)) {
        desk.commands.push(if ui.input(|input| input.modifiers.shift) {
            commands::PREVIOUS_HIT
        } else {
            commands::NEXT_HIT
        });
    }
    ui.horizontal(|ui| {
        for switch in settings().iter().filter(|setting| {
            setting.group() == Group::Search && *setting.control() == Control::Switch
        }) {
            let is_on = switch.get(desk.view()) == ["true"];
            if ui.selectable_label(is_on, switch.title()).on_hover_text(switch.help()).clicked() {
                desk.actions.push(Action::set(switch.flag(), !is_on));
            }
        }
    });
    ui.horizontal(|ui| {
        let count = desk.explorer().hit_count();
        for (arrow, command) in [("↑", commands::PREVIOUS_HIT), ("↓", commands::NEXT_HIT)] {
            if ui
                .add_enabled(count > 0, egui::Button::new(arrow))
                .on_hover_text(command.title)
                .clicked()
            {
                desk.commands.push(command);
            }
        }
        ui.weak(match (count, desk.explorer().selected_hit()) {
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
