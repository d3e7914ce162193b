//! Errors and warnings, laid over the top of the picture.

use egui::{Align2, Area, Frame, Id, Label, Order, Rect, Stroke};
use treelapse_diff::ChangeKind;

use crate::{details::shortened, look, panels::Desk};

/// More warnings than this are only counted.
const MOST_SHOWN: usize = 2;

pub(crate) fn show(context: &egui::Context, area: Rect, desk: &mut Desk<'_>) {
    let explorer = desk.explorer();
    // While steps are still arriving, a name that is not found yet is no problem.
    let is_settled = desk.bench.progress().is_none() && !explorer.is_busy();
    let remarks: Vec<_> =
        explorer.problems().iter().chain(explorer.warnings()).filter(|_| is_settled).collect();
    let mut lines: Vec<_> =
        remarks.iter().take(MOST_SHOWN).map(|remark| shortened(remark)).collect();
    lines.extend(
        (remarks.len() > MOST_SHOWN).then(|| format!("… and {} more", remarks.len() - MOST_SHOWN)),
    );
    let text = desk.bench.error().map_or_else(|| lines.join("\n"), str::to_owned);

    let id = Id::new("banner");
    if text.is_empty() {
        return context.data_mut(|data| data.remove::<String>(id));
    }
    if context.data(|data| data.get_temp::<String>(id)).as_ref() == Some(&text) {
        return;
    }
    let theme = desk.view().theme;
    let accent = if desk.bench.error().is_some() {
        theme.change(ChangeKind::Removed)
    } else {
        theme.highlight()
    };
    let frame = Frame::popup(&context.global_style())
        .inner_margin(10)
        .stroke(Stroke::new(1.5, look::color(accent)));
    let banner = Area::new(id)
        .order(Order::Middle)
        .pivot(Align2::CENTER_TOP)
        .fixed_pos(area.center_top() + egui::vec2(0.0, 36.0));
    banner.show(context, |ui| {
        frame.fill(look::color(theme.background().mix(accent, 0.1))).show(ui, |ui| {
            ui.set_max_width((area.width() - 60.0).clamp(120.0, 720.0));
            ui.add(Label::new(&text).wrap());
            match ui.button("Dismiss").clicked() {
                true if desk.bench.error().is_some() => desk.bench.set_error(None),
                true => _ = context.data_mut(|data| data.insert_temp(id, text.clone())),
                false => {}
            }
        });
    });
}
