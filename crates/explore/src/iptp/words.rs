//! What the plots say in words: their title, and what their links cannot show.

use rayon::prelude::*;
use treelapse_diff::{ChangeKind, Note};
use treelapse_layout::{iptp::Plot, shortened};

use super::stage::compared_pairs;
use crate::context::Context;

/// A move of a more distant ancestor than this is not looked for.
const MOST_ANCESTORS: usize = 200;
/// So many changes of the focused node are told, the latest ones.
const MOST_TOLD: usize = 3;
/// So many characters of a label are quoted.
const LONGEST_EXAMPLE: usize = 60;

pub(super) fn title(context: &Context<'_>, plots: &[Plot]) -> String {
    let steps = plots.iter().map(|plot| plot.step);
    match plots.iter().any(|plot| plot.links.is_some()) {
        true => context.title("Changes", steps),
        false => context.title("The hierarchy", steps),
    }
}

/// The moves of the focused node and of the groups above it. They get no link, since one would
/// cover all that changed inside.
pub(super) fn focus_notes(context: &Context<'_>, plots: &[Plot]) -> Vec<String> {
    let compared = || plots.iter().filter_map(|plot| plot.links.as_ref());
    if context.view.focus.is_none() || compared().next().is_none() {
        return Vec::new();
    }
    let moves = plots.windows(2).filter_map(|pair| {
        let [old, new] = [0, 1].map(|side| &**pair[side].rows.tree());
        let (diff, top) = (pair[1].links.as_ref()?.diff().whole(), pair[1].rows.node(0)?);
        diff.matching().old_of(top)?;
        let upward = std::iter::once(top).chain(new.ancestors(top)).take(MOST_ANCESTORS);
        let mut changes = upward.flat_map(|node| diff.changes_of_new(node));
        let change = changes.find(|change| change.kind == ChangeKind::Moved)?;
        let (step, name, phrase) =
            (&pair[1].name, diff.titles().of(new, top), diff.phrase(change, old, new));
        Some(match change.new.filter(|&moved| moved != top) {
            Some(above) => format!(
                "In {step}, {name} was carried along when {} {phrase}.",
                diff.titles().of(new, above)
            ),
            None => format!("In {step}, {name} itself {phrase}."),
        })
    });
    let mut told: Vec<_> = moves.collect();
    let moved = told.len();
    told.drain(..moved.saturating_sub(MOST_TOLD));
    if moved > MOST_TOLD {
        told.push(format!("Those are the last of its {moved} moves."));
    }
    match compared().any(|links| links.is_changed()) {
        false => told.push("Nothing changed inside it.".to_owned()),
        true if moved > 0 => told.push("The links show what changed inside it.".to_owned()),
        true => {}
    }
    told.first().map(|_| told.join(" ")).into_iter().collect()
}

/// Says where red and green may be renames, in the pair of steps in which most was removed.
pub(super) fn note_of_renames(context: &Context<'_>, plots: &[Plot]) -> Option<String> {
    if !context.view.captions || context.view.focus.is_some() {
        return None;
    }
    let example = |pair @ (_, step)| {
        let plot = plots.iter().find(|plot| plot.step == step)?;
        let example = context.comparison(pair).notes().iter().find_map(|note| match note {
            Note::LeavesLookRenamed { example, .. } => Some(example.clone()),
            _ => None,
        })?;
        Some((plot.links.as_ref()?.summary().count(ChangeKind::Removed), &plot.name, example))
    };
    let mut found: Vec<_> = compared_pairs(plots).into_par_iter().filter_map(example).collect();
    found.sort();
    let (_, step, example) = found.pop()?;
    let [was, is] = example.each_ref().map(|label| shortened(label, LONGEST_EXAMPLE));
    let others = match found.len() {
        0 => String::new(),
        1 => " and 1 other step".to_owned(),
        count => format!(" and {count} other steps"),
    };
    Some(format!(
        "In {step}{others}, many leaves that count as removed and added look renamed, as \"{was}\" to \"{is}\"."
    ))
}
