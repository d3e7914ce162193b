//! The rows of `--all-pairs` for the Robinson-Foulds distance, of which there may be a billion.

use std::{
    cell::OnceCell,
    hint::black_box,
    io::{self, Write},
};

use foldhash::HashSet;
use rayon::prelude::*;
use treelapse::{
    diff::{AllPairsBuilder, Rooting, robinson_foulds},
    tree::StepId,
};

use super::robinson_foulds::{COLUMNS, Doubts};
use crate::{
    args::{input::InputArgs, matching::MatchArgs},
    table::{Format, PairLines},
};

/// At most about so many rows are computed and spelt on all cores, and then written.
const ROWS_PER_ROUND: usize = 1 << 15;

/// Returns how many steps there were.
pub(super) fn write(
    input: &InputArgs,
    matching: &MatchArgs,
    rooting: Rooting,
    format: Format,
) -> anyhow::Result<usize> {
    widen_heaps();
    let options = matching.options();
    let (mut builder, mut doubts) = (AllPairsBuilder::new(rooting, &options), Doubts::default());
    let (mut names, mut most_leaves) = (Vec::new(), 0);
    let (first, first_leaves) = (OnceCell::new(), OnceCell::new());
    input.each_batch(&mut |steps| {
        // The trees are not kept, so a spelling that differs is looked for while they pass: between
        // the first and each whose last leaf it lacks. That is rare if they have the same leaves.
        for step in steps {
            let first = first.get_or_init(|| {
                matching.warn_of_idle_flags(&steps.iter().cloned().collect());
                step.clone()
            });
            let (model, tree) = (first.tree(), step.tree());
            let known: &HashSet<_> =
                first_leaves.get_or_init(|| model.leaves().map(|leaf| model.label(leaf)).collect());
            let last = tree.nodes().next_back().map(|leaf| tree.label(leaf));
            if !doubts.has_mismatch() && last.is_some_and(|label| !known.contains(label)) {
                let distance = robinson_foulds(model, tree, rooting, &options);
                doubts.check_spelling([first, step], distance, &options);
            }
            names.push(step.name().to_owned());
            most_leaves = step.tree().leaf_count().max(most_leaves);
        }
        builder.add(steps);
        Ok(())
    })?;
    let (pairs, mut output) = (builder.finish(), io::stdout().lock());
    let lines = PairLines::new(format, COLUMNS, &names, 2 * most_leaves);
    output.write_all(lines.header())?;
    let spell = |(from, room): (usize, &mut Vec<u8>)| {
        let row = pairs.row(StepId::new(from as u32));
        let counts = row.iter().map(|it| [it.value, it.most, it.shared_leaves]);
        let length = lines.spell(from, counts, room);
        (
            length,
            row.into_iter().zip(from + 1..).find(|(distance, _)| distance.ambiguous_leaves > 0),
        )
    };
    let (mut start, mut texts) = (0, Vec::new());
    let steps = (ROWS_PER_ROUND / names.len().max(1)).max(rayon::current_num_threads());
    while start < names.len() {
        let round = start..(start + steps).min(names.len());
        texts.resize(round.len(), Vec::new());
        let spelt: Vec<_> = round.clone().into_par_iter().zip(&mut texts).map(spell).collect();
        for ((text, (length, ambiguous)), from) in texts.iter().zip(spelt).zip(round.clone()) {
            output.write_all(&text[..length])?;
            if let Some((distance, to)) = ambiguous {
                doubts.check_labels([&names[from], &names[to]], distance);
            }
        }
        start = round.end;
    }
    output.flush()?;
    // The program ends here, and freeing a list for each split would take a twentieth of its time.
    std::mem::forget(pairs);
    doubts.tell();
    Ok(names.len())
}

/// glibc extends a thread's heap by a system call for each page, which with two small lists for each
/// tree is up to a tenth of the time. A block that is freed untouched takes no memory, and leaves the
/// heap that wide. The first such block comes from outside the heap.
fn widen_heaps() {
    const BYTES: usize = 16 << 20;
    rayon::spawn_broadcast(|_| {
        for _ in 0..2 {
            let mut block = Vec::<u8>::new();
            _ = block.try_reserve_exact(BYTES);
            black_box(&block);
        }
    });
}
