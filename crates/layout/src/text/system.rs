//! The system's fonts, for the characters that the bundled font lacks.

use std::sync::{LazyLock, OnceLock};

use fontdb::{Database, FaceInfo, Style, Weight};
use rustybuzz::ttf_parser;

use super::{face::Face, typeface::Typeface};
use crate::Marks;

/// The fonts are listed when the first character is asked for, and never in a run that asks for none.
static SYSTEM: LazyLock<System> = LazyLock::new(System::new);

struct System {
    database: Database,
    installed: Vec<Installed>,
    /// For each [`Face`], the places in `installed` from the most like it to the least.
    preferences: [Vec<usize>; 2],
}

/// A font file is read once to learn its characters, and kept only if one of them is needed.
struct Installed {
    info: FaceInfo,
    characters: OnceLock<Marks>,
    loaded: OnceLock<Option<Typeface>>,
}

/// The system's face that has a character and is most like a bundled one.
pub(super) fn typeface_with(character: char, like: Face) -> Option<Typeface> {
    let System { database, installed, preferences } = &*SYSTEM;
    let candidates = preferences[like as usize].iter().map(|&place| &installed[place]);
    candidates
        .filter(|font| font.characters(database).contains(character.into()))
        .find_map(|font| font.load(database))
}

impl System {
    fn new() -> Self {
        let mut database = Database::new();
        database.load_system_fonts();
        // Apple's font of last resort claims every character, and draws each as a box.
        let faces = database.faces().filter(|info| !info.post_script_name.contains("LastResort"));
        let installed: Vec<_> = faces
            .map(|info| Installed {
                info: info.clone(),
                characters: OnceLock::new(),
                loaded: OnceLock::new(),
            })
            .collect();
        let preferences = [Weight::NORMAL, Weight::BOLD].map(|weight| {
            let mut places: Vec<_> = (0..installed.len()).collect();
            places.sort_by_key(|&place| {
                let info = &installed[place].info;
                let (name, is_slanted) = (&info.post_script_name, info.style != Style::Normal);
                let unlike = (is_slanted, info.monospaced, info.weight.0.abs_diff(weight.0));
                (unlike, !name.contains("Sans"), name)
            });
            places
        });
        Self { database, installed, preferences }
    }
}

impl Installed {
    fn characters(&self, database: &Database) -> &Marks {
        let read = || database.with_face_data(self.info.id, drawable_characters);
        self.characters.get_or_init(|| read().flatten().unwrap_or_default())
    }

    fn load(&self, database: &Database) -> Option<Typeface> {
        *self.loaded.get_or_init(|| {
            let data = database.with_face_data(self.info.id, |data, _| data.to_vec())?;
            let family = self.info.families.first().map_or("", |(family, _)| family);
            Typeface::new(&self.info.post_script_name, family, data.leak(), self.info.index)
        })
    }
}

/// The characters of a font. One that holds only bitmaps, as those for emoji do, has none for us.
fn drawable_characters(data: &[u8], index: u32) -> Option<Marks> {
    let face = ttf_parser::Face::parse(data, index).ok()?;
    let tables = face.tables();
    let has_outlines = tables.glyf.is_some() || tables.cff.is_some();
    let is_pictorial = tables.sbix.is_some() || tables.cbdt.is_some();
    if !has_outlines || is_pictorial {
        return None;
    }
    let mut codes = Vec::new();
    for table in tables.cmap?.subtables.into_iter().filter(|table| table.is_unicode()) {
        table.codepoints(|code| {
            let has_glyph = || table.glyph_index(code).is_some_and(|glyph| glyph.0 != 0);
            codes.extend((code <= char::MAX.into() && has_glyph()).then_some(code));
        });
    }
    Some(codes.into_iter().collect())
}
