//! The panel at the foot that shows how the input was read, or why it was not, and lets that be changed.

mod columns;
mod outline;

use egui::{Align, Button, Label, Layout, Panel, RichText, ScrollArea, Ui};
use treelapse_explore::{Input, InputError};
use treelapse_history::{Level, Remedy};
use treelapse_source::{Candidate, Columns, LoadError, Plan, Preview};

use crate::{
    look, remedies,
    state::{Ask, State},
};

/// A thousand files with the same quirk should not stall the window.
const MOST_NOTES: usize = 200;

#[derive(Debug, Default)]
pub(crate) struct PlanPanel {
    /// The input that was open, and the error that was shown, in the last frame.
    seen: (Option<Input>, Option<String>),
    /// The roles as the user has set them. It may take several clicks until they make a tree.
    draft: Option<Preview>,
}

impl PlanPanel {
    /// Returns whether it tells of a refusal, which then needs no banner.
    pub(crate) fn show(&mut self, ui: &mut Ui, state: &mut State<'_>) -> bool {
        self.follow(state);
        let candidates = refusal(state).map(LoadError::candidates);
        let is_refusal =
            candidates.as_ref().is_some_and(|found| !found.is_empty() || self.draft.is_some());
        let tells_of_data = state.memory.shows_plan && state.has_data();
        if is_refusal || tells_of_data {
            let panel =
                Panel::bottom("plan").resizable(true).default_size(210.0).size_range(90.0..=600.0);
            panel.frame(look::side(state.view().theme)).show_inside(ui, |ui| {
                self.content(ui, state, candidates.filter(|_| is_refusal));
            });
        }
        is_refusal
    }

    /// Takes the roles from each load that ends, and opens for a table whose columns were guessed.
    fn follow(&mut self, state: &mut State<'_>) {
        let (input, error) = (state.bench.input(), state.bench.error());
        // The explorer has the new data only once it has prepared a view of it.
        if state.bench.progress().is_some()
            || state.explorer().is_busy()
            || (self.seen.0.as_ref(), self.seen.1.as_deref()) == (input, error)
        {
            return;
        }
        let has_other_paths =
            self.seen.0.as_ref().map(|seen| &seen.paths) != input.map(|input| &input.paths);
        self.seen = (input.cloned(), error.map(str::to_owned));
        let has_own_roles =
            state.latest_input().is_some_and(|input| input.read.columns != Columns::default());
        match refusal(state) {
            Some(_) if has_own_roles && self.draft.is_some() => {}
            Some(refusal) => self.draft = refusal.preview().cloned(),
            None => {
                self.draft = plan(state).and_then(|plan| plan.preview.clone());
                if has_other_paths {
                    state.memory.shows_plan =
                        self.draft.is_some() && (!has_own_roles || state.memory.shows_plan);
                }
            }
        }
    }

    fn content(&mut self, ui: &mut Ui, state: &mut State<'_>, refused: Option<Vec<Candidate>>) {
        heading(ui, state, refused.is_some());
        if refused.is_none() {
            let panel =
                Panel::right("outline").default_size(240.0).frame(look::side(state.view().theme));
            panel.show_inside(ui, |ui| outline::show(ui, &state.explorer().data().sequence));
        }
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            let mut chosen = None;
            for remedy in refused.iter().flatten().cloned().map(Remedy::from) {
                if ui.add(Button::new(remedies::title(&remedy)).wrap()).clicked() {
                    chosen = Some(remedy);
                }
            }
            let others = refusal(state).map(LoadError::remedies).unwrap_or_default();
            if let Some(remedy) = remedies::buttons(ui, &others).cloned().or(chosen) {
                state.memory.shows_plan = true;
                return remedies::take(state, Some(remedy));
            }
            let mut amended = None;
            if let (Some(draft), Some(input)) = (&mut self.draft, state.latest_input()) {
                amended = columns::show(ui, draft, input, plan(state));
            }
            match amended {
                Some(input) => {
                    state.memory.shows_plan = true;
                    state.bench.amend(input);
                }
                None if refused.is_none() => notes(ui, state),
                None => {}
            }
        });
    }
}

fn refusal<'state>(state: &'state State<'_>) -> Option<&'state LoadError> {
    match state.bench.refused()? {
        (_, InputError::Load(refusal)) => Some(refusal),
        _ => None,
    }
}

fn plan<'state>(state: &'state State<'_>) -> Option<&'state Plan> {
    state.explorer().data().plans.first()
}

fn heading(ui: &mut Ui, state: &mut State<'_>, is_refusal: bool) {
    let text = match (refusal(state).filter(|_| is_refusal), plan(state)) {
        (Some(refusal), _) => {
            RichText::new(look::shown(&refusal.summary())).color(ui.visuals().error_fg_color)
        }
        (None, Some(plan)) => {
            look::bold(look::shown(&format!("{} was read as {}", plan.input, plan.words)))
        }
        (None, None) => look::bold("Notes on reading"),
    };
    ui.with_layout(Layout::right_to_left(Align::Min), |ui| {
        if ui.button("Close").clicked() {
            state.memory.shows_plan = false;
            state.bench.set_error(None);
        }
        if ui.button("More options…").clicked() {
            state.asked = Some(Ask::Amend);
        }
        ui.with_layout(Layout::top_down(Align::Min), |ui| ui.add(Label::new(text).wrap()));
    });
}

fn notes(ui: &mut Ui, state: &mut State<'_>) {
    let (explorer, mut chosen) = (state.explorer(), None);
    let warnings = explorer.remarks().iter().filter(|remark| remark.level == Level::Warning);
    for remark in explorer.data().remarks.iter().chain(warnings).take(MOST_NOTES) {
        ui.add(Label::new(look::shown(&remark.text)).wrap());
        chosen = remedies::buttons(ui, &remark.remedies).cloned().or(chosen);
    }
    for sentence in plan(state).into_iter().flat_map(|plan| &plan.evidence) {
        ui.add(Label::new(look::shown(sentence)).wrap());
    }
    remedies::take(state, chosen);
}
