//! A scene as paths and text in device pixels, for the vector formats to write out.

use treelapse_layout::{Band, Bundle, Color, Curve, Flow, Point, Scene, Shape, Text};

use crate::pixels::PixelRect;

/// A band up to this thick is stroked, since filled it would all but vanish where it is steep.
const THICKEST_STROKE: f32 = 3.0;

#[derive(Clone, Copy)]
pub(super) enum Segment {
    Move(Point),
    Line(Point),
    Cubic(Point, Point, Point),
}

#[derive(Clone, Copy)]
pub(super) enum Paint {
    Fill,
    Stroke { width: f32, dash: Option<f32> },
}

/// What a vector format must be able to write.
pub(super) trait Pen {
    /// Rectangles of one colour, which overlap only if it is opaque.
    fn rects(&mut self, rects: &[PixelRect], color: Color);
    fn path(&mut self, segments: &[Segment], color: Color, paint: Paint);
    fn text(&mut self, text: &Text, origin: Point, size: f32);
    fn clip(&mut self, rect: PixelRect);
}

pub(super) fn trace(scene: &Scene, pen: &mut impl Pen) {
    let scale = scene.canvas().scale();
    let scaled = |point: Point| Point::new(point.x * scale, point.y * scale);
    let through = |points: &[Point]| -> Vec<Segment> {
        let segment = |(index, &point)| match index {
            0 => Segment::Move(scaled(point)),
            _ => Segment::Line(scaled(point)),
        };
        points.iter().enumerate().map(segment).collect()
    };
    pen.rects(&[PixelRect::snapped(scene.canvas().rect(), scale)], scene.background());
    let alike = |first: &Shape, second: &Shape| match (first, second) {
        (Shape::Rect(_, first), Shape::Rect(_, second)) => first == second && first.alpha == 255,
        (Shape::Clip(_), Shape::Clip(_)) => true,
        _ => false,
    };
    for run in scene.shapes().chunk_by(alike) {
        match &run[run.len() - 1] {
            Shape::Rect(_, color) => {
                let snapped = |shape: &Shape| match shape {
                    Shape::Rect(rect, _) => Some(PixelRect::snapped(*rect, scale)),
                    _ => None,
                };
                pen.rects(&run.iter().filter_map(snapped).collect::<Vec<_>>(), *color);
            }
            Shape::Clip(rect) => pen.clip(PixelRect::snapped(*rect, scale)),
            Shape::Text(text) => pen.text(text, scaled(text.origin()), text.font().size * scale),
            Shape::Polygon(corners, color) => pen.path(&through(corners), *color, Paint::Fill),
            Shape::Line(line) => {
                let dash = line.dash.map(|dash| dash * scale);
                let stroke = Paint::Stroke { width: line.width * scale, dash };
                pen.path(&through(&line.points), line.color, stroke);
            }
            Shape::Bundle(bundle) => {
                bundle.bands.iter().for_each(|band| trace_band(pen, bundle, band, scale));
            }
            _ => {}
        }
    }
}

fn trace_band(pen: &mut impl Pen, bundle: &Bundle, band: &Band, scale: f32) {
    let point = |along: f32, across: f32| match bundle.flow {
        Flow::Across => Point::new(along * scale, across * scale),
        Flow::Down => Point::new(across * scale, along * scale),
    };
    let side = |[start, end]: [f32; 2], from: f32, to: f32| match bundle.curve {
        Curve::Straight => Segment::Line(point(end, to)),
        _ => {
            let third = (end - start) / 3.0;
            Segment::Cubic(point(start + third, from), point(end - third, to), point(end, to))
        }
    };
    let [first, second] = bundle.edges;
    let color = bundle.color.with_opacity(band.opacity);
    let thickness = (band.from[1] - band.from[0]).max(band.to[1] - band.to[0]);
    if thickness <= THICKEST_STROKE {
        let (from, to) = (band.from[0].midpoint(band.from[1]), band.to[0].midpoint(band.to[1]));
        let stroke = Paint::Stroke { width: (thickness * scale).max(1.0), dash: None };
        pen.path(
            &[Segment::Move(point(first, from)), side([first, second], from, to)],
            color,
            stroke,
        );
    } else {
        let outline = [
            Segment::Move(point(first, band.from[0])),
            side([first, second], band.from[0], band.to[0]),
            Segment::Line(point(second, band.to[1])),
            side([second, first], band.to[1], band.from[1]),
        ];
        pen.path(&outline, color, Paint::Fill);
    }
}
