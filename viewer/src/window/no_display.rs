//! The error for a window that cannot be opened.

use anyhow::anyhow;

pub(super) fn no_display(cause: impl ToString) -> anyhow::Error {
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
