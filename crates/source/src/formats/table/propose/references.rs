//! Whether the values of one column occur in another, as parents do among ids.

use foldhash::HashSet;

use super::{
    super::ids::{
        PARENT_SEPARATORS, QUALIFIER_MARKS, is_root_mark, split_qualifier, without_zeros,
    },
    proposer::Proposer,
};
use crate::sheet::{Profile, Row};

/// How a column refers to another.
#[derive(Clone, Copy, Debug)]
pub(super) struct Reference {
    pub(super) child: usize,
    pub(super) parent: usize,
    /// How many different parents there are, and how many of them have a row.
    parents: usize,
    pub(super) found: usize,
    /// How many rows have no parent, and how many are their own.
    roots: usize,
    own_parents: usize,
}

impl Reference {
    pub(super) fn in_sample(proposer: &Proposer<'_, '_>, child: usize, parent: usize) -> Self {
        let (ids, parents) = (proposer.profile(child), proposer.profile(parent));
        let targets = targets(ids, parents);
        let texts = std::iter::once("").chain(parents.values().iter().copied());
        let are_roots: Vec<_> =
            texts.zip(&targets).map(|(text, it)| it.is_none() && is_root_mark(text)).collect();
        let (mut is_referred, mut roots, mut own_parents) = (vec![false; targets.len()], 0, 0);
        for (&id, &cell) in ids.cells.iter().zip(&parents.cells) {
            match cell as usize {
                cell if are_roots[cell] => roots += 1,
                cell if targets[cell] == Some(id) => own_parents += 1,
                cell => is_referred[cell] = true,
            }
        }
        let referred = || targets.iter().zip(&is_referred).filter(|(_, is_referred)| **is_referred);
        let found = referred().filter(|(target, _)| target.is_some()).count();
        Self { child, parent, parents: referred().count(), found, roots, own_parents }
    }

    /// Whether the links are a hierarchy's. Any small numbers occur among ids that count from 1,
    /// but they lead round in circles.
    pub(super) fn makes_a_tree(&self, proposer: &Proposer<'_, '_>, is_headed: bool) -> bool {
        let (ids, parents) = (proposer.profile(self.child), proposer.profile(self.parent));
        if is_headed {
            return true;
        }
        // Where no cell is blank, the roots may be marked as their own parents.
        let most_own = if self.roots == 0 { proposer.row_count() / 10 } else { 0 };
        if self.own_parents > proposer.steps.count.max(most_own)
            || self.roots * 3 > proposer.row_count() * 2
        {
            return false;
        }
        let targets = targets(ids, parents);
        let mut above = vec![None; ids.distinct() + 1];
        for row in (0..proposer.row_count()).filter(|&row| proposer.steps.parts[row] == 0) {
            above[ids.cells[row] as usize] =
                targets[parents.cells[row] as usize].filter(|&target| target != ids.cells[row]);
        }
        let mut reached_from = vec![None; above.len()];
        (0..above.len()).all(|start| {
            let mut node = Some(start);
            while let Some(at) = node.filter(|&at| reached_from[at].is_none()) {
                reached_from[at] = Some(start);
                node = above[at].map(|parent| parent as usize);
            }
            node.is_none_or(|at| reached_from[at] != Some(start))
        })
    }

    /// Whether most parents have a row. Half will do under a telling header, and in a list of links,
    /// which has no row for a root.
    pub(super) fn is_borne_out(&self, is_headed: bool) -> bool {
        let has_root_row = self.roots + self.own_parents > 0;
        if has_root_row && !is_headed {
            self.found * 4 >= self.parents * 3
        } else {
            self.found * 2 >= self.parents
        }
    }

    /// The share of the parents that have no row. Where no row is a root, the roots are among
    /// these, and a few are expected.
    pub(super) fn missing_share(&self) -> f64 {
        let missing = (self.parents - self.found) as f64 / self.parents.max(1) as f64;
        if self.roots + self.own_parents > 0 {
            missing
        } else if self.found + 1 >= self.parents {
            0.0
        } else {
            missing / 8.0
        }
    }

