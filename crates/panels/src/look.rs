//! Fonts, colours and spacing, to match the picture.

use std::sync::Arc;

use egui::{
    Color32, FontData, FontDefinitions, FontFamily, FontId, Frame, Margin, RichText, Shadow,
    Stroke, TextStyle, Visuals,
};
use treelapse_layout::{Color, Face, Mode, Theme, in_drawing_order, shortened};

const BOLD: &str = "bold";
/// A label may be a megabyte long, and laying that out would stall the window.
const MOST_CHARACTERS: usize = 600;

pub(crate) fn color(color: Color) -> Color32 {
    Color32::from_rgba_unmultiplied(color.red, color.green, color.blue, color.alpha)
}

/// A text from the input, as much of it as is worth laying out, and in the order that egui draws in.
pub(crate) fn shown(text: &str) -> String {
    in_drawing_order(&shortened(text, MOST_CHARACTERS)).into_owned()
}

pub(crate) fn bold(text: impl Into<String>) -> RichText {
    RichText::new(text).family(FontFamily::Name(BOLD.into())).strong()
}

pub(crate) fn bar(theme: Theme) -> Frame {
    Frame::new().fill(color(theme.surface())).inner_margin(Margin::symmetric(8, 4))
}

pub(crate) fn side(theme: Theme) -> Frame {
    bar(theme).inner_margin(Margin::same(10))
}

pub(crate) fn families() -> [FontFamily; 3] {
    [FontFamily::Proportional, FontFamily::Monospace, FontFamily::Name(BOLD.into())]
}

pub(crate) fn install_fonts(context: &egui::Context) {
    let mut fonts = FontDefinitions::empty();
    for (name, face) in [("regular", Face::Regular), (BOLD, Face::Bold)] {
        fonts.font_data.insert(name.to_owned(), Arc::new(FontData::from_static(face.data())));
    }
    let names = ["regular", "regular", BOLD].map(|name| vec![name.to_owned()]);
    fonts.families = families().into_iter().zip(names).collect();
    context.set_fonts(fonts);
}

pub(crate) fn install_theme(context: &egui::Context, theme: Theme) {
    let is_dark = theme.mode == Mode::Dark;
    let mut visuals = if is_dark { Visuals::dark() } else { Visuals::light() };
    let (ink, faint) = (color(theme.ink()), color(theme.faint()));
    visuals.panel_fill = color(theme.background());
    visuals.window_fill = color(if is_dark { theme.surface() } else { theme.background() });
    visuals.extreme_bg_color = color(theme.background());
    visuals.weak_text_color = Some(color(theme.muted()));
    visuals.window_stroke = Stroke::new(1.0, color(theme.faint().mix(theme.muted(), 0.4)));
    visuals.widgets.noninteractive.bg_stroke.color = faint;
    visuals.widgets.noninteractive.fg_stroke.color = ink;
    visuals.widgets.inactive.fg_stroke.color = ink;
    visuals.widgets.inactive.bg_fill = faint;
    // A text field has the colour of a dialog, and only its outline shows it.
    visuals.widgets.inactive.bg_stroke = visuals.window_stroke;
    visuals.widgets.inactive.weak_bg_fill = color(theme.surface().mix(theme.faint(), 0.6));
    // Shadows are dear in software, and a blinking cursor would keep an idle window drawing.
    (visuals.window_shadow, visuals.popup_shadow) = (Shadow::NONE, Shadow::NONE);
    visuals.text_cursor.blink = false;

    context.set_theme(if is_dark { egui::Theme::Dark } else { egui::Theme::Light });
    context.global_style_mut(|style| {
        style.visuals = visuals;
        style.animation_time = 0.0;
        style.spacing.item_spacing = egui::vec2(6.0, 4.0);
        style.spacing.button_padding = egui::vec2(6.0, 2.0);
        let sizes = [
            (TextStyle::Small, 10.5),
            (TextStyle::Body, 12.0),
            (TextStyle::Button, 12.0),
            (TextStyle::Heading, 15.0),
        ];
        style.text_styles.extend(sizes.map(|(text, size)| (text, FontId::proportional(size))));
    });
}
