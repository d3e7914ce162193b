//! The vector formats.

#[cfg(feature = "pdf")]
mod pdf;
#[cfg(feature = "pdf")]
mod pdf_font;
mod svg;
mod trace;

#[cfg(feature = "pdf")]
pub(crate) use self::pdf::pdf;
pub(crate) use self::svg::svg;
