//! What a user of Treelapse is looking at, and the actions that change it. There is no window here.
//!
//! A [`View`] is plain data: every choice that affects the picture. An [`Explorer`] holds a view
//! of a [`Dataset`], changes it by [`Action`]s with undo, and gives the [`Scene`] to draw. The
//! [`settings`] table names each part of a view once, for flags, widgets and [`SavedView`]s alike.
//!
//! ```
//! use treelapse_explore::{Action, Explorer, View};
//! # use treelapse_testkit::{sequence, sketch};
//! # let sequence = sequence([sketch("(ash,elm)trees"), sketch("(ash,oak)trees")]);
//!
//! let mut explorer = Explorer::new(sequence, View::default());
//! explorer.apply(Action::set("search", "oak"))?;
//! assert_eq!(explorer.hit_count(), 1);
//!
//! explorer.apply(Action::Undo)?;
//! assert_eq!(explorer.view(), &View::default());
//! # Ok::<(), treelapse_explore::SettingError>(())
//! ```
//!
//! # Costs
//!
//! Panning, zooming and pointing cost one frame. Any other change prepares the view again, which
//! redoes only the diffs, rows and searches whose inputs changed, each linear in its trees.
//! [`Explorer::in_background`] does that on another thread.
//!
//! [`Scene`]: treelapse_layout::Scene

mod action;
mod barcode;
mod cache;
mod captions;
mod context;
mod details;
mod drawn;
mod explorer;
mod export;
mod filter;
mod history;
mod icicle;
mod input;
mod iptp;
mod mailbox;
mod matrix;
mod part;
mod pointer;
mod prepared;
mod quiet;
mod remedies;
mod report;
mod saved;
mod search;
mod settings;
mod stage;
mod tanglegram;
mod unknown_keys;
mod view;
mod workbench;
mod worker;

pub use action::{Action, Directions, MenuItem, Modifier};
pub use barcode::{Aligned, BarcodeView};
pub use details::Details;
pub use explorer::Explorer;
pub use export::{Export, PictureSize};
pub use filter::Filter;
pub use icicle::{IcicleView, Multiples};
pub use input::{Dataset, Input, InputError};
pub use iptp::{Compare, FindingRef, Fold, IptpView, Magnified, NodeColor, SiblingOrder};
pub use mailbox::Progress;
pub use matrix::{GraphInput, MatrixView, Pull, RowInput, RowOrigin};
pub use remedies::title_of_flag;
pub use report::{Comparison, Report};
pub use saved::{SavedView, SavedViewError};
pub use search::Search;
pub use settings::{Arity, Control, Group, Setting, SettingError, input_settings, settings};
pub use tanglegram::{BranchColor, TanglegramView};
pub use treelapse_history::{Episode, NodeRef, StepRef};
pub use view::{Cameras, View, ViewKind};
pub use workbench::Workbench;
