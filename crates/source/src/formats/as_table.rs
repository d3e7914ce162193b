//! Rows that come in another form, handed to the reader of tables so that one set of rules holds.

use super::{Found, table};
use crate::{
    context::Context,
    error::{Problem, ProblemAt},
    notice::Notice,
    options::LoadOptions,
    plan::{Flag, Plan},
};

/// Rows as comma-separated text.
#[derive(Debug, Default)]
pub(super) struct AsTable {
    text: String,
    /// For each row, the line of the input that it comes from.
    lines: Vec<usize>,
}

impl AsTable {
    pub(super) fn add_row(
        &mut self,
        line: usize,
        cells: impl IntoIterator<Item = impl AsRef<str>>,
    ) {
        for (column, cell) in cells.into_iter().enumerate() {
            self.text.push_str(if column == 0 { "\"" } else { ",\"" });
            let cell = cell.as_ref();
            match memchr::memchr3(b'"', b'\n', b'\r', cell.as_bytes()) {
                // Each row stays on one line, so that its place in the input can be told.
                Some(_) => {
                    self.text.push_str(&cell.replace('"', "\"\"").replace(['\n', '\r'], " "))
                }
                None => self.text.push_str(cell),
            }
            self.text.push('"');
        }
        self.text.push('\n');
        self.lines.push(line);
    }

    pub(super) fn read(&self, origin: &str, options: &LoadOptions) -> Result<ReadTable, ProblemAt> {
        // The notes of that reader count rows, which are not the lines of the input.
        let origin = format!("{origin} (as a table)");
        let mut context = Context::new(&origin, options);
        let trees =
            table::read(&self.text, &mut context).map_err(|problem| self.placed(problem))?;
        let Context { mut plan, notices, used, is_guess, .. } = context;
        for left_out in &mut plan.left_out {
            left_out.first_line = left_out.first_line.map(|row| self.line_of(row));
        }
        Ok(ReadTable { trees, plan, notices, used, is_guess })
    }

    fn line_of(&self, row: usize) -> usize {
        self.lines.get(row.saturating_sub(1)).copied().unwrap_or(row)
    }

    fn placed(&self, mut problem_at: ProblemAt) -> ProblemAt {
        if let ProblemAt::Input { line, problem } = &mut problem_at {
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
}

impl ReadTable {
    /// Makes this the account of the input, and returns the trees.
    pub(super) fn accept(self, context: &mut Context<'_>) -> Vec<Found> {
        let Self { trees, mut plan, notices, used, is_guess } = self;
        context.count_rows(plan.rows.unwrap_or_default());
        context.plan.left_out.append(&mut plan.left_out);
        context.plan.evidence.append(&mut plan.evidence);
        plan.flags
            .retain(|(name, _)| ![Flag::Input.name(), Flag::HeaderLine.name()].contains(name));
        (context.plan.words, context.plan.flags) = (plan.words, plan.flags);
        context.plan.preview = plan.preview;
        context.is_guess |= is_guess;
        context.notices.extend(notices);
        used.into_iter().for_each(|flag| context.uses(flag));
        trees
    }
}
