//! The menus, side panels and dialogs of the Treelapse viewer, as egui widgets.
//!
//! They show a [`Workbench`] and act on it. They know no window: each frame they say where the
//! picture goes and what they need of the host, and a [`Compositor`] turns that into pixels.
//!
//! ```
//! use treelapse_explore::{View, Workbench};
//! use treelapse_panels::Panels;
//!
//! let (context, mut bench) = (egui::Context::default(), Workbench::new(View::default(), || {}));
//! let mut panels = Panels::new(&context);
//! let _ = context.run_ui(egui::RawInput::default(), |ui| {
//!     let output = panels.show(ui, &mut bench);
//!     assert!(output.requests.is_empty());
//! });
//! ```
//!
//! A frame costs what is in sight: the list of changes lays out only its visible lines.
//!
//! This crate follows egui's major version, which its signatures name.

mod banner;
mod canvas;
mod changes;
mod commands;
mod compositor;
mod details;
mod dialogs;
mod fallback;
mod findings;
mod keys;
mod lists;
mod look;
mod menus;
mod panels;
mod plan;
mod region;
mod remedies;
mod request;
mod rivals;
mod scroll_bars;
mod search;
mod settings;
mod sides;
mod state;
mod status;
mod welcome;
mod widgets;

pub use compositor::Compositor;
pub use panels::Panels;
pub use request::{Browse, Output, Request};
#[cfg(doc)]
use treelapse_explore::Workbench;
