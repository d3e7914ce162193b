//! Similarities as colours.

use treelapse_diff::ChangeKind;

use crate::{Color, Mode, Ramp, Theme, pyramid::Summary};

/// The steps of a shade above that of nothing shared.
const STEPS: f32 = 254.0;

/// A similarity in 256 steps, of which the first stands for exactly 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Shade(u8);

impl Shade {
    pub(super) const NOTHING_SHARED: Self = Self(0);

    #[inline]
    pub(super) fn of(similarity: f64) -> Self {
        Self(if similarity > 0.0 { (similarity * f64::from(STEPS)).round() as u8 + 1 } else { 0 })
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

/// The colours of the shades. The strongest goes to what the reader looks for.
#[derive(Clone, Copy, Debug)]
pub(super) struct Scale {
    /// From a similarity of almost 0 to 1.
    pub(super) ramp: Ramp,
    pub(super) nothing_shared: Color,
}

impl Scale {
    /// For the primary hierarchy, where a full match is no news and fades to grey.
    pub(super) fn of_disagreement(theme: Theme) -> Self {
        let ramp = Ramp::new(match theme.mode {
            Mode::Dark => &[0xffe3a3, 0xf9b24a, 0xd07f22, 0x7d5426, 0x2f353e],
            _ => &[0x7a3505, 0xcf6a0e, 0xf7a23f, 0xfddba0, 0xdfe3e9],
        });
        Self { ramp, nothing_shared: theme.change(ChangeKind::Removed) }
    }

    /// For a nested plot, which shows where the leaves of one node went.
    pub(super) fn of_agreement(theme: Theme) -> Self {
        let ramp = Ramp::new(match theme.mode {
            Mode::Dark => &[0x24395a, 0x2a62a3, 0x4c9ad6, 0x96cdf0, 0xe6f5ff],
            _ => &[0xd3e5f6, 0xa3c9e9, 0x64a2d5, 0x2c70b4, 0x0b3a78],
        });
        Self { ramp, nothing_shared: theme.either(0xe9e7e2, 0x2b2c2e) }
    }

    pub(super) fn color(self, shade: Shade) -> Color {
        match shade.0 {
            0 => self.nothing_shared,
            step => self.ramp.at(f32::from(step - 1) / STEPS),
        }
    }
}
