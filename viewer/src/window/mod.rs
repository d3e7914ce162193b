//! The window: winit's event loop, handing events to the panels and pixels to the screen.

mod app;
mod clipboard;
mod file_dialog;
mod no_display;
mod painter;
mod remembered;
mod sample;

use anyhow::anyhow;
use treelapse_cli::Opening;
use winit::event_loop::EventLoop;

use self::{app::App, no_display::no_display};

/// Opens the window, and returns when it is closed.
pub(crate) fn run(Opening { mut saved, names_theme }: Opening) -> anyhow::Result<()> {
    if let Some(mode) = remembered::theme().filter(|_| !names_theme) {
        saved.view.theme.mode = mode;
    }
    let event_loop = EventLoop::with_user_event().build().map_err(no_display)?;
    let mut app = App::new(saved, event_loop.create_proxy());
    event_loop.run_app(&mut app).map_err(|error| anyhow!("the window failed: {error}"))?;
    app.finish()
}
