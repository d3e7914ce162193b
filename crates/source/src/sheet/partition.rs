//! The rows of a sample, sorted into parts by what some of their cells hold.

use foldhash::HashMap;

use super::profile::Profile;

/// A part for each row. Rows are in one part if they agree in every column that was added.
#[derive(Clone, Debug)]
pub(crate) struct Partition {
    /// The part of each row, numbered as the parts first come.
    pub(crate) parts: Vec<u32>,
    pub(crate) count: usize,
}

impl Partition {
    /// All rows in one part.
    pub(crate) fn whole(rows: usize) -> Self {
        Self { parts: vec![0; rows], count: rows.min(1) }
    }

    /// A part for each text of a column, where a blank cell repeats the row above.
    pub(crate) fn filled_down(profile: &Profile<'_>) -> Self {
        let cells = profile.cells.iter().scan(Profile::BLANK, |above, &cell| {
            *above = if cell == Profile::BLANK { *above } else { cell };
            Some(*above)
        });
        Self::whole(profile.cells.len()).split_by(&cells.collect::<Vec<_>>())
    }

    /// The parts that result when rows must agree in these cells too.
    pub(crate) fn split_by(&self, cells: &[u32]) -> Self {
        // The cells of a profile are small numbers, so one part is split without hashing.
        if self.count == 1 {
            let mut numbers = vec![None; cells.iter().max().map_or(0, |&most| most as usize + 1)];
            let mut count = 0;
            let part = |&cell: &u32| {
                *numbers[cell as usize].get_or_insert_with(|| {
                    count += 1;
                    count as u32 - 1
                })
            };
            let parts = cells.iter().map(part).collect();
            return Self { parts, count };
        }
        let mut numbers = HashMap::default();
        let part = |pair: (&u32, &u32)| {
            let next = numbers.len() as u32;
            *numbers.entry((*pair.0, *pair.1)).or_insert(next)
        };
        let parts = self.parts.iter().zip(cells).map(part).collect();
        Self { parts, count: numbers.len() }
    }

    /// Whether each row is a part of its own.
    pub(crate) fn tells_rows_apart(&self) -> bool {
        self.count == self.parts.len()
    }

    /// The parts over the rows, from 0 to 1.
    pub(crate) fn variety(&self) -> f64 {
        self.count as f64 / self.parts.len().max(1) as f64
    }

    /// Whether the rows of each part stand together, as in a table that is sorted by it.
    pub(crate) fn is_in_runs(&self) -> bool {
        self.parts.chunk_by(|left, right| left == right).count() == self.count
    }
}
