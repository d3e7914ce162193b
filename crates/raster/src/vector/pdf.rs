//! A PDF of one page.

use std::{collections::BTreeSet, io::Write as _};

use flate2::{Compression, write::ZlibEncoder};
use pdf_writer::{Content, Filter, Finish as _, Name, Pdf, Rect, Ref, Str, types::LineJoinStyle};
use treelapse_layout::{Color, Face, Point, Scene, Text};

use super::{Paint, Pen, Segment, pdf_font::PdfFont, trace};
use crate::{RasterError, pixels::PixelRect};

/// A device pixel is a 96th of an inch, as in SVG.
const POINTS_PER_PIXEL: f32 = 0.75;
/// Readers refuse a page with a side over 200 inches.
const MAX_SIDE: f32 = 14_400.0;

pub(crate) fn pdf(scene: &Scene) -> Result<Vec<u8>, RasterError> {
    let (width, height) = scene.canvas().size();
    let scale = POINTS_PER_PIXEL.min(MAX_SIDE / width.max(height) as f32);
    let (width, height) = (width as f32 * scale, height as f32 * scale);
    let fonts = [PdfFont::new(Face::Regular)?, PdfFont::new(Face::Bold)?];
    let mut page = Page { content: Content::new(), alphas: BTreeSet::new(), fonts };
    page.content.transform([scale, 0.0, 0.0, -scale, 0.0, height]);
    page.content.set_line_join(LineJoinStyle::RoundJoin).save_state();
    trace(scene, &mut page);
    page.content.restore_state();

    let mut file = Pdf::new();
    let mut next = Ref::new(1);
    let [catalog, pages, page_id, contents] = [(); 4].map(|()| next.bump());
    file.catalog(catalog).pages(pages);
    file.pages(pages).kids([page_id]).count(1);
    file.stream(contents, &deflate(&page.content.finish())?).filter(Filter::FlateDecode);
    let mut fonts = Vec::new();
    for font in page.fonts.iter().filter(|font| font.is_used()) {
        fonts.push((font.name(), font.embed(&mut file, &mut next)?));
    }
    let mut entry = file.page(page_id);
    entry.parent(pages).media_box(Rect::new(0.0, 0.0, width, height)).contents(contents);
    let mut resources = entry.resources();
    resources.fonts().pairs(fonts);
    let mut states = resources.ext_g_states();
    for &alpha in &page.alphas {
        let opacity = f32::from(alpha) / 255.0;
        let mut state = states.insert(Name(alpha_name(alpha).as_bytes())).dict();
        state.pair(Name(b"ca"), opacity).pair(Name(b"CA"), opacity);
    }
    states.finish();
    resources.finish();
    entry.finish();
    Ok(file.finish())
}

pub(super) fn deflate(bytes: &[u8]) -> Result<Vec<u8>, RasterError> {
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(bytes).and_then(|()| encoder.finish()).map_err(RasterError::encoding)
}

fn alpha_name(alpha: u8) -> String {
    format!("A{alpha}")
}

struct Page {
    content: Content,
    alphas: BTreeSet<u8>,
    fonts: [PdfFont; 2],
}

impl Page {
    fn use_color(&mut self, color: Color, paint: Paint) {
        let [red, green, blue] =
            [color.red, color.green, color.blue].map(|channel| f32::from(channel) / 255.0);
        self.alphas.insert(color.alpha);
        self.content.set_parameters(Name(alpha_name(color.alpha).as_bytes()));
        match paint {
            Paint::Fill => self.content.set_fill_rgb(red, green, blue),
            Paint::Stroke { width, dash } => self
                .content
                .set_stroke_rgb(red, green, blue)
                .set_line_width(width)
                .set_dash_pattern(dash, 0.0),
        };
    }

    fn add_rect(&mut self, rect: PixelRect) -> &mut Content {
        self.content.rect(
            rect.left as f32,
            rect.top as f32,
            rect.width() as f32,
            rect.height() as f32,
        )
    }
}

impl Pen for Page {
    fn rects(&mut self, rects: &[PixelRect], color: Color) {
        self.use_color(color, Paint::Fill);
        for &rect in rects {
            self.add_rect(rect);
        }
        self.content.fill_nonzero();
    }

    fn path(&mut self, segments: &[Segment], color: Color, paint: Paint) {
        self.use_color(color, paint);
        for segment in segments {
            match *segment {
                Segment::Move(to) => self.content.move_to(to.x, to.y),
                Segment::Line(to) => self.content.line_to(to.x, to.y),
                Segment::Cubic(first, second, to) => {
                    self.content.cubic_to(first.x, first.y, second.x, second.y, to.x, to.y)
                }
            };
        }
        match paint {
            Paint::Fill => self.content.fill_nonzero(),
            Paint::Stroke { .. } => self.content.stroke(),
        };
    }

    fn text(&mut self, text: &Text, origin: Point, size: f32) {
        self.use_color(text.color(), Paint::Fill);
        let font = &mut self.fonts[usize::from(text.font().face == Face::Bold)];
        // The page is flipped so that y runs down; this flips the glyphs back.
        let matrix = if text.is_upright() {
            [0.0, -1.0, -1.0, 0.0, origin.x, origin.y]
        } else {
            [1.0, 0.0, 0.0, -1.0, origin.x, origin.y]
        };
        let codes = font.encode(text.content());
        self.content.begin_text().set_font(font.name(), size).set_text_matrix(matrix);
        self.content.show(Str(&codes)).end_text();
    }

    fn clip(&mut self, rect: PixelRect) {
        self.content.restore_state().save_state();
        self.add_rect(rect).clip_nonzero().end_path();
    }
}
