//! Proposing a column that lists the children of each row.

use foldhash::HashMap;

use super::{
    super::child_lists,
    parents::{id_columns, is_identity, reading},
    proposer::{MOST_COLUMNS, Proposal, Proposer},
    trial::Above,
};
use crate::judge::Support;

/// The children that the rows of one step list.
pub(super) struct Listed<'table> {
    /// For each row of the sample, the first row that lists it.
    links: Vec<Above>,
    /// The children that have no row, each after the row that lists it.
    pub(super) rowless: Vec<(usize, &'table str)>,
    found: usize,
    /// How many cells list one child, and how many list several.
    single: usize,
    several: usize,
}

impl<'table> Listed<'table> {
    pub(super) fn of(proposer: &Proposer<'table, '_>, ids: usize, lists: usize) -> Self {
        let rows = proposer.rows_of_fullest_step();
        let by_id: HashMap<_, _> =
            rows.iter().rev().map(|&row| (proposer.text(row, ids), row)).collect();
        let links = vec![Above::Top; proposer.row_count()];
        let mut listed = Self { links, rowless: Vec::new(), found: 0, single: 0, several: 0 };
        for row in rows {
            let is_id = |id: &str| !id.is_empty() && by_id.contains_key(id);
            let children = child_lists::split(proposer.text(row, lists), is_id);
            listed.single += usize::from(children.len() == 1);
            listed.several += usize::from(children.len() > 1);
            for child in children {
                match by_id.get(child) {
                    Some(&own) if listed.links[own] == Above::Top => {
                        listed.links[own] = Above::Row(row);
                        listed.found += 1;
                    }
                    Some(_) => {}
                    None => listed.rowless.push((row, child)),
                }
            }
        }
        listed
    }
}

pub(super) fn propose<'options>(proposer: &Proposer<'_, 'options>) -> Option<Proposal<'options>> {
    let is_headed = |it| it < MOST_COLUMNS && child_lists::is_headed(proposer.sheet(), it);
    let lists = *proposer.picker.free(is_headed).first()?;
    let named = proposer.named.id.column();
    let columns = named.map_or_else(|| id_columns(proposer), |id| vec![id]).into_iter().rev();
    let (ids, listed) = columns
        .filter(|&ids| ids != lists && proposer.partition(&[ids]).tells_rows_apart())
        .map(|ids| (ids, Listed::of(proposer, ids, lists)))
        .max_by_key(|(ids, listed)| (listed.found, !is_identity(proposer, *ids)))?;
    // A name needs no row to be a leaf, but an id does. A column of counts lists one number a row.
    let have_rows = listed.rowless.len() * 10 <= listed.found
        || (listed.found > 0 && !proposer.picker.sample.is_whole);
    if listed.several * 2 <= listed.single || (is_identity(proposer, ids) && !have_rows) {
        return None;
    }
    let evidence = format!("{} lists the children of each row", proposer.sheet().title(lists));
    let proposal = reading(proposer, ids, lists).because(evidence).supported(Support::Proved);
    Some(Proposal { links: listed.links, ..proposal })
}
