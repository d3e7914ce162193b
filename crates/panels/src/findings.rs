//! The top of the right panel: what happened, the most important first.

use egui::{
    Align, Button, Label, Layout, RichText, ScrollArea, TextFormat, TextStyle, Ui, text::LayoutJob,
};
use treelapse_explore::{Action, Comparison, Explorer, FindingRef, ViewKind};
use treelapse_history::Level;
use treelapse_layout::numbers;

use crate::{
    lists, look, remedies,
    state::{List, State},
};

/// More are a list, and no longer an answer. The CSV has them all.
const MOST_SHOWN: usize = 30;

pub(crate) fn show(ui: &mut Ui, state: &mut State<'_>, height: f32) {
    let explorer = state.bench.explorer();
    let (report, pair) = (explorer.report(), explorer.pointed_at().or(explorer.listed()));
    let steps = &explorer.data().sequence;
    let scope = match (pair, &report.comparisons[..]) {
        (Some(only), _) | (_, [only]) => only.details(steps).title,
        _ => report.overall.as_ref().map(|overall| overall.title.clone()).unwrap_or_default(),
    };
    let count: usize = lists::compared(explorer, pair).iter().map(|it| it.findings.len()).sum();
    let is_narrowed = explorer.view().iptp.finding.is_some() || explorer.listed().is_some();
    ui.horizontal(|ui| {
        ui.label(look::bold("Findings"));
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            lists::menu(ui, state, List::Findings);
            if is_narrowed && ui.small_button("Show all").clicked() {
                state.edit(|view| view.iptp.finding = None);
                state.actions.push(Action::ListChanges(None));
            }
            let words = match scope.as_str() {
                "" => "need two steps to compare".to_owned(),
                scope if state.explorer().report().is_of_focus => {
                    format!("{} in the focus, {}", numbers::count(count), look::shown(scope))
                }
                scope => format!("{} in {}", numbers::count(count), look::shown(scope)),
            };
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                ui.add(Label::new(RichText::new(words).weak()).truncate());
            });
        });
    });
    let explorer = state.bench.explorer();
    let pair = explorer.pointed_at().or(explorer.listed()).map(|comparison| comparison.pair);
    let list =
        ScrollArea::vertical().id_salt(("findings", pair)).auto_shrink(false).max_height(height);
    let mut chosen = None;
    list.show(ui, |ui| {
        let report = explorer.report();
        let leading = report.leading.iter().map(|&(at, rank)| (&report.comparisons[at], rank));
        let shown =
            leading.filter(|(comparison, _)| pair.is_none_or(|pair| pair == comparison.pair));
        ui.with_layout(Layout::top_down_justified(Align::Min), |ui| {
            for (comparison, rank) in shown.take(MOST_SHOWN) {
                state.actions.extend(line(ui, explorer, comparison, rank));
            }
        });
        for note in explorer.remarks().iter().filter(|remark| remark.level == Level::Note) {
            ui.weak(look::shown(&note.text));
            chosen = remedies::buttons(ui, &note.remedies).cloned().or(chosen.take());
        }
    });
    remedies::take(state, chosen);
    ui.separator();
}

fn line(ui: &mut Ui, explorer: &Explorer, comparison: &Comparison, rank: usize) -> Option<Action> {
    let (sequence, theme) = (&explorer.data().sequence, explorer.view().theme);
    let finding = &comparison.findings[rank - 1];
    let step = look::shown(sequence[comparison.pair.1].name());
    let parts = [
        (
            format!("{step} · {} · {}\n", finding.kind, finding.percent()),
            TextStyle::Small,
            theme.muted(),
        ),
        (look::shown(&finding.text), TextStyle::Body, theme.ink()),
    ];
    let mut job = LayoutJob::default();
    for (text, style, color) in parts {
        job.append(&text, 0.0, TextFormat::simple(style.resolve(ui.style()), look::color(color)));
    }
    let is_alone = explorer.report().alone == Some(rank);
    let is_clicked = ui.add(Button::selectable(is_alone, job).wrap()).clicked();
    is_clicked.then(|| {
        let mut view = explorer.view().fitted();
        view.kind = ViewKind::Iptp;
        let finding = FindingRef::to(sequence, comparison.pair, rank);
        view.iptp.finding = (!is_alone).then(|| finding.in_focus(explorer.report().is_of_focus));
        Action::Replace(Box::new(view))
    })
}
