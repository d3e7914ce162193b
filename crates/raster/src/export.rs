//! Scenes as files.

use std::path::Path;

use treelapse_layout::Scene;

use crate::{Image, RasterError, check_size, vector};

/// A type of picture file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// Lossless pixels.
    Png,
    /// Lossy pixels. Needs the feature `jpeg`.
    #[cfg(feature = "jpeg")]
    Jpeg,
    /// Vectors, with labels as text.
    Svg,
    /// Vectors, with labels as text and the font embedded. Needs the feature `pdf`.
    #[cfg(feature = "pdf")]
    Pdf,
}

const ENDINGS: &[(&str, Format)] = &[
    ("png", Format::Png),
    #[cfg(feature = "jpeg")]
    ("jpg", Format::Jpeg),
    #[cfg(feature = "jpeg")]
    ("jpeg", Format::Jpeg),
    ("svg", Format::Svg),
    #[cfg(feature = "pdf")]
    ("pdf", Format::Pdf),
];

impl Format {
    /// The format that a file's ending names, in any case.
    ///
    /// # Errors
    /// If the ending names no format of this build.
    pub fn of(path: impl AsRef<Path>) -> Result<Self, RasterError> {
        let path = path.as_ref();
        let found = path.extension().unwrap_or_default();
        let known = ENDINGS.iter().find(|(ending, _)| found.eq_ignore_ascii_case(ending));
        known.map(|&(_, format)| format).ok_or_else(|| {
            let endings: Vec<_> = ENDINGS.iter().map(|(ending, _)| format!(".{ending}")).collect();
            RasterError::UnknownFormat { path: path.to_owned(), endings: endings.join(", ") }
        })
    }
}

/// The bytes of a picture file.
///
/// # Errors
/// If the canvas is [too large](check_size).
pub fn encode(scene: &Scene, format: Format) -> Result<Vec<u8>, RasterError> {
    check_size(scene.canvas())?;
    match format {
        Format::Png => Image::of(scene)?.to_png().map_err(RasterError::encoding),
        #[cfg(feature = "jpeg")]
        Format::Jpeg => Image::of(scene)?.to_jpeg().map_err(RasterError::encoding),
        Format::Svg => Ok(vector::svg(scene).into_bytes()),
        #[cfg(feature = "pdf")]
        Format::Pdf => vector::pdf(scene),
    }
}

/// Writes a picture whose format follows the file's ending. The file is replaced in one step.
///
/// # Errors
/// If the ending is unknown, the canvas too large, or the file cannot be written. What the file
/// held before is then unchanged.
pub fn save(scene: &Scene, path: impl AsRef<Path>) -> Result<(), RasterError> {
    let path = path.as_ref();
    let bytes = encode(scene, Format::of(path)?)?;
    treelapse_output::write(path, |file| file.write_all(&bytes))
        .map_err(|cause| RasterError::Write { path: path.to_owned(), cause })
}
