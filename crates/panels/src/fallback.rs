//! The system's fonts, for characters in the panels that the bundled font lacks.

use std::collections::HashSet;

use egui::{
    FontData, Shape,
    epaint::text::{FontInsert, FontPriority, InsertFontFamily},
};
use treelapse_layout::Typeface;

use crate::look;

/// The characters for which a font has been looked for.
#[derive(Debug, Default)]
pub(crate) struct Fallback(HashSet<char>);

impl Fallback {
    /// Looks through the texts of this frame. A font that one needs is there from the next frame on.
    pub(crate) fn cover(&mut self, context: &egui::Context) {
        let layers: Vec<_> = context.memory(|memory| memory.layer_ids().collect());
        let mut unseen = String::new();
        context.graphics(|graphics| {
            for list in layers.iter().filter_map(|&layer| graphics.get(layer)) {
                for clipped in list.all_entries() {
                    let Shape::Text(text) = &clipped.shape else { continue };
                    let characters = text.galley.text().chars();
                    unseen.extend(characters.filter(|&it| !it.is_ascii() && self.0.insert(it)));
                }
            }
        });
        for typeface in Typeface::needed_by(&unseen) {
            let data =
                FontData { index: typeface.index(), ..FontData::from_static(typeface.data()) };
            let last_in = |family| InsertFontFamily { family, priority: FontPriority::Lowest };
            context.add_font(FontInsert::new(
                typeface.name(),
                data,
                look::families().map(last_in).into(),
            ));
            context.request_repaint();
        }
    }
}
