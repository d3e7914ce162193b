//! What the panels ask of the program that hosts them.

use std::path::PathBuf;

use treelapse_layout::{Rect, Scene};

/// What the host's file dialog should ask for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Browse {
    /// A folder to open.
    Folder,
    /// Files to open.
    Files,
    /// A file to write.
    Target,
}

/// Something that only the host can do.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Request {
    /// Show the system's file dialog, and pass the answer to [`Panels::browsed`](crate::Panels::browsed).
    Browse(Browse),
    /// Save this picture, and say how it went through [`Panels::say`](crate::Panels::say) or the workbench's error.
    Export(PathBuf, Scene),
    /// Show the bundled sample.
    OpenSample,
    /// Close the window.
    Quit,
}

/// What one frame of the panels leaves to the host.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Output {
    /// Where to put the explorer's scene, in egui's points and under its shapes.
    pub canvas: Option<Rect>,
    /// What to do.
    pub requests: Vec<Request>,
}
