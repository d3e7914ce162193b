//! Finding the usages that a cell refers to, by their ids or by their name.

use std::cell::OnceCell;

use foldhash::HashMap;

use super::{
    names::{are_same, canonical, is_plain_binomial, subgenus},
    terms::{Term, is_null},
    usages::{Usage, Usages},
};

/// What may stand between the ids in one cell, as for a synonym of several taxa.
const ID_SEPARATORS: [char; 3] = ['|', ';', ','];

/// Of the rows with one name, only so many are tried for a reference to that name. Without a limit,
/// a list in which every row has the same name would take quadratic time.
const MOST_HOMONYMS: usize = 64;

/// A whole number as a spreadsheet or a data frame may have left it: `007` and `7.0` give `7`.
fn bare_number(id: &str) -> &str {
    let whole = id.strip_suffix(".0").unwrap_or(id);
    if whole.bytes().all(|byte| byte.is_ascii_digit()) { whole.trim_start_matches('0') } else { id }
}

/// Whether a cell that is no id of any row means that there is nothing to refer to.
pub(super) fn refers_to_nothing(cell: &str) -> bool {
    is_null(cell) || matches!(bare_number(cell), "" | "-1")
}

/// Most checklists need only the exact ids, so each further map is made at its first use.
pub(super) struct Index<'usages, 'table> {
    usages: &'usages Usages<'table>,
    by_other_id: OnceCell<HashMap<String, u32>>,
    by_name: OnceCell<HashMap<String, Vec<u32>>>,
    /// The same without most species, which is enough to find a name of one word.
    by_higher_name: OnceCell<HashMap<String, Vec<u32>>>,
}

impl<'usages, 'table> Index<'usages, 'table> {
    pub(super) fn of(usages: &'usages Usages<'table>) -> Self {
        Self {
            usages,
            by_other_id: OnceCell::new(),
            by_name: OnceCell::new(),
            by_higher_name: OnceCell::new(),
        }
    }

    /// The first usage that a cell of ids refers to, and any others.
    pub(super) fn with_ids(&self, cell: &str) -> Option<(u32, Vec<u32>)> {
        if cell.is_empty() {
            return None;
        }
        if let Some(only) = self.with_id(cell) {
            return Some((only, Vec::new()));
        }
        let mut listed = cell.split(ID_SEPARATORS).map(|id| self.with_id(id.trim()));
        Some((listed.next()??, listed.collect::<Option<_>>()?))
    }

    fn with_id(&self, id: &str) -> Option<u32> {
        let exact = self.usages.by_id.get(id);
        let by_other_id = || self.by_other_id.get_or_init(|| self.other_ids()).get(bare_number(id));
        exact.or_else(|| if refers_to_nothing(id) { None } else { by_other_id() }).copied()
    }

    /// The usages by their ids as bare numbers, and by the `<id>` of an archive that has a `taxonID`
    /// too. The latter counts only where no cell of parents was found among the `taxonID`s, since
    /// the `<id>` is often a row number, which a missing parent's id could equal by chance.
    fn other_ids(&self) -> HashMap<String, u32> {
        let Usages { all, by_id, .. } = self.usages;
        let uses_taxon_ids = all.iter().any(|usage| {
            [&usage.parent_id, &usage.accepted_id].iter().any(|id| by_id.contains_key(*id))
        });
        let mut ids = HashMap::default();
        for (usage, position) in all.iter().zip(0..) {
            if usage.id.starts_with(|sign: char| sign.is_ascii_digit()) {
                ids.entry(bare_number(&usage.id).to_owned()).or_insert(position);
            }
            if !uses_taxon_ids && let Ok(row) = usage.row() {
                let id = usage.table.get(&row, Term::Id);
                ids.entry(bare_number(&id).to_owned()).or_insert(position);
            }
        }
        ids
    }

    /// The usages of a name, but for the one at `asking`.
    pub(super) fn homonyms(&self, name: &str, asking: usize) -> Vec<u32> {
        let wanted = canonical(name);
        let is_higher = !wanted.contains(' ');
        let by_name =
            if is_higher { &self.by_higher_name } else { &self.by_name }.get_or_init(|| {
                let mut by_name = HashMap::<_, Vec<_>>::default();
                let all = self.usages.all.iter().zip(0..);
                for (usage, position) in
                    all.filter(|(it, _)| !is_higher || !is_plain_binomial(&it.name))
                {
                    let key = canonical(&usage.name);
                    let own_word = subgenus(&usage.name);
                    if usage.rank.is_subgenus() && own_word != key {
                        by_name.entry(own_word.to_owned()).or_default().push(position);
                    }
                    by_name.entry(key).or_default().push(position);
                }
                by_name
            });
        let all = by_name.get(&wanted).into_iter().flatten().take(MOST_HOMONYMS).copied();
        let has_name = |usage: &Usage<'_>| match usage.rank.is_subgenus() {
            true => subgenus(&usage.name) == subgenus(name),
            false => are_same(&usage.name, name),
        };
        all.filter(|&it| it as usize != asking && has_name(&self.usages.all[it as usize])).collect()
    }
}
