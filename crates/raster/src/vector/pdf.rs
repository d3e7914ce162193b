//! A PDF of one page.

use std::collections::BTreeSet;

use pdf_writer::{Content, Filter, Finish as _, Name, Pdf, Rect, Ref, Str, types::LineJoinStyle};
use treelapse_layout::{Color, Glyph, Point, Scene, Text};

use super::{
    pdf_font::{PdfFont, deflate},
    trace::{Paint, Pen, Segment, trace},
};
use crate::{RasterError, pixels::PixelRect};

/// A device pixel is a 96th of an inch, as in SVG.
const POINTS_PER_PIXEL: f32 = 0.75;
/// Readers refuse a page with a side over 200 inches.
const MAX_SIDE: f32 = 14_400.0;
/// A glyph within so many ems of where the pen already is needs no place of its own.
const NEAR_THE_PEN: f32 = 0.002;

pub(crate) fn pdf(scene: &Scene) -> Result<Vec<u8>, RasterError> {
    let (width, height) = scene.canvas().size();
    let scale = POINTS_PER_PIXEL.min(MAX_SIDE / width.max(height) as f32);
    let (width, height) = (width as f32 * scale, height as f32 * scale);
    let mut page =
        Page { content: Content::new(), alphas: BTreeSet::new(), fonts: fonts_of(scene)? };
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
    for font in &page.fonts {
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

/// A font for each typeface that the scene's texts use.
fn fonts_of(scene: &Scene) -> Result<Vec<PdfFont>, RasterError> {
    let mut fonts: Vec<PdfFont> = Vec::new();
    for glyph in scene.texts().flat_map(Text::glyphs) {
        if fonts.iter().all(|font| font.typeface != glyph.typeface) {
            fonts.push(PdfFont::new(glyph.typeface, fonts.len())?);
        }
    }
    Ok(fonts)
}

fn alpha_name(alpha: u8) -> String {
    format!("A{alpha}")
}

struct Page {
    content: Content,
    alphas: BTreeSet<u8>,
    fonts: Vec<PdfFont>,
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
        self.content.begin_text();
        for part in text.glyphs().chunk_by(|one, next| one.typeface == next.typeface) {
            let font = self.fonts.iter_mut().find(|font| font.typeface == part[0].typeface);
            let font = font.expect("every typeface of the scene has a font");
            self.content.set_font(font.name(), size);
            let follows = |one: &Glyph, next: &Glyph| {
                let pen = one.along + font.advance(one.id);
                one.above == next.above && (next.along - pen).abs() < NEAR_THE_PEN
            };
            for run in part.chunk_by(follows).collect::<Vec<_>>() {
                let (along, above) = (run[0].along * size, run[0].above * size);
                // The page is flipped so that y runs down; this flips the glyphs back.
                self.content.set_text_matrix(if text.is_upright() {
                    [0.0, -1.0, -1.0, 0.0, origin.x - above, origin.y - along]
                } else {
                    [1.0, 0.0, 0.0, -1.0, origin.x + along, origin.y - above]
                });
                self.content.show(Str(&font.encode(run, text.content())));
            }
        }
        self.content.end_text();
    }

    fn clip(&mut self, rect: PixelRect) {
        self.content.restore_state().save_state();
        self.add_rect(rect).clip_nonzero().end_path();
    }
}
