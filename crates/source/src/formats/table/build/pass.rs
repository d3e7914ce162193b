//! A pass over the rows of a table, which hands each to its step with its value.

use rayon::prelude::*;
use treelapse_tree::{ChildOrder, Tree};

use super::{
    super::reading::{Reading, Timing},
    bad_rows,
};
use crate::{
    context::Context,
    error::{Problem, ProblemAt},
    formats::found::check_node_count,
    options::{DateOrder, LoadOptions},
    plan::{Tally, Zeros},
    sheet::{Bins, Numbers, Picker, Row, is_no_label, says_total},
};

/// What became of a row.
#[derive(Clone, Copy)]
pub(super) enum Fate {
    Read,
    /// It is one of these, and no node.
    LeftOut(&'static str),
}

/// A table with its reading.
pub(super) struct Pass<'table> {
    pub(super) picker: &'table Picker<'table>,
    pub(super) reading: &'table Reading<'table>,
    pub(super) zeros: Option<Zeros>,
    /// A column whose numbers stand in for values, and may be anything.
    pub(super) witness: Option<usize>,
    numbers: Numbers,
    date_order: DateOrder,
    skips_bad: bool,
}

/// What the rows of each step have been gathered into.
pub(super) struct Gathered<Bin> {
    pub(super) bins: Vec<(String, Bin)>,
    pub(super) tally: Tally,
}

/// The trees of a table, with only the values that their rows give.
pub(super) struct Steps {
    pub(super) names: Vec<String>,
    pub(super) trees: Vec<Tree>,
    /// A step's position, the id of a synonym in it, and that of the accepted name.
    pub(super) synonyms: Vec<(usize, String, String)>,
    /// Whether the rows are known to be in the order of a tree that had one.
    pub(super) is_ordered: bool,
}

impl<'table> Pass<'table> {
    pub(super) fn new(
        picker: &'table Picker<'table>,
        reading: &'table Reading<'table>,
        witness: Option<usize>,
        zeros: Option<Zeros>,
        context: &mut Context<'_>,
    ) -> Result<Self, ProblemAt> {
        let numbers = match witness {
            Some(column) => Numbers::likeliest(picker.profiles[column].values()),
            None => picker.sheet.numbers(reading.timing.value_columns(), context)?,
        };
        Ok(Self {
            picker,
            reading,
            zeros,
            witness,
            numbers,
            date_order: context.options.date_order,
            skips_bad: context.options.skip_bad,
        })
    }

    /// The label in a cell, unless it is blank or says that there is none.
    #[inline]
    pub(super) fn label<'row>(&self, row: &'row Row<'_>, column: usize) -> Option<&'row str> {
        let cell = row.cell(column);
        (!is_no_label(cell) || (cell == "NA" && self.picker.profiles[column].is_na_a_name))
            .then_some(cell)
    }

    /// Hands each row to `add`, once for each step that it belongs to.
    pub(super) fn gather<Bin: Default>(
        &self,
        mut add: impl FnMut(&mut Bin, &Row<'table>, Option<f64>) -> Result<Fate, ProblemAt>,
    ) -> Result<Gathered<Bin>, ProblemAt> {
        let sheet = self.picker.sheet;
        let (mut body, mut row, mut bins) =
            (sheet.body(), Row::default(), Bins::new(self.reading.fills_down));
        let mut place = |row: &Row<'table>| -> Result<Fate, ProblemAt> {
            let value_in = |column| self.numbers.parse(row.cell(column), row.line);
            Ok(match &self.reading.timing {
                Timing::Rows { step: Some(step), .. } if says_total(row.cell(*step)) => {
                    Fate::LeftOut("totals over all steps")
                }
                Timing::Rows { step, value } => {
                    let witnessed = self.witness.and_then(|column| value_in(column).ok()?);
                    let value = value.map(value_in).transpose()?.flatten().or(witnessed);
                    add(bins.of(row, *step)?, row, value)?
                }
                Timing::Columns(columns) => {
                    // The row is read if any step reads it.
                    let mut fate = None;
                    for &column in columns {
                        let next = add(
                            bins.named(sheet.header(column), row.line)?,
                            row,
                            value_in(column)?,
                        )?;
                        fate = if matches!(fate, Some(Fate::Read)) { fate } else { Some(next) };
                    }
                    fate.unwrap_or(Fate::Read)
                }
            })
        };
        loop {
            let fate = match body.read(&mut row) {
                Ok(false) => break,
                Ok(true) => place(&row),
                Err(problem) => Err(problem),
            };
            let fate = fate.or_else(|problem| match bad_rows::reason_for(&problem) {
                Some(reason) if self.skips_bad => Ok(Fate::LeftOut(reason)),
                _ => Err(problem),
            })?;
            if let Fate::LeftOut(reason) = fate {
                body.tally.leave_out(1, reason, Some(row.line));
            }
        }
        let bins = bins.finish(self.date_order)?;
        if bins.is_empty() {
            Err(Problem::Empty.into())
        } else {
            Ok(Gathered { bins, tally: body.tally })
        }
    }
}

impl<Bin: Send> Gathered<Bin> {
    /// Builds the trees on all cores, and accounts for the rows if that succeeds.
    pub(super) fn finish(
        self,
        context: &mut Context<'_>,
        build: impl Fn(Bin) -> Result<Tree, ProblemAt> + Sync,
    ) -> Result<Steps, ProblemAt> {
        let (names, bins): (Vec<_>, Vec<_>) = self.bins.into_iter().unzip();
        // Collecting the results first keeps the choice of error independent of the threads.
        let trees: Vec<_> = bins.into_par_iter().map(&build).collect();
        let trees = trees.into_iter().collect::<Result<_, _>>()?;
        context.add_tally(self.tally);
        Ok(Steps { names, trees, synonyms: Vec::new(), is_ordered: false })
    }
}

/// The order of siblings: the user's, or else the form's own.
pub(super) fn order(options: &LoadOptions, own: ChildOrder) -> ChildOrder {
    options.child_order.unwrap_or(own)
}

/// The nodes of all steps together, to which the limit applies.
#[derive(Default)]
pub(super) struct NodeTotal(usize);

impl NodeTotal {
    #[inline]
    pub(super) fn add(&mut self, count: usize, row: &Row<'_>) -> Result<(), ProblemAt> {
        self.0 += count;
        check_node_count(self.0).map_err(|problem| problem.on_line(row.line))
    }
}
