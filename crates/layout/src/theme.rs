//! What each colour means, on light and dark backgrounds.

use treelapse_diff::{ByKind, ChangeKind};
use treelapse_tree::choice;

use crate::Color;

choice! {
    /// Whether the background is light or dark.
    #[derive(Default)]
    pub enum Mode {
        /// Dark marks on white.
        #[default]
        Light = "light",
        /// Light marks on near-black.
        Dark = "dark",
    }
}

choice! {
    /// The hues of the kinds of change.
    #[derive(Default)]
    pub enum Palette {
        /// Red for removed, green for added, blue for moved.
        #[default]
        Standard = "standard",
        /// Hues after Okabe and Ito, which stay apart under red-green colour blindness.
        ColorBlind = "color-blind",
    }
}

/// The colours that all views share.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Theme {
    /// Light or dark.
    pub mode: Mode,
    /// The hues of the kinds of change.
    pub palette: Palette,
}

impl Theme {
    /// One of two `0xRRGGBB` colours, by the mode.
    pub(crate) fn either(self, light: u32, dark: u32) -> Color {
        Color::hex(if self.mode == Mode::Dark { dark } else { light })
    }

    /// The canvas.
    pub fn background(self) -> Color {
        self.either(0xffffff, 0x15181d)
    }

    /// A background that stands slightly apart from the canvas.
    pub fn surface(self) -> Color {
        self.either(0xf4f5f7, 0x1e2228)
    }

    /// Rules, frames and what a filter leaves out.
    pub fn faint(self) -> Color {
        self.either(0xd9dce1, 0x363c45)
    }

    /// Text and marks of second rank.
    pub fn muted(self) -> Color {
        self.either(0x69717d, 0x98a1ad)
    }

    /// Text and marks of first rank.
    pub fn ink(self) -> Color {
        self.either(0x1b1f24, 0xe8ebef)
    }

    /// The bar for the later tree's size, beside one in [ink](Self::ink) for the earlier tree's.
    pub fn later_size(self) -> Color {
        self.muted().mix(self.faint(), 0.45)
    }

    /// Search hits and what the pointer or a selection picks out: yellow.
    pub fn highlight(self) -> Color {
        self.either(0xffd21f, 0xffd93d)
    }

    /// The selected node and its trail.
    pub fn selection(self) -> Color {
        match self.palette {
            Palette::Standard => self.either(0xf07c00, 0xffa03d),
            Palette::ColorBlind => self.ink(),
        }
    }

    /// The colour of a kind of change. Exchanged and reordered nodes share that of moved ones.
    pub fn change(self, kind: ChangeKind) -> Color {
        let [removed, added, moved, renamed] = match self.palette {
            Palette::Standard => [
                (0xdc3539, 0xff6166),
                (0x1f9d4d, 0x3fca73),
                (0x2569dc, 0x5b9cff),
                (0xa93fcf, 0xcf83f0),
            ],
            Palette::ColorBlind => [
                (0xd55e00, 0xf07c24),
                (0x3aa5e0, 0x56c4f5),
                (0x332288, 0x7d70ff),
                (0xcc79a7, 0xf0b0d4),
            ],
        };
        let (light, dark) =
            ByKind { removed, added, moved, exchanged: moved, reordered: moved, renamed }.of(kind);
        self.either(light, dark)
    }
}
