//! Rows tall enough for a label each.

use std::ops::Range;

use treelapse_diff::{ByKind, ChangeKind};
use treelapse_tree::{Choice as _, NodeId};

use super::indents::{Indents, SQUARE};
use crate::{
    Align, Font, Point, Rect, Scene, Text,
    iptp::{Layout, columns::Column, key, layers::is_of_order, links::Side},
    numbers,
};

/// A label takes this share of its row's height, but a tight row is filled up to this size.
const FONT_SHARE: f32 = 0.86;
const FONT_SIZES: [f32; 2] = [9.5, 12.0];

/// The opacity of a changed row's tint, and that for a change of order or a knock-on change alone.
const TINTS: [f32; 2] = [0.15, 0.06];
const REGRAFT_TINT: f32 = 0.26;

/// What stands before the sum of a kind of change on a collapsed node.
const SIGNS: ByKind<char> =
    ByKind {
        removed: '−', added: '+', moved: '→', exchanged: '⇄', reordered: '↕', renamed: '≈'
    };

impl Layout<'_> {
    pub(super) fn draw_labelled_rows(&self, scene: &mut Scene, column: &Column, indents: &Indents) {
        let (plot, theme) = (&self.model.plots[column.plot], self.model.style.theme);
        let (tree, shades) = (plot.rows.tree(), self.shades(plot));
        let height = column.scale.row_height as f32;
        let font =
            Font::regular((height * FONT_SHARE).clamp(FONT_SIZES[0], FONT_SIZES[1]).min(height));
        let side = SQUARE.min(self.canvas.snap(height - 2.0));
        let label_in = |row: Option<u32>| {
            row.and_then(|row| plot.rows.node(row)).map_or("", |node| tree.label(node))
        };
        for row in column.scale.rows_in(column.rect) {
            let Some(node) = plot.rows.node(row) else { break };
            let [top, bottom] =
                [row, row + 1].map(|border| self.canvas.snap(column.scale.y(border)));
            let rect = Rect { top, bottom, ..column.rect };
            let positions = plot.rows.positions(row..row + 1);
            let passes =
                plot.passing.as_ref().is_none_or(|marks| marks.count(positions.clone()) > 0);
            let is_hit = plot.hits.as_ref().is_some_and(|hits| hits.count(positions.clone()) > 0);
            let is_collapsed = positions.len() > 1;
            if is_hit {
                scene.rect(rect, theme.highlight());
            } else {
                if is_collapsed {
                    scene.rect(
                        Rect { bottom: bottom - self.canvas.pixel(), ..rect },
                        key::collapsed(theme),
                    );
                }
                if passes {
                    self.tint_changes(scene, column.plot, positions.start, rect);
                }
            }

            let (depth, is_leaf) = (plot.rows.depths(row..row + 1).least, tree.is_leaf(node));
            let (x, y) = (self.canvas.snap(indents.x(depth)), self.canvas.snap(rect.center().y));
            let square = Rect::sized(x, y - side / 2.0, side, side);
            let color = shades.of(Some(node), depth, is_leaf, passes);
            let mut right = rect.right - 3.0;
            if is_collapsed {
                let corners = [(x, square.top - 1.0), (square.right, y), (x, square.bottom + 1.0)];
                scene.polygon(corners.map(|(x, y)| Point::new(x, y)), color);
                let room = indents.label_x(depth) + 30.0..right;
                right = self.draw_sums(scene, column.plot, node, room, y, font);
            } else {
                scene.rect(if is_leaf { square.inset(side / 4.0) } else { square }, color);
            }
            if tree.other_parents(node).next().is_some() {
                scene.outline(square.inset(-2.0), 1.0, theme.ink());
            }
            let ink = match (is_hit, passes) {
                (true, _) => theme.highlight().contrasting(),
                (_, true) if plot.titles.is_unnamed_clade(tree, node) => theme.muted(),
                (_, true) => theme.ink(),
                _ => key::filtered_label(theme),
            };
            let start = Point::new(indents.label_x(depth), column.scale.y(f64::from(row) + 0.5));
            let neighbours = [label_in(row.checked_sub(1)), label_in(Some(row + 1))];
            let label = font.fit_among(tree.label(node), neighbours, right - start.x);
            scene.text(Text::new(label, start, font, ink));
        }
    }

    /// Tints a changed row, so that the eye can follow a link in from the gap to its label.
    fn tint_changes(&self, scene: &mut Scene, plot: usize, position: u32, rect: Rect) {
        let tint_on = |side| {
            let links = self.model.links_of(plot, side)?;
            if links.regrafted(side).contains(position) {
                return Some((ChangeKind::Moved, REGRAFT_TINT));
            }
            let mut kinds = ChangeKind::ALL.iter().copied();
            let kind = kinds.find(|&kind| links.changed(side, kind).contains(position))?;
            let is_minor = is_of_order(kind) || links.knocked_on(side).contains(position);
            Some((kind, TINTS[usize::from(is_minor)]))
        };
        let (arriving, leaving) = (tint_on(Side::New), tint_on(Side::Old));
        let middle = rect.center().x;
        let left = Rect { right: if leaving.is_some() { middle } else { rect.right }, ..rect };
        let right = Rect { left: if arriving.is_some() { middle } else { rect.left }, ..rect };
        for (tint, part) in [(arriving, left), (leaving, right)] {
            if let Some((kind, opacity)) = tint {
                scene.rect(part, self.model.style.theme.change(kind).with_opacity(opacity));
            }
        }
    }

    /// Writes what a collapsed node hides, from the right. Returns where its label must end.
    fn draw_sums(
        &self,
        scene: &mut Scene,
        plot: usize,
        node: NodeId,
        room: Range<f32>,
        y: f32,
        font: Font,
    ) -> f32 {
        let (theme, font) = (self.model.style.theme, Font::regular(font.size.min(FONT_SIZES[0])));
        let changes =
            self.model.changes_below(plot, node).into_iter().rev().map(|(kind, count)| {
                (
                    format!("{}{}", SIGNS.of(kind), numbers::compact(count.into())),
                    theme.change(kind),
                )
            });
        let mut sums: Vec<_> = changes.collect();
        if sums.is_empty() {
            let hidden = self.model.plots[plot].rows.tree().subtree_size(node) - 1;
            sums.push((numbers::compact(hidden.into()), theme.muted()));
        }
        let total: f32 = sums.iter().map(|(text, _)| font.width(text) + 4.0).sum();
        let mut right = room.end;
        for (text, color) in sums {
            if total <= room.end - room.start {
                scene.text(Text::new(&text, Point::new(right, y), font, color).aligned(Align::End));
                right -= font.width(&text) + 4.0;
            } else {
                scene.rect(Rect::new(right - 3.0, y - 4.0, right, y + 4.0), color);
                right -= 4.0;
            }
        }
        right
    }
}
