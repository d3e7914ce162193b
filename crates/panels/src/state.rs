//! What the widgets of one frame share, and the commands that they queue.

use std::collections::HashMap;

use treelapse_explore::{Action, Details, Explorer, Input, MenuItem, View, Workbench};

use crate::request::Request;

/// Which side panel is in front, in a window too narrow for both.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Side {
    #[default]
    Findings,
    Settings,
}

/// One of the lists in the right panel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum List {
    Findings,
    Changes,
    History,
}

/// A dialog that a widget can ask for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ask {
    Open,
    /// The dialog for opening, with the input that is open or was refused.
    Amend,
    Locate,
    Export,
    SaveView,
    SaveList(List),
    Help,
}

/// What lasts from frame to frame and is no part of a view: what is open, and what is half typed.
#[derive(Debug, Default)]
pub(crate) struct Memory {
    pub(crate) hides_settings: bool,
    pub(crate) hides_details: bool,
    pub(crate) front: Side,
    pub(crate) shows_plan: bool,
    pub(crate) has_dialog: bool,
    pub(crate) context_menu: Vec<MenuItem>,
    /// Text being typed into a setting, by flag.
    pub(crate) drafts: HashMap<&'static str, String>,
    pub(crate) recent: Vec<Input>,
    pub(crate) message: String,
    /// The details under the pointer, and the explorer's revision when they were looked up.
    pub(crate) hovered: (u64, Option<Details>),
}

/// What the widgets of one frame work with.
pub(crate) struct State<'frame> {
    pub(crate) memory: &'frame mut Memory,
    pub(crate) bench: &'frame mut Workbench,
    pub(crate) requests: Vec<Request>,
    /// Held back until the widgets are drawn, so that they all show one state.
    pub(crate) actions: Vec<Action>,
    pub(crate) commands: Vec<Command>,
    pub(crate) asked: Option<Ask>,
}

impl<'frame> State<'frame> {
    pub(crate) fn new(memory: &'frame mut Memory, bench: &'frame mut Workbench) -> Self {
        let (requests, actions, commands) = Default::default();
        Self { memory, bench, requests, actions, commands, asked: None }
    }

    pub(crate) fn say(&mut self, sentence: impl Into<String>) {
        self.memory.message = sentence.into();
    }

    /// The input that was refused, or else the one that is open.
    pub(crate) fn latest_input(&self) -> Option<&Input> {
        self.bench.refused().map(|(input, _)| input).or(self.bench.input())
    }

    pub(crate) fn explorer(&self) -> &Explorer {
        self.bench.explorer()
    }

    pub(crate) fn view(&self) -> &View {
        self.explorer().view()
    }

    pub(crate) fn has_data(&self) -> bool {
        !self.explorer().data().sequence.is_empty()
    }

    pub(crate) fn edit(&mut self, change: impl FnOnce(&mut View)) {
        let mut view = self.view().clone();
        change(&mut view);
        self.actions.push(Action::Replace(Box::new(view)));
    }

    /// Carries out what was held back. Returns whether there was anything.
    pub(crate) fn settle(&mut self, context: &egui::Context) -> bool {
        let had_work = !self.commands.is_empty() || !self.actions.is_empty();
        for command in std::mem::take(&mut self.commands).into_iter().map(Some).chain([None]) {
            self.actions.drain(..).for_each(|action| self.bench.apply(action));
            if let Some(command) = command {
                command.run(self, context);
            }
        }
        had_work
    }
}

/// Something that a menu, a button or a key asks for.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Command {
    pub(crate) title: &'static str,
    /// Each as `[Ctrl+][Shift+]KEY`, with egui's name for the key. Menus show the first.
    pub(crate) keys: &'static [&'static str],
    pub(crate) effect: Effect,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Effect {
    Act(fn() -> Action),
    Edit(fn(&mut View)),
    /// Needs open data.
    Use(fn(&mut State<'_>, &egui::Context)),
    Always(fn(&mut State<'_>)),
}

impl Command {
    pub(crate) fn is_enabled(self, state: &State<'_>) -> bool {
        match self.effect {
            Effect::Always(_) => true,
            Effect::Act(action) => match action() {
                Action::Undo => state.explorer().can_undo(),
                Action::Redo => state.explorer().can_redo(),
                _ => state.has_data(),
            },
            Effect::Edit(_) | Effect::Use(_) => state.has_data(),
        }
    }

    fn run(self, state: &mut State<'_>, context: &egui::Context) {
        state.memory.message.clear();
        match self.effect {
            _ if !self.is_enabled(state) => {}
            Effect::Act(action) => state.actions.push(action()),
            Effect::Edit(change) => state.edit(change),
            Effect::Use(run) => run(state, context),
            Effect::Always(run) => run(state),
        }
    }
}
