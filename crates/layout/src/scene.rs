//! What a layout hands to a renderer: shapes in painting order.

use std::collections::BTreeSet;

use rayon::prelude::*;

use crate::{Bundle, Canvas, Color, Flow, Point, Rect, Text};

/// A note on characters that no font has names so many of them.
const MOST_NAMED_CHARACTERS: usize = 5;

/// One thing to paint.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Shape {
    /// A filled rectangle. It is snapped to device pixels and always covers at least one.
    Rect(Rect, Color),
    /// A filled polygon.
    Polygon(Box<[Point]>, Color),
    /// A line through some points.
    Line(Box<Line>),
    /// Many translucent ribbons of one colour.
    Bundle(Box<Bundle>),
    /// One line of text.
    Text(Box<Text>),
    /// Limits the shapes that follow to a rectangle, in place of the previous limit.
    Clip(Rect),
}

impl Shape {
    fn move_down(&mut self, distance: f32) {
        let lower = |points: &mut [Point]| points.iter_mut().for_each(|point| point.y += distance);
        match self {
            Self::Rect(rect, _) | Self::Clip(rect) => {
                (rect.top, rect.bottom) = (rect.top + distance, rect.bottom + distance);
            }
            Self::Polygon(corners, _) => lower(corners),
            Self::Line(line) => lower(&mut line.points),
            Self::Text(text) => text.move_down(distance),
            Self::Bundle(bundle) if bundle.flow == Flow::Down => {
                bundle.edges = bundle.edges.map(|y| y + distance);
            }
            Self::Bundle(bundle) => {
                let ends = bundle.bands.iter_mut().flat_map(|band| [&mut band.from, &mut band.to]);
                ends.flatten().for_each(|y| *y += distance);
            }
        }
    }
}

/// A stroked line through some points.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Line {
    /// The corners, in order.
    pub points: Vec<Point>,
    /// The width of the stroke.
    pub width: f32,
    /// The colour of the stroke.
    pub color: Color,
    /// The length of each dash and each gap, if the line is dashed.
    pub dash: Option<f32>,
}

impl Line {
    /// A solid line.
    pub fn new(points: impl Into<Vec<Point>>, width: f32, color: Color) -> Self {
        Self { points: points.into(), width, color, dash: None }
    }

    /// The same line in dashes of this length.
    #[must_use]
    pub fn dashed(self, dash: f32) -> Self {
        Self { dash: Some(dash), ..self }
    }
}

/// A picture as shapes. Their number is bounded by the canvas, whatever the size of the data.
#[derive(Clone, Debug, PartialEq)]
pub struct Scene {
    canvas: Canvas,
    background: Color,
    smooth: bool,
    clip: Rect,
    shapes: Vec<Shape>,
    overlay_start: Option<usize>,
}

impl Scene {
    /// An empty scene.
    pub fn new(canvas: Canvas, background: Color) -> Self {
        let (clip, shapes) = (canvas.rect(), Vec::new());
        Self { canvas, background, smooth: true, clip, shapes, overlay_start: None }
    }

    /// The canvas that the scene was laid out for.
    pub fn canvas(&self) -> Canvas {
        self.canvas
    }

    /// The colour under all shapes.
    pub fn background(&self) -> Color {
        self.background
    }

    /// Whether slanted edges are anti-aliased. Text always is.
    pub fn is_smooth(&self) -> bool {
        self.smooth
    }

    /// Turns anti-aliasing of slanted edges on or off.
    pub fn set_smooth(&mut self, smooth: bool) {
        self.smooth = smooth;
    }

    /// The shapes, in painting order.
    pub fn shapes(&self) -> &[Shape] {
        &self.shapes
    }

    /// Says that the shapes from here on follow the pointer, so that a renderer can keep the pixels
    /// under them. Only the first call outside [`clipped`](Self::clipped) counts.
    pub fn begin_overlay(&mut self) {
        if self.clip == self.canvas.rect() {
            self.overlay_start.get_or_insert(self.shapes.len());
        }
    }

    /// The [shapes](Self::shapes) before the overlay, and those of it.
    pub fn layers(&self) -> (&[Shape], &[Shape]) {
        self.shapes.split_at(self.overlay_start.unwrap_or(self.shapes.len()))
    }

