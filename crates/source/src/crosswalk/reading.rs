//! Which column is old and which is new, by the steps in which their values occur.

use std::cmp::Reverse;

use super::{
    cells::{NAMINGS, Named},
    table::Table,
};

/// Words of a header that break the tie, where both columns have values of both steps.
const OLD_WORDS: [&str; 7] = ["old", "from", "previous", "former", "before", "source", "original"];
const NEW_WORDS: [&str; 6] = ["new", "to", "current", "after", "target", "replacement"];

/// What the texts of a crosswalk name in one step.
#[derive(Debug)]
pub(super) struct StepNames {
    pub(super) name: String,
    pub(super) leaf_count: usize,
    /// In each of the [`NAMINGS`].
    pub(super) named: [Named; 3],
}

/// One way to read a crosswalk.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Reading {
    /// Its position in the [`NAMINGS`].
    pub(super) naming: usize,
    pub(super) table: usize,
    /// The old and the new column.
    pub(super) columns: [usize; 2],
}

impl Reading {
    /// The reading that explains most of what differs between two steps, if any fits a single row.
    pub(super) fn best(tables: &[Table], steps: [&StepNames; 2]) -> Option<Self> {
        let mut readings = Vec::new();
        for (position, table) in tables.iter().enumerate() {
            for naming in 0..NAMINGS.len() {
                let [olds, news] = steps.map(|step| -> Vec<_> {
                    let is_known = |&at: &usize| {
                        table.columns[at].iter().any(|&cell| step.named[naming].has(cell))
                    };
                    (0..table.columns.len()).filter(is_known).collect()
                });
                let pairs = olds.iter().flat_map(|&old| news.iter().map(move |&new| [old, new]));
                let pairs = pairs.filter(|[old, new]| old != new);
                readings.extend(pairs.map(|columns| Self { naming, table: position, columns }));
            }
        }
        let rank = |reading: Self| {
            let table = &tables[reading.table];
            Some((reading.score(table, steps)?, reading.hints(table, steps), Reverse(reading)))
        };
        readings.into_iter().filter_map(rank).max().map(|(.., Reverse(reading))| reading)
    }

    /// The same with the old and the new column exchanged.
    pub(super) fn backwards(self) -> Self {
        Self { columns: [self.columns[1], self.columns[0]], ..self }
    }

    /// Whether the headers speak for the other direction. If they say nothing, that is from left to
    /// right.
    pub(super) fn goes_against_the_headers(self, table: &Table, steps: [&StepNames; 2]) -> bool {
        let rank = |it: Self| (it.hints(table, steps), it.columns[0] < it.columns[1]);
        rank(self.backwards()) > rank(self)
    }

    /// A point for each row that names one node twice, for each old name that is gone, and for each
    /// new name that has come. `None` if no row leads from the one step to the other.
    fn score(self, table: &Table, steps: [&StepNames; 2]) -> Option<usize> {
        let [before, after] = steps.map(|step| &step.named[self.naming]);
        let fitting =
            table.pairs(self.columns).filter(|&(old, new)| before.has(old) && after.has(new));
        let points = |(old, new)| {
            usize::from(old == new) + usize::from(!after.has(old)) + usize::from(!before.has(new))
        };
        fitting.map(points).reduce(|sum, points| sum + points)
    }

    /// How many of the two headers say that they are what this reading takes them for.
    fn hints(self, table: &Table, steps: [&StepNames; 2]) -> usize {
        let says = |side: usize, words: &[&str]| {
            let step = steps[side].name.to_lowercase();
            let header = &table.header_words[self.columns[side]];
            header.iter().any(|word| words.contains(&word.as_str()) || *word == step)
        };
        usize::from(says(0, &OLD_WORDS)) + usize::from(says(1, &NEW_WORDS))
    }
}
