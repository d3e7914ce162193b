//! `treelapse findings`: the events from each step to the next, ranked.

use std::{
    borrow::Cow,
    io::{self, BufWriter, Write},
    process::ExitCode,
};

use treelapse::{
    diff::Diff,
    findings::{Finding, Total, findings},
    tree::{Choice, NodeId, Step},
};

use crate::{
    args::{input::InputArgs, matching::MatchArgs},
    table::{Cell, Format, FormatArgs, Table, printable},
};

/// How many findings of a pair the text shows, unless `--top` says otherwise.
const SHOWN_IN_TEXT: usize = 15;
/// How many bytes of labels a CSV cell lists. Spreadsheets cut a cell at 32,767 characters.
const LONGEST_CELL: usize = 30_000;
const COLUMNS: [&str; 9] =
    ["from", "to", "rank", "kind", "share", "changes", "sources", "targets", "text"];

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
    input: InputArgs,
    #[command(flatten)]
    matching: MatchArgs,
}

impl Findings {
    pub(crate) fn run(self) -> anyhow::Result<ExitCode> {
        let format = self.output.format;
        let mut table =
            (format != Format::Text).then(|| Table::new(format, &COLUMNS)).transpose()?;
        let work = |from: &Step, to: &Step, diff: &Diff| findings(from.tree(), to.tree(), diff);
        let mut is_first = true;
        self.matching.each_diff(&self.input, work, |from, to, _, mut found| {
            let Some(table) = &mut table else {
                let top = self.top.unwrap_or(SHOWN_IN_TEXT);
                let gap = if std::mem::take(&mut is_first) { "" } else { "\n" };
                return Ok(write_text(gap, [from, to], &found, top)?);
            };
            found.truncate(self.top.unwrap_or(usize::MAX));
            write_rows(table, format, [from, to], &found)?;
            Ok(table.flush_after(to)?)
        })?;
        table.map(Table::finish).transpose()?;
        Ok(ExitCode::SUCCESS)
    }
}

fn write_rows(
    table: &mut Table,
    format: Format,
    [from, to]: [&Step; 2],
    found: &[Finding],
) -> io::Result<()> {
    for (finding, rank) in found.iter().zip(1_usize..) {
        table.row(&[
            from.name().into(),
            to.name().into(),
            rank.into(),
            finding.kind.name().into(),
            finding.share.into(),
            finding.changes.len().into(),
            labels(from, &finding.sources, format),
            labels(to, &finding.targets, format),
            finding.text.as_str().into(),
        ])?;
    }
    Ok(())
}

/// The labels of those nodes that have one. In CSV, a list too long for a cell ends with a count.
fn labels<'step>(step: &'step Step, nodes: &[NodeId], format: Format) -> Cell<'step> {
    let labels = nodes.iter().map(|&node| step.tree().label(node));
    let mut labels: Vec<_> = labels.filter(|label| !label.is_empty()).map(Cow::from).collect();
    let mut length = 0;
    let is_beyond = |label: &Cow<'_, str>| {
        length += label.len() + 2;
        format == Format::Csv && length > LONGEST_CELL
    };
    if let Some(fitting) = labels.iter().position(is_beyond) {
        let more = labels.split_off(fitting).len();
        labels.push(format!("and {more} more").into());
    }
    Cell::List(labels, "; ")
}

fn write_text(gap: &str, [from, to]: [&Step; 2], found: &[Finding], top: usize) -> io::Result<()> {
    let mut output = BufWriter::new(io::stdout().lock());
    let (shown, rest) = found.split_at(top.min(found.len()));
    let (from, to) = (printable(from.name()), printable(to.name()));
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
