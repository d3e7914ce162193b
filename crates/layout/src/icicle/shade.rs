//! Similarities as colours.

use crate::{Color, Mode, Ramp, Theme, pyramid::Summary};

/// A similarity in 256 steps, of which the first stands for exactly 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Shade(u8);

impl Shade {
    pub(super) const NOTHING_SHARED: Self = Self(0);

    #[inline]
    pub(super) fn of(similarity: f64) -> Self {
        Self(if similarity > 0.0 { (similarity * 254.0 + 1.5) as u8 } else { 0 })
    }

    pub(super) fn color(self, theme: Theme) -> Color {
        match self.0 {
            0 => theme.either(0xe9e7e2, 0x2b2c2e),
            step => ramp(theme).at(f32::from(step - 1) / 254.0),
        }
    }
}

/// Of the primary nodes in one pixel, the least similar shows: it is the one worth finding.
impl Summary for Shade {
    const NONE: Self = Self(u8::MAX);

    #[inline]
    fn join(self, other: Self) -> Self {
        self.min(other)
    }
}

/// From light to dark blue. On a dark background it stops short of that background.
pub(super) fn ramp(theme: Theme) -> Ramp {
    Ramp::new(match theme.mode {
        Mode::Dark => &[0xd3e5f6, 0x9cc4e8, 0x5f9fd6, 0x3274bd, 0x1c4a94],
        _ => &[0xd3e5f6, 0xa3c9e9, 0x64a2d5, 0x2c70b4, 0x0b3a78],
    })
}
