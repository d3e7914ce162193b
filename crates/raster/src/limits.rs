//! How large a picture may be.

/// The longest side of a picture, in device pixels. A JPEG's is a little shorter.
pub const MAX_SIDE: u32 = 65_535;

/// The most device pixels in a picture: a gigabyte of framebuffer.
pub const MAX_PIXELS: u64 = 256_000_000;

/// The format allows 65,535, but libjpeg, which most programs read it with, refuses more than this.
#[cfg(feature = "jpeg")]
pub(crate) const MAX_JPEG_SIDE: u32 = 65_500;
