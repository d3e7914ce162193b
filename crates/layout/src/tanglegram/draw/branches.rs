//! The branches of one tree: each by itself, or as a silhouette where they crowd.

use std::f32::consts::TAU;

use treelapse_tree::NodeId;

use super::{between, key};
use crate::{
    Line, Point, Rect, Scene,
    tanglegram::{
        layout::Layout,
        silhouette::{COLUMNS, ROWS_PER_BLOCK},
    },
};

/// Under this height of a row, the tree is drawn in grey, since black would be a blot.
const AIRY_ROW: f64 = 3.0;
/// From this height of a row on, a coloured branch is so many times as thick as the others.
const ROOMY_ROW: f64 = 7.0;
const ACCENT_WIDTH: f32 = 3.0;
/// The radius of a dot, as a share of a row's height and at the most, and its corners.
const DOT_PER_ROW: f32 = 0.25;
const DOT_RADIUS: f32 = 3.2;
const DOT_CORNERS: usize = 16;
/// The forks that lie out of sight but reach in are looked for among so many ancestors.
const MOST_ANCESTORS: usize = 4096;
/// Areas are this much paler than lines, so that the lines on them stand out.
const PALER: f32 = 0.35;
/// The stub at the root, which shows where the tree is hung.
const STUB: f32 = 6.0;

