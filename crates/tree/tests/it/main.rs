//! The tree model, checked against what follows from the parents alone.

mod building;
mod exchange;
mod queries;
mod several_parents;
mod sharing;
