//! Rows that come in another form, handed to the reader of tables so that one set of rules holds.

use super::{found::Found, table};
use crate::{
    context::Context,
    error::{Problem, ProblemAt},
    judge::{Footprint, Trial},
    notice::Notice,
    options::LoadOptions,
    plan::{Certainty, Flag, Plan, Precedent},
    sheet::Grid,
};

/// Rows of cells.
#[derive(Debug, Default)]
pub(super) struct AsTable {
    grid: Grid,
    /// For each row, the line of the input that it comes from.
    lines: Vec<usize>,
}

impl AsTable {
    pub(super) fn add_row(
        &mut self,
        line: usize,
        cells: impl IntoIterator<Item = impl AsRef<str>>,
    ) {
        cells.into_iter().for_each(|cell| self.grid.push(cell.as_ref()));
        self.grid.end_row();
        self.lines.push(line);
    }

    /// The best reading of the rows, as a rival for the judge.
    pub(super) fn trial(&self, options: &LoadOptions, outer: &Context<'_>) -> Option<Trial<()>> {
        self.best_trial(options, outer.first_footprint())
    }

    pub(super) fn best_trial(
        &self,
        options: &LoadOptions,
        neighbour: Option<&Footprint>,
    ) -> Option<Trial<()>> {
        table::trial(&table::open_grid(&self.grid, options).ok()?, options, neighbour)
    }

    /// Reads the rows with these options, and says nothing yet in the context of the input.
    pub(super) fn read(
        &self,
        options: &LoadOptions,
        outer: &Context<'_>,
    ) -> Result<ReadTable, ProblemAt> {
        // The notes of that reader count rows, which are not the lines of the input.
        let origin = format!("{} (as a table)", outer.plan.input);
        let mut context = Context::new(&origin, options);
        context.follows.clone_from(&outer.follows);
        context.outer_flags.clone_from(&outer.outer_flags);
        let trees =
            table::read_grid(&self.grid, &mut context).map_err(|problem| self.placed(problem))?;
        let Context { mut plan, notices, used, is_guess, precedent, footprint, .. } = context;
        for left_out in &mut plan.left_out {
            left_out.first_line = left_out.first_line.map(|row| self.line_of(row));
        }
        Ok(ReadTable { trees, plan, notices, used, is_guess, precedent, footprint })
    }

    fn line_of(&self, row: usize) -> usize {
        self.lines.get(row.saturating_sub(1)).copied().unwrap_or(row)
    }

    fn placed(&self, mut problem_at: ProblemAt) -> ProblemAt {
        let mut inner = &mut problem_at;
        while let ProblemAt::Offering(_, offered) = inner {
            inner = offered;
        }
        if let ProblemAt::Input { line, problem } = inner {
            *line = line.map(|row| self.line_of(row));
            if let Problem::RepeatedId { first_line, .. } = &mut **problem {
                *first_line = self.line_of(*first_line);
            }
        }
        problem_at
    }
}

/// The trees of some rows, and what the reader of tables said of them.
#[derive(Debug)]
pub(super) struct ReadTable {
    pub(super) trees: Vec<Found>,
    plan: Plan,
    notices: Vec<Notice>,
    used: Vec<Flag>,
    is_guess: bool,
    precedent: Option<Precedent>,
    footprint: Option<Footprint>,
}

impl ReadTable {
    /// Makes this the account of the input, and returns the trees.
    pub(super) fn accept(self, context: &mut Context<'_>) -> Vec<Found> {
        let Self { trees, mut plan, notices, used, is_guess, precedent, footprint } = self;
        context.footprint = footprint.or(context.footprint.take());
        context.precedent = precedent;
        context.count_rows(plan.rows.unwrap_or_default());
        context.plan.left_out.append(&mut plan.left_out);
        context.plan.evidence.append(&mut plan.evidence);
        plan.flags
            .retain(|(name, _)| ![Flag::Input.name(), Flag::HeaderLine.name()].contains(name));
        (context.plan.words, context.plan.flags) = (plan.words, plan.flags);
        context.plan.preview = plan.preview;
        if plan.certainty == Certainty::Doubted {
            (context.plan.certainty, context.plan.outline) = (plan.certainty, plan.outline);
            context.plan.rivals.append(&mut plan.rivals);
        }
        context.is_guess |= is_guess;
        context.notices.extend(notices);
        used.into_iter().for_each(|flag| context.uses(flag));
        trees
    }
}
