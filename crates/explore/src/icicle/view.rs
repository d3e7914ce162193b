//! The choices of the nested icicles.

use treelapse_layout::icicle::{Direction, Weight};
use treelapse_tree::choice;

use crate::{NodeRef, StepRef};

choice! {
    /// Which hierarchies get a small multiple each.
    #[derive(Default)]
    pub enum Multiples {
        /// None: there is one primary and one secondary.
        #[default]
        None = "none",
        /// The primary against each other step.
        Secondaries = "secondaries",
        /// Each other step against the secondary.
        Primaries = "primaries",
    }
}

/// The part of a [`View`](crate::View) that only the nested icicles use.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct IcicleView {
    /// The hierarchy that fills the canvas, if not the first step shown.
    pub primary: Option<StepRef>,
    /// The hierarchy that it is compared with, if not the step after it.
    pub secondary: Option<StepRef>,
    /// Which hierarchies get a small multiple each.
    pub multiples: Multiples,
    /// What a node's size stands for.
    pub weight: Weight,
    /// The direction of the primary hierarchy.
    pub direction: Direction,
    /// The direction of the nested plots, if not across that of the primary.
    pub nested_direction: Option<Direction>,
    /// The primary nodes whose nested plots are pinned.
    pub nests: Vec<NodeRef>,
    /// The primary nodes that are zoomed in on, once for each time.
    pub zooms: Vec<NodeRef>,
}

impl Default for IcicleView {
    fn default() -> Self {
        Self {
            primary: None,
            secondary: None,
            multiples: Multiples::default(),
            weight: Weight::default(),
            direction: Direction::Down,
            nested_direction: None,
            nests: Vec::new(),
            zooms: Vec::new(),
        }
    }
}

impl IcicleView {
    /// Shows one step against another. Pins and zooms belong to the old primary, and are dropped.
    pub fn compare(&mut self, primary: StepRef, secondary: StepRef) {
        (self.primary, self.secondary) = (Some(primary), Some(secondary));
        (self.multiples, self.nests, self.zooms) = Default::default();
    }

    pub(super) fn direction_of_nested(&self) -> Direction {
        self.nested_direction.unwrap_or(self.direction.turned())
    }
}
