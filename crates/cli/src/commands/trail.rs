//! `treelapse trail`: one node's history.

use std::process::ExitCode;

use treelapse::history::rows::{Row as _, TrailRow};

use crate::{
    args::input::{InputArgs, Measuring},
    table::{Format, FormatArgs, Table},
};

/// Follow one node through all steps, across moves, renames, merges and splits
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:\n  treelapse trail 'Zaire ebolavirus' testdata/mononegavirales")]
pub(crate) struct Trail {
    /// The node's label or id in any step; PARENT/LABEL picks one of several
    label: String,
    /// Look the label up in this step, and not in the first that has it
    #[arg(long, value_name = "STEP")]
    at: Option<String>,
    #[command(flatten)]
    output: FormatArgs,
    #[command(flatten)]
    input: InputArgs<Measuring>,
}

impl Trail {
    pub(crate) fn run(self) -> anyhow::Result<ExitCode> {
        let (history, format) = (self.input.history()?, self.output.format);
        let rows: Vec<_> =
            history.trail(&self.label, self.at.as_deref()).collect::<Result<_, _>>()?;
        let has_commits = rows.iter().any(|row| row.commit.is_some());
        let of_commits =
            ["commit", "date", "author", "subject"].into_iter().filter(|_| has_commits);
        // The text has the shares beside the successors, and a step's name stands for its commit.
        let is_shown =
            |column: &&str| format != Format::Text || !matches!(*column, "shares" | "commit");
        let columns: Vec<_> =
            TrailRow::FIELDS.iter().copied().chain(of_commits).filter(is_shown).collect();
        let mut table = Table::new(format, &columns);
        table.rows(if format == Format::Text { for_people(rows, has_commits) } else { rows })?;
        table.finish()?;
        Ok(ExitCode::SUCCESS)
    }
}

/// The rows with their successors in words, which are not repeated while the node itself is there. Of
/// the many commits of a file, only those are kept in which something happened.
fn for_people(mut rows: Vec<TrailRow>, has_commits: bool) -> Vec<TrailRow> {
    let (mut told, mut was_present) = (String::new(), false);
    rows.retain_mut(|row| {
        let words = std::mem::take(&mut row.successors_in_words);
        let is_news =
            row.relation.is_some() && std::mem::replace(&mut told, words.clone()) != words;
        if row.relation.is_some() && (is_news || !row.present) {
            row.successors = vec![words];
        } else {
            (row.relation, row.successors, row.evidence) =
                (None, Vec::new(), row.evidence_of_change.take());
        }
        let has_come_or_gone = std::mem::replace(&mut was_present, row.present) != row.present;
        !has_commits || is_news || has_come_or_gone || !row.changes.is_empty()
    });
    rows
}
