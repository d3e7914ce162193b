//! Every command, with its title, its keys and its place in the menus.

use egui::{
    Id, TextEdit,
    text::{CCursor, CCursorRange},
};
use treelapse_diff::ChangeKind;
use treelapse_explore::{Action, Compare, Directions, Filter, Fold, View, ViewKind};
use treelapse_layout::{Mode, Point};
use treelapse_tree::Choice as _;

use crate::{
    details,
    request::Request,
    state::{
        Ask, Command,
        Effect::{self, Act, Always, Edit, Use},
        Side, State,
    },
};

const ZOOM_STEP: f64 = 1.6;
const PAN_STEP: f32 = 80.0;

const fn command(title: &'static str, keys: &'static [&'static str], effect: Effect) -> Command {
    Command { title, keys, effect }
}

pub(crate) const NEW: Command = command("New", &["Ctrl+N"], Always(|state| state.bench.close()));
pub(crate) const OPEN: Command =
    command("Open…", &["Ctrl+O"], Always(|state| state.asked = Some(Ask::Open)));
pub(crate) const EXPORT: Command =
    command("Export…", &["Ctrl+E"], Use(|state, _| state.asked = Some(Ask::Export)));
pub(crate) const READING: Command =
    command("How it was read", &["Ctrl+I"], Use(|state, _| state.memory.shows_plan ^= true));
pub(crate) const UNDO: Command = command("Undo", &["Ctrl+Z"], Act(|| Action::Undo));
pub(crate) const REDO: Command = command("Redo", &["Ctrl+Y", "Ctrl+Shift+Z"], Act(|| Action::Redo));
pub(crate) const NEXT_HIT: Command = command("Next hit", &["F3", "N"], Act(|| Action::NextHit));
pub(crate) const PREVIOUS_HIT: Command =
    command("Previous hit", &["Shift+F3", "Shift+N"], Act(|| Action::PreviousHit));
pub(crate) const COMPARE: Command =
    command("Compare all steps", &["A"], Edit(|view| view.iptp.compare = Compare::All));
pub(crate) const CLEAR: Command = command(
    "Clear the comparison",
    &["C"],
    Edit(|view| (view.iptp.compare, view.iptp.picked) = (Compare::None, Vec::new())),
);
pub(crate) const FIT: Command = command("Fit", &["0", "Home"], Act(|| Action::Fit));
pub(crate) const HELP: Command =
    command("Keys and pointer", &["?", "F1"], Always(|state| state.asked = Some(Ask::Help)));

/// The menus, from left to right.
pub(crate) const MENUS: &[(&str, &[Command])] = &[
    ("File", FILE),
    ("Edit", EDIT),
    ("View", VIEW),
    ("Navigate", NAVIGATE),
    ("Nodes", NODES),
    ("Compare", COMPARISONS),
    ("Help", &[HELP]),
];

const FILE: &[Command] = &[
    NEW,
    OPEN,
    command(
        "Open the sample",
        &["Ctrl+Shift+O"],
        Always(|state| state.requests.push(Request::OpenSample)),
    ),
    command("Reload", &["F5", "Ctrl+R"], Use(|state, _| state.bench.reload())),
    READING,
    command("Save the view…", &["Ctrl+S"], Use(|state, _| state.asked = Some(Ask::SaveView))),
    EXPORT,
    command("Quit", &["Ctrl+Q"], Always(|state| state.requests.push(Request::Quit))),
];

const EDIT: &[Command] = &[
    UNDO,
    REDO,
    command("Search", &["Ctrl+F", "/"], Use(focus_search)),
    NEXT_HIT,
    PREVIOUS_HIT,
    command("Copy the details", &["Y"], Use(details::copy)),
    command("Cancel, dismiss or deselect", &["Escape"], Always(escape)),
    command("Reset the view", &["Shift+R"], Edit(|view| *view = view.look_only())),
];

const VIEW: &[Command] = &[
    command("Indented plots", &["1"], Edit(|view| view.kind = ViewKind::Iptp)),
    command("Barcodes", &["2"], Edit(|view| view.kind = ViewKind::Barcode)),
    command("Nested icicles", &["3"], Edit(|view| view.kind = ViewKind::Icicle)),
    command("Matrices", &["4"], Edit(|view| view.kind = ViewKind::Matrix)),
    command("Tanglegram", &["5"], Edit(|view| view.kind = ViewKind::Tanglegram)),
    command("Settings panel", &["F9"], Always(|state| state.memory.hides_settings ^= true)),
    command("Findings panel", &["F10"], Always(|state| state.memory.hides_details ^= true)),
    command("Bar charts", &["B"], Edit(|view| view.iptp.bars ^= true)),
    command("Light or dark", &["T"], Always(|state| state.edit(swap_mode))),
    command("Still mode", &["S"], Edit(|view| view.still ^= true)),
];

const NAVIGATE: &[Command] = &[
    FIT,
    command("Zoom in", &["+", "="], Act(|| Action::Zoom(None, ZOOM_STEP, Directions::Both))),
    command("Zoom out", &["-"], Act(|| Action::Zoom(None, ZOOM_STEP.recip(), Directions::Both))),
    command("Taller rows", &["]"], Act(|| Action::Zoom(None, ZOOM_STEP, Directions::Down))),
    command(
        "Thinner rows",
        &["["],
        Act(|| Action::Zoom(None, ZOOM_STEP.recip(), Directions::Down)),
    ),
    command("Wider steps", &["."], Act(|| Action::Zoom(None, ZOOM_STEP, Directions::Across))),
    command(
        "Narrower steps",
        &[","],
        Act(|| Action::Zoom(None, ZOOM_STEP.recip(), Directions::Across)),
    ),
    command("Scroll left", &["Left"], Act(|| Action::Pan(Point::new(PAN_STEP, 0.0)))),
    command("Scroll right", &["Right"], Act(|| Action::Pan(Point::new(-PAN_STEP, 0.0)))),
    command("Scroll up", &["Up"], Act(|| Action::Pan(Point::new(0.0, PAN_STEP)))),
    command("Scroll down", &["Down"], Act(|| Action::Pan(Point::new(0.0, -PAN_STEP)))),
    command("Page up", &["PageUp"], Use(|state, _| page(state, 1.0))),
    command("Page down", &["PageDown"], Use(|state, _| page(state, -1.0))),
    command("Next pair of trees", &["Shift+Right"], Act(|| Action::NextPair)),
    command("Previous pair of trees", &["Shift+Left"], Act(|| Action::PreviousPair)),
    command("Go to the selected node", &["G"], Act(|| Action::RevealSelection)),
    command("Close magnified columns", &["M"], Edit(|view| view.iptp.magnified.clear())),
];

const NODES: &[Command] = &[
    command(
        "Focus on the selected node",
        &["F"],
        Edit(|view| refocus(view, view.selection.clone())),
    ),
    command("Show the whole tree", &["Shift+F"], Edit(|view| refocus(view, None))),
    command(
        "Collapse the selected node",
        &["K"],
        Edit(|view| view.iptp.collapsed.extend(view.selection.clone())),
    ),
    command(
        "Collapse what did not change",
        &["U"],
        Edit(|view| view.iptp.collapse_unchanged ^= true),
    ),
    command(
        "Show one more level",
        &["D"],
        Edit(|view| {
            view.iptp.depth = Some(view.iptp.depth.map_or(1, |depth| depth.saturating_add(1)))
        }),
    ),
    command(
        "Show one level less",
        &["Shift+D"],
        Edit(|view| {
            view.iptp.depth = Some(view.iptp.depth.map_or(1, |depth| depth.saturating_sub(1)))
        }),
    ),
    command("Expand all", &["X"], Edit(|view| view.iptp.expand_all())),
    command("Only the next kind of change", &["O"], Edit(next_kind)),
    command("Only leaves", &["L"], Edit(|view| view.iptp.filter.leaves_only ^= true)),
    command("Clear the filter", &["Shift+O"], Edit(|view| view.iptp.filter = Filter::default())),
];

const COMPARISONS: &[Command] = &[
    COMPARE,
    command("Compare the picked steps", &["P"], Edit(|view| view.iptp.compare = Compare::Picked)),
    command(
        "Compare each with the reference",
        &["R"],
        Edit(|view| view.iptp.compare = Compare::Reference),
    ),
    CLEAR,
    command("Fold between the last two picked", &["J"], Edit(fold_picked)),
    command(
        "Show all steps",
        &["Shift+J"],
        Edit(|view| {
            (view.from, view.to, view.iptp.folds, view.merge_below) = (None, None, Vec::new(), 0.0)
        }),
    ),
];

pub(crate) fn refocus(view: &mut View, focus: Option<treelapse_explore::NodeRef>) {
    *view = view.fitted();
    view.focus = focus;
}

fn escape(state: &mut State<'_>) {
    if state.bench.progress().is_some() {
        state.bench.cancel();
    } else if state.bench.error().is_some() {
        state.bench.set_error(None);
    } else if state.explorer().charted().is_some() {
        state.actions.push(Action::OpenChart(None));
    } else if state.view().selection.is_none() {
        state.edit(|view| view.iptp.finding = None);
    } else {
        state.edit(|view| view.selection = None);
    }
}

fn swap_mode(view: &mut View) {
    view.theme.mode = if view.theme.mode == Mode::Dark { Mode::Light } else { Mode::Dark };
}

fn page(state: &mut State<'_>, direction: f32) {
    let distance = 0.75 * state.explorer().canvas().rect().height();
    state.actions.push(Action::Pan(Point::new(0.0, direction * distance)));
}

fn next_kind(view: &mut View) {
    let current = view.iptp.filter.kinds.last().copied();
    view.iptp.filter.kinds =
        ChangeKind::ALL.iter().copied().filter(|&kind| Some(kind) > current).take(1).collect();
}

fn fold_picked(view: &mut View) {
    if let [.., first, last] = view.iptp.picked.as_slice() {
        view.iptp.folds.push(Fold { first: first.clone(), last: last.clone() });
        view.iptp.picked.clear();
    }
}

pub(crate) fn search_field() -> Id {
    Id::new("search")
}

/// Puts the cursor in the field, with its text selected so that typing replaces it.
fn focus_search(state: &mut State<'_>, context: &egui::Context) {
    (state.memory.hides_settings, state.memory.front) = (false, Side::Settings);
    let mut field = TextEdit::load_state(context, search_field()).unwrap_or_default();
    let end = CCursor::new(state.view().search.text.chars().count());
    field.cursor.set_char_range(Some(CCursorRange::two(CCursor::new(0), end)));
    field.store(context, search_field());
    context.memory_mut(|memory| memory.request_focus(search_field()));
}
