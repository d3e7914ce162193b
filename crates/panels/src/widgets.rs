//! The widget for an entry of the settings table.

use std::path::PathBuf;

use egui::{Align, Button, ComboBox, Label, Layout, ScrollArea, Slider, TextEdit, Ui, vec2};
use treelapse_explore::{Arity, Control, Setting, StepRef};

use crate::state::State;

const TITLE_WIDTH: f32 = 92.0;

/// Shows a setting of a view or an input. Returns its values if the user changed them.
pub(crate) fn row<T>(
    ui: &mut Ui,
    state: &mut State<'_>,
    setting: &Setting<T>,
    target: &T,
) -> Option<Vec<String>> {
    let before = setting.get(target);
    let mut values = before.clone();
    ui.push_id(setting.flag(), |ui| {
        if *setting.control() == Control::Switch {
            let mut is_on = before == ["true"];
            ui.checkbox(&mut is_on, setting.title()).on_hover_text(setting.help());
            values = vec![is_on.to_string()];
            return;
        }
        ui.horizontal_top(|ui| {
            ui.allocate_ui_with_layout(
                vec2(TITLE_WIDTH, 18.0),
                Layout::left_to_right(Align::Center),
                |ui| {
                    ui.set_min_width(TITLE_WIDTH);
                    ui.add(Label::new(setting.title()).truncate().selectable(false))
                        .on_hover_text(format!("{}\n--{}", setting.help(), setting.flag()));
                },
            );
            ui.vertical(|ui| editor(ui, state, setting, &mut values));
        });
    });
    (values != before).then_some(values)
}

fn editor<T>(ui: &mut Ui, state: &mut State<'_>, setting: &Setting<T>, values: &mut Vec<String>) {
    ui.spacing_mut().slider_width = (ui.available_width() - 56.0).max(30.0);
    let is_optional = setting.arity() == Arity::Optional;
    let entered = match (setting.control(), setting.arity()) {
        (Control::Choice(names), Arity::Many) => return toggles(ui, names, values),
        (Control::Choice(names), _) => {
            drop_down(ui, setting, values, names.len(), |index| names[index].to_owned())
        }
        (Control::Number(range), _) => {
            let mut number =
                values.first().and_then(|value| value.parse().ok()).unwrap_or(*range.start());
            // Thresholds near 0 are the useful ones, so they get most of the slider.
            let slider = Slider::new(&mut number, range.clone())
                .logarithmic(*range == (0.0..=1.0))
                .smallest_positive(1e-3)
                .max_decimals(3);
            ui.add(slider).changed().then(|| number.to_string())
        }
        (Control::Count(range), _) if is_optional => {
            drop_down(ui, setting, values, range.clone().count().min(100), |index| {
                (range.start() + index as u32).to_string()
            })
        }
        (Control::Count(range), _) => {
            let mut count =
                values.first().and_then(|value| value.parse().ok()).unwrap_or(*range.start());
            ui.add(Slider::new(&mut count, range.clone()).clamping(egui::SliderClamping::Edits))
                .changed()
                .then(|| count.to_string())
        }
        (Control::Step, _) => {
            let sequence = &state.explorer().data().sequence;
            let name = |index| {
                StepRef::to(sequence, treelapse_tree::StepId::new(index as u32)).to_string()
            };
            drop_down(ui, setting, values, sequence.len(), name)
        }
        (_, Arity::Optional) if !values.is_empty() => return chips(ui, setting, values),
        (Control::Path, _) => text_field(ui, state, setting, values)
            .map(|text| typed_path(&text).display().to_string()),
        _ => text_field(ui, state, setting, values),
    };
    if setting.arity() == Arity::Many {
        let parts = |text: &String| match setting.takes_commas() {
            true => text.split(',').map(|part| part.trim().to_owned()).collect(),
            false => vec![text.clone()],
        };
        let new: Vec<_> =
            entered.iter().flat_map(parts).filter(|value| !values.contains(value)).collect();
        values.extend(new);
        chips(ui, setting, values);
    } else if let Some(value) = entered {
        *values = vec![value];
    }
}

fn toggles(ui: &mut Ui, names: &[&str], values: &mut Vec<String>) {
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing = vec2(3.0, 3.0);
        for &name in names {
            let is_on = values.iter().any(|value| value == name);
            if ui.add(Button::new(name).selected(is_on)).clicked() {
                values.retain(|value| value != name);
                values.extend((!is_on).then(|| name.to_owned()));
            }
        }
    });
}

/// The option that was chosen, if any. Only those in sight are named, since there may be thousands.
fn drop_down<T>(
    ui: &mut Ui,
    setting: &Setting<T>,
    values: &mut Vec<String>,
    count: usize,
    name: impl Fn(usize) -> String,
) -> Option<String> {
    let shown = match (setting.arity(), values.first()) {
        (Arity::Many, _) => "add…",
        (_, value) => value.map_or("–", String::as_str),
    };
    let mut chosen = None;
    let list = ComboBox::from_id_salt("list")
        .selected_text(shown)
        .width(ui.available_width())
        .height(420.0)
        .truncate();
    list.show_ui(ui, |ui| {
        if setting.arity() == Arity::Optional
            && ui.selectable_label(values.is_empty(), "–").clicked()
        {
            values.clear();
        }
        ScrollArea::vertical().max_height(380.0).show_rows(
            ui,
            ui.spacing().interact_size.y,
            count,
            |ui, visible| {
                for option in visible.map(&name) {
                    if ui.selectable_label(values.contains(&option), &option).clicked() {
                        chosen = Some(option);
                    }
                }
            },
        );
    });
    chosen
}

/// The text, once the field is left or Enter is pressed.
fn text_field<T>(
    ui: &mut Ui,
    state: &mut State<'_>,
    setting: &Setting<T>,
    values: &[String],
) -> Option<String> {
    let current = if setting.arity() == Arity::One { values.concat() } else { String::new() };
    let mut draft = state.memory.drafts.remove(setting.flag()).unwrap_or_else(|| current.clone());
    let hint = if *setting.control() == Control::Node {
        "label".to_owned()
    } else {
        setting.placeholder().to_lowercase()
    };
    let response = ui.add(
        TextEdit::singleline(&mut draft).hint_text(hint).desired_width(ui.available_width() - 8.0),
    );
    if response.has_focus() {
        state.memory.drafts.insert(setting.flag(), draft);
        return None;
    }
    (draft != current && !ui.input(|input| input.key_pressed(egui::Key::Escape))).then_some(draft)
}

/// A button for each value, which takes it away.
fn chips<T>(ui: &mut Ui, setting: &Setting<T>, values: &mut Vec<String>) {
    values.retain(|value| {
        let indexed = value.rsplit_once('#').filter(|_| *setting.control() == Control::Node);
        let text = format!("× {}", indexed.map_or(value.as_str(), |(name, _)| name));
        !ui.add(Button::new(text).truncate()).on_hover_text(value).clicked()
    });
}

/// A path, less the quotes that file managers add, and with `~` as the home folder.
pub(crate) fn typed_path(text: &str) -> PathBuf {
    let typed = PathBuf::from(text.trim().trim_matches(['"', '\'']));
    match (typed.strip_prefix("~"), std::env::home_dir()) {
        (Ok(rest), Some(home)) => home.join(rest),
        _ => typed,
    }
}
