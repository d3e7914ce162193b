//! A checklist's table as an ordinary one, for a user who gives its columns other roles.

use super::{Row, Table, Term};
use crate::{
    error::{ProblemAt, excerpt},
    plan::{Column, Preview, Role},
    sheet::Grid,
};

/// How many rows a preview has.
const PREVIEW_ROWS: usize = 12;

impl Table<'_> {
    /// The field of each column, and then the fields that have only a default.
    fn shown_fields(&self) -> Vec<Option<usize>> {
        let mut shown = vec![None; self.width];
        for (position, field) in self.fields.iter().enumerate() {
            match field.column {
                Some(column) => shown[column] = Some(position),
                None => shown.push(Some(position)),
            }
        }
        shown
    }

    fn header_of(&self, field: Option<usize>) -> &str {
        field.map_or("", |field| &self.fields[field].name)
    }

    /// Adds the rows to a grid, for the reader of ordinary tables. The first table gives the header.
    pub(in super::super) fn copy_to(&self, grid: &mut Grid) -> Result<(), ProblemAt> {
        let shown = self.shown_fields();
        if grid.filled_rows() == 0 {
            shown.iter().for_each(|&field| grid.push(self.header_of(field)));
            grid.end_row();
        }
        let copy = |row: &Row<'_>| {
            for (column, field) in shown.iter().enumerate() {
                match field {
                    Some(field) => grid.push(&self.value(row, *field)),
                    None => grid.push(row.cells.get(column).map_or("", |cell| cell.trim())),
                }
            }
            grid.end_row();
            Ok(())
        };
        self.for_each_row(copy).map(drop)
    }

    /// The first rows, with the roles that are nearest to how the checklist was read.
    pub(in super::super) fn preview(&self, is_by_parents: bool) -> Preview {
        let shown = self.shown_fields();
        let id = self.terms[Term::TaxonId as usize].or(self.terms[Term::Id as usize]);
        let role = |field: Option<usize>| match field {
            None => Role::Unused,
            _ if field == id => Role::Id,
            _ if field == self.terms[Term::ScientificName as usize] => Role::Name,
            _ if is_by_parents && field == self.terms[Term::ParentId as usize] => Role::Parent,
            _ if !is_by_parents && self.levels.contains(&field) => Role::Level,
            _ => Role::Unused,
        };
        let column = |(position, &field): (usize, &Option<usize>)| {
            let header = self.header_of(field).to_owned();
            let name =
                if header.is_empty() { format!("#{}", position + 1) } else { header.clone() };
            Column { header, name, role: role(field) }
        };
        let cells = |row: &Row<'_>| {
            let cell = |field: &Option<usize>| field.map(|field| excerpt(&self.value(row, field)));
            shown.iter().map(|field| cell(field).unwrap_or_default()).collect()
        };
        let position = |field: &Option<usize>| shown.iter().position(|own| own == field);
        let levels = self.levels.iter().filter(|field| field.is_some() && !is_by_parents);
        Preview {
            columns: shown.iter().enumerate().map(column).collect(),
            rows: self.first_rows(PREVIEW_ROWS).iter().map(cells).collect(),
            sheets: Vec::new(),
            level_order: levels.filter_map(position).collect(),
        }
    }
}
