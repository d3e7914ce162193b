//! The choices that change how the plots look, but not what is in them.

use treelapse_tree::choice;

use crate::{Mode, Palette, Ramp, Theme};

choice! {
    /// The colours from the root to the deepest level.
    #[derive(Default)]
    pub enum Gradient {
        /// Grey while links are shown, so that they stand out; otherwise red to green, or viridis
        /// with the colour-blind palette.
        #[default]
        Auto = "auto",
        /// Red at the root, green at the deepest level.
        RedGreen = "red-green",
        /// From strong to weak grey.
        Grey = "grey",
        /// From dark to light blue.
        Blue = "blue",
        /// From purple through teal to yellow-green.
        Viridis = "viridis",
        /// From dark red to amber.
        Heat = "heat",
    }
}

impl Gradient {
    /// The colours. `muted` says whether [`Auto`](Self::Auto) should give way to links.
    pub(super) fn ramp(self, theme: Theme, muted: bool) -> Ramp {
        let dark = theme.mode == Mode::Dark;
        match self {
            Self::Auto if muted => Self::Grey.ramp(theme, muted),
            Self::Auto if theme.palette == Palette::ColorBlind => Self::Viridis.ramp(theme, muted),
            Self::Auto | Self::RedGreen => {
                Ramp::new(&[0xd1242a, 0xee7c1f, 0xcdb416, 0x74b02f, 0x178a44])
            }
            Self::Grey if dark => Ramp::new(&[0xf0f2f5, 0x8b94a1]),
            Self::Grey => Ramp::new(&[0x16191e, 0x7d8591]),
            Self::Blue if dark => Ramp::new(&[0xd3e7fa, 0x3c7fc7]),
            Self::Blue => Ramp::new(&[0x0a2c5e, 0x2a6fb8, 0x62aade]),
            Self::Viridis if dark => Ramp::new(&[0x8060c0, 0x4f78b8, 0x25a5a0, 0x5ec962, 0xdde318]),
            Self::Viridis => Ramp::new(&[0x440154, 0x3b528b, 0x21918c, 0x5ec962, 0xbddf26]),
            Self::Heat => Ramp::new(&[0x9b1127, 0xe0481f, 0xf7ad2b]),
        }
    }
}

choice! {
    /// How tall the plots are.
    #[derive(Default)]
    pub enum Heights {
        /// Each plot fills the height, up to a comfortable row size.
        #[default]
        Fill = "fill",
        /// All rows are equally tall, so that growth shows.
        Shared = "shared",
    }
}

/// How the plots look.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Style {
    /// The colours shared by all views.
    pub theme: Theme,
    /// The colours of the depths.
    pub gradient: Gradient,
    /// How tall the plots are.
    pub heights: Heights,
    /// Whether each gap has a bar chart under it.
    pub bars: bool,
    /// Whether the leading findings are written at their places.
    pub captions: bool,
}

impl Default for Style {
    fn default() -> Self {
        Self {
            theme: Theme::default(),
            gradient: Gradient::Auto,
            heights: Heights::Fill,
            bars: true,
            captions: true,
        }
    }
}
