//! Which way a hierarchy grows.

use treelapse_tree::choice;

choice! {
    /// Which way a hierarchy grows from its root.
    pub enum Direction {
        /// The root is at the top.
        Down = "down",
        /// The root is on the left.
        Right = "right",
    }
}

impl Direction {
    /// The other direction.
    #[must_use]
    pub fn turned(self) -> Self {
        if self == Self::Down { Self::Right } else { Self::Down }
    }
}
