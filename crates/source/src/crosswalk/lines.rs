//! The lines of the record that a crosswalk gives for one pair of steps.

use foldhash::HashSet;

use super::cells::{Cell, Cells, Named};
use crate::sheet::is_missing;

/// An earlier and a later name as their steps spell them. An empty earlier name says that a new node
/// bears the later one, and no later name says that the node has no successor.
pub(super) type Line<'text> = (&'text str, Option<&'text str>);

/// The rows of a crosswalk's two columns, with what they name in two neighbouring steps.
pub(super) struct Rows<'text> {
    pub(super) rows: Vec<(Cell, Cell)>,
    pub(super) cells: &'text Cells,
    pub(super) before: &'text Named,
    pub(super) after: &'text Named,
}

impl<'text> Rows<'text> {
    /// Whether the crosswalk is about these two steps, and not about others or about many: most of
    /// its changes must have happened here. It shows that in an old name that is gone, that passed
    /// to another node, or that has a row for the part that stays.
    pub(super) fn are_about_these_steps(&self) -> bool {
        let targets: HashSet<_> = self.rows.iter().map(|row| row.1).collect();
        let is_known = |cell| self.before.has(cell) || self.after.has(cell);
        let changes = self
            .rows
            .iter()
            .filter(|&&(old, new)| old != new && is_known(old) && !self.is_blank(new));
        let has_happened = |&&(old, new): &&(Cell, Cell)| {
            self.fits(old, new) && (!self.after.has(old) || targets.contains(&old))
        };
        let happened = changes.clone().filter(has_happened).count();
        2 * happened > changes.count()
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
    /// who bears it: the same node, if only a part of it went to a node that existed, or a new one.
    pub(super) fn lines(&self, rows: &[(Cell, Cell)]) -> Vec<Line<'text>> {
        let targets: HashSet<_> = rows.iter().map(|row| row.1).collect();
        let mut lines = Vec::new();
        for &(old, new) in rows {
            let Some(was) = self.before.spelling(old) else { continue };
            lines.push((was, self.after.spelling(new)));
            if let Some(still) = self.after.spelling(old).filter(|_| !targets.contains(&old)) {
                lines.push((if self.before.has(new) { was } else { "" }, Some(still)));
            }
        }
        lines
    }

    fn fits(&self, old: Cell, new: Cell) -> bool {
        self.before.spelling(old).is_some() && self.after.spelling(new).is_some()
    }

    fn is_blank(&self, cell: Cell) -> bool {
        !self.after.has(cell) && is_missing(self.cells.text(cell))
    }
}
