//! The rows of `--metric rf` and `rf-rooted`.

use std::io;

use treelapse::{
    diff::{
        DiffOptions, Matching, Mismatch, Rooting, SplitDistance, robinson_foulds,
        robinson_foulds_all_pairs,
    },
    source::Observer,
    tree::{Sequence, StepId},
};

use super::Distance;
use crate::{
    progress::{Progress, map_with_progress, print_message},
    remarks::warn_of_mismatch,
    table::{Format, Table},
};

type Row = (StepId, StepId, SplitDistance);

pub(super) fn write(command: &Distance, sequence: &Sequence, rooting: Rooting) -> io::Result<()> {
    let (options, format) = (command.matching.options(), command.output.format);
    if command.all_pairs {
        let progress = Progress::start("measuring");
        progress.progress(0, 1);
        let rows = robinson_foulds_all_pairs(sequence, rooting, &options);
        drop(progress);
        return write_rows(rows, sequence, &options, format);
    }
    let measure = |&(from, to): &(StepId, StepId)| {
        (from, to, robinson_foulds(sequence[from].tree(), sequence[to].tree(), rooting, &options))
    };
    let rows = map_with_progress("measuring", &command.pairs(sequence), measure);
    write_rows(rows.into_iter(), sequence, &options, format)
}

fn write_rows(
    rows: impl Iterator<Item = Row>,
    sequence: &Sequence,
    options: &DiffOptions,
    format: Format,
) -> io::Result<()> {
    let mut table = Table::new(format, &["from", "to", "value", "max", "shared_leaves"])?;
    let (mut first_ambiguous, mut first_apart) = (None, None);
    for (from, to, distance) in rows {
        let (from, to) = (&sequence[from], &sequence[to]);
        if distance.ambiguous_leaves > 0 {
            first_ambiguous.get_or_insert((from, to, distance.ambiguous_leaves));
        }
        let fewest = from.tree().leaf_count().min(to.tree().leaf_count());
        if Mismatch::is_few(distance.shared_leaves as usize, fewest) {
            first_apart.get_or_insert((from, to));
        }
        table.row(&[
            from.name().into(),
            to.name().into(),
            distance.value.into(),
            distance.most.into(),
            distance.shared_leaves.into(),
        ])?;
    }
    table.finish()?;

    if let Some((from, to, leaves)) = first_ambiguous {
        let place = format!("{leaves} in steps {} and {}", from.name(), to.name());
        print_message(
            "warning",
            format!("leaves without a label of their own are left out: {place}"),
        );
    }
    if let Some((from, to)) = first_apart {
        let (old, new) = (from.tree(), to.tree());
        if let Some(warning) =
            Mismatch::find(old, new, &Matching::of_leaves(old, new, options), options)
        {
            warn_of_mismatch(from, to, &warning);
        }
    }
    Ok(())
}
