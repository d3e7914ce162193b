//! The paths of many nodes of one tree, at little more than the cost of copying them.

use std::{
    io::{self, Write},
    iter::once,
};

use treelapse::{
    history::rows::NodePath,
    output::csv::{needs_guard, needs_quotes},
    tree::{NodeId, Tree},
};

use super::cell::write_json_text;

/// The format in which paths are kept ready.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Encoding {
    Csv,
    Json,
}

/// Keeps the last path of one column as it is written, since the next mostly differs only at its end.
/// All paths that it is given must be of one tree.
pub(super) struct Paths {
    encoding: Encoding,
    text: Vec<u8>,
    levels: Vec<Level>,
    /// Scratch space: the nodes still to be added, and one label as a JSON string.
    missing: Vec<NodeId>,
    quoted: Vec<u8>,
}

/// One node of the last path.
#[derive(Clone, Copy)]
struct Level {
    node: NodeId,
    /// Where the text up to its label ends.
    end: usize,
    /// Whether a label so far takes quotes in CSV.
    is_quoted: bool,
    /// Whether the text so far has to be guarded against a spreadsheet.
    may_be_formula: bool,
}

impl Paths {
    pub(super) fn new(encoding: Encoding) -> Self {
        let (text, levels, missing, quoted) = Default::default();
        Self { encoding, text, levels, missing, quoted }
    }

    /// Writes the path as a cell, and says whether it did. It does not write one that is so long that
    /// it is shortened, or that has to be guarded against a spreadsheet.
    #[inline]
    pub(super) fn write(
        &mut self,
        path: NodePath<'_>,
        output: &mut impl Write,
    ) -> io::Result<bool> {
        if path.tree().depth(path.node()) as usize >= NodePath::MOST_LABELS {
            return Ok(false);
        }
        self.move_to(path.tree(), path.node());
        match (self.encoding, self.levels.last()) {
            (Encoding::Csv, Some(Level { may_be_formula: true, .. })) => return Ok(false),
            (Encoding::Json, _) | (_, Some(Level { is_quoted: true, .. })) => {
                [b"\"", &*self.text, b"\""].iter().try_for_each(|piece| output.write_all(piece))?;
            }
            _ => output.write_all(&self.text)?,
        }
        Ok(true)
    }

    fn move_to(&mut self, tree: &Tree, node: NodeId) {
        while self.levels.pop_if(|level| !tree.is_within(node, level.node)).is_some() {}
        let kept = self.levels.last().copied();
        self.text.truncate(kept.map_or(0, |level| level.end));
        let upward = once(node).chain(tree.ancestors(node));
        self.missing.extend(upward.take_while(|&at| kept.is_none_or(|level| level.node != at)));
        while let Some(next) = self.missing.pop() {
            self.descend(tree, next);
        }
    }

    fn descend(&mut self, tree: &Tree, node: NodeId) {
        let (label, encoding) = (tree.label(node), self.encoding);
        let above = self.levels.last().copied();
        let is_first = above.is_none_or(|level| level.node == NodeId::ROOT && level.end == 0);
        let is_quoted = encoding == Encoding::Csv && needs_quotes(label);
        if !is_first {
            self.text.push(b'/');
        }
        match encoding {
            Encoding::Json => {
                self.quoted.clear();
                write_json_text(label, &mut self.quoted).expect("writing to memory cannot fail");
                self.text.extend_from_slice(&self.quoted[1..self.quoted.len() - 1]);
            }
            Encoding::Csv if is_quoted => self.text.extend(label.replace('"', "\"\"").as_bytes()),
            Encoding::Csv => self.text.extend_from_slice(label.as_bytes()),
        }
        self.levels.push(Level {
            node,
            end: self.text.len(),
            is_quoted: is_quoted || above.is_some_and(|level| level.is_quoted),
            may_be_formula: match above {
                Some(level) if !is_first => level.may_be_formula,
                _ => needs_guard(&format!("{label}/")),
            },
        });
    }
}
