//! From key presses to commands.

use egui::{Event, Key, Modifiers};

use crate::{
    commands::{self, MENUS},
    state::{Command, State},
};

pub(crate) fn read(context: &egui::Context, state: &mut State<'_>) {
    if state.memory.has_dialog || egui::Popup::is_any_open(context) {
        return;
    }
    // egui drops the focus on Escape before this runs, so the frame before is asked.
    let was_typing = context.data(|data| data.get_temp::<bool>(typing_id())).unwrap_or(false);
    let is_typing = was_typing || context.text_edit_focused();
    context.input_mut(|input| {
        let mut used_key = false;
        input.events.retain(|event| match *event {
            Event::Key { key, pressed: true, modifiers, .. } => {
                let found = command_for(key, modifiers)
                    .filter(|found| !is_typing || works_while_typing(found, key, modifiers));
                state.commands.extend(found);
                used_key = found.is_some();
                !used_key
            }
            // The `/` that starts a search must not land in the search field.
            Event::Text(_) => !std::mem::take(&mut used_key),
            _ => true,
        });
    });
}

/// Notes, at the end of a frame, whether keys are going to a text field.
pub(crate) fn remember_focus(context: &egui::Context) {
    let is_typing = context.text_edit_focused();
    context.data_mut(|data| data.insert_temp(typing_id(), is_typing));
}

/// Keys as this system's keyboards name them. egui takes Cmd for Ctrl on macOS, and Option for Alt.
pub(crate) fn label(context: &egui::Context, keys: &str) -> String {
    match context.os().is_mac() {
        true => keys.replace("Ctrl+", "Cmd+").replace("Alt+", "Option+"),
        false => keys.to_owned(),
    }
}

fn typing_id() -> egui::Id {
    egui::Id::new("is typing")
}

fn works_while_typing(command: &Command, key: Key, modifiers: Modifiers) -> bool {
    let is_undo = [commands::UNDO.title, commands::REDO.title].contains(&command.title);
    (modifiers.command && !is_undo)
        || matches!(key, Key::F1 | Key::F3 | Key::F5 | Key::F9 | Key::F10)
}

fn command_for(key: Key, modifiers: Modifiers) -> Option<Command> {
    let is_pressed = |keys: &&str| {
        let (command, rest) =
            keys.strip_prefix("Ctrl+").map_or((false, *keys), |rest| (true, rest));
        let (shift, name) = rest.strip_prefix("Shift+").map_or((false, rest), |name| (true, name));
        // Which symbols and digits need Shift depends on the keyboard.
        let shift_matters = name.starts_with(|first: char| first.is_ascii_alphabetic());
        Key::from_name(name) == Some(key)
            && modifiers.command == command
            && !modifiers.alt
            && (!shift_matters || modifiers.shift == shift)
    };
    MENUS
        .iter()
        .flat_map(|(_, commands)| *commands)
        .find(|command| command.keys.iter().any(is_pressed))
        .copied()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_mac_is_told_of_cmd() {
        let context = egui::Context::default();
        context.set_os(egui::os::OperatingSystem::Mac);
        assert_eq!(label(&context, "Ctrl+Shift+Z"), "Cmd+Shift+Z");
    }

    #[test]
    fn every_command_has_keys_that_reach_it() {
        for command in MENUS.iter().flat_map(|(_, commands)| *commands) {
            assert!(!command.keys.is_empty(), "{}", command.title);
            for keys in command.keys {
                let modifiers = Modifiers {
                    command: keys.contains("Ctrl+"),
                    shift: keys.contains("Shift+"),
                    ..Modifiers::NONE
                };
                let key =
                    Key::from_name(&keys.replace("Ctrl+", "").replace("Shift+", "")).expect(keys);
                assert_eq!(
                    command_for(key, modifiers).map(|found| found.title),
                    Some(command.title)
                );
            }
        }
    }
}
