//! A layout as a scene, one module for each part of the picture.

mod bars;
mod headers;
mod indents;
mod labels;
mod marks;
mod names;
mod overlay;

use super::{
    Layout,
    bands::PlacedLayer,
    columns::{Column, Role},
    layers::{Meaning, Part},
};
use crate::{Band, Bundle, Curve, Flow, Point, Rect, Scene, caption};

/// A band of this thickness has an inside, and gets lines along its edges.
const EDGED: f32 = 6.0;
/// Those are so many times as solid as the band. The upper one joins the rows of the node itself.
const EDGE_CONTRASTS: [f32; 2] = [5.0, 2.0];
const DARKEST_EDGE: f32 = 0.45;
/// In a narrower gap the edges would be more ink than the bands.
const EDGED_GAP: f32 = 60.0;

impl Layout<'_> {
    /// The picture, with whatever lies under the pointer picked out.
    pub fn scene(&self, pointer: Option<Point>) -> Scene {
        let theme = self.model.style.theme;
        let mut scene = Scene::new(self.canvas, theme.background());
        self.draw_headers(&mut scene);
        scene.clipped(self.area, |scene| {
            let (gaps, columns) = (&self.strips.gaps, &self.strips.columns);
            scene.in_parallel(gaps.len() + columns.len(), |scene, part| match gaps.get(part) {
                Some(gap) => draw_layers(scene, self.place_layers(gap)),
                None => {
                    let column = &columns[part - gaps.len()];
                    scene.clipped(column.rect, |scene| self.draw_column(scene, column));
                }
            });
            self.draw_funnels(scene);
            self.draw_trail(scene);
            columns.iter().for_each(|column| self.draw_selected_name(scene, column));
            caption::draw(scene, &self.plates, theme);
        });
        scene.clipped(self.bars, |scene| self.draw_bars(scene));
        self.notes.draw(&mut scene, theme);
        self.legend.draw(&mut scene, self.canvas.rect(), theme);
        if let Some(pointer) = pointer {
            self.add_pointer(&mut scene, pointer);
        }
        scene
    }

    /// Picks out what lies under the pointer, in a [scene](Self::scene) that was made without one.
    pub fn add_pointer(&self, scene: &mut Scene, pointer: Point) {
        scene.begin_overlay();
        scene.clipped(self.area, |scene| self.draw_hover(scene, pointer));
    }

    fn draw_column(&self, scene: &mut Scene, column: &Column) {
        let theme = self.model.style.theme;
        let shade =
            if column.is_odd { theme.surface().mix(theme.faint(), 0.4) } else { theme.surface() };
        scene.rect(column.rect, shade);
        let indents = self.indents(column);
        if indents.has_labels {
            self.draw_labelled_rows(scene, column, &indents);
        } else {
            self.draw_marks(scene, column, &indents);
            self.draw_group_names(scene, column, &indents);
        }
    }

    /// Ties each lens to the rows it magnifies, in the columns on both sides of it.
    fn draw_funnels(&self, scene: &mut Scene) {
        let color = self.model.style.theme.muted();
        for pair in self.strips.columns.windows(2) {
            let (left, right) = (&pair[0], &pair[1]);
            let ((Role::Lens(lens), _) | (Role::Repeat, Role::Lens(lens))) =
                (right.role, left.role)
            else {
                continue;
            };
            let rows = self.model.plots[right.plot].lenses[lens].rows(right.scale.rows);
            let [from, to] = [left, right].map(|column| {
                let near = |y: f32| y.max(self.area.top - 2.0).min(self.area.bottom + 2.0);
                [near(column.scale.y(rows.start)), near(column.scale.y(rows.end))]
            });
            let mut funnel = Bundle::new(
                Flow::Across,
                [left.rect.right, right.rect.left],
                Curve::Straight,
                color,
            );
            funnel.bands.push(Band { from, to, opacity: 0.2 });
            scene.bundle(funnel);
            for (column, [top, bottom]) in [(left, from), (right, to)] {
                scene.outline(Rect { top, bottom, ..column.rect }, 1.0, color);
            }
        }
    }
}

/// One bundle for each colour and curve, however many steps the gap stands for.
fn draw_layers(scene: &mut Scene, layers: Vec<PlacedLayer<'_>>) {
    let mut bundles: Vec<Bundle> = Vec::new();
    for PlacedLayer { mut bundle, layer, runs, .. } in layers {
        let is_wide = bundle.edges[1] - bundle.edges[0] >= EDGED_GAP;
        let stands_out = matches!(layer.meaning, Meaning::Change(_)) && layer.part != Part::KnockOn;
        if stands_out && (is_wide || layer.finding.is_some()) {
            let solid = bundle.bands.iter().zip(&runs).filter(|(_, run)| run.weight >= run.span());
            let edges: Vec<_> = solid.flat_map(|(band, _)| edges(band)).flatten().collect();
            bundle.bands.extend(edges);
        }
        match bundles
            .iter_mut()
            .find(|other| (other.color, other.curve) == (bundle.color, bundle.curve))
        {
            Some(other) => other.bands.append(&mut bundle.bands),
            None => bundles.push(bundle),
        }
    }
    bundles.into_iter().for_each(|bundle| scene.bundle(bundle));
}

/// The two lines along a band that is thick enough to have an inside.
fn edges(band: &Band) -> Option<[Band; 2]> {
    let thickness = (band.from[1] - band.from[0]).max(band.to[1] - band.to[0]);
    let edge = |side: usize| {
        let opacity = (EDGE_CONTRASTS[side] * band.opacity).min(DARKEST_EDGE);
        Band::line(band.from[side], band.to[side], 0.0, opacity)
    };
    (thickness >= EDGED).then(|| [0, 1].map(edge))
}
