//! Setting aside the rows that would make a table an error, for a user who asks for that.

use foldhash::HashMap;
use treelapse_tree::BuildError;

use super::entries::{Entry, Ids};
use crate::{
    error::{Problem, ProblemAt},
    plan::Tally,
    remedy::Remedy,
};

/// What rows with this problem are called when they are set aside, if the problem lies in one row.
pub(super) fn reason_for(problem: &ProblemAt) -> Option<&'static str> {
    match problem.problem()? {
        Problem::ExtraCells { .. } => Some("rows with too many cells"),
        Problem::NotANumber(_) => Some("rows with a bad number"),
        Problem::EmptyCell(_) => Some("rows that lack a cell"),
        _ => None,
    }
}

/// The same problem, with the offer to set its row aside if that would help.
pub(super) fn offering_to_skip(problem: ProblemAt) -> ProblemAt {
    let is_of_links = matches!(
        problem.problem(),
        Some(
            Problem::RepeatedId { .. }
                | Problem::Tree(BuildError::MissingParent { .. } | BuildError::Cycle { .. })
        )
    );
    match is_of_links || reason_for(&problem).is_some() {
        true => problem.offering(Remedy::new("set bad rows aside", [("--skip-bad", "")])),
        false => problem,
    }
}

/// Takes out the entries that repeat an id, that have no parent or lie on a cycle, and those below
/// the latter two. Each is counted under its reason.
pub(super) fn set_aside(entries: &mut Vec<Entry<'_>>, tally: &mut Tally) {
    let reasons = reasons(entries);
    let mut reasons = reasons.into_iter();
    entries.retain(|entry| {
        let reason = reasons.next().flatten();
        reason.inspect(|reason| tally.leave_out(1, reason, Some(entry.line))).is_none()
    });
}

/// For each entry, why it is set aside.
fn reasons(entries: &[Entry<'_>]) -> Vec<Option<&'static str>> {
    let (ids, mut firsts) = (Ids::of(entries), HashMap::default());
    let mut reasons = vec![None; entries.len()];
    for (at, entry) in entries.iter().enumerate() {
        let first = &entries[*firsts.entry(&*entry.id).or_insert(at)];
        if first.name != entry.name {
            reasons[at] = Some("rows that repeat an id under another label");
        }
    }
    let parents_of = |entry| {
        let mut parents = Vec::new();
        ids.parents(entry, &mut parents);
        parents
    };
    let parents: Vec<_> = entries.iter().map(|entry| parents_of(&entry.parent)).collect();
    // Where no row is marked as a root, a parent without a row and a row's own id mark the roots.
    let has_marked_root = parents.iter().any(Vec::is_empty);
    let (mut below, mut waiting) = (vec![Vec::new(); entries.len()], vec![0; entries.len()]);
    for (at, parents) in parents.iter().enumerate() {
        for parent in parents {
            match firsts.get(parent) {
                Some(&first) if has_marked_root || *parent != entries[at].id => {
                    below[first].push(at);
                    waiting[at] += 1;
                }
                None if has_marked_root => reasons[at] = Some("rows whose parent is missing"),
                _ => {}
            }
        }
    }
    // An entry is sound once all its parents are.
    let mut sound: Vec<_> =
        (0..entries.len()).filter(|&at| waiting[at] == 0 && reasons[at].is_none()).collect();
    while let Some(parent) = sound.pop() {
        for &child in &below[parent] {
            waiting[child] -= 1;
            sound.extend((waiting[child] == 0 && reasons[child].is_none()).then_some(child));
        }
    }
    for at in (0..entries.len()).filter(|&at| waiting[at] > 0) {
        reasons[at].get_or_insert("rows on a cycle or below a bad row");
    }
    reasons
}
