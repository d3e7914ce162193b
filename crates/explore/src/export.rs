//! How a view is drawn into a file.

use std::{fmt, str::FromStr};

use treelapse_layout::Canvas;

/// The size of a picture whose view names none.
const FULL_HD: PictureSize = PictureSize { width: 1920, height: 1080 };

/// The choices that concern only a picture in a file.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Export {
    /// Its size, if one was chosen.
    pub size: Option<PictureSize>,
    /// How many times as large text and margins are.
    pub scale: f64,
    /// Whether everything is drawn, even if the view is zoomed in.
    pub whole: bool,
}

impl Default for Export {
    fn default() -> Self {
        Self { size: None, scale: 1.0, whole: false }
    }
}

impl Export {
    /// The canvas to draw on: 1920x1080 unless a size was chosen.
    pub fn canvas(&self) -> Canvas {
        let PictureSize { width, height } = self.size.unwrap_or(FULL_HD);
        Canvas::new(width, height).with_scale(self.scale as f32)
    }

    /// The same choices, with the size and scale of this canvas unless a size was chosen.
    #[must_use]
    pub fn or_like(self, canvas: Canvas) -> Self {
        let (width, height) = canvas.size();
        let size = Some(PictureSize { width, height });
        // A scale of 1.1 would otherwise be saved as 1.100000023841858.
        let scale = canvas.scale().to_string().parse().unwrap_or(self.scale);
        if self.size.is_some() { self } else { Self { size, scale, ..self } }
    }
}

/// A size in pixels. As text it is `1920x1080`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PictureSize {
    /// From left to right.
    pub width: u32,
    /// From top to bottom.
    pub height: u32,
}

impl FromStr for PictureSize {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let side = |text: &str| text.trim().parse().ok().filter(|&side: &u32| side > 0);
        let sides = text.split_once(['x', 'X', '×']);
        let (width, height) = sides
            .and_then(|(width, height)| side(width).zip(side(height)))
            .ok_or("expected a width and a height in pixels, such as 1920x1080")?;
        Ok(Self { width, height })
    }
}

impl fmt::Display for PictureSize {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}x{}", self.width, self.height)
    }
}
