//! The taxa of a regular `nodes.dmp`, and their way into preorder.

use foldhash::HashMap;

use super::rows::each_row;
use crate::{MAX_NODES, input::Input};

/// Ids are looked up in a plain array if it needs at most so many places for each taxon.
const MOST_PLACES: usize = 8;

/// Stands in such an array for an id that no taxon has.
const UNUSED: u32 = u32::MAX;

/// The taxa in the order of their ids. A taxon's place in that order is its *index*.
pub(super) struct Taxa {
    pub(super) ids: Vec<u32>,
    /// The index of each one's parent. That of the root is its own.
    parents: Vec<u32>,
    /// Positions in `rank_names`.
    ranks: Vec<u16>,
    rank_names: Vec<String>,
}

/// A taxon's turn in preorder.
#[derive(Clone, Copy)]
pub(super) struct Visit {
    pub(super) index: u32,
    pub(super) depth: u32,
}

impl Taxa {
    pub(super) fn read(file: &Input<'_>) -> Option<Self> {
        let (mut rows, mut rank_names) = (Vec::new(), Vec::new());
        let mut numbers: HashMap<Vec<u8>, u16> = HashMap::default();
        each_row(file, |mut row| {
            let (id, parent, rank) = (row.id()?, row.id()?, row.short_text()?);
            let number = match numbers.get(rank) {
                Some(&number) => number,
                None => {
                    rank_names.push(str::from_utf8(rank).ok()?.trim().to_owned());
                    let number = u16::try_from(numbers.len()).ok()?;
                    *numbers.entry(rank.to_vec()).or_insert(number)
                }
            };
            rows.try_reserve(1).ok()?;
            rows.push((id, parent, number));
            (rows.len() <= MAX_NODES).then_some(())
        })?;
        rows.sort_unstable_by_key(|&(id, ..)| id);
        let ids: Vec<_> = rows.iter().map(|&(id, ..)| id).collect();
        if !ids.is_sorted_by(|earlier, later| earlier < later) {
            return None;
        }
        let parents = indexes(&ids, rows.iter().map(|&(_, parent, _)| parent))?;
        let ranks = rows.iter().map(|&(.., rank)| rank).collect();
        Some(Self { ids, parents, ranks, rank_names })
    }

    pub(super) fn rank(&self, index: usize) -> &str {
        &self.rank_names[usize::from(self.ranks[index])]
    }

    /// All taxa with siblings by id, or `None` unless all lie below one root.
    pub(super) fn preorder(&self) -> Option<Vec<Visit>> {
        let count = self.ids.len();
        let links = || (0..count as u32).zip(self.parents.iter().copied());
        let (root, _) = links().find(|(index, parent)| index == parent)?;
        let children = || links().filter(|(index, parent)| index != parent);

        // A counting sort by parent. It leaves the children of a taxon between its bound and the next.
        let mut bounds = vec![0_u32; count + 1];
        children().for_each(|(_, parent)| bounds[parent as usize] += 1);
        (1..=count).for_each(|index| bounds[index] += bounds[index - 1]);
        let mut by_parent = vec![0; count];
        for (index, parent) in children().rev() {
            bounds[parent as usize] -= 1;
            by_parent[bounds[parent as usize] as usize] = index;
        }

        let mut visits = Vec::with_capacity(count);
        let mut pending = vec![Visit { index: root, depth: 0 }];
        while let Some(visit) = pending.pop() {
            visits.push(visit);
            let at = visit.index as usize;
            let below = &by_parent[bounds[at] as usize..bounds[at + 1] as usize];
            pending
                .extend(below.iter().rev().map(|&index| Visit { index, depth: visit.depth + 1 }));
        }
        (visits.len() == count).then_some(visits)
    }
}

/// The index of each wanted id among the rising `ids`, or `None` if one is not there.
fn indexes(ids: &[u32], wanted: impl Iterator<Item = u32>) -> Option<Vec<u32>> {
    let highest = *ids.last()? as usize;
    if highest / MOST_PLACES > ids.len() {
        return wanted.map(|id| Some(ids.binary_search(&id).ok()? as u32)).collect();
    }
    let mut by_id = vec![UNUSED; highest + 1];
    ids.iter().zip(0..).for_each(|(&id, index)| by_id[id as usize] = index);
    wanted.map(|id| by_id.get(id as usize).copied().filter(|&index| index != UNUSED)).collect()
}
