//! SVG.

use std::fmt::{self, Display, Write as _};

use treelapse_layout::{Color, Face, Point, Scene, Text, Typeface};

use super::trace::{Paint, Pen, Segment, trace};
use crate::pixels::PixelRect;

pub(crate) fn svg(scene: &Scene) -> String {
    let (width, height) = scene.canvas().size();
    let edges = if scene.is_smooth() { "auto" } else { "crispEdges" };
    let mut svg = Svg { text: String::new(), clips: 0 };
    svg.put(format_args!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {width} {height}\" font-family=\"DejaVu Sans, Verdana, sans-serif\" \
         shape-rendering=\"{edges}\" stroke-linejoin=\"round\" xml:space=\"preserve\" \
         style=\"font-kerning: none\">\n<g>\n"
    ));
    trace(scene, &mut svg);
    svg.text + "</g>\n</svg>\n"
}

struct Svg {
    text: String,
    clips: usize,
}

impl Svg {
    fn put(&mut self, text: impl Display) {
        // Writing to a string cannot fail.
        let _ = write!(self.text, "{text}");
    }

    fn color(&mut self, attribute: &str, color: Color) {
        self.put(format_args!(" {attribute}=\"#{:06x}\"", color.to_hex()));
        if color.alpha < 255 {
            self.put(format_args!(" {attribute}-opacity=\"{:.2}\"", color.opacity()));
        }
    }
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

/// A point to a tenth of a pixel.
struct Short(Point);

impl Display for Short {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [x, y] = [self.0.x, self.0.y].map(|coordinate| (coordinate * 10.0).round() / 10.0);
        write!(formatter, "{x} {y}")
    }
}

impl Pen for Svg {
    fn rects(&mut self, rects: &[PixelRect], color: Color) {
        self.put("<path d=\"");
        for rect in rects {
            let (width, height) = (rect.width(), rect.height());
            self.put(format_args!("M{} {}h{width}v{height}h-{width}z", rect.left, rect.top));
        }
        self.put('"');
        self.color("fill", color);
        self.put("/>\n");
    }

    fn path(&mut self, segments: &[Segment], color: Color, paint: Paint) {
        self.put("<path d=\"");
        for segment in segments {
            match *segment {
                Segment::Move(to) => self.put(format_args!("M{}", Short(to))),
                Segment::Line(to) => self.put(format_args!("L{}", Short(to))),
                Segment::Cubic(first, second, to) => {
                    self.put(format_args!("C{} {} {}", Short(first), Short(second), Short(to)));
                }
            }
        }
        self.put('"');
        match paint {
            Paint::Fill => self.color("fill", color),
            Paint::Stroke { width, dash } => {
                self.color("stroke", color);
                self.put(format_args!(" fill=\"none\" stroke-width=\"{width:.1}\""));
                if let Some(dash) = dash {
                    self.put(format_args!(" stroke-dasharray=\"{dash:.1}\""));
                }
            }
        }
        self.put("/>\n");
    }

    fn text(&mut self, text: &Text, origin: Point, size: f32) {
        self.put(format_args!(
            "<text x=\"{:.1}\" y=\"{:.1}\" font-size=\"{size:.1}\"",
            origin.x, origin.y
        ));
        if text.font().face == Face::Bold {
            self.put(" font-weight=\"bold\"");
        }
        if text.is_upright() {
            self.put(format_args!(" transform=\"rotate(-90 {})\"", Short(origin)));
        }
        if text.is_right_to_left() {
            // Such a text ends at its origin, on the left.
            self.put(" direction=\"rtl\" text-anchor=\"end\"");
        }
        let fallbacks = Typeface::needed_by(text.content());
        if !fallbacks.is_empty() {
            let quoted = |typeface: &Typeface| {
                format!("'{}'", escaped(&typeface.family().replace(['"', '\'', '\\'], "")))
            };
            let families = fallbacks.iter().map(quoted).collect::<Vec<_>>().join(", ");
            self.put(format_args!(" font-family=\"DejaVu Sans, {families}, sans-serif\""));
        }
        self.color("fill", text.color());
        self.put(format_args!(">{}</text>\n", escaped(text.content())));
    }

    fn clip(&mut self, rect: PixelRect) {
        self.clips += 1;
        let (id, width, height) = (self.clips, rect.width(), rect.height());
        self.put(format_args!(
            "</g>\n<clipPath id=\"c{id}\"><rect x=\"{}\" y=\"{}\" width=\"{width}\" \
             height=\"{height}\"/></clipPath>\n<g clip-path=\"url(#c{id})\">\n",
            rect.left, rect.top
        ));
    }
}
