//! The system's clipboard, for text.
//!
//! egui-winit's own can copy images too, for which it compiles an image library that we have no
//! use for. Without that it serves Wayland only, and elsewhere keeps the text to itself.

use egui::{OutputCommand, PlatformOutput};
use winit::{
    event::WindowEvent,
    keyboard::{Key, KeyCode, NamedKey},
    raw_window_handle::{HasDisplayHandle as _, RawDisplayHandle},
    window::Window,
};

/// `None` under Wayland, and where the system has no clipboard.
pub(super) struct Clipboard(Option<arboard::Clipboard>);

impl Clipboard {
    pub(super) fn new(window: &Window) -> Self {
        let display = window.display_handle().map(|handle| handle.as_raw());
        let is_wayland = matches!(display, Ok(RawDisplayHandle::Wayland(_)));
        Self(if is_wayland { None } else { arboard::Clipboard::new().ok() })
    }

    /// Passes on to the system what a frame copied.
    pub(super) fn take_copies(&mut self, output: &PlatformOutput) {
        for command in &output.commands {
            if let (OutputCommand::CopyText(text), Some(system)) = (command, &mut self.0) {
                _ = system.set_text(text);
            }
        }
    }

    /// Gives egui the system's text, if the event is a key that pastes.
    pub(super) fn prepare_paste(&mut self, event: &WindowEvent, input: &mut egui_winit::State) {
        let (WindowEvent::KeyboardInput { event, .. }, Some(system)) = (event, &mut self.0) else {
            return;
        };
        let is_v = event.physical_key == KeyCode::KeyV
            || event.logical_key.to_text().is_some_and(|text| text.eq_ignore_ascii_case("v"));
        let pastes = (is_v && input.egui_input().modifiers.command)
            || matches!(event.logical_key, Key::Named(NamedKey::Paste | NamedKey::Insert));
        if pastes && event.state.is_pressed() {
            input.set_clipboard_text(system.get_text().unwrap_or_default());
        }
    }
}
