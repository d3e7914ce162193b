//! Tables whose rows name their parents.
//!
//! Nearly all are plain, and go straight into a tree. The others are read again and kept as entries.

use std::borrow::Cow;

use treelapse_output::csv::unguarded;
use treelapse_tree::{ChildOrder, ParentBuilder};

use super::{
    super::{
        child_lists,
        headers::{ACCEPTED, STATUS},
        ids::{are_paths_of, is_root_mark, parent_in_path, written_as},
    },
    bad_rows,
    entries::{self, Entry, Ids},
    pass::{Fate, NodeTotal, Pass, Steps, order},
};
use crate::{
    context::Context,
    error::{Problem, ProblemAt},
    formats::found::{check_label, check_node_count},
    sheet::{Row, mentions_total, says_total},
};

/// The headers that `convert --as table` writes.
const OWN_HEADERS: [&str; 4] = ["id", "parent", "name", "value"];

/// What it writes before the number of the row, as the id of a node that has none.
const OWN_ID: &str = "row";

pub(super) fn read(
    pass: &Pass<'_>,
    child: usize,
    parent: usize,
    context: &mut Context<'_>,
) -> Result<Steps, ProblemAt> {
    let sheet = pass.picker.sheet;
    let is_synonym = |status: &&str| status.to_lowercase().contains("synonym");
    let has_synonyms = |&column: &usize| {
        !pass.picker.sample.is_whole || pass.picker.profiles[column].values().iter().any(is_synonym)
    };
    let is_checklist = sheet.column(&["scientificname", "rank", "taxonrank"]).is_some();
    let reader = Reader {
        pass,
        child,
        parent,
        accepted: sheet.column(ACCEPTED).filter(|&column| column != parent),
        status: sheet.column(STATUS).filter(has_synonyms).filter(|_| is_checklist),
        is_checklist,
        has_children: child_lists::is_headed(sheet, parent),
        has_paths: are_paths_of(&pass.picker.profiles[child], &pass.picker.profiles[parent]),
        is_own: (0..sheet.width())
            .map(|column| sheet.header(column))
            .eq(OWN_HEADERS.into_iter().take(sheet.width().max(3))),
    };
    let is_plain = reader.accepted.or(reader.status).is_none()
        && pass.zeros.is_none()
        && !reader.has_paths
        && !reader.has_children;
    match is_plain.then(|| reader.read_plain(context)).flatten() {
        Some(steps) => Ok(steps),
        None => reader.read_entries(context),
    }
}

struct Reader<'table, 'pass> {
    pass: &'pass Pass<'table>,
    child: usize,
    parent: usize,
    /// The columns by which a checklist marks its synonyms.
    accepted: Option<usize>,
    status: Option<usize>,
    /// Whether it lists taxa. Such a list is often a part of a larger one, and cannot be mended.
    is_checklist: bool,
    /// Whether the column of parents lists all ancestors.
    has_paths: bool,
    /// Whether it lists the children instead.
    has_children: bool,
    /// Whether the table is like those that we write, whose quotes keep the spaces of a label.
    is_own: bool,
}

#[derive(Default)]
struct Plain {
    builder: ParentBuilder,
    has_blank_parent: bool,
    has_own_parent: bool,
}

