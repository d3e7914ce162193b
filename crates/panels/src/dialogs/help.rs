//! The list of keys and pointer actions.

use egui::{Grid, ScrollArea, Ui};

use super::outcome::Outcome;
use crate::{commands::MENUS, keys, look};

const POINTER: [(&str, &str); 10] = [
    ("Zoom at the pointer", "Wheel"),
    ("Zoom rows, zoom time", "Ctrl+wheel, Shift+wheel"),
    ("Pan", "Drag, Alt+wheel"),
    ("Magnify rows", "Shift+drag"),
    ("Collapse or expand", "Click a node's mark"),
    ("Select", "Click a label or link"),
    ("Pick a step", "Click its name"),
    ("List a gap's changes", "Click the gap"),
    ("Enlarge a bar chart", "Click it"),
    ("All that can be done there", "Right click"),
];

pub(super) fn show(ui: &mut Ui) -> Outcome {
    let menus = MENUS.iter().map(|&(title, commands)| {
        (
            title,
            commands
                .iter()
                .map(|command| (command.title, command.keys.join("  or  ")))
                .collect::<Vec<_>>(),
        )
    });
    let pointer = ("Pointer", POINTER.map(|(what, how)| (what, how.to_owned())).to_vec());
    let sections: Vec<_> = std::iter::once(pointer).chain(menus).collect();
    let room = ui.ctx().content_rect().size() - egui::vec2(80.0, 140.0);
    // Without the least sizes, a dialog's scroll area stops at egui's default width.
    let area = ScrollArea::both().max_width(room.x).max_height(room.y);
    area.min_scrolled_width(room.x).min_scrolled_height(room.y).show(ui, |ui| {
        ui.horizontal_top(|ui| {
            for (index, column) in
                [&sections[..3], &sections[3..5], &sections[5..]].into_iter().enumerate()
            {
                Grid::new(index).spacing([14.0, 1.0]).show(ui, |ui| {
                    for (title, lines) in column {
                        ui.label(look::bold(*title));
                        ui.end_row();
                        for (what, how) in lines {
                            ui.label(*what);
                            ui.weak(keys::label(ui.ctx(), how));
                            ui.end_row();
                        }
                        ui.end_row();
                    }
                });
                ui.add_space(20.0);
            }
        });
    });
    if ui.button("Close").clicked() { Outcome::Done } else { Outcome::Pending }
}
