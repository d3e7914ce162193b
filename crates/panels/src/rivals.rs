//! The ways in which the input could be read: the rival trees of a doubted file, and the other readings
//! of a directory.

use egui::{Button, Label, Panel, RichText, Ui};
use treelapse_explore::{Input, View};
use treelapse_history::{Remark, RemarkKind, Remedy};
use treelapse_layout::shortened;
use treelapse_source::{Certainty, Plan};

use crate::{look, remedies, state::State};

/// How many rivals stand beside the tree that was taken, and how much of each tree is shown.
const MOST_RIVALS: usize = 2;
const MOST_LINES: usize = 9;
const MOST_CHARACTERS: usize = 160;

/// The first input whose reading is doubted.
pub(crate) fn doubted<'state>(state: &'state State<'_>) -> Option<&'state Plan> {
    state.explorer().data().plans.iter().find(|plan| plan.certainty == Certainty::Doubted)
}

/// Shows the tree that was taken and its rivals side by side. Returns the rival that was clicked, or
/// `Some(None)` if the user keeps the tree.
pub(crate) fn trees(ui: &mut Ui, plan: &Plan) -> Option<Option<Remedy>> {
    let rivals = plan.rivals.iter().take(MOST_RIVALS);
    let rivals = rivals.map(|rival| (&rival.words, &rival.outline, Some(rival)));
    let all: Vec<_> = [(&plan.words, &plan.outline, None)].into_iter().chain(rivals).collect();
    let mut chosen = None;
    ui.columns(all.len(), |columns| {
        for (ui, (words, outline, rival)) in columns.iter_mut().zip(all) {
            ui.vertical(|ui| {
                if ui
                    .button(if rival.is_some() { "Take this one" } else { "Keep this one" })
                    .clicked()
                {
                    chosen = Some(rival.cloned().map(Remedy::from));
                }
                ui.spacing_mut().item_spacing.y = 0.0;
                ui.spacing_mut().interact_size.y = 0.0;
                for line in outline.iter().take(MOST_LINES) {
                    ui.add(Label::new(look::shown(line)).truncate());
                }
                ui.add_space(4.0);
                let words = look::shown(&shortened(words, MOST_CHARACTERS));
                ui.add(Label::new(RichText::new(words).small().weak()).wrap());
            });
        }
    });
    chosen
}

/// A line that says how a directory was read, with a button for each other reading.
#[derive(Debug, Default)]
pub(crate) struct DirectoryBar {
    /// The input as it was read with no reading stated, and what was said of that.
    first: Option<(Input, Remark)>,
    /// The other reading that was chosen, and the input that it made.
    chosen: Option<(Remedy, Input)>,
    is_closed: bool,
}

impl DirectoryBar {
    pub(crate) fn show(&mut self, ui: &mut Ui, state: &mut State<'_>) {
        self.follow(state);
        let Some((first, remark)) = self.first.as_ref().filter(|_| !self.is_closed) else { return };
        Panel::top("directory").frame(look::bar(state.view().theme)).show_inside(ui, |ui| {
            ui.horizontal_wrapped(|ui| {
                let current = self.chosen.as_ref().map(|(remedy, _)| remedy.clone());
                if current.is_none() {
                    ui.label(look::shown(&remark.text));
                } else if ui.button("Read it as at first").clicked() {
                    self.chosen = None;
                    state.bench.open_afresh(first.clone());
                }
                for remedy in &remark.remedies {
                    let button = Button::new(remedies::title(remedy))
                        .selected(current.as_ref() == Some(remedy));
                    let mut input = first.clone();
                    if ui.add(button).clicked() && input.take(remedy, &mut View::default()).is_ok()
                    {
                        self.chosen = Some((remedy.clone(), input.clone()));
                        state.bench.open_afresh(input);
                    }
                }
                self.is_closed = ui.small_button("Close").clicked();
            });
        });
    }

    /// A reading that is stated gets no remark, so the bar keeps the one of the first reading for as
    /// long as the same paths are open.
    fn follow(&mut self, state: &State<'_>) {
        if state.bench.progress().is_some() || state.explorer().is_busy() {
            return;
        }
        let (open, remarks) = (state.bench.input(), &state.explorer().data().remarks);
        let own =
            remarks.iter().find(|it| it.kind == RemarkKind::Directory && !it.remedies.is_empty());
        let is_chosen = |(_, chosen): &(Remedy, Input)| {
            open.is_some_and(|open| {
                (&open.paths, &open.graph.edges) == (&chosen.paths, &chosen.graph.edges)
            })
        };
        match open.zip(own) {
            Some((open, _)) if self.first.as_ref().is_some_and(|(first, _)| first == open) => {
                self.chosen = None
            }
            Some((open, own)) => {
                *self = Self { first: Some((open.clone(), own.clone())), ..Self::default() }
            }
            None if self.chosen.as_ref().is_some_and(is_chosen) => {}
            None => *self = Self::default(),
        }
    }
}
