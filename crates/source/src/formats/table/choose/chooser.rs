//! What all the tests of a table's shape look at.

use std::cmp::Reverse;

use super::super::{
    headers::{NAME, NAME_WORDS, PARENT_WORDS, REMARK_WORDS},
    reading::Reading,
};
use crate::{
    error::ProblemAt,
    options::{Columns, LoadOptions},
    sheet::{Kind, Partition, Picker, Profile, Sheet, Wish},
};

/// How many columns are compared with each other. Hierarchies stand in the first ones.
pub(super) const MOST_COLUMNS: usize = 48;

/// A column with this many different texts for each row tells the rows apart, but for namesakes.
pub(super) const NEARLY_UNIQUE: f64 = 0.9;

/// Why no reading was chosen.
#[derive(Debug)]
pub(in super::super) enum Refusal<'options> {
    /// For this cause, which a choice among the readings would settle.
    Open(String, Vec<Reading<'options>>),
    Problem(ProblemAt),
}

impl From<ProblemAt> for Refusal<'_> {
    fn from(problem: ProblemAt) -> Self {
        Self::Problem(problem)
    }
}

/// What a test gives: a reading, nothing if the table has another shape, or a refusal.
pub(super) type Outcome<'options> = Result<Option<Reading<'options>>, Refusal<'options>>;

/// The columns that the user named.
#[derive(Clone, Debug)]
pub(super) struct Named {
    pub(super) step: Wish,
    pub(super) value: Wish,
    pub(super) id: Wish,
    pub(super) name: Wish,
    pub(super) path: Option<usize>,
    pub(super) parent: Option<usize>,
    pub(super) code: Option<usize>,
    pub(super) indented: Option<usize>,
    pub(super) levels: Vec<usize>,
    pub(super) wide: Vec<usize>,
}

/// A table on its way to a reading.
#[derive(Clone, Debug)]
pub(super) struct Chooser<'table, 'options> {
    pub(super) picker: Picker<'table>,
    pub(super) options: &'options LoadOptions,
    pub(super) named: Named,
    /// The rows by their step. A label that comes again in another step is no repeat.
    pub(super) steps: Partition,
}

impl<'table, 'options> Chooser<'table, 'options> {
    pub(super) fn new(
        mut picker: Picker<'table>,
        columns: &Columns,
        options: &'options LoadOptions,
    ) -> Result<Self, ProblemAt> {
        let mut all = |names: &[String]| -> Result<Vec<_>, ProblemAt> {
            names.iter().map(|name| Ok(picker.take(picker.sheet.named_column(name)?))).collect()
        };
        let (levels, wide) = (all(&columns.levels)?, all(&columns.wide)?);
        let named = Named {
            step: picker.wish(&columns.step)?,
            value: picker.wish(&columns.value)?,
            id: picker.wish(&columns.id)?,
            name: picker.wish(&columns.name)?,
            path: picker.wish(&columns.path)?.column(),
            parent: picker.wish(&columns.parent)?.column(),
            code: picker.wish(&columns.code)?.column(),
            indented: picker.wish(&columns.indented)?.column(),
            levels,
            wide,
        };
        let steps = Partition::whole(picker.sample.rows.len());
        Ok(Self { picker, options, named, steps })
    }

    pub(super) fn sheet(&self) -> &'table Sheet<'table> {
        self.picker.sheet
    }

    pub(super) fn profile(&self, column: usize) -> &'table Profile<'table> {
        &self.picker.profiles[column]
    }

    pub(super) fn row_count(&self) -> usize {
        self.picker.sample.rows.len()
    }

    /// The rows by their step and their cells in these columns.
    pub(super) fn partition(&self, columns: &[usize]) -> Partition {
        let split =
            |partition: Partition, &column: &usize| partition.split_by(&self.profile(column).cells);
        columns.iter().fold(self.steps.clone(), split)
    }

    /// Whether nearly all rows have a cell in the column.
    pub(super) fn is_full(&self, column: usize) -> bool {
        let (filled, rows) = (self.profile(column).filled, self.row_count());
        // In a small table, one blank cell is more than a tenth.
        filled * 10 >= rows * 9 || (filled + 1 == rows && filled > 2)
    }

    /// The free columns of labels, from the left.
    pub(super) fn label_columns(&self) -> Vec<usize> {
        let mut columns = self.picker.free(|column| self.picker.kind(column) == Kind::Labels);
        columns.truncate(MOST_COLUMNS);
        columns
    }

    pub(super) fn is_headed_as_remark(&self, column: usize) -> bool {
        self.sheet().has_word(column, REMARK_WORDS) && !self.sheet().has_word(column, NAME_WORDS)
    }

    /// How much a column looks like the one to label nodes with. Greater is better.
    pub(super) fn name_rank(&self, column: usize) -> impl Ord + use<> {
        let (sheet, profile) = (self.sheet(), self.profile(column));
        let is_other = sheet.has_word(column, PARENT_WORDS) || self.picker.is_headed_as_id(column);
        (
            NAME.iter().rev().position(|&key| key == sheet.key(column)),
            !is_other,
            sheet.has_word(column, NAME_WORDS),
            !profile.has_serials(),
            profile.kind == Kind::Labels,
            !self.is_headed_as_remark(column),
            !profile.has_tokens(),
            Reverse(column),
        )
    }
}
