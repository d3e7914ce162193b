//! The changes as text for people: a heading for each pair of steps, and a line for each change.

use std::{
    env,
    io::{self, BufWriter, IsTerminal, Write},
};

use anstyle::{AnsiColor, Style};
use treelapse::diff::{ChangeKind, Summary};

use super::{KINDS, Pair};
use crate::table::printable;

pub(super) fn write<'sequence>(pairs: impl Iterator<Item = Pair<'sequence>>) -> io::Result<()> {
    let is_coloured = wants_colour();
    let styled = |style: Style| if is_coloured { style } else { Style::new() };
    let mut output = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    for (position, Pair { from, to, diff }) in pairs.enumerate() {
        if position > 0 {
            writeln!(output)?;
        }
        let (bold, counts) = (styled(Style::new().bold()), counts(diff.summary()));
        let (from_name, to_name) = (printable(from.name()), printable(to.name()));
        writeln!(output, "{bold}{from_name} to {to_name}{bold:#}: {counts}")?;

        let (old, new) = (from.tree(), to.tree());
        let log = diff.log(old, new);
        for kind in KINDS {
            let colour = styled(colour_of(kind).on_default());
            for entry in log.iter().filter(|entry| entry.change.kind == kind) {
                let line = entry.describe(old, new);
                writeln!(output, "  {colour}{kind:<9}{colour:#}  {}", printable(&line))?;
            }
        }
    }
    output.flush()
}

fn counts(summary: Summary) -> String {
    let present = KINDS.into_iter().filter(|&kind| summary.count(kind) > 0);
    let counts: Vec<_> = present.map(|kind| format!("{} {kind}", summary.count(kind))).collect();
    if counts.is_empty() { "no changes".to_owned() } else { counts.join(", ") }
}

fn colour_of(kind: ChangeKind) -> AnsiColor {
    match kind {
        ChangeKind::Added => AnsiColor::Green,
        ChangeKind::Removed => AnsiColor::Red,
        ChangeKind::Renamed => AnsiColor::Magenta,
        _ => AnsiColor::Blue,
    }
}

fn wants_colour() -> bool {
    io::stdout().is_terminal()
        && env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
        && env::var_os("TERM").is_none_or(|terminal| terminal != "dumb")
}
