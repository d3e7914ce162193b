//! A font file that glyphs are taken from.

use std::{
    fmt,
    hash::{Hash, Hasher},
    sync::LazyLock,
};

use super::face::Face;

/// One face of the bundled font or of a font of the system. It stays loaded, so it is cheap to copy.
#[doc(hidden)]
#[derive(Clone, Copy)]
pub struct Typeface(&'static Loaded);

struct Loaded {
    name: String,
    family: String,
    data: &'static [u8],
    index: u32,
    shaper: rustybuzz::Face<'static>,
}

impl Typeface {
    pub(super) fn new(name: &str, family: &str, data: &'static [u8], index: u32) -> Option<Self> {
        let (name, family) = (name.to_owned(), family.to_owned());
        let shaper = rustybuzz::Face::from_slice(data, index)?;
        Some(Self(Box::leak(Box::new(Loaded { name, family, data, index, shaper }))))
    }

    pub(super) fn bundled(face: Face) -> Self {
        fn load(name: &str, face: Face) -> Typeface {
            Typeface::new(name, "DejaVu Sans", face.data(), 0).expect("the bundled font is valid")
        }
        static REGULAR: LazyLock<Typeface> = LazyLock::new(|| load("DejaVuSans", Face::Regular));
        static BOLD: LazyLock<Typeface> = LazyLock::new(|| load("DejaVuSans-Bold", Face::Bold));
        match face {
            Face::Regular => *REGULAR,
            Face::Bold => *BOLD,
        }
    }

    /// Its PostScript name, such as `DejaVuSans-Bold`.
    pub fn name(self) -> &'static str {
        &self.0.name
    }

    /// The name of its family, such as `DejaVu Sans`.
    pub fn family(self) -> &'static str {
        &self.0.family
    }

    /// The TrueType or OpenType file.
    pub fn data(self) -> &'static [u8] {
        self.0.data
    }

    /// Which face of the file it is, from 0.
    pub fn index(self) -> u32 {
        self.0.index
    }

    pub(super) fn shaper(self) -> &'static rustybuzz::Face<'static> {
        &self.0.shaper
    }

    pub(super) fn has(self, character: char) -> bool {
        self.0.shaper.glyph_index(character).is_some_and(|glyph| glyph.0 != 0)
    }
}

impl PartialEq for Typeface {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.0, other.0)
    }
}

impl Eq for Typeface {}

impl Hash for Typeface {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        std::ptr::hash(self.0, hasher);
    }
}

impl fmt::Debug for Typeface {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "Typeface({})", self.name())
    }
}
