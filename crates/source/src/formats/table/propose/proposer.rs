//! What the proposers of all shapes look at, and what they give.

use std::cmp::Reverse;

use super::{
    super::{
        headers::{NAME, NAME_WORDS, PARENT_WORDS, REMARK_WORDS},
        reading::Reading,
    },
    trial::Above,
};
use crate::{
    error::ProblemAt,
    judge::Support,
    options::{Columns, LoadOptions},
    sheet::{Kind, Partition, Picker, Profile, Sheet, Wish},
};

/// How many columns are compared with each other. Hierarchies stand in the first ones.
pub(super) const MOST_COLUMNS: usize = 48;

/// A column with this many different texts for each row tells the rows apart, but for namesakes.
pub(super) const NEARLY_UNIQUE: f64 = 0.9;

/// A reading that the table might have.
#[derive(Clone, Debug)]
pub(super) struct Proposal<'options> {
    pub(super) reading: Reading<'options>,
    pub(super) support: Support,
    /// The share of the links that lead nowhere, as far as the proposer has looked.
    pub(super) broken: f64,
    /// The parents of the first rows, if the proposer had to find them.
    pub(super) links: Vec<Above>,
}

impl<'options> Reading<'options> {
    pub(super) fn supported(self, support: Support) -> Proposal<'options> {
        Proposal { reading: self, support, broken: 0.0, links: Vec::new() }
    }
}

/// The columns that the user named.
#[derive(Clone, Debug)]
pub(super) struct Named {
    pub(super) step: Wish,
    pub(super) value: Wish,
    pub(super) id: Wish,
    pub(super) name: Wish,
    pub(super) path: Option<usize>,
    pub(super) parent: Option<usize>,
    pub(super) codes: Vec<usize>,
    pub(super) indented: Option<usize>,
    pub(super) levels: Vec<usize>,
    pub(super) wide: Vec<usize>,
}

/// A table on its way to a reading.
#[derive(Clone, Debug)]
pub(super) struct Proposer<'table, 'options> {
    pub(super) picker: Picker<'table>,
    pub(super) options: &'options LoadOptions,
    pub(super) named: Named,
    /// The rows by their step. A label that comes again in another step is no repeat.
    pub(super) steps: Partition,
}

impl<'table, 'options> Proposer<'table, 'options> {
    pub(super) fn new(
        mut picker: Picker<'table>,
        columns: &Columns,
        options: &'options LoadOptions,
    ) -> Result<Self, ProblemAt> {
        let sheet = picker.sheet;
        let mut all = |names: &[String]| -> Result<Vec<_>, ProblemAt> {
            names.iter().map(|name| Ok(picker.take(picker.sheet.named_column(name)?))).collect()
        };
        let (levels, wide) = (all(&columns.levels)?, all(&columns.wide)?);
        // One header may hold a comma, and else the commas part several columns.
        let codes = match &columns.code {
            Some(list) if list.contains(',') && !sheet.has_exact_header(list) => {
                all(&list.split(',').map(str::to_owned).collect::<Vec<_>>())?
            }
            one => Vec::from_iter(picker.wish(one)?.column()),
        };
        let named = Named {
            step: picker.wish(&columns.step)?,
            value: picker.wish(&columns.value)?,
            id: picker.wish(&columns.id)?,
            name: picker.wish(&columns.name)?,
            path: picker.wish(&columns.path)?.column(),
            parent: picker.wish(&columns.parent)?.column(),
            codes,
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

    /// The text of a cell of the sample, which is empty if the cell says that it has no label.
    pub(super) fn text(&self, row: usize, column: usize) -> &'table str {
        self.profile(column).text(self.profile(column).cells[row])
    }

    /// The rows of the step that has the most in the sample.
    pub(super) fn rows_of_fullest_step(&self) -> Vec<usize> {
        let mut sizes = vec![0; self.steps.count];
        self.steps.parts.iter().for_each(|&step| sizes[step as usize] += 1);
        let fullest = (0..sizes.len()).rev().max_by_key(|&step| sizes[step]);
        (0..self.row_count())
            .filter(|&row| Some(self.steps.parts[row] as usize) == fullest)
            .collect()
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

    /// Whether the header names the user's language. Among three or more translations none is the
    /// original, and English is taken, as it is in ontologies.
    fn is_in_wanted_language(&self, column: usize) -> bool {
        let sheet = self.sheet();
        let first_word = |column: usize| sheet.words(column).into_iter().next();
        match self.options.language.as_deref() {
            Some(language) => sheet.has_word(column, &[language]),
            None if sheet
                .words(column)
                .iter()
                .rev()
                .find(|word| !["gb", "us"].contains(&word.as_str()))
                .is_some_and(|last| ["en", "eng", "english"].contains(&last.as_str())) =>
            {
                let own = first_word(column);
                (0..sheet.width().min(MOST_COLUMNS)).filter(|&it| first_word(it) == own).count() > 2
            }
            None => false,
        }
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
            self.is_in_wanted_language(column),
            Reverse(column),
        )
    }
}
