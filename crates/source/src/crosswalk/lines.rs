//! The lines of the record that a crosswalk gives for one pair of steps.

use foldhash::HashSet;
use treelapse_tree::{Naming, Replacement};

use super::{
    cells::{Cell, Cells, Named},
    weights::Weights,
};
use crate::sheet::is_missing;

/// The rows of a crosswalk's two columns, with what they name in two neighbouring steps.
pub(super) struct Rows<'text> {
    pub(super) rows: Vec<(Cell, Cell)>,
    pub(super) naming: Naming,
    pub(super) earlier_leaves: usize,
    pub(super) cells: &'text Cells,
    pub(super) before: &'text Named,
    pub(super) after: &'text Named,
}

impl<'text> Rows<'text> {
    /// Whether the crosswalk is about these two steps, and not about others or about many: most of
    /// its changes must have happened here. It shows that in an old name that is gone, that passed
    /// to another node, or that has a row for the part that stays, and in a new name that has come.
    pub(super) fn are_about_these_steps(&self) -> bool {
        let targets: HashSet<_> = self.rows.iter().map(|row| row.1).collect();
        let is_known = |cell| self.before.has(cell) || self.after.has(cell);
        let changes = self
            .rows
            .iter()
            .filter(|&&(old, new)| old != new && is_known(old) && !self.is_blank(new));
        let has_happened = |&&(old, new): &&(Cell, Cell)| {
            self.fits(old, new)
                && (!self.after.has(old) || targets.contains(&old) || !self.before.has(new))
        };
        let happened = changes.clone().filter(has_happened).count();
        2 * happened > changes.count()
    }

    /// Whether the earlier step has more of the new names that differ than of the old ones.
    pub(super) fn lead_mostly_from_unknown_names(&self) -> bool {
        let changes = || self.rows.iter().filter(|(old, new)| old != new);
        let old = changes().filter(|row| self.before.has(row.0)).count();
        old < changes().filter(|row| self.before.has(row.1)).count()
    }

    /// The rows that hold for these steps: all that fit them, or else only those whose old name has
    /// just vanished, which can be meant for no other pair.
    pub(super) fn that_apply(&self, is_about_them: bool) -> Vec<(Cell, Cell)> {
        let applies = |&(old, new): &(Cell, Cell)| {
            let is_gone = self.before.spelling(old).is_some() && !self.after.has(old);
            self.fits(old, new) && (is_about_them || is_gone) || is_gone && self.is_blank(new)
        };
        self.rows.iter().copied().filter(applies).collect()
    }

    /// The lines for some rows. An old name that is still there needs a line of its own, which says
    /// who bears it: the same node, or a new one, for which the line's old name is empty.
    pub(super) fn lines(
        &self,
        rows: &[(Cell, Cell)],
        weights: &Weights,
    ) -> Vec<Replacement<'text>> {
        let mut rows = rows.to_vec();
        rows.sort_unstable();
        rows.dedup();
        let targets: HashSet<_> = rows.iter().map(|row| row.1).collect();
        let lists_all =
            2 * rows.len() > self.earlier_leaves && rows.iter().any(|(old, new)| old == new);
        let mut lines = Vec::new();
        let mut add = |old, new, weight: Option<f64>| {
            let line = Replacement::new(self.naming, old, new, Replacement::CROSSWALK);
            lines.push(weight.map_or(line, |weight| line.with_weight(weight)));
        };
        for of_old in rows.chunk_by(|first, next| first.0 == next.0) {
            let old = of_old[0].0;
            let Some(was) = self.before.spelling(old) else { continue };
            let mut successors: Vec<_> = of_old.iter().map(|row| row.1).collect();
            if successors.iter().any(|&new| weights.of(old, new) > Some(0.0)) {
                successors.retain(|&new| weights.of(old, new) != Some(0.0));
            }
            for &new in &successors {
                add(was, self.after.spelling(new), weights.of(old, new));
            }
            let Some(still) = self.after.spelling(old) else { continue };
            if successors.iter().any(|&new| self.after.spelling(new) == Some(still)) {
                continue;
            }
            let (is_target, rest) = (targets.contains(&old), weights.rest(old, &successors));
            // A crosswalk that lists unchanged nodes would list this one, and has given its name away.
            let goes_on = match is_target {
                true => !lists_all && self.is_unchanged(old),
                false => self.goes_on(old, &successors),
            };
            if goes_on && rest != Some(0.0) {
                add(was, Some(still), rest);
            } else if !is_target {
                add("", Some(still), None);
            }
        }
        lines
    }

    /// Whether both steps have a node with this name, and with the same label and id.
    fn is_unchanged(&self, name: Cell) -> bool {
        self.before.other_name(name).is_some_and(|it| self.after.other_name(name) == Some(it))
    }

    /// Whether a name that both steps have is still that of the same node, so that its successors
    /// are parts that left it. A code with another label was reused if the successors are new, and a
    /// label was if a successor has the node's id.
    fn goes_on(&self, old: Cell, successors: &[Cell]) -> bool {
        let other = self.before.other_name(old);
        let has_its_id = |&new: &Cell| other.is_some() && self.after.other_name(new) == other;
        self.is_unchanged(old)
            || match self.naming {
                Naming::Id => successors.iter().any(|&new| self.before.has(new)),
                _ => !successors.iter().any(has_its_id),
            }
    }

    fn fits(&self, old: Cell, new: Cell) -> bool {
        self.before.spelling(old).is_some() && self.after.spelling(new).is_some()
    }

    fn is_blank(&self, cell: Cell) -> bool {
        !self.after.has(cell) && is_missing(self.cells.text(cell))
    }
}
