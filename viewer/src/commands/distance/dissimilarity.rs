//! The rows of `--metric dissimilarity`.

use std::io;

use rayon::prelude::*;
use treelapse::{
    diff::{Dissimilarity, Matching, Mismatch, dissimilarity},
    tree::{Sequence, Step, StepId},
};

use super::Distance;
use crate::{
    remarks::warn_of_mismatch,
    table::{Table, printable},
};

pub(super) fn write(command: &Distance, sequence: &Sequence) -> io::Result<()> {
    let options = command.matching.options();
    let measure = |&(from, to): &(StepId, StepId)| {
        let (from, to) = (&sequence[from], &sequence[to]);
        let matching = Matching::new(from.tree(), to.tree(), &options);
        let mismatch = Mismatch::find(from.tree(), to.tree(), &matching, &options);
        (from, to, dissimilarity(from.tree(), to.tree(), &matching), mismatch)
    };
    let fields: &[_] =
        if command.per_leaf { &["from", "to", "label", "value"] } else { &["from", "to", "value"] };
    let mut table = Table::new(command.output.format, fields)?;
    let mut has_warned = false;
    // A result has an entry for each leaf, so only a few are held at a time.
    for pairs in command.pairs(sequence).chunks(4 * rayon::current_num_threads()) {
        for (from, to, result, mismatch) in pairs.par_iter().map(measure).collect::<Vec<_>>() {
            if let Some(mismatch) = mismatch.filter(|_| !has_warned) {
                warn_of_mismatch(from, to, &mismatch);
                has_warned = true;
            }
            if let Some(size) = result.sample_size() {
                let (from, to) = (printable(from.name()), printable(to.name()));
                let rest = if command.per_leaf {
                    "the other leaves have no value"
                } else {
                    "the mean is an estimate"
                };
                eprintln!(
                    "note: {from} to {to}: the leaves have over {} pairs of parents, so a sample \
                     of {size} was measured; {rest}",
                    Dissimilarity::EXACT_CLASSES
                );
            }
            if command.per_leaf {
                write_leaves(&mut table, from, to, &result)?;
            } else {
                table.row(&[from.name().into(), to.name().into(), result.mean().into()])?;
            }
        }
    }
    table.finish()
}

fn write_leaves(
    table: &mut Table,
    from: &Step,
    to: &Step,
    result: &Dissimilarity,
) -> io::Result<()> {
    result.leaves().iter().try_for_each(|leaf| {
        let later = leaf.new.map(|new| to.tree().label(new));
        let label = later.or(leaf.old.map(|old| from.tree().label(old)));
        table.row(&[from.name().into(), to.name().into(), label.into(), leaf.value.into()])
    })
}
