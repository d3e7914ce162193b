//! The rows of `--metric rf` and `rf-rooted`.

use treelapse::{
    diff::{DiffOptions, Matching, Mismatch, Rooting, SplitDistance, robinson_foulds},
    tree::Step,
};

use crate::{
    args::{input::InputArgs, matching::MatchArgs},
    progress::print_message,
    remarks::warn_of_mismatch,
    table::{Format, Table},
};

pub(super) const COLUMNS: [&str; 5] = ["from", "to", "value", "max", "shared_leaves"];

/// A row for each step and the next. Returns how many steps there were.
pub(super) fn write(
    input: &InputArgs,
    matching: &MatchArgs,
    rooting: Rooting,
    format: Format,
) -> anyhow::Result<usize> {
    let (options, mut table) = (matching.options(), Table::new(format, &COLUMNS)?);
    let (mut doubts, mut is_first) = (Doubts::default(), true);
    let measure =
        |from: &Step, to: &Step| robinson_foulds(from.tree(), to.tree(), rooting, &options);
    let steps = input.each_pair(measure, |from, to, distance| {
        if std::mem::take(&mut is_first) {
            matching.warn_of_idle_flags(&[from, to].into_iter().cloned().collect());
        }
        doubts.check_labels([from.name(), to.name()], distance);
        doubts.check_spelling([from, to], distance, &options);
        let SplitDistance { value, most, shared_leaves, .. } = distance;
        table.row(&[
            from.name().into(),
            to.name().into(),
            value.into(),
            most.into(),
            shared_leaves.into(),
        ])?;
        Ok(table.flush_after(to)?)
    })?;
    table.finish()?;
    doubts.tell();
    Ok(steps)
}

/// The first sign of each reason why a distance may mislead.
#[derive(Default)]
pub(super) struct Doubts {
    ambiguous: Option<String>,
    mismatch: Option<([Step; 2], Mismatch)>,
}

impl Doubts {
    pub(super) fn check_labels(&mut self, [from, to]: [&str; 2], distance: SplitDistance) {
        if let (None, leaves @ 1..) = (&self.ambiguous, distance.ambiguous_leaves) {
            self.ambiguous = Some(format!(
                "leaves without a label of their own are left out: {leaves} in steps {from} and {to}"
            ));
        }
    }

    pub(super) fn has_mismatch(&self) -> bool {
        self.mismatch.is_some()
    }

    pub(super) fn check_spelling(
        &mut self,
        steps: [&Step; 2],
        distance: SplitDistance,
        options: &DiffOptions,
    ) {
        let [old, new] = steps.map(Step::tree);
        let fewest = old.leaf_count().min(new.leaf_count());
        if !self.has_mismatch() && Mismatch::is_few(distance.shared_leaves as usize, fewest) {
            let found = Mismatch::find(old, new, &Matching::of_leaves(old, new, options), options);
            self.mismatch = found.map(|mismatch| (steps.map(Step::clone), mismatch));
        }
    }

    pub(super) fn tell(self) {
        self.ambiguous.into_iter().for_each(|warning| print_message("warning", warning));
        if let Some(([from, to], mismatch)) = self.mismatch {
            warn_of_mismatch(&from, &to, &mismatch);
        }
    }
}
