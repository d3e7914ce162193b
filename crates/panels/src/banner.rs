//! Errors and warnings, laid over the top of the picture.

use egui::{Align2, Area, Frame, Id, Label, Order, Rect, Stroke, Ui};
use treelapse_diff::ChangeKind;

use crate::{
    look,
    state::{Ask, State},
};

/// More warnings than this are only counted.
const MOST_SHOWN: usize = 2;

pub(crate) fn show(context: &egui::Context, area: Rect, state: &mut State<'_>) {
    let explorer = state.explorer();
    // While steps are still arriving, a name that is not found yet is no problem.
    let is_settled = state.bench.progress().is_none() && !explorer.is_busy();
    let remarks: Vec<_> =
        explorer.problems().iter().chain(explorer.warnings()).filter(|_| is_settled).collect();
    let mut lines: Vec<_> =
        remarks.iter().take(MOST_SHOWN).map(|remark| look::shown(remark)).collect();
    lines.extend(
        (remarks.len() > MOST_SHOWN).then(|| format!("… and {} more", remarks.len() - MOST_SHOWN)),
    );
    let text = state.bench.error().map_or_else(|| lines.join("\n"), str::to_owned);

    let id = Id::new("banner");
    if text.is_empty() {
        return context.data_mut(|data| data.remove::<String>(id));
    }
    if context.data(|data| data.get_temp::<String>(id)).as_ref() == Some(&text) {
        return;
    }
    let theme = state.view().theme;
    let accent = if state.bench.error().is_some() {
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
            ui.horizontal(|ui| {
                remedy(ui, state);
                match ui.button("Dismiss").clicked() {
                    true if state.bench.error().is_some() => state.bench.set_error(None),
                    true => _ = context.data_mut(|data| data.insert_temp(id, text.clone())),
                    false => {}
                }
            });
        });
    });
}

/// A button for trying a refused input again.
fn remedy(ui: &mut Ui, state: &mut State<'_>) {
    let Some((input, _)) = state.bench.refused() else { return };
    let (text, ask) = match input.missing() {
        Some(_) => ("Locate it…", Ask::Locate),
        None => ("Read it another way…", Ask::Amend),
    };
    if ui.button(text).clicked() {
        state.asked = Some(ask);
    }
}
