//! Text in any script, measured as it will be drawn so that a layout knows what fits.
//!
//! Most labels are *plain*: the bundled font has each character, and they stand side by side from
//! left to right. Those are measured from a table. Any other text is shaped, and only a character
//! that the bundled font lacks makes us look at the system's fonts.

mod cutting;
mod face;
mod font;
mod line;
mod shaping;
mod system;
mod typeface;

pub use self::{
    cutting::shortened,
    face::Face,
    font::Font,
    line::{Align, Text},
    shaping::{Glyph, in_drawing_order},
    typeface::Typeface,
};
