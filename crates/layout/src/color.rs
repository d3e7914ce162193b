//! Colours and colour scales.

/// An sRGB colour with straight alpha.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Color {
    /// The red channel.
    pub red: u8,
    /// The green channel.
    pub green: u8,
    /// The blue channel.
    pub blue: u8,
    /// 0 is invisible and 255 opaque.
    pub alpha: u8,
}

impl Color {
    /// White.
    pub const WHITE: Self = Self::hex(0xffffff);
    /// Black.
    pub const BLACK: Self = Self::hex(0x000000);

    /// An opaque colour from `0xRRGGBB`.
    pub const fn hex(rgb: u32) -> Self {
        Self { red: (rgb >> 16) as u8, green: (rgb >> 8) as u8, blue: rgb as u8, alpha: 255 }
    }

    /// The colour as `0xRRGGBB`, without its alpha.
    pub const fn to_hex(self) -> u32 {
        (self.red as u32) << 16 | (self.green as u32) << 8 | self.blue as u32
    }

    /// The same hue with an opacity from 0 to 1.
    #[must_use]
    pub fn with_opacity(self, opacity: f32) -> Self {
        Self { alpha: (opacity * 255.0 + 0.5) as u8, ..self }
    }

    /// The opacity, from 0 to 1.
    pub fn opacity(self) -> f32 {
        f32::from(self.alpha) / 255.0
    }

    /// A share, from 0 to 1, of the way to another colour.
    #[must_use]
    pub fn mix(self, other: Self, share: f32) -> Self {
        let between = |from: u8, to: u8| {
            (f32::from(from) + (f32::from(to) - f32::from(from)) * share + 0.5) as u8
        };
        Self {
            red: between(self.red, other.red),
            green: between(self.green, other.green),
            blue: between(self.blue, other.blue),
            alpha: between(self.alpha, other.alpha),
        }
    }

    /// Near-black or white, whichever reads better on this colour.
    #[must_use]
    pub fn contrasting(self) -> Self {
        let luma =
            299 * u32::from(self.red) + 587 * u32::from(self.green) + 114 * u32::from(self.blue);
        if luma > 145_000 { Self::hex(0x1b1f24) } else { Self::WHITE }
    }
}

/// A colour scale from 0 to 1 through evenly spaced stops.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Ramp(&'static [u32]);

impl Ramp {
    /// Light to dark blue.
    pub const BLUES: Self = Self(&[0xeaf2fb, 0xb9d5ee, 0x6fa9d8, 0x2f74b8, 0x0b3a78]);

    /// A scale through `0xRRGGBB` stops. With none it is black.
    pub const fn new(stops: &'static [u32]) -> Self {
        Self(stops)
    }

    /// The colour at a position, which is clamped to the scale.
    pub fn at(self, position: f32) -> Color {
        let Some(last) = self.0.len().checked_sub(1) else { return Color::BLACK };
        let scaled = position.clamp(0.0, 1.0) * last as f32;
        let below = scaled as usize;
        let above = (below + 1).min(last);
        Color::hex(self.0[below]).mix(Color::hex(self.0[above]), (scaled - below as f32).max(0.0))
    }
}
