//! Rows of two names and three counts, for tables with so many that a cell at a time is too slow.
//!
//! All but the digits is spelt once, and any thread can then put rows together.

use std::io::{self, IsTerminal};

use unicode_width::UnicodeWidthStr;

use super::{Format, aligned::MAX_WIDTH, cell::Cell};

/// The most digits that a count has.
const DIGITS: usize = 10;

/// Spells rows as a [`Table`](super::Table) would.
pub(crate) struct PairLines {
    header: Vec<u8>,
    /// For the first and the second column, each name with what stands before it and pads it.
    names: [Vec<Vec<u8>>; 2],
    /// What stands before each count, and the width to which it is padded.
    counts: [(Vec<u8>, usize); 3],
    end: &'static [u8],
}

impl PairLines {
    /// No count is greater than `greatest`.
    pub(crate) fn new(
        format: Format,
        columns: [&str; 5],
        names: &[String],
        greatest: usize,
    ) -> Self {
        let is_terminal = io::stdout().is_terminal();
        let cells: Vec<Cell<'_>> = names.iter().map(|name| name.as_str().into()).collect();
        // The last name is never first in a pair, nor the first second.
        let widest = |column: usize| {
            let used = cells.iter().skip(column).take(cells.len().saturating_sub(1));
            used.map(|cell| cell.for_people().width().min(MAX_WIDTH)).max().unwrap_or(0)
        };
        let widest = [widest(0), widest(1)];
        let width = |column: usize| match (format, column) {
            (Format::Text, ..2) => columns[column].len().max(widest[column]),
            (Format::Text, _) => columns[column].len().max(greatest.to_string().len()),
            _ => 0,
        };
        let before = |column: usize| match (format, column) {
            (Format::Jsonl, 0) => format!("{{\"{}\":", columns[0]),
            (Format::Jsonl, _) => format!(",\"{}\":", columns[column]),
            (_, 0) => String::new(),
            (Format::Csv, _) => ",".to_owned(),
            (Format::Text, _) => "  ".to_owned(),
        };
        let name = |column: usize, cell: &Cell<'_>| {
            let mut text = before(column).into_bytes();
            // Writing to a vector cannot fail.
            _ = match format {
                Format::Jsonl => cell.write_json(&mut text),
                Format::Csv if is_terminal => cell.for_terminal().write_csv(&mut text),
                Format::Csv => cell.write_csv(&mut text),
                Format::Text => {
                    let name = cell.for_people();
                    let padding = " ".repeat(width(column).saturating_sub(name.width()));
                    text.extend((name + &padding).bytes());
                    Ok(())
                }
            };
            text
        };
        let heading = |column: usize| match (before(column), columns[column], width(column)) {
            (before, name, width) if column < 2 => format!("{before}{name:<width$}"),
            (before, name, width) => format!("{before}{name:>width$}"),
        };
        let header = (0..columns.len()).map(heading).collect::<String>() + "\n";
        Self {
            header: if format == Format::Jsonl { Vec::new() } else { header.into_bytes() },
            names: [0, 1].map(|column| cells.iter().map(|cell| name(column, cell)).collect()),
            counts: [2, 3, 4].map(|column| (before(column).into_bytes(), width(column))),
            end: if format == Format::Jsonl { b"}\n" } else { b"\n" },
        }
    }

    pub(crate) fn header(&self) -> &[u8] {
        &self.header
    }

    /// Appends the row of two names, by their numbers.
    #[inline]
    pub(crate) fn push(&self, text: &mut Vec<u8>, [first, second]: [usize; 2], counts: [u32; 3]) {
        text.extend_from_slice(&self.names[0][first]);
        text.extend_from_slice(&self.names[1][second]);
        for ((before, width), mut count) in self.counts.iter().zip(counts) {
            let (mut digits, mut start) = ([0; DIGITS], DIGITS);
            while start == DIGITS || count > 0 {
                start -= 1;
                digits[start] = b'0' + (count % 10) as u8;
                count /= 10;
            }
            text.extend_from_slice(before);
            text.resize(text.len() + width.saturating_sub(DIGITS - start), b' ');
            text.extend_from_slice(&digits[start..]);
        }
        text.extend_from_slice(self.end);
    }
}
