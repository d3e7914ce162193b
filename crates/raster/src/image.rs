//! A drawn scene that owns its pixels.

use std::fmt;

use treelapse_layout::{Canvas, Color, Scene};

use crate::{MAX_PIXELS, MAX_SIDE, RasterError, draw};

/// Checks a canvas against the limits. Call it before laying out a size that a user gave.
///
/// # Errors
/// If it is beyond [`MAX_SIDE`] or [`MAX_PIXELS`].
#[doc(hidden)]
pub fn check_size(canvas: Canvas) -> Result<(), RasterError> {
    let (width, height) = canvas.size();
    if width.max(height) > MAX_SIDE || u64::from(width) * u64::from(height) > MAX_PIXELS {
        return Err(RasterError::TooLarge { width, height });
    }
    Ok(())
}

/// Opaque pixels as `0xFFRRGGBB`, row by row from the top.
#[derive(Clone, PartialEq, Eq)]
pub struct Image {
    width: u32,
    height: u32,
    pixels: Vec<u32>,
}

impl Image {
    /// Draws the scene at the size of its canvas.
    ///
    /// # Errors
    /// If the canvas is [too large](check_size).
    pub fn of(scene: &Scene) -> Result<Self, RasterError> {
        check_size(scene.canvas())?;
        let (width, height) = scene.canvas().size();
        let mut pixels = vec![0; width as usize * height as usize];
        draw(scene, &mut pixels)?;
        Ok(Self { width, height, pixels })
    }

    /// Width and height.
    pub fn size(&self) -> (u32, u32) {
        (self.width, self.height)
    }

    /// All pixels.
    pub fn pixels(&self) -> &[u32] {
        &self.pixels
    }

    /// The colour at a position, if that is inside the image.
    pub fn pixel(&self, x: u32, y: u32) -> Option<Color> {
        (x < self.width && y < self.height)
            .then(|| Color::hex(self.pixels[y as usize * self.width as usize + x as usize]))
    }

    fn to_rgb(&self) -> Vec<u8> {
        let channels = |pixel: &u32| [(pixel >> 16) as u8, (pixel >> 8) as u8, *pixel as u8];
        self.pixels.iter().map(channels).collect::<Vec<_>>().into_flattened()
    }

    pub(crate) fn to_png(&self) -> Result<Vec<u8>, png::EncodingError> {
        let mut bytes = Vec::new();
        let mut encoder = png::Encoder::new(&mut bytes, self.width, self.height);
        encoder.set_color(png::ColorType::Rgb);
        encoder.set_deflate_compression(png::DeflateCompression::Level(2));
        encoder.set_filter(png::Filter::Up);
        let mut writer = encoder.write_header()?;
        writer.write_image_data(&self.to_rgb())?;
        writer.finish()?;
        Ok(bytes)
    }

    #[cfg(feature = "jpeg")]
    pub(crate) fn to_jpeg(&self) -> Result<Vec<u8>, String> {
        use crate::limits::MAX_JPEG_SIDE;
        /// Out of 100. Below this, small text grows fringes.
        const QUALITY: u8 = 92;

        if self.width.max(self.height) > MAX_JPEG_SIDE {
            return Err(format!(
                "a JPEG of {}x{} would not open in most programs, whose limit is {MAX_JPEG_SIDE} \
                 pixels a side; ask for a smaller size, or for PNG",
                self.width, self.height
            ));
        }
        let mut bytes = Vec::new();
        let mut encoder = jpeg_encoder::Encoder::new(&mut bytes, QUALITY);
        // Subsampled colour would smear the one-pixel links.
        encoder.set_sampling_factor(jpeg_encoder::SamplingFactor::R_4_4_4);
        let (width, height) = (self.width as u16, self.height as u16);
        encoder
            .encode(&self.to_rgb(), width, height, jpeg_encoder::ColorType::Rgb)
            .map_err(|cause| cause.to_string())?;
        Ok(bytes)
    }
}

impl fmt::Debug for Image {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "Image({}x{})", self.width, self.height)
    }
}
