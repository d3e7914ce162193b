//! The changes as text for people: a heading for each pair of steps, and a line for each change.

use std::{
    env,
    io::{self, IsTerminal, Write},
};

use anstyle::{AnsiColor, Style};
use treelapse::{
    ChangeKind, Comparison,
    diff::{ByKind, Summary},
    tree::Choice as _,
};

use crate::table::{printable, standard_output};

const COLOURS: ByKind<AnsiColor> = ByKind {
    removed: AnsiColor::Red,
    added: AnsiColor::Green,
    moved: AnsiColor::Blue,
    exchanged: AnsiColor::Blue,
    reordered: AnsiColor::Blue,
    renamed: AnsiColor::Magenta,
};

#[derive(Default)]
pub(super) struct ChangeLog {
    has_begun: bool,
}

impl ChangeLog {
    pub(super) fn write(&mut self, comparison: &Comparison) -> io::Result<()> {
        let (from, to, diff) = (comparison.from(), comparison.to(), comparison.diff());
        let (mut output, is_coloured) = (standard_output(), wants_colour());
        let styled = |style: Style| if is_coloured { style } else { Style::new() };
        if std::mem::replace(&mut self.has_begun, true) {
            writeln!(output)?;
        }
        let (bold, counts) = (styled(Style::new().bold()), counts(diff.summary()));
        let (from_name, to_name) = (printable(from.name()), printable(to.name()));
        writeln!(output, "{bold}{from_name} to {to_name}{bold:#}: {counts}")?;

        let (old, new) = (from.tree(), to.tree());
        let log = diff.log_with_paths(old, new);
        for kind in kinds() {
            let colour = styled(COLOURS.of(kind).on_default());
            for entry in log.iter().filter(|entry| entry.change.kind == kind) {
                let mut line = entry.describe(old, new);
                if let Some(reason) = diff.evidence(entry.change).filter(|_| entry.change.guessed) {
                    line.extend([": ", reason]);
                }
                writeln!(output, "  {colour}{kind:<9}{colour:#}  {}", printable(&line))?;
            }
        }
        output.flush()
    }
}

/// The kinds in the order in which they are counted and listed.
fn kinds() -> impl Iterator<Item = ChangeKind> {
    let ranks = ByKind { added: 0, removed: 1, moved: 2, exchanged: 3, reordered: 4, renamed: 5 };
    let mut kinds = ChangeKind::ALL.to_vec();
    kinds.sort_by_key(|&kind| ranks.of(kind));
    kinds.into_iter()
}

fn counts(summary: Summary) -> String {
    let present = kinds().filter(|&kind| summary.count(kind) > 0);
    let counts: Vec<_> = present.map(|kind| format!("{} {kind}", summary.count(kind))).collect();
    if counts.is_empty() { "no changes".to_owned() } else { counts.join(", ") }
}

fn wants_colour() -> bool {
    io::stdout().is_terminal()
        && env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
        && env::var_os("TERM").is_none_or(|terminal| terminal != "dumb")
}
