//! Rows of two names and three counts, for tables with so many that a cell at a time is too slow.
//!
//! Each name and each small count is spelt once, and any thread can then put rows together.

use std::io::{self, IsTerminal};

use treelapse::history::rows::Cell;
use unicode_width::UnicodeWidthStr;

use super::{
    Format,
    aligned::MAX_WIDTH,
    cell::{for_people, write_csv, write_json},
};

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

    /// Writes the piece at the start of some room, which has a block to spare, and gives its length.
    #[inline]
    fn write(&self, room: &mut [u8]) -> usize {
        if self.text.len() <= BLOCK {
            room[..BLOCK].copy_from_slice(&self.block);
        } else {
            room[..self.text.len()].copy_from_slice(&self.text);
        }
        self.text.len()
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
    /// No row has more bytes.
    longest: usize,
}

impl PairLines {
    /// No count is greater than `greatest`.
    pub(crate) fn new(format: Format, columns: &[&str], names: &[String], greatest: usize) -> Self {
        let is_terminal = io::stdout().is_terminal();
        let cells: Vec<Cell<'_>> = names.iter().map(|name| name.as_str().into()).collect();
        // The last name is never first in a pair, nor the first second.
        let widest = |column: usize| {
            let used = cells.iter().skip(column).take(cells.len().saturating_sub(1));
            used.map(|cell| for_people(cell).width().min(MAX_WIDTH)).max().unwrap_or(0)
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
                Format::Jsonl => write_json(cell, &mut text),
                Format::Csv => write_csv(cell, is_terminal, &mut text),
                Format::Text => {
                    let name = for_people(cell);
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
        let names: [Vec<_>; 2] =
            [0, 1].map(|column| cells.iter().map(|cell| name(column, cell)).collect());
        let counts = [2, 3, 4].map(counts);
        let of_names = names.iter().filter_map(|all| all.iter().map(|name| name.text.len()).max());
        let of_counts = counts.iter().map(|column| column.spell(u32::MAX as usize).len());
        Self {
            header: if format == Format::Jsonl { Vec::new() } else { header.into_bytes() },
            longest: of_names.chain(of_counts).sum(),
            names,
            counts,
        }
    }

    pub(crate) fn header(&self) -> &[u8] {
        &self.header
    }

    /// Writes the rows of one name, by its number, with each of the next names, and gives their
    /// length. `room` grows as needed, and is never cleared.
    pub(crate) fn spell(
        &self,
        first: usize,
        rows: impl ExactSizeIterator<Item = [u32; 3]>,
        room: &mut Vec<u8>,
    ) -> usize {
        room.resize(room.len().max(rows.len() * self.longest + BLOCK), 0);
        let (own, room, mut end) = (&self.names[0][first], room.as_mut_slice(), 0);
        for (other, counts) in self.names[1][first + 1..].iter().zip(rows) {
            end += own.write(&mut room[end..]);
            end += other.write(&mut room[end..]);
            for (column, count) in self.counts.iter().zip(counts) {
                end += match column.spelt.get(count as usize) {
                    Some(piece) => piece.write(&mut room[end..]),
                    None => Piece::new(column.spell(count as usize)).write(&mut room[end..]),
                };
            }
        }
        end
    }
}
