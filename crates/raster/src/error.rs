//! What can go wrong between a scene and a file.

use std::{io, path::PathBuf};

use crate::{MAX_PIXELS, MAX_SIDE};

/// Why a scene could not be drawn or saved.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum RasterError {
    /// The canvas is beyond [`MAX_SIDE`] or [`MAX_PIXELS`].
    #[error(
        "a picture of {width}x{height} is too large: the limits are {MAX_SIDE} pixels a side and {} million in all",
        MAX_PIXELS / 1_000_000
    )]
    TooLarge {
        /// The width asked for, in device pixels.
        width: u32,
        /// The height asked for, in device pixels.
        height: u32,
    },
    /// A framebuffer does not have the size of the canvas.
    #[error("the framebuffer has {found} pixels, but the canvas has {expected}")]
    BufferSize {
        /// The canvas's width times its height.
        expected: usize,
        /// The framebuffer's length.
        found: usize,
    },
    /// A file's ending names no format of this build.
    #[error("{}: cannot tell the picture's type; end the name in one of {endings}", path.display())]
    UnknownFormat {
        /// The file.
        path: PathBuf,
        /// The endings that would do.
        endings: String,
    },
    /// An encoder refused the picture.
    #[error("cannot encode the picture: {0}")]
    Encode(String),
    /// The file could not be written. What it held before is unchanged.
    #[error("{}: cannot write the picture: {cause}", path.display())]
    Write {
        /// The file.
        path: PathBuf,
        /// What the system said.
        cause: io::Error,
    },
    /// A buffer of bytes has no room for the picture's rows at their stride.
    #[error(
        "{found} bytes with a stride of {stride} cannot hold {height} rows of {width} pixels, at four bytes a pixel"
    )]
    #[non_exhaustive]
    Stride {
        /// The canvas's width.
        width: usize,
        /// The canvas's height.
        height: usize,
        /// How many bytes each row starts after the one before.
        stride: usize,
        /// The buffer's length.
        found: usize,
    },
}

impl RasterError {
    pub(crate) fn encoding(cause: impl ToString) -> Self {
        Self::Encode(cause.to_string())
    }
}
