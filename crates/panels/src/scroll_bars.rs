//! The scroll bars beside the picture.

use egui::{Rangef, Rect, Sense, Ui};
use treelapse_explore::Action;
use treelapse_layout::{Axis, Camera};

use crate::{look, state::State};

const THICKNESS: f32 = 11.0;
const SHORTEST_THUMB: f32 = 24.0;

/// Draws the bars along the edges of the rest of `ui`, and returns what they leave.
pub(crate) fn show(ui: &mut Ui, state: &mut State<'_>) -> Rect {
    let whole = ui.available_rect_before_wrap();
    let Some(camera) = state.view().camera() else { return whole };
    let inner = Rect { max: (whole.max - egui::Vec2::splat(THICKNESS)).max(whole.min), ..whole };
    let (below, beside) = (whole.with_min_y(inner.bottom()), whole.with_min_x(inner.right()));
    for track in [below, beside] {
        ui.painter().rect_filled(
            track.expand(0.5),
            0.0,
            look::color(state.view().theme.background()),
        );
    }
    let x = bar(ui, state, below.with_max_x(inner.right()), 0, camera.x);
    let y = bar(ui, state, beside.with_max_y(inner.bottom()), 1, camera.y);
    if (Camera { x, y }) != camera {
        state.actions.push(Action::Scroll(Camera { x, y }));
    }
    inner
}

/// One bar, along egui's `dimension` 0 or 1. Returns the axis as the user has left it.
fn bar(ui: &Ui, state: &State<'_>, track: Rect, dimension: usize, axis: Axis) -> Axis {
    let length = track.size()[dimension];
    let thumb = (length / axis.zoom() as f32).max(SHORTEST_THUMB);
    let (travel, range) = (length - thumb, 1.0 - axis.zoom().recip());
    if travel < 1.0 {
        return axis;
    }
    let start = track.min[dimension] + travel * (axis.offset() / range) as f32;
    let span = Rangef::new(start, start + thumb);
    let response = ui.interact(track, ui.id().with(("scroll bar", dimension)), Sense::DRAG);

    let theme = state.view().theme;
    let shade = theme
        .faint()
        .mix(theme.muted(), if response.hovered() || response.dragged() { 0.8 } else { 0.4 });
    let mut rect = track.shrink(2.0);
    (rect.min[dimension], rect.max[dimension]) = (span.min, span.max);
    ui.painter().rect_filled(rect, 3.0, look::color(shade));

    let Some(pointer) = response.interact_pointer_pos() else { return axis };
    let jumps = response.drag_started() && !span.contains(pointer[dimension]);
    let moved =
        if jumps { pointer[dimension] - span.center() } else { response.drag_delta()[dimension] };
    Axis::new(axis.zoom(), axis.offset() + f64::from(moved / travel) * range)
}
