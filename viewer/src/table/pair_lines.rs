//! Rows of two names and three counts, for tables with so many that a cell at a time is too slow.
//!
//! Each name and each small count is spelt once, and any thread can then put rows together.

use std::io::{self, IsTerminal};

use unicode_width::UnicodeWidthStr;

use super::{Format, aligned::MAX_WIDTH, cell::Cell};

/// Counts up to this are spelt in advance.
const GREATEST_SPELT: usize = 4096;

/// So many bytes are copied by one or two instructions, where any other number takes a call.
const BLOCK: usize = 32;

/// A part of a row.
struct Piece {
    text: Vec<u8>,
    /// Its start, filled up with zeros.
    block: [u8; BLOCK],
}

impl Piece {
    fn new(text: Vec<u8>) -> Self {
        Self { block: std::array::from_fn(|at| text.get(at).copied().unwrap_or(0)), text }
    }

    #[inline]
    fn append_to(&self, row: &mut Vec<u8>) {
        if self.text.len() > BLOCK {
            return row.extend_from_slice(&self.text);
        }
        let end = row.len() + self.text.len();
        row.extend_from_slice(&self.block);
        row.truncate(end);
    }
}

/// One column of counts.
struct Counts {
    before: String,
    width: usize,
    after: &'static str,
    spelt: Vec<Piece>,
}

impl Counts {
    fn spell(&self, count: usize) -> Vec<u8> {
        let Self { before, width, after, .. } = self;
        format!("{before}{count:>width$}{after}").into_bytes()
    }
}

/// Spells rows as a [`Table`](super::Table) would.
pub(crate) struct PairLines {
    header: Vec<u8>,
    /// For the first and the second column, each name with what stands before it and pads it.
    names: [Vec<Piece>; 2],
    counts: [Counts; 3],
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
            Piece::new(text)
        };
        let counts = |column: usize| {
            let after = match format {
                _ if column + 1 < columns.len() => "",
                Format::Jsonl => "}\n",
                Format::Csv | Format::Text => "\n",
            };
            let counts =
                Counts { before: before(column), width: width(column), after, spelt: Vec::new() };
            let small = 0..=greatest.min(GREATEST_SPELT);
            Counts { spelt: small.map(|count| Piece::new(counts.spell(count))).collect(), ..counts }
        };
        let heading = |column: usize| match (before(column), columns[column], width(column)) {
            (before, name, width) if column < 2 => format!("{before}{name:<width$}"),
            (before, name, width) => format!("{before}{name:>width$}"),
        };
        let header = (0..columns.len()).map(heading).collect::<String>() + "\n";
        Self {
            header: if format == Format::Jsonl { Vec::new() } else { header.into_bytes() },
            names: [0, 1].map(|column| cells.iter().map(|cell| name(column, cell)).collect()),
            counts: [2, 3, 4].map(counts),
        }
    }

    pub(crate) fn header(&self) -> &[u8] {
        &self.header
    }

    /// Appends the row of two names, by their numbers.
    #[inline]
    pub(crate) fn push(&self, text: &mut Vec<u8>, [first, second]: [usize; 2], counts: [u32; 3]) {
        self.names[0][first].append_to(text);
        self.names[1][second].append_to(text);
        for (column, count) in self.counts.iter().zip(counts) {
            match column.spelt.get(count as usize) {
                Some(piece) => piece.append_to(text),
                None => text.extend(column.spell(count as usize)),
            }
        }
    }
}
