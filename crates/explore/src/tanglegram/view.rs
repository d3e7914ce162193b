//! The choices of the tanglegram.

use treelapse_layout::tanglegram::Branches;
use treelapse_tree::choice;

choice! {
    /// What the colour of a branch stands for.
    #[derive(Default)]
    pub enum BranchColor {
        /// Whether the other tree has its split.
        #[default]
        Conflict = "conflict",
        /// In the left tree, the share of all steps shown that have its split.
        Support = "support",
    }
}

/// The part of a [`View`](crate::View) that only the tanglegram uses.
///
/// Its two steps are the [primary and secondary](crate::IcicleView) of the icicles, and what is
/// collapsed is as in the [indented plots](crate::IptpView).
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct TanglegramView {
    /// What the length of a branch stands for.
    pub branches: Branches,
    /// What its colour stands for.
    pub color: BranchColor,
    /// Whether supports and the names of clades are written on the branches.
    pub supports: bool,
}

impl Default for TanglegramView {
    fn default() -> Self {
        Self { branches: Branches::default(), color: BranchColor::default(), supports: true }
    }
}