impl Layout<'_> {
    pub(super) fn draw_tree(&self, scene: &mut Scene, side: usize) {
        let (plot, tree) = (&self.model.halves[side].plot, self.model.pair.tree(side));
        let (rows, panel) = (self.visible_rows(side), &self.panels[side]);
        let nodes = plot.nodes_in(rows.clone());
        let pixels = self.area.height() * self.canvas.scale();
        // A binary tree has two nodes to a row.
        if nodes.len() > 2 * ROWS_PER_BLOCK as usize * pixels as usize {
            return self.draw_silhouette(scene, side);
        }
        let theme = self.style.theme;
        let plain = if panel.row_height < AIRY_ROW { theme.muted() } else { theme.ink() };
        let color =
            |node| if self.model.is_unshared(side, node) { key::unshared(theme) } else { plain };
        let ends = [rows.clone().next(), rows.clone().next_back()].into_iter().flatten();
        let outside = ends
            .flat_map(|row| tree.ancestors(plot.tips[row as usize]).take(MOST_ANCESTORS))
            .filter(|&node| node >= plot.top && !rows.contains(&(plot.place(node).y as u32)));

        let first = scene.shapes().len();
        for node in nodes.iter().copied().chain(outside) {
            if let Some(upright) = self.upright(side, node) {
                scene.rect(upright, color(node));
            }
        }
        let mut accents = Vec::new();
        for &node in nodes {
            match self.model.accent(side, node, theme) {
                Some(accent) => accents.push((node, accent)),
                None => scene.rect(self.branch(side, node, 1.0), color(node)),
            }
            if plot.is_collapsed(tree, node) {
                self.draw_collapsed(scene, side, node);
            }
        }
        let is_roomy = panel.row_height >= ROOMY_ROW;
        for (node, accent) in accents {
            scene.rect(self.branch(side, node, if is_roomy { ACCENT_WIDTH } else { 1.0 }), accent);
            if is_roomy && plot.forks(tree, node) {
                scene.polygon(self.dot(side, node), accent);
            }
        }
        for &node in plot.broken.iter().filter(|&&node| plot.place(node).is_drawn) {
            self.draw_break(scene, side, node);
        }
        self.draw_supports(scene, side, nodes, first);
    }

    /// Where a node lies: the top left corner of its pixel.
    pub(super) fn corner(&self, side: usize, node: NodeId) -> Point {
        let (panel, place) = (&self.panels[side], self.model.halves[side].plot.place(node));
        Point::new(
            self.canvas.snap(panel.x(place.x) - 0.5),
            self.canvas.snap(panel.y(place.y) - 0.5),
        )
    }

    /// The branch above a node.
    pub(super) fn branch(&self, side: usize, node: NodeId, width: f32) -> Rect {
        let (panel, plot) = (&self.panels[side], &self.model.halves[side].plot);
        let stub = if node == plot.top { STUB * panel.direction } else { 0.0 };
        let start = panel.x(plot.start(self.model.pair.tree(side), node)) - stub;
        let (at, beside) = (self.corner(side, node), (width - 1.0) / 2.0);
        let line =
            between([self.canvas.snap(start - 0.5), at.x], at.y - beside, at.y + 1.0 + beside);
        Rect { right: line.right + 1.0, ..line }
    }

    /// The disc at the end of a coloured branch, which shows it however short it is.
    fn dot(&self, side: usize, node: NodeId) -> [Point; DOT_CORNERS] {
        let (at, row) = (self.corner(side, node), self.panels[side].row_height as f32);
        let radius = (row * DOT_PER_ROW).min(DOT_RADIUS);
        std::array::from_fn(|corner| {
            let (sin, cos) = (TAU * corner as f32 / DOT_CORNERS as f32).sin_cos();
            Point::new(at.x + 0.5 + radius * cos, at.y + 0.5 + radius * sin)
        })
    }

    /// Two slashes with a gap between them.
    fn draw_break(&self, scene: &mut Scene, side: usize, node: NodeId) {
        /// Half the gap, and how far a slash reaches sideways and up from its middle.
        const GAP: f32 = 2.0;
        const SLANT: [f32; 2] = [1.5, 3.5];
        let (Point { x, y }, theme) = (self.branch(side, node, 1.0).center(), self.style.theme);
        let slash = |x: f32| {
            [Point::new(x - SLANT[0], y + SLANT[1]), Point::new(x + SLANT[0], y - SLANT[1])]
        };
        let [first, second] = [slash(x - GAP), slash(x + GAP)];
        scene.polygon([first[0], first[1], second[1], second[0]], theme.background());
        for slash in [first, second] {
            scene.line(Line::new(slash, 1.0, theme.ink()));
        }
    }

    /// The line that joins a node's children.
    fn upright(&self, side: usize, node: NodeId) -> Option<Rect> {
        let place =
            Some(self.model.halves[side].plot.place(node)).filter(|place| place.fork[1] > 0.0)?;
        let [top, bottom] = place.fork.map(|offset| {
            let y = self.panels[side].y(place.y + f64::from(offset));
            self.canvas.snap(y.clamp(self.area.top - 1.0, self.area.bottom + 1.0) - 0.5)
        });
        let x = self.corner(side, node).x;
        Some(Rect::new(x, top, x + 1.0, bottom + 1.0))
    }

    /// A triangle as deep as the clade. It takes the colour of a conflict that it hides.
    fn draw_collapsed(&self, scene: &mut Scene, side: usize, node: NodeId) {
        /// The share of its row that a triangle fills, and how high it gets.
        const FILL: f32 = 0.8;
        const TALLEST: f32 = 20.0;
        let (half, panel, theme) = (&self.model.halves[side], &self.panels[side], self.style.theme);
        let below = self.model.pair.tree(side).subtree(node).positions();
        let hides_conflict = half.conflicting.count(below.start + 1..below.end) > 0;
        let color = if hides_conflict { key::conflict(theme) } else { theme.muted() };
        let (at, base) = (self.corner(side, node), panel.x(half.plot.place(node).reach));
        let (y, rise) = (at.y + 0.5, (panel.row_height as f32 * FILL).min(TALLEST) / 2.0);
        if panel.row_height < AIRY_ROW {
            return scene.rect(between([at.x, base], y - rise, y + rise), color);
        }
        let corners =
            [Point::new(at.x + 0.5, y), Point::new(base, y - rise), Point::new(base, y + rise)];
        scene.polygon(corners, color.mix(theme.background(), PALER));
    }

    fn draw_silhouette(&self, scene: &mut Scene, side: usize) {
        let (panel, pixel, theme) = (&self.panels[side], self.canvas.pixel(), self.style.theme);
        let x = |column: usize| panel.x(column as f32 / (COLUMNS - 1) as f32);
        let colors = [theme.muted().mix(theme.background(), PALER), key::conflict(theme)];
        for line in 0..(self.area.height() / pixel).ceil() as u32 {
            let top = self.area.top + line as f32 * pixel;
            let ink = self.model.halves[side].silhouette.of_rows(panel.rows(top, top + pixel));
            for (columns, color) in ink.0.into_iter().zip(colors) {
                for stretch in columns.stretches() {
                    scene.rect(
                        between([x(stretch.start), x(stretch.end - 1)], top, top + pixel),
                        color,
                    );
                }
            }
        }
    }
}
