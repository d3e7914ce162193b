//! Sorting the rows of a table into its steps.

use foldhash::HashMap;

use super::rows::Row;
use crate::{
    MAX_TREES,
    error::{Problem, ProblemAt},
    options::DateOrder,
    plan::Flag,
    remedy::Remedy,
    steps::sort_if_numbered,
};

/// What the rows of each step have been gathered into. A table without steps has one, with no name.
#[derive(Debug)]
pub(crate) struct Bins<Bin> {
    bins: Vec<(String, Bin)>,
    positions: HashMap<String, usize>,
    /// The bin of the row above, which is nearly always that of the next row too.
    current: usize,
    fills_down: bool,
}

impl<Bin: Default> Bins<Bin> {
    pub(crate) fn new(fills_down: bool) -> Self {
        Self { bins: Vec::new(), positions: HashMap::default(), current: 0, fills_down }
    }

    /// The bin of a row, whose step is in this column if there is one.
    #[inline]
    pub(crate) fn of(
        &mut self,
        row: &Row<'_>,
        column: Option<usize>,
    ) -> Result<&mut Bin, ProblemAt> {
        match column {
            None => self.named("", row.line),
            Some(column)
                if self.fills_down && !self.bins.is_empty() && row.cell(column).is_empty() =>
            {
                Ok(&mut self.bins[self.current].1)
            }
            Some(column) => {
                let remedy = || Remedy::new("take it from the row above", [(Flag::FillDown, "")]);
                let name =
                    row.required(column, "step").map_err(|blank| blank.offering(remedy()))?;
                self.named(name, row.line)
            }
        }
    }

    #[inline]
    pub(crate) fn named(&mut self, name: &str, line: usize) -> Result<&mut Bin, ProblemAt> {
        if self.bins.get(self.current).is_none_or(|(current, _)| current != name) {
            self.current = match self.positions.get(name) {
                Some(&position) => position,
                None if self.bins.len() == MAX_TREES => {
                    return Err(Problem::TooManySteps.on_line(line));
                }
                None => {
                    self.positions.insert(name.to_owned(), self.bins.len());
                    self.bins.push((name.to_owned(), Bin::default()));
                    self.bins.len() - 1
                }
            };
        }
        Ok(&mut self.bins[self.current].1)
    }

    /// The steps with their names, sorted if these imply an order.
    pub(crate) fn finish(mut self, order: DateOrder) -> Result<Vec<(String, Bin)>, Problem> {
        sort_if_numbered(&mut self.bins, |(name, _)| name, order)?;
        Ok(self.bins)
    }
}