    /// The texts among the shapes.
    pub fn texts(&self) -> impl Iterator<Item = &Text> {
        self.shapes.iter().filter_map(|shape| match shape {
            Shape::Text(text) => Some(&**text),
            _ => None,
        })
    }

    /// A sentence for the user, if some text has characters that no font has and shows boxes.
    pub fn missing_glyphs(&self) -> Option<String> {
        let texts = self.texts().filter(|text| !text.content().is_ascii());
        let boxes = texts.flat_map(|text| {
            let glyphs = text.glyphs().into_iter().filter(|glyph| glyph.id == 0);
            glyphs.filter_map(|glyph| text.content()[glyph.bytes].chars().next())
        });
        let missing: BTreeSet<char> = boxes.collect();
        let named = missing.iter().take(MOST_NAMED_CHARACTERS);
        let named: Vec<_> = named.map(|&one| format!("{one} (U+{:04X})", u32::from(one))).collect();
        (!missing.is_empty()).then(|| {
            format!(
                "no installed font has {}, so the picture shows boxes there; install a font \
                 for that script",
                treelapse_tree::words::and_more(named.join(", "), missing.len() - named.len())
            )
        })
    }

    /// The same picture at the foot of a taller canvas.
    pub(crate) fn at_foot_of(mut self, canvas: Canvas) -> Self {
        let distance = canvas.rect().height() - self.canvas.rect().height();
        self.shapes.insert(0, Shape::Clip(self.canvas.rect()));
        self.shapes.iter_mut().for_each(|shape| shape.move_down(distance));
        self.shapes.push(Shape::Clip(canvas.rect()));
        Self { canvas, clip: canvas.rect(), overlay_start: None, ..self }
    }

    /// Fills a rectangle. This is the cheapest shape by far; use it for upright lines too.
    #[inline]
    pub fn rect(&mut self, rect: Rect, color: Color) {
        self.shapes.push(Shape::Rect(rect, color));
    }

    /// Draws a frame of this thickness just inside a rectangle.
    pub fn outline(&mut self, rect: Rect, thickness: f32, color: Color) {
        let inner = rect.inset(thickness);
        if inner.is_empty() {
            return self.rect(rect, color);
        }
        self.rect(Rect { bottom: inner.top, ..rect }, color);
        self.rect(Rect { top: inner.bottom, ..rect }, color);
        self.rect(Rect { left: rect.left, right: inner.left, ..inner }, color);
        self.rect(Rect { left: inner.right, right: rect.right, ..inner }, color);
    }

    /// Fills a polygon. It costs its bounding box.
    pub fn polygon(&mut self, corners: impl Into<Box<[Point]>>, color: Color) {
        self.shapes.push(Shape::Polygon(corners.into(), color));
    }

    /// Strokes a line. It costs its bounding box, so put many long curves in a [`Bundle`].
    pub fn line(&mut self, line: Line) {
        self.shapes.push(Shape::Line(Box::new(line)));
    }

    /// Adds a bundle, unless it has no bands.
    pub fn bundle(&mut self, bundle: Bundle) {
        if !bundle.bands.is_empty() {
            self.shapes.push(Shape::Bundle(Box::new(bundle)));
        }
    }

    /// Adds a text, unless it is empty.
    pub fn text(&mut self, text: Text) {
        if !text.content().is_empty() {
            self.shapes.push(Shape::Text(Box::new(text)));
        }
    }

    /// Limits whatever `draw` adds to a rectangle, within any limit already in force.
    pub fn clipped(&mut self, rect: Rect, draw: impl FnOnce(&mut Self)) {
        let outer = self.clip;
        self.clip = outer.intersection(rect);
        if !self.clip.is_empty() {
            self.shapes.push(Shape::Clip(self.clip));
            draw(self);
            self.shapes.push(Shape::Clip(outer));
        }
        self.clip = outer;
    }

    /// Draws some parts on all cores, with the same result as one after the other.
    pub(crate) fn in_parallel(&mut self, parts: usize, draw: impl Fn(&mut Self, usize) + Sync) {
        let drawn = (0..parts).into_par_iter().with_max_len(1).map(|part| {
            let mut own = Self { shapes: Vec::new(), ..*self };
            draw(&mut own, part);
            own.shapes
        });
        let drawn: Vec<_> = drawn.collect();
        self.shapes.reserve(drawn.iter().map(Vec::len).sum());
        drawn.into_iter().for_each(|mut shapes| self.shapes.append(&mut shapes));
    }
}
