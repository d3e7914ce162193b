//! What the plots say in words: their title, and what happened to the focused node itself.

use treelapse_diff::ChangeKind;
use treelapse_layout::iptp::Plot;

use crate::context::Context;

/// So many changes of the focused node are told, the latest ones.
const MOST_TOLD: usize = 3;

pub(super) fn title(context: &Context<'_>, plots: &[Plot]) -> String {
    let steps = plots.iter().map(|plot| plot.step);
    match plots.iter().any(|plot| plot.links.is_some()) {
        true => context.title("Changes", steps),
        false => context.title("The hierarchy", steps),
    }
}

/// The moves of the focused node, which get no link since it would cover all that changed inside.
pub(super) fn focus_notes(context: &Context<'_>, plots: &[Plot]) -> Vec<String> {
    let moves = plots.windows(2).filter_map(|pair| {
        let (before, after) = (&pair[0], &pair[1]);
        let (diff, top) = (after.links.as_ref()?.diff(), after.rows.node(0)?);
        let change = diff.changes_of_new(top).find(|change| change.kind == ChangeKind::Moved)?;
        let phrase = diff.phrase(change, before.rows.tree(), after.rows.tree());
        Some((diff.titles().of(after.rows.tree(), top), format!("{phrase} in {}", after.name)))
    });
    let (names, mut told): (Vec<_>, Vec<_>) = moves.unzip();
    let Some(name) = names.last().filter(|_| context.view.focus.is_some()) else {
        return Vec::new();
    };
    let earlier = told.drain(..told.len().saturating_sub(MOST_TOLD)).count();
    let earlier = match earlier {
        0 => String::new(),
        1 => ", and once before".to_owned(),
        _ => format!(", and {earlier} times before"),
    };
    vec![format!(
        "{name} itself {}{earlier}. The links show what changed inside it.",
        told.join(", then ")
    )]
}
