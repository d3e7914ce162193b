//! Which changes of a gap get a link, and to which layer each goes.

use std::sync::Arc;

use treelapse_diff::{Change, ChangeKind, Diff};
use treelapse_tree::NodeId;

use super::{
    LinkFilter, Rows,
    layers::{Form, Meaning, Part, is_of_order},
    links::Side,
};

/// A change that is drawn, or the move of a regrafted tip.
pub(super) struct Link {
    pub(super) change: Change,
    pub(super) meaning: Meaning,
    pub(super) part: Part,
    pub(super) finding: Option<u32>,
}

pub(super) fn linked_changes(
    rows: &[Arc<Rows>; 2],
    diff: &Diff,
    filter: LinkFilter<'_>,
) -> Vec<Link> {
    let mut findings = vec![None; diff.changes().len()];
    for (changes, finding) in filter.findings.iter().zip(0..) {
        changes.iter().for_each(|&change| findings[change as usize] = Some(finding));
    }
    let mut is_knock_on = vec![false; diff.changes().len()];
    for &change in filter.regrafts.iter().flat_map(|(_, changes)| *changes) {
        is_knock_on[change as usize] = true;
    }
    let tops = rows.each_ref().map(|rows| rows.node(0));
    let is_shown = |change: &Change, finding: Option<u32>| {
        let is_inside = |side: Side| {
            side.node(change).zip(tops[side as usize]).is_some_and(|(node, top)| {
                let carries_all =
                    node == top && top != NodeId::ROOT && Form::of(change.kind) == Form::Subtree;
                rows[side as usize].tree().is_within(node, top) && !carries_all
            })
        };
        (finding.is_some() || !filter.findings_alone)
            && (is_inside(Side::Old) || is_inside(Side::New))
    };

    let mut linked = Vec::with_capacity(diff.changes().len());
    for ((&change, &finding), is_knock_on) in diff.changes().iter().zip(&findings).zip(is_knock_on)
    {
        if !is_shown(&change, finding) {
            continue;
        }
        let fades = is_knock_on || is_of_order(change.kind) && !filter.regrafts.is_empty();
        let part = if fades { Part::KnockOn } else { Part::None };
        linked.push(match filter.passes.is_none_or(|test| test(&change)) {
            true => Link { change, meaning: Meaning::Change(change.kind), part, finding },
            false => {
                Link { change, meaning: Meaning::FilteredOut(change.kind), part, finding: None }
            }
        });
    }
    for (tips, changes) in filter.regrafts {
        let Some(&first) = changes.first() else { continue };
        let (mut change, finding) = (diff.changes()[first as usize], findings[first as usize]);
        for &tip in *tips {
            (change.kind, change.old) = (ChangeKind::Moved, Some(tip));
            change.new = diff.matching().new_of(tip);
            if change.new.is_some() && is_shown(&change, finding) {
                let meaning = Meaning::Change(ChangeKind::Moved);
                linked.push(Link { change, meaning, part: Part::Tips, finding });
            }
        }
    }
    linked
}
