//! What would help with an error or a remark, as buttons.

use egui::{Button, ComboBox, Ui};
use treelapse_explore::title_of_flag;
use treelapse_history::Remedy;

use crate::{look, state::State};

/// More remedies than this are offered in a list, as the families of a repository's tags are.
const MOST_BUTTONS: usize = 5;

/// Shows a button for each remedy, and returns the one that was clicked. A remedy whose value the user
/// has to choose is a sentence that names its setting.
pub(crate) fn buttons<'all>(ui: &mut Ui, remedies: &'all [Remedy]) -> Option<&'all Remedy> {
    let (open, ready): (Vec<_>, Vec<_>) = remedies.iter().partition(|remedy| remedy.needs_value);
    let mut chosen = None;
    if ready.len() > MOST_BUTTONS {
        let list = ComboBox::from_id_salt(&ready[0].words).selected_text("Choose…").height(360.0);
        list.show_ui(ui, |ui| {
            chosen = ready
                .iter()
                .filter(|it| ui.selectable_label(false, title(it)).clicked())
                .last()
                .copied();
        });
    } else if !ready.is_empty() {
        ui.horizontal_wrapped(|ui| {
            chosen =
                ready.iter().filter(|it| ui.add(Button::new(title(it))).clicked()).last().copied();
        });
    }
    for Remedy { words, flags, .. } in open {
        if let Some(setting) = flags.first().and_then(|(flag, _)| title_of_flag(flag)) {
            ui.weak(look::shown(&format!("To {words}, use the option “{setting}”.")));
        }
    }
    chosen
}

/// The words of a remedy as a button has them.
pub(crate) fn title(remedy: &Remedy) -> String {
    let (first, rest) = remedy.words.split_at(remedy.words.ceil_char_boundary(1));
    look::shown(&(first.to_uppercase() + rest))
}

/// Carries out the remedy that was chosen, if any, on the input that is open or was refused.
pub(crate) fn take(state: &mut State<'_>, chosen: Option<Remedy>) {
    if let Some(remedy) = chosen {
        let input = state.latest_input().cloned().unwrap_or_default();
        state.bench.take(&remedy, input);
    }
}
