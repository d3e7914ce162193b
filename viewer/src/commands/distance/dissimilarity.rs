//! The rows of `--metric dissimilarity`.

use std::io;

use rayon::prelude::*;
use treelapse::{
    diff::{Dissimilarity, Matching, Mismatch},
    phylo::on_shared_tips,
    tree::{Sequence, Step, StepId},
};

use super::Distance;
use crate::{
    remarks::warn_of_mismatch,
    table::{Table, printable},
};

/// Returns how many steps there are.
pub(super) fn write(command: &Distance, sequence: &Sequence) -> anyhow::Result<usize> {
    let (options, stand_in) = (command.matching.options(), command.stand_in.unwrap_or_default());
    command.matching.warn_of_idle_flags(sequence);
    let is_pruned = command.input.phylo().shared_leaves;
    let measure = |&(from, to): &(StepId, StepId)| {
        let steps = [&sequence[from], &sequence[to]];
        let pruned = is_pruned.then(|| on_shared_tips(steps, &options)).transpose()?;
        let [from, to] = [0, 1]
            .map(|side| pruned.as_ref().map_or(steps[side], |pair| &pair.steps()[side]).clone());
        let matching = Matching::new(from.tree(), to.tree(), &options);
        let mismatch = Mismatch::find(from.tree(), to.tree(), &matching, &options);
        let result = Dissimilarity::new(from.tree(), to.tree(), &matching, stand_in);
        anyhow::Ok((from, to, result, mismatch))
    };
    let reach = if command.all_pairs { usize::MAX } else { 1 };
    let later = |from: StepId| sequence.ids().skip(from.index() + 1).take(reach);
    let mut pairs = sequence.ids().flat_map(|from| later(from).map(move |to| (from, to)));
    let next_few = || Some(Vec::from_iter(pairs.by_ref().take(4 * rayon::current_num_threads())));
    let fields: &[_] =
        if command.per_leaf { &["from", "to", "label", "value"] } else { &["from", "to", "value"] };
    let mut table = Table::new(command.output.format, fields)?;
    let mut has_warned = false;
    // A result has an entry for each leaf, so only a few are held at a time.
    for pairs in std::iter::from_fn(next_few).take_while(|few| !few.is_empty()) {
        for outcome in pairs.par_iter().map(measure).collect::<Vec<_>>() {
            let (from, to, result, mismatch) = outcome?;
            if let Some(mismatch) = mismatch.filter(|_| !has_warned) {
                warn_of_mismatch(&from, &to, &mismatch);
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
                write_leaves(&mut table, &from, &to, &result)?;
            } else {
                table.row(&[from.name().into(), to.name().into(), result.mean().into()])?;
            }
        }
    }
    table.finish()?;
    Ok(sequence.len())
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
