//! The first rows of a table, under the role of each column.

use egui::{ComboBox, Grid, Label, RichText, ScrollArea, Ui};
use treelapse_explore::Input;
use treelapse_layout::shortened;
use treelapse_source::{Columns, Plan, Preview, Role};
use treelapse_tree::Choice as _;

use crate::look;

const MOST_ROWS: usize = 5;
const MOST_CHARACTERS: usize = 28;

/// Returns the input to read if the user chose another role or sheet.
pub(super) fn show(
    ui: &mut Ui,
    preview: &mut Preview,
    input: &Input,
    plan: Option<&Plan>,
) -> Option<Input> {
    let found = plan.and_then(|plan| plan.flags.iter().find(|(flag, _)| *flag == "--sheet"));
    let current = input.read.sheet.as_ref().or(found.map(|(_, sheet)| sheet));
    let sheet = sheets(ui, preview, current.map(String::as_str));
    let mut chosen = None;
    ScrollArea::horizontal().show(ui, |ui| {
        Grid::new("preview").striped(true).spacing([10.0, 1.0]).show(ui, |ui| {
            for (at, column) in preview.columns.iter().enumerate() {
                let mut role = column.role;
                ComboBox::from_id_salt(at)
                    .selected_text(role.name())
                    .width(70.0)
                    .height(400.0)
                    .show_ui(ui, |ui| {
                        Role::ALL.iter().for_each(|&other| {
                            _ = ui.selectable_value(&mut role, other, other.name())
                        });
                    });
                chosen = chosen.or((role != column.role).then_some((at, role)));
            }
            ui.end_row();
            cells(ui, preview);
        });
    });
    let mut input = input.clone();
    if let Some((at, role)) = chosen {
        assign(preview, at, role);
        input.read.columns = preview.to_columns();
    } else {
        (input.read.sheet, input.read.columns) = (Some(sheet?), Columns::default());
    }
    Some(input)
}

fn sheets(ui: &mut Ui, preview: &Preview, current: Option<&str>) -> Option<String> {
    if preview.sheets.len() < 2 {
        return None;
    }
    let shown = ui.horizontal_wrapped(|ui| {
        ui.weak("Sheet");
        let is_clicked = |sheet: &&String| {
            ui.selectable_label(current == Some(sheet), look::shown(sheet)).clicked()
        };
        preview.sheets.iter().filter(is_clicked).last().cloned()
    });
    shown.inner
}

fn cells(ui: &mut Ui, preview: &Preview) {
    let text = |cell: &str| look::shown(&shortened(cell, MOST_CHARACTERS));
    for column in &preview.columns {
        ui.add(Label::new(look::bold(text(&column.header))).extend());
    }
    ui.end_row();
    for row in preview.rows.iter().take(MOST_ROWS) {
        for (cell, column) in row.iter().zip(&preview.columns) {
            let cell = RichText::new(text(cell));
            ui.add(
                Label::new(if column.role == Role::Unused { cell.weak() } else { cell }).extend(),
            );
        }
        ui.end_row();
    }
}

/// Gives a column a role, and takes from the others each role that cannot stand beside it.
fn assign(preview: &mut Preview, at: usize, role: Role) {
    let gives_shape = |role| {
        matches!(role, Role::Level | Role::Path | Role::Parent | Role::Code | Role::Indented)
    };
    let is_rival = |other: Role| match (role, other) {
        (Role::Level, Role::Level) | (Role::Wide, Role::Wide) => false,
        (Role::Wide, Role::Step | Role::Value) | (Role::Step | Role::Value, Role::Wide) => true,
        _ => role == other || (gives_shape(role) && gives_shape(other)),
    };
    for column in preview.columns.iter_mut().filter(|column| is_rival(column.role)) {
        column.role = Role::Unused;
    }
    preview.columns[at].role = role;
}
