//! The rows of `distance --all-pairs` for the Robinson-Foulds distance, of which there may be a billion.

use std::io::{self, Write};

use rayon::prelude::*;
use treelapse::history::{
    AllDistances,
    rows::{DistanceRow, Row as _},
};

use crate::table::{Format, PairLines, standard_output};

/// About so many rows are computed and spelt on all cores, and then written.
const ROWS_PER_ROUND: usize = 1 << 15;

pub(super) fn write(all: &AllDistances, format: Format) -> io::Result<()> {
    let (count, mut output) = (all.names().len(), standard_output());
    let lines = PairLines::new(format, DistanceRow::FIELDS, all.names(), all.greatest_count());
    output.write_all(lines.header())?;
    let spell = |(from, room): (usize, &mut Vec<u8>)| {
        let distances = all.of_step(from);
        lines.spell(from, distances.iter().map(|it| [it.value, it.most, it.shared_leaves]), room)
    };
    let steps_per_round = (ROWS_PER_ROUND / count.max(1)).max(rayon::current_num_threads());
    let mut texts = vec![Vec::new(); steps_per_round.min(count)];
    for start in (0..count).step_by(steps_per_round) {
        let round = start..(start + steps_per_round).min(count);
        let lengths: Vec<_> = round.into_par_iter().zip(&mut texts).map(spell).collect();
        texts
            .iter()
            .zip(lengths)
            .try_for_each(|(text, length)| output.write_all(&text[..length]))?;
    }
    output.flush()
}
