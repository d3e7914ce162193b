//! The tanglegram: two phylogenies face each other, and lines join their tips.
//!
//! A [`Pair`] compares and untangles the trees, a [`Model`] gives their nodes rows, and a
//! [`Layout`] puts that on a canvas. Wherever there is a `side`, 0 is the left tree and 1 the right.
//!
//! ```
//! use std::sync::Arc;
//!
//! use treelapse_diff::DiffOptions;
//! use treelapse_layout::{Camera, Canvas, tanglegram::{Layout, Model, Pair, Shown, Style}};
//! # use treelapse_testkit::sketch as parse;
//! use treelapse_tree::Step;
//!
//! let left = Step::new("nuclear", parse("(((ant,bee),cat),(dog,eel));"));
//! let right = Step::new("mitochondrial", parse("((ant,cat),((bee,dog),eel));"));
//! let pair = Pair::new([&left, &right], &DiffOptions::default());
//! let (model, style) = (Model::new(Arc::new(pair), &Shown::default()), Style::default());
//! let scene = Layout::new(&model, &style, Canvas::new(600, 400), Camera::default()).scene(None);
//! assert!(scene.texts().any(|text| text.content() == "Moving bee explains every conflict."));
//! ```

mod draw;
mod layout;
mod lengths;
mod links;
mod model;
mod pair;
mod pick;
mod plot;
mod silhouette;

pub use self::{
    layout::{Layout, Style},
    model::{Model, Shown},
    pair::Pair,
    pick::Pick,
    plot::Branches,
};