impl<'table> Reader<'table, '_> {
    /// The text of a cell, less the apostrophe that keeps a spreadsheet from running it.
    #[inline]
    fn text<'row>(&self, row: &'row Row<'_>, column: usize) -> &'row str {
        unguarded(if self.is_own { row.as_quoted(column) } else { row.cell(column) })
    }

    /// Whether a spreadsheet added the row: it has no id, or no label and a sum in place of a parent.
    fn is_total(&self, row: &Row<'_>) -> bool {
        match row.cell(self.child) {
            "" => row.filled().any(mentions_total),
            id => {
                self.pass.reading.name.is_some_and(|name| row.cell(name).is_empty())
                    && says_total(id)
                    && !is_root_mark(row.cell(self.parent))
            }
        }
    }

    /// `None` if the table is not plain, or has a problem whose place is to be found.
    fn read_plain(&self, context: &mut Context<'_>) -> Option<Steps> {
        let (reading, mut total) = (self.pass.reading, NodeTotal::default());
        let gathered = self.pass.gather(|plain: &mut Plain, row, value| {
            let (id, parent) = (self.text(row, self.child), self.text(row, self.parent));
            if is_root_mark(id) || id.starts_with(OWN_ID) {
                return Err(Problem::Empty.into());
            }
            total.add(1, row)?;
            let (is_blank, is_own) = (is_root_mark(parent), id == parent);
            plain.has_blank_parent |= is_blank;
            plain.has_own_parent |= is_own;
            let mut entry =
                plain.builder.add(check_label(id)?, (!is_blank && !is_own).then_some(parent));
            if let Some(name) = reading.name {
                match check_label(self.text(row, name))? {
                    "" if self.is_total(row) => return Err(Problem::Empty.into()),
                    label => entry.label(label),
                };
            }
            if let Some(value) = value {
                entry.value(value);
            }
            if reading.id.is_some() {
                entry.keyed();
            }
            Ok(Fate::Read)
        });
        let gathered = gathered.ok()?;
        if gathered.bins.iter().any(|(_, plain)| plain.has_blank_parent && plain.has_own_parent) {
            return None;
        }
        let order = order(context.options, ChildOrder::Id);
        gathered.finish(context, |plain| Ok(plain.builder.finish(order)?)).ok()
    }

    fn read_entries(&self, context: &mut Context<'_>) -> Result<Steps, ProblemAt> {
        let mut total = NodeTotal::default();
        let mut gathered = self.pass.gather(|entries: &mut Vec<_>, row, value| {
            if self.is_total(row) {
                return Ok(Fate::LeftOut("totals and subtotals"));
            }
            total.add(1, row)?;
            entries.push(self.entry(row, value, entries.len() + 1)?);
            Ok(Fate::Read)
        })?;
        if self.has_children {
            for (_, entries) in gathered.bins.iter_mut() {
                *entries = entries::from_child_lists(entries);
                for entry in entries.iter().filter(|entry| entry.name.is_none()) {
                    check_label(&entry.id).map_err(|problem| problem.on_line(entry.line))?;
                }
                check_node_count(entries.len())?;
            }
        }
        if self.is_checklist {
            let orphans: Vec<_> = gathered
                .bins
                .iter_mut()
                .flat_map(|(_, entries)| entries::make_orphans_roots(entries))
                .collect();
            if let Some(line) = orphans.iter().min() {
                context.note_at(
                    line,
                    format!("taxa whose parent has no row were put at the top ({})", orphans.len()),
                );
            }
        }
        if context.options.skip_bad {
            gathered
                .bins
                .iter_mut()
                .for_each(|(_, entries)| bad_rows::set_aside(entries, &mut gathered.tally));
        }
        let mut synonyms = Vec::new();
        for (step, (_, entries)) in gathered.bins.iter().enumerate() {
            context.leave_out(entries::repeats(entries), "rows that repeat another");
            if self.pass.reading.id.is_some()
                && entries.iter().any(|entry| entry.accepted.is_some())
            {
                let ids = Ids::of(entries);
                synonyms.extend(entries.iter().filter_map(|entry| {
                    Some((
                        step,
                        entry.id.to_string(),
                        ids.find(entry.accepted.as_ref()?)?.to_owned(),
                    ))
                }));
            }
        }
        let has_keys =
            gathered.bins.iter().any(|(_, entries)| entries.iter().any(|entry| entry.is_keyed));
        let is_ordered = self.pass.reading.id.is_some() && !has_keys;
        let order =
            order(context.options, if is_ordered { ChildOrder::Given } else { ChildOrder::Id });
        let steps = gathered.finish(context, |entries| entries::tree(&entries, order))?;
        Ok(Steps { synonyms, is_ordered, ..steps })
    }

    /// `number` is that of the row among those of its step, from 1.
    fn entry(
        &self,
        row: &Row<'table>,
        value: Option<f64>,
        number: usize,
    ) -> Result<Entry<'table>, ProblemAt> {
        let reading = self.pass.reading;
        let keep = |column, zeros| -> Cow<'table, str> {
            let text = written_as(self.text(row, column), zeros);
            if text == row.cell(column) { row.keep(column) } else { text.into_owned().into() }
        };
        row.required(self.child, "id")?;
        let id = keep(self.child, self.pass.zeros);
        let name = reading.name.map(|name| keep(name, None));
        check_label(name.as_ref().unwrap_or(&id)).map_err(|problem| problem.on_line(row.line))?;
        let mut parent = keep(self.parent, self.pass.zeros);
        if self.has_paths {
            parent = parent_in_path(&parent, row.cell(self.child)).to_owned().into();
        }

        let is_synonym = |status| row.cell(status).to_lowercase().contains("synonym");
        let accepted = match self.accepted {
            Some(column) => Some(keep(column, self.pass.zeros))
                .filter(|accepted| *accepted != id && !is_root_mark(accepted)),
            None => self.status.is_some_and(is_synonym).then(|| parent.clone()),
        };
        if let Some(accepted) = accepted.as_ref().filter(|_| is_root_mark(&parent)) {
            parent.clone_from(accepted);
        }
        let is_row_number =
            self.is_own && id.strip_prefix(OWN_ID).is_some_and(|rest| rest.parse() == Ok(number));
        Ok(Entry {
            line: row.line,
            id,
            parent,
            name,
            value,
            is_keyed: reading.id.is_some() && !is_row_number,
            accepted,
        })
    }
}
