//! Where a depth lies across a column.

use crate::iptp::{
    Layout,
    columns::{Column, Role},
};

/// Rows of so many device pixels can hold a label in a tight font,
const LABEL_PIXELS: f32 = 7.0;
/// if they are this tall too: a finer screen shows smaller letters, but no eye reads them.
const LABEL_ROW: f32 = 5.0;
/// Columns this wide can hold a label.
const LABEL_COLUMN: f32 = 48.0;
/// Columns this wide keep room beside their marks to name the large groups.
const NAMING_COLUMN: f32 = 72.0;
const WIDEST_INDENT: f32 = 12.0;
/// The side of an inner node's square, where rows have labels.
pub(super) const SQUARE: f32 = 8.0;
/// The share of a column's width that the indents take beside labels.
const BESIDE_LABELS: f32 = 0.3;
/// Beside the names of groups they take what leaves this much room, within these shares.
const NAME_ROOM: f32 = 115.0;
const BESIDE_NAMES: [f32; 2] = [0.22, 0.4];
/// A mark takes this share of the room for indents, up to this length.
const MARK_SHARE: f32 = 0.3;
const LONGEST_MARK: f32 = 14.0;

pub(in crate::iptp) struct Indents {
    pub(in crate::iptp) has_labels: bool,
    /// Where the names of large groups start, if there is room for them.
    pub(in crate::iptp) names_x: Option<f32>,
    /// The length of an inner node's mark, where rows have no labels.
    pub(super) mark: f32,
    left: f32,
    step: f32,
    /// The depth at the left edge.
    base: u32,
}

impl Indents {
    pub(super) fn x(&self, depth: u32) -> f32 {
        self.left + self.step * depth.saturating_sub(self.base) as f32
    }

    pub(in crate::iptp) fn label_x(&self, depth: u32) -> f32 {
        self.x(depth) + SQUARE + 4.0
    }
}

impl Layout<'_> {
    pub(in crate::iptp) fn indents(&self, column: &Column) -> Indents {
        let width = column.rect.width();
        let least_row = LABEL_ROW.max(LABEL_PIXELS * self.canvas.pixel());
        let has_labels = column.scale.row_height >= least_row.into() && width >= LABEL_COLUMN;
        let has_names = !has_labels && width >= NAMING_COLUMN && column.role != Role::Repeat;
        let padding = (width * 0.08).min(5.0).floor();
        let left = column.rect.left + padding;
        let zone = match (has_labels, has_names) {
            (true, _) => width * BESIDE_LABELS,
            (_, true) => {
                (width - NAME_ROOM).clamp(width * BESIDE_NAMES[0], width * BESIDE_NAMES[1])
            }
            _ => width - 2.0 * padding,
        };
        let mark = if has_labels { 0.0 } else { (zone * MARK_SHARE).min(LONGEST_MARK) };
        // In a tree far deeper than the column is wide, only the depths in view get its width.
        let (mut base, mut levels) = (0, self.max_depth);
        let visible = column.scale.rows_in(column.rect);
        if levels as f32 > zone && column.scale.row_height >= 1.0 && !visible.is_empty() {
            let depths = self.model.plots[column.plot].rows.depths(visible);
            (base, levels) = (depths.least, depths.most - depths.least);
        }
        let step = ((zone - mark) / levels.max(1) as f32).min(WIDEST_INDENT);
        let names_x = has_names.then_some(left + step * levels as f32 + mark + 4.0);
        Indents { has_labels, names_x, mark, left, step, base }
    }
}