    /// Whether so many parents are found, and so few missing, that the column states the links.
    pub(super) fn is_beyond_chance(&self) -> bool {
        const MANY: usize = 10;
        self.found >= MANY && self.found * 20 >= self.parents * 19
    }

    /// Whether many parents are found, all in other rows than their children's.
    pub(super) fn points_to_other_rows(&self) -> bool {
        const MANY: usize = 10;
        self.found >= MANY && self.own_parents == 0 && self.is_borne_out(true)
    }

    /// Whether the parents may be a count or a kind: small numbers beside ids that count from 1,
    /// with no blank cell for a root.
    pub(super) fn may_be_chance(&self, proposer: &Proposer<'_, '_>) -> bool {
        let numbers = |column| {
            proposer.profile(column).values().iter().filter_map(|text| text.parse::<usize>().ok())
        };
        let (ids, rows) = (proposer.profile(self.child).distinct(), proposer.row_count());
        let is_dense = numbers(self.child).max().is_some_and(|most| most <= ids * 2);
        let are_small = numbers(self.parent).max().is_some_and(|most| most * 4 < ids);
        let has_one_root = self.roots == proposer.steps.count;
        is_dense
            && proposer.profile(self.parent).filled == rows
            && (are_small || self.roots == 0)
            && !(has_one_root && self.parents * 10 > ids)
    }
}

/// For each text of the parents, the same text among the ids, or else the first that it lists.
pub(super) fn targets(ids: &Profile<'_>, parents: &Profile<'_>) -> Vec<Option<u32>> {
    let cells = ids
        .by_id
        .get_or_init(|| ids.values().iter().map(|id| without_zeros(id).into()).zip(1..).collect());
    let find = |parent: &str| cells.get(without_zeros(parent)).copied();
    let first_listed = |parents: &str| find(parents.split_once(PARENT_SEPARATORS)?.0.trim());
    let are_qualified =
        have_one_qualifier(parents) && !ids.values().iter().any(|id| id.contains(QUALIFIER_MARKS));
    let unqualified = |parent: &str| find(split_qualifier(parent).filter(|_| are_qualified)?.1);
    let found = parents.values().iter().map(|parent| {
        find(parent).or_else(|| first_listed(parent)).or_else(|| unqualified(parent))
    });
    std::iter::once(None).chain(found).collect()
}

/// Whether the first texts of a column have a qualifier, and all the same one. Paths have many.
fn have_one_qualifier(parents: &Profile<'_>) -> bool {
    const LOOKED_AT: usize = 100;
    let texts = parents.values().iter().take(LOOKED_AT);
    let mut qualifiers = texts.filter_map(|text| split_qualifier(text)).map(|(it, _)| it);
    qualifiers.next().is_some_and(|first| qualifiers.all(|other| other == first))
}

/// Looks for the sample's parents in all rows, since the sample holds few of them by chance.
pub(super) fn count_in_all_rows(proposer: &Proposer<'_, '_>, references: &mut [Reference]) {
    let wanted = |reference: &Reference| -> HashSet<_> {
        let parents = proposer.profile(reference.parent).values().iter();
        parents.filter(|parent| !is_root_mark(parent)).map(|parent| without_zeros(parent)).collect()
    };
    let mut missing: Vec<_> = references.iter().map(wanted).collect();
    for (reference, missing) in references.iter_mut().zip(&missing) {
        (reference.parents, reference.found) = (missing.len(), 0);
    }
    let (mut body, mut row) = (proposer.sheet().body(), Row::default());
    while missing.iter().any(|missing| !missing.is_empty())
        && matches!(body.read(&mut row), Ok(true))
    {
        for (reference, missing) in references.iter_mut().zip(&mut missing) {
            reference.found +=
                usize::from(missing.remove(without_zeros(row.cell(reference.child))));
        }
    }
}
