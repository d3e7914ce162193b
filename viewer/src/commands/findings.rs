//! `treelapse findings`: the events from each step to the next, ranked.

use std::{
    borrow::Cow,
    io::{self, BufWriter, Write},
    process::ExitCode,
};

use treelapse::{
    diff::{ChangeKind, Diff, MatchBy},
    findings::{Finding, Total, findings},
    tree::{Choice, Identity, NodeId, Step},
};

use crate::{
    args::{input::InputArgs, matching::MatchArgs},
    progress::print_message,
    table::{Cell, Format, FormatArgs, Table, printable},
};

/// How many findings of a pair the text shows, unless `--top` says otherwise.
const SHOWN_IN_TEXT: usize = 15;
/// How many bytes of labels a CSV cell lists. Spreadsheets cut a cell at 32,767 characters.
const LONGEST_CELL: usize = 30_000;
/// How many leaves must both go and come, and as what share of the changes, for a note on guessing.
const MANY_NODES: usize = 50;
const MANY_SHARE: f64 = 0.1;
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
        let (mut is_first, mut wants_guesses) = (true, false);
        self.matching.each_diff(&self.input, work, |from, to, diff, mut found| {
            wants_guesses |= may_hide_renames(from, diff);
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
        if wants_guesses {
            let note = "many nodes were removed and many added; if some were only renamed, \
                        --guess-renames may pair them";
            print_message("note", note);
        }
        Ok(ExitCode::SUCCESS)
    }
}

/// Whether so many nodes both went and came that guessing at renames is worth a try.
fn may_hide_renames(from: &Step, diff: &Diff) -> bool {
    let can_guess = diff.matched_by() == MatchBy::Auto && from.tree().identity() != Identity::Files;
    let removed = diff.changes().iter().filter(|change| change.kind == ChangeKind::Removed);
    let removed = removed.filter_map(|change| change.old).filter(|&node| from.tree().is_leaf(node));
    let both = removed.count().min(diff.summary().count(ChangeKind::Added));
    let is_many = both >= MANY_NODES && both as f64 >= MANY_SHARE * diff.summary().total() as f64;
    can_guess && is_many && !diff.options().guess_renames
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
