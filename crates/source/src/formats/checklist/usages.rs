//! The rows of a checklist, gathered until all are known. The standards call them name usages.

use std::borrow::Cow;

use foldhash::HashMap;

use super::{
    dialect::Row,
    groups::Lineages,
    names,
    table::{Pass, Table},
    terms::{LEVELS, Term},
};
use crate::{
    error::{Problem, ProblemAt, excerpt},
    formats::found::{check_label, check_node_count, push},
    plan::Tally,
};

/// A taxon or a synonym. What only few rows need is read from the table when they do.
#[derive(Debug)]
pub(super) struct Usage<'table> {
    pub(super) table: &'table Table<'table>,
    pub(super) offset: usize,
    /// It is empty if the row has none.
    pub(super) id: Cow<'table, str>,
    pub(super) name: Cow<'table, str>,
    pub(super) parent_id: Cow<'table, str>,
    pub(super) accepted_id: Cow<'table, str>,
    /// The position of its classification among the lineages, if it has no parent's id.
    pub(super) lineage: Option<u32>,
    pub(super) rank: Rank,
    /// What its row says that it is. An accepted name may show it to be a synonym too.
    pub(super) status: Status,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Rank {
    Unknown,
    /// The rank at this position among the [`LEVELS`].
    Level(u8),
    Other,
}

impl Rank {
    pub(super) fn is_subgenus(self) -> bool {
        matches!(self, Self::Level(level) if LEVELS[usize::from(level)] == "subgenus")
    }

    pub(super) fn named(name: &str) -> Self {
        match LEVELS.iter().position(|level| level.eq_ignore_ascii_case(name)) {
            Some(level) => Self::Level(level as u8),
            None if name.is_empty() => Self::Unknown,
            None if name.eq_ignore_ascii_case("division") => Self::named("phylum"),
            None => Self::Other,
        }
    }
}

/// What the status of a row makes of it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Status {
    Accepted,
    Synonym,
    /// A name that was used in error for the accepted taxon, and belongs to another.
    Misapplied,
    /// A name that is neither accepted nor a synonym, and so has no place in the hierarchy.
    BareName,
}

impl Status {
    pub(super) fn is_synonym(self) -> bool {
        matches!(self, Self::Synonym | Self::Misapplied)
    }

    pub(super) fn named(status: &str) -> Self {
        match status {
            "" | "accepted" => return Self::Accepted,
            "synonym" => return Self::Synonym,
            _ => {}
        }
        match status.to_lowercase().replace(['_', '-', ' '], "") {
            word if word.starts_with("misapplied") => Self::Misapplied,
            word if word.contains("synonym") => Self::Synonym,
            word if word == "barename" => Self::BareName,
            _ => Self::Accepted,
        }
    }
}

pub(super) const BARE_NAMES: &str = "bare names";

#[derive(Debug, Default)]
pub(super) struct Usages<'table> {
    pub(super) all: Vec<Usage<'table>>,
    /// The first usage of each id.
    pub(super) by_id: HashMap<Cow<'table, str>, u32>,
    /// How many rows have the id and the name of an earlier one.
    pub(super) repeat_count: usize,
    pub(super) lineages: Lineages<'table>,
    pub(super) tally: Tally,
    /// The tables that end within a row, and the offset of that row.
    pub(super) cut_rows: Vec<(&'table Table<'table>, usize)>,
}

impl<'table> Usages<'table> {
    /// Adds the rows of a Darwin Core table of taxa, or of ColDP's table `NameUsage`.
    pub(super) fn add_table(&mut self, table: &'table Table<'_>) -> Result<(), ProblemAt> {
        self.make_room_for(table);
        let pass = table.for_each_row(|row| {
            let status = Status::named(&table.get(row, Term::Status));
            if status == Status::BareName {
                self.leave_out(1, BARE_NAMES);
                return Ok(());
            }
            let mut usage = Usage::of(table, row, names::of_row(table, row));
            usage.rank = Rank::named(&table.name(row, Term::Rank));
            usage.status = status;
            if status.is_synonym() && !table.has(Term::AcceptedId) && !table.has(Term::AcceptedName)
            {
                usage.accepted_id = std::mem::take(&mut usage.parent_id);
            }
            self.add(usage, row)
        })?;
        self.end_table(table, &pass);
        Ok(())
    }

    /// Saves the lists from growing step by step. If the memory is lacking, adding a row says so.
    pub(super) fn make_room_for(&mut self, table: &Table<'_>) {
        let rows = table.row_estimate();
        _ = self.all.try_reserve(rows).and_then(|()| self.by_id.try_reserve(rows));
    }

    pub(super) fn add(
        &mut self,
        mut usage: Usage<'table>,
        row: &Row<'table>,
    ) -> Result<(), Problem> {
        if usage.id.is_empty() && usage.name.is_empty() {
            self.leave_out(1, "rows without a name");
            return Ok(());
        }
        self.tally.rows += 1;
        check_node_count(self.all.len() + 1)?;
        check_label(&usage.id).and(check_label(&usage.name))?;
        if !usage.id.is_empty() {
            let lack = |_| Problem::out_of_memory(size_of_val(self.all.as_slice()) as u64);
            self.by_id.try_reserve(1).map_err(lack)?;
            let position = *self.by_id.entry(usage.id.clone()).or_insert(self.all.len() as u32);
            if let Some(first) = self.all.get(position as usize) {
                if first.name != usage.name {
                    let (id, first_line) = (excerpt(&first.id), first.table.line_of(first.offset));
                    return Err(Problem::RepeatedId { id, first_line });
                }
                self.repeat_count += 1;
            }
        }
        if usage.parent_id.is_empty() && usage.table.has_levels() {
            usage.lineage = Some(self.lineages.of(usage.table, row));
        }
        push(&mut self.all, usage)
    }

    pub(super) fn leave_out(&mut self, count: usize, reason: &str) {
        self.tally.rows += count;
        self.tally.leave_out(count, reason, None);
    }

    pub(super) fn end_table(&mut self, table: &'table Table<'_>, pass: &Pass) {
        self.leave_out(pass.comments, "comments");
        self.cut_rows.extend(pass.cut_row.map(|offset| (table, offset)));
    }
}

impl<'table> Usage<'table> {
    /// An accepted usage of unknown rank, with the ids that its row gives.
    pub(super) fn of(table: &'table Table<'_>, row: &Row<'table>, name: Cow<'table, str>) -> Self {
        let id = table.get(row, Term::TaxonId);
        Self {
            table,
            offset: row.offset,
            id: if id.is_empty() { table.get(row, Term::Id) } else { id },
            name,
            parent_id: table.get(row, Term::ParentId),
            accepted_id: table.get(row, Term::AcceptedId),
            lineage: None,
            rank: Rank::Unknown,
            status: Status::Accepted,
        }
    }

    pub(super) fn row(&self) -> Result<Row<'table>, ProblemAt> {
        self.table.row_at(self.offset)
    }

    /// What its node is labelled with.
    pub(super) fn label(&self) -> &str {
        if self.name.is_empty() { &self.id } else { &self.name }
    }
}
