//! The left panel: a widget for each entry of the settings table.

use egui::{
    Align, Button, CollapsingHeader, ComboBox, Label, Layout, ScrollArea, Slider, TextEdit, Ui,
    vec2,
};
use treelapse_explore::{Action, Arity, Control, Group, Setting, StepRef, settings};

use crate::{look, panels::Desk};

const TITLE_WIDTH: f32 = 84.0;
const GROUPS: [(Group, &str, bool); 6] = [
    (Group::Filter, "Filter", true),
    (Group::Steps, "Steps", true),
    (Group::Nodes, "Nodes", true),
    (Group::View, "View", true),
    (Group::Look, "Look", false),
    (Group::Matching, "Matching", false),
];

pub(crate) fn show(ui: &mut Ui, desk: &mut Desk<'_>) {
    let kind = desk.view().kind;
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        for (group, heading, is_open) in GROUPS {
            // The tool bar has the choice of view.
            let belongs = |setting: &&Setting| {
                setting.group() == group && setting.applies_to(kind) && setting.flag() != "view"
            };
            let members: Vec<_> = settings().iter().filter(belongs).collect();
            if !members.is_empty() {
                CollapsingHeader::new(look::bold(heading)).default_open(is_open).show_unindented(
                    ui,
                    |ui| {
                        members.into_iter().for_each(|setting| row(ui, desk, setting));
                        ui.add_space(6.0);
                    },
                );
            }
        }
    });
}

fn row(ui: &mut Ui, desk: &mut Desk<'_>, setting: &'static Setting) {
    let before = setting.get(desk.view());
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
            ui.vertical(|ui| editor(ui, desk, setting, &mut values));
        });
    });
    if values != before {
        desk.actions.push(Action::Set(setting.flag().to_owned(), values));
    }
}

fn editor(ui: &mut Ui, desk: &mut Desk<'_>, setting: &'static Setting, values: &mut Vec<String>) {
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
            let sequence = &desk.explorer().data().sequence;
            let name = |index| {
                StepRef::to(sequence, treelapse_tree::StepId::new(index as u32)).to_string()
            };
            drop_down(ui, setting, values, sequence.len(), name)
        }
        (_, Arity::Optional) if !values.is_empty() => return chips(ui, setting, values),
        _ => text_field(ui, desk, setting, values),
    };
    if setting.arity() == Arity::Many {
        values.extend(entered.filter(|value| !values.contains(value)));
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
fn drop_down(
    ui: &mut Ui,
    setting: &Setting,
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
fn text_field(
    ui: &mut Ui,
    desk: &mut Desk<'_>,
    setting: &'static Setting,
    values: &[String],
) -> Option<String> {
    let current = if setting.arity() == Arity::One { values.concat() } else { String::new() };
    let mut draft = desk.panels.drafts.remove(setting.flag()).unwrap_or_else(|| current.clone());
    let hint = if *setting.control() == Control::Node {
        "label".to_owned()
    } else {
        setting.placeholder().to_lowercase()
    };
    let response = ui.add(
        TextEdit::singleline(&mut draft).hint_text(hint).desired_width(ui.available_width() - 8.0),
    );
    if response.has_focus() {
        desk.panels.drafts.insert(setting.flag(), draft);
        return None;
    }
    (draft != current && !ui.input(|input| input.key_pressed(egui::Key::Escape))).then_some(draft)
}

/// A button for each value, which takes it away.
fn chips(ui: &mut Ui, setting: &Setting, values: &mut Vec<String>) {
    values.retain(|value| {
        let indexed = value.rsplit_once('#').filter(|_| *setting.control() == Control::Node);
        let text = format!("× {}", indexed.map_or(value.as_str(), |(name, _)| name));
        !ui.add(Button::new(text).truncate()).on_hover_text(value).clicked()
    });
}
