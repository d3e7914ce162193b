//! `treelapse findings`: the events from each step to the next, ranked.

use std::{
    borrow::Cow,
    io::{self, Write},
    process::ExitCode,
};

use treelapse::{Comparison, findings::Total, history::rows::FindingRow};

use crate::{
    args::input::{Comparing, InputArgs},
    table::{Format, FormatArgs, Table, printable, standard_output},
};

/// How many findings of a pair the text shows, unless `--top` says otherwise.
const SHOWN_IN_TEXT: usize = 15;
/// How many bytes of labels a CSV cell lists. Spreadsheets cut a cell at 32,767 characters.
const LONGEST_CELL: usize = 30_000;

/// Say what happened from each step to the next, the most important first
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:\n  treelapse findings testdata/mononegavirales --top 5")]
pub(crate) struct Findings {
    /// Show only the first N findings of each pair [default: 15 in text, else all]
    #[arg(long, value_name = "N")]
    top: Option<usize>,
    #[command(flatten)]
    output: FormatArgs,
    #[command(flatten)]
    input: InputArgs<Comparing>,
}

impl Findings {
    pub(crate) fn run(self) -> anyhow::Result<ExitCode> {
        let (history, format) = (self.input.history()?, self.output.format);
        let mut table = (format != Format::Text).then(|| Table::of::<FindingRow<'_>>(format));
        let with_findings = history.compare_with(|comparison| {
            comparison.events();
            comparison
        });
        for (position, comparison) in with_findings.enumerate() {
            let comparison = comparison?;
            let Some(table) = &mut table else {
                let gap = if position == 0 { "" } else { "\n" };
                write_text(gap, &comparison, self.top.unwrap_or(SHOWN_IN_TEXT))?;
                continue;
            };
            table.rows(comparison.findings().take(self.top.unwrap_or(usize::MAX)).map(
                |mut row| {
                    if format == Format::Csv {
                        [&mut row.sources, &mut row.targets].into_iter().for_each(fit_into_cell);
                    }
                    row
                },
            ))?;
            table.flush_after(comparison.to())?;
        }
        table.map(Table::finish).transpose()?;
        Ok(ExitCode::SUCCESS)
    }
}

/// Ends a list of labels with a count of the others where it gets too long for a spreadsheet's cell.
/// Programs read that count, so it has no commas between its thousands.
fn fit_into_cell(labels: &mut Vec<Cow<'_, str>>) {
    let mut length = 0;
    let is_beyond = |label: &Cow<'_, str>| {
        length += label.len() + 2;
        length > LONGEST_CELL
    };
    if let Some(fitting) = labels.iter().position(is_beyond) {
        let more = labels.split_off(fitting).len();
        labels.push(format!("and {more} more").into());
    }
}

fn write_text(gap: &str, comparison: &Comparison, top: usize) -> io::Result<()> {
    let (mut output, found) = (standard_output(), comparison.events());
    let (shown, rest) = found.split_at(top.min(found.len()));
    let (from, to) = (printable(comparison.from().name()), printable(comparison.to().name()));
    writeln!(output, "{gap}{from} to {to}: {}", Total::of(found))?;
    for (finding, rank) in shown.iter().zip(1..) {
        let (share, text) = (finding.percent(), printable(&finding.text));
        writeln!(output, "{rank:>4}  {share:>5}  {:<9}  {text}", finding.kind)?;
    }
    if !rest.is_empty() {
        writeln!(output, "      and {}", Total::of(rest).as_rest())?;
    }
    output.flush()
}
