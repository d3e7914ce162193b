//! The window: winit's event loop, handing events to the panels and pixels to the screen.

mod app;
mod file_dialog;
mod painter;
mod recent;
mod sample;

use anyhow::anyhow;
use treelapse::explore::SavedView;
use winit::event_loop::EventLoop;

use self::app::App;

/// Opens the window, and returns when it is closed.
pub(crate) fn run(saved: SavedView) -> anyhow::Result<()> {
    let event_loop = EventLoop::with_user_event().build().map_err(no_display)?;
    let mut app = App::new(saved, event_loop.create_proxy());
    event_loop.run_app(&mut app).map_err(|error| anyhow!("the window failed: {error}"))?;
    app.finish()
}

fn no_display(cause: impl ToString) -> anyhow::Error {
    // winit puts the place in its own source before the cause.
    let cause = cause.to_string();
    let cause = cause
        .split_once(".rs:")
        .and_then(|(_, rest)| rest.split_once(": "))
        .map_or(&*cause, |(_, cause)| cause);
    anyhow!(
        "cannot open a window: {cause}\nTo draw without a display: treelapse render PATH... -o picture.png"
    )
}
