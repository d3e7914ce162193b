//! The rows of `--all-pairs` for the Robinson-Foulds distance, of which there may be a billion.

use std::io::{self, Write};

use rayon::prelude::*;
use treelapse::{
    diff::{AllPairsBuilder, Rooting, SplitDistance, robinson_foulds},
    tree::{Step, StepId},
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
    let options = matching.options();
    let (mut builder, mut doubts) = (AllPairsBuilder::new(rooting, &options), Doubts::default());
    let (mut names, mut first, mut most_leaves) = (Vec::new(), None::<Step>, 0);
    input.each_batch(&mut |steps| {
        // The trees are not kept, so a spelling that differs is looked for while they pass: between
        // the first and each that seems apart from it.
        for step in steps {
            match &first {
                None => {
                    matching.warn_of_idle_flags(&steps.iter().cloned().collect());
                    first = Some(step.clone());
                }
                Some(first) if !doubts.has_mismatch() && seem_apart(first, step) => {
                    let distance = robinson_foulds(first.tree(), step.tree(), rooting, &options);
                    doubts.check_spelling([first, step], distance, &options);
                }
                Some(_) => {}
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
    let spell = |(from, text): (usize, &mut Vec<u8>)| {
        let row = pairs.row(StepId::new(from as u32));
        text.clear();
        for (&SplitDistance { value, most, shared_leaves, .. }, to) in row.iter().zip(from + 1..) {
            lines.push(text, [from, to], [value, most, shared_leaves]);
        }
        row.into_iter().zip(from + 1..).find(|(distance, _)| distance.ambiguous_leaves > 0)
    };
    let (mut start, mut texts) = (0, Vec::new());
    let steps = (ROWS_PER_ROUND / names.len().max(1)).max(rayon::current_num_threads());
    while start < names.len() {
        let round = start..(start + steps).min(names.len());
        texts.resize(round.len(), Vec::new());
        let doubted: Vec<_> = round.clone().into_par_iter().zip(&mut texts).map(spell).collect();
        for ((text, ambiguous), from) in texts.iter().zip(doubted).zip(round.clone()) {
            output.write_all(text)?;
            if let Some((distance, to)) = ambiguous {
                doubts.check_labels([&names[from], &names[to]], distance);
            }
        }
        start = round.end;
    }
    output.flush()?;
    doubts.tell();
    Ok(names.len())
}

/// Whether a tree lacks the last leaf of another. That is cheap, and rare if they have the same leaves.
fn seem_apart(first: &Step, later: &Step) -> bool {
    let (first, later) = (first.tree(), later.tree());
    let Some(label) = first.nodes().next_back().map(|last| first.label_bytes(last)) else {
        return false;
    };
    !later.nodes().rev().any(|node| later.label_bytes(node).iter().eq(label) && later.is_leaf(node))
}
