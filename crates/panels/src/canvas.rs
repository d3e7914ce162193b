//! The middle of the window: the pointer on the picture, its tooltip and menu, and the breadcrumb.

use egui::{
    Event, Id, LayerId, MouseWheelUnit, Order, Panel, PointerButton, PopupAnchor, Pos2, Sense,
    Tooltip, Ui,
};
use treelapse_explore::{Action, Directions, Modifier};
use treelapse_layout::{Point, Rect};

use crate::{commands, details, look, scroll_bars, state::State};

/// How much one notch of the wheel zooms.
const NOTCH: f64 = 1.35;
/// How many points of a touchpad's scrolling make a notch.
const POINTS_PER_NOTCH: f32 = 50.0;

fn id() -> Id {
    Id::new("canvas")
}

/// Turns this frame's pointer events into actions, going by where the canvas was in the last one.
pub(crate) fn read(context: &egui::Context, state: &mut State<'_>) {
    let Some(response) = context.read_response(id()) else { return };
    let local = |position: Pos2| {
        Point::new(position.x - response.rect.left(), position.y - response.rect.top())
    };
    let is_covered = egui::Popup::is_any_open(context) || state.memory.has_dialog;
    // A quick pointer lands on the tooltip of the frame before.
    let lets_through = |layer: LayerId| layer == response.layer_id || layer.order == Order::Tooltip;
    let is_on_canvas = |position: Pos2| {
        !is_covered
            && response.interact_rect.shrink(2.0).contains(position)
            && context.layer_id_at(position).is_none_or(lets_through)
    };
    let (events, pointer) =
        context.input(|input| (input.events.clone(), input.pointer.latest_pos()));
    let hovering = pointer.filter(|&position| is_on_canvas(position)).map(local);
    for event in events {
        match event {
            Event::PointerButton { pos, button: PointerButton::Primary, pressed, modifiers } => {
                let modifier = match modifiers {
                    _ if modifiers.shift => Modifier::Shift,
                    _ if modifiers.command => Modifier::Command,
                    _ => Modifier::Plain,
                };
                if !pressed {
                    state.actions.push(Action::Release(local(pos)));
                } else if is_on_canvas(pos) {
                    state.actions.push(Action::Press(local(pos), modifier));
                }
            }
            Event::PointerButton {
                pos, button: PointerButton::Secondary, pressed: true, ..
            } => {
                state.memory.context_menu = state.explorer().menu(local(pos));
            }
            Event::MouseWheel { unit, delta, modifiers, .. } if hovering.is_some() => {
                state.actions.push(wheel(
                    hovering,
                    if unit == MouseWheelUnit::Point { delta / POINTS_PER_NOTCH } else { delta },
                    modifiers,
                ));
            }
            Event::Zoom(factor) if hovering.is_some() => {
                state.actions.push(Action::Zoom(hovering, factor.into(), Directions::Both))
            }
            _ => {}
        }
    }
    let is_dragging = response.is_pointer_button_down_on();
    state.actions.push(Action::Point(if is_dragging { pointer.map(local) } else { hovering }));
}

fn wheel(at: Option<Point>, notches: egui::Vec2, modifiers: egui::Modifiers) -> Action {
    let zoom =
        |directions| Action::Zoom(at, NOTCH.powf((notches.x + notches.y).into()), directions);
    match modifiers {
        _ if modifiers.shift => zoom(Directions::Across),
        _ if modifiers.command => zoom(Directions::Down),
        _ if modifiers.alt || notches.x.abs() > notches.y.abs() => {
            Action::Pan(Point::new(notches.x * POINTS_PER_NOTCH, notches.y * POINTS_PER_NOTCH))
        }
        _ => zoom(Directions::Both),
    }
}

/// Looks up what the pointer is on, unless nothing has changed since the last time.
pub(crate) fn refresh_hover(state: &mut State<'_>) {
    let revision = state.explorer().revision();
    if state.memory.hovered.0 != revision {
        state.memory.hovered = (revision, state.explorer().hovered());
    }
}

/// Takes the rest of `ui`, and returns where the picture goes.
pub(crate) fn show(ui: &mut Ui, state: &mut State<'_>) -> Rect {
    if state.view().focus.is_some() {
        Panel::top("breadcrumb")
            .frame(look::bar(state.view().theme))
            .show_inside(ui, |ui| ui.horizontal(|ui| breadcrumb(ui, state)));
    }
    let rect = scroll_bars::show(ui, state);
    let response = ui.interact(rect, id(), Sense::CLICK | Sense::DRAG);
    if !state.memory.context_menu.is_empty() {
        response.context_menu(|ui| {
            for item in &state.memory.context_menu {
                if ui.button(look::shown(&item.title)).clicked() {
                    state.actions.push(item.action.clone());
                }
            }
        });
    }
    if let Some(hovered) =
        state.memory.hovered.1.as_ref().filter(|_| !response.context_menu_opened())
    {
        let anchor =
            clear_of_cues(ui, state, rect).map_or(PopupAnchor::Pointer, PopupAnchor::ParentRect);
        let tooltip = Tooltip::always_open(ui.ctx().clone(), response.layer_id, id(), anchor);
        tooltip.gap(16.0).width(340.0).show(|ui| {
            ui.style_mut().interaction.selectable_labels = false;
            ui.set_max_width(340.0);
            details::facts(ui, hovered, hovered.brief);
        });
    }
    Rect::new(rect.left(), rect.top(), rect.right(), rect.bottom())
}

/// The upright line through the pointer across the marks that explain it. A tooltip goes below or above that.
fn clear_of_cues(ui: &Ui, state: &State<'_>, canvas: egui::Rect) -> Option<egui::Rect> {
    let (cues, pointer) = (state.explorer().cues()?, ui.ctx().pointer_latest_pos()?);
    let [top, bottom] = [cues.top, cues.bottom].map(|y| egui::pos2(pointer.x, canvas.top() + y));
    Some(egui::Rect::from_points(&[top, bottom, pointer]))
}

fn breadcrumb(ui: &mut Ui, state: &mut State<'_>) {
    let mut chosen = ui.link("Whole tree").clicked().then_some(None);
    if let Some(((focused, _), ancestors)) = state.explorer().report().breadcrumb.split_last() {
        for (name, node) in ancestors {
            ui.weak("›");
            if ui.link(look::shown(name)).clicked() {
                chosen = Some(Some(node.clone()));
            }
        }
        ui.weak("›");
        ui.label(look::bold(look::shown(focused)));
    }
    if let Some(focus) = chosen {
        state.edit(|view| commands::refocus(view, focus));
    }
}
