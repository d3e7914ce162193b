//! Errors, doubts and warnings, laid over the top of the picture, with buttons for what would help.

use egui::{Align2, Area, Frame, Id, Label, Order, Rect, Stroke, Ui};
use treelapse_diff::ChangeKind;
use treelapse_history::{Level, Remark, RemarkKind, Remedy};
use treelapse_tree::words::counted;

use crate::{
    look, remedies, rivals,
    state::{Ask, State},
};

/// More warnings than this are only counted. The notes on reading list them all.
const MOST_SHOWN: usize = 2;

/// What the banner says: sentences, each with its remedies.
fn lines(state: &State<'_>) -> Vec<(String, Vec<Remedy>)> {
    if let Some(error) = state.bench.error() {
        let remedies = state.bench.refused().map(|(_, cause)| cause.remedies());
        return vec![(error.to_owned(), remedies.unwrap_or_default())];
    }
    let explorer = state.explorer();
    // While steps are still arriving, a name that is not found yet is no problem.
    if state.bench.progress().is_some() || explorer.is_busy() {
        return Vec::new();
    }
    // A note that offers a choice of several, as among the families of a repository's tags, asks for one.
    let is_urgent = |remark: &&Remark| {
        remark.level == Level::Warning
            || remark.kind != RemarkKind::Directory
                && remark.remedies.iter().filter(|it| !it.needs_value).count() > 1
    };
    let mut urgent: Vec<_> =
        explorer.data().remarks.iter().chain(explorer.remarks()).filter(is_urgent).collect();
    urgent.sort_by_key(|remark| remark.kind != RemarkKind::Doubt);
    // The rivals of a doubted reading are shown as trees, and need no buttons.
    let line = |remark: &Remark| match remark.kind {
        RemarkKind::Doubt => (look::shown(&remark.text), Vec::new()),
        _ => (look::shown(&remark.text), remark.remedies.clone()),
    };
    let problems = explorer.problems().iter().map(|problem| (look::shown(problem), Vec::new()));
    urgent.into_iter().map(line).chain(problems).collect()
}

pub(crate) fn show(context: &egui::Context, area: Rect, state: &mut State<'_>) {
    let (id, lines) = (Id::new("banner"), lines(state));
    let texts: Vec<_> = lines.iter().map(|(text, _)| text.clone()).collect();
    if lines.is_empty() {
        if state.bench.progress().is_some() || !state.explorer().is_busy() {
            context.data_mut(|data| data.remove::<Vec<String>>(id));
        }
        return;
    }
    let dismissed = context.data(|data| data.get_temp::<Vec<String>>(id)).unwrap_or_default();
    let is_error = state.bench.error().is_some();
    let lines: Vec<_> =
        lines.into_iter().filter(|(text, _)| is_error || !dismissed.contains(text)).collect();
    if lines.is_empty() {
        return;
    }
    let theme = state.view().theme;
    let accent = if is_error { theme.change(ChangeKind::Removed) } else { theme.highlight() };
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
            let shows_doubt = !is_error && !dismissed.contains(&texts[0]);
            match content(ui, state, &lines, shows_doubt) {
                true if is_error => state.bench.set_error(None),
                true => _ = context.data_mut(|data| data.insert_temp(id, texts)),
                false => {}
            }
        });
    });
}

/// Returns whether the banner was dismissed.
fn content(
    ui: &mut Ui,
    state: &mut State<'_>,
    lines: &[(String, Vec<Remedy>)],
    shows_doubt: bool,
) -> bool {
    let (mut chosen, mut is_dismissed) = (None, false);
    for (position, (text, remedies)) in lines.iter().take(MOST_SHOWN).enumerate() {
        ui.add(Label::new(text).wrap());
        chosen = remedies::buttons(ui, remedies).cloned().or(chosen);
        let doubted = rivals::doubted(state)
            .filter(|plan| shows_doubt && position == 0 && !plan.rivals.is_empty());
        match doubted.and_then(|plan| rivals::trees(ui, plan)) {
            Some(None) => is_dismissed = true,
            Some(rival) => chosen = rival,
            None => {}
        }
    }
    if let others @ 1.. = lines.len().saturating_sub(MOST_SHOWN) {
        ui.weak(counted(others, "further warning", "further warnings"));
    }
    ui.horizontal(|ui| {
        offer_to_read_again(ui, state, lines[0].1.iter().any(|remedy| !remedy.needs_value));
        is_dismissed |= ui.button("Dismiss").clicked();
    });
    remedies::take(state, chosen);
    is_dismissed
}

/// A button for trying a refused input again, unless the error has buttons of its own.
fn offer_to_read_again(ui: &mut Ui, state: &mut State<'_>, has_buttons: bool) {
    let Some((input, _)) = state.bench.refused() else { return };
    let (text, ask) = match input.missing() {
        Some(_) => ("Locate it…", Ask::Locate),
        None if has_buttons => return,
        None => ("Read it another way…", Ask::Amend),
    };
    if ui.button(text).clicked() {
        state.asked = Some(ask);
    }
}
