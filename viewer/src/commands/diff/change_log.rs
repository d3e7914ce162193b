//! The changes as text for people: a heading for each pair of steps, and a line for each change.

use std::{
    env,
    io::{self, BufWriter, IsTerminal, StdoutLock, Write},
};

use anstyle::{AnsiColor, Style};
use treelapse::diff::{ByKind, Summary};

use super::pair::{Pair, kinds};
use crate::table::printable;

const COLOURS: ByKind<AnsiColor> = ByKind {
    removed: AnsiColor::Red,
    added: AnsiColor::Green,
    moved: AnsiColor::Blue,
    exchanged: AnsiColor::Blue,
    reordered: AnsiColor::Blue,
    renamed: AnsiColor::Magenta,
};

pub(super) struct ChangeLog {
    output: BufWriter<StdoutLock<'static>>,
    is_coloured: bool,
    has_begun: bool,
}

impl ChangeLog {
    pub(super) fn new() -> Self {
        let output = BufWriter::with_capacity(1 << 16, io::stdout().lock());
        Self { output, is_coloured: wants_colour(), has_begun: false }
    }

    pub(super) fn write(&mut self, Pair { from, to, diff }: Pair<'_>) -> io::Result<()> {
        let Self { output, is_coloured, has_begun } = self;
        let styled = |style: Style| if *is_coloured { style } else { Style::new() };
        if std::mem::replace(has_begun, true) {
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
