//! The paths of many nodes of one tree as cells, at little more than the cost of copying them.

use std::{borrow::Cow, iter::once};

use treelapse::{
    output::csv::{needs_guard, needs_quotes},
    tree::{NodeId, Tree},
};

use super::cell::{Cell, write_json_text};

/// A path with more labels is given from here down, after `…`. Otherwise the rows of a tree that is
/// one long ladder would grow with the square of its size.
const LONGEST_PATH: usize = 256;

/// The format in which paths are kept ready.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Encoding {
    Csv,
    Json,
}

/// Keeps the last path as it is written, since the next mostly differs only at its end.
pub(crate) struct Paths<'tree> {
    tree: &'tree Tree,
    /// None for people, who read too few rows for this to matter.
    encoding: Option<Encoding>,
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

impl<'tree> Paths<'tree> {
    pub(super) fn new(tree: &'tree Tree, encoding: Option<Encoding>) -> Self {
        let (text, levels, missing, quoted) = Default::default();
        Self { tree, encoding, text, levels, missing, quoted }
    }

    /// The labels from the root down to the node, less an unnamed root.
    pub(crate) fn cell(&mut self, node: Option<NodeId>) -> Cell<'_> {
        let [_, path] = self.label_and_path(node);
        path
    }

    /// The node's label, and its [path](Self::cell).
    pub(crate) fn label_and_path(&mut self, node: Option<NodeId>) -> [Cell<'_>; 2] {
        let is_short = |&node: &NodeId| (self.tree.depth(node) as usize) < LONGEST_PATH;
        let label = node.map(|node| self.tree.label(node));
        let Some((node, encoding)) = node.filter(is_short).zip(self.encoding) else {
            return [label.into(), node.map(|node| path_cell(self.tree, node)).into()];
        };
        self.move_to(node, encoding);
        // A path without quotes has shown that its last label needs none.
        let is_bare =
            encoding == Encoding::Csv && self.levels.last().is_some_and(|last| !last.is_quoted);
        let label = match label {
            Some(label) if is_bare && !needs_guard(label) => Cell::Bare(label.as_bytes()),
            _ => label.into(),
        };
        [label, self.last_path(node, encoding)]
    }

    fn last_path(&self, node: NodeId, encoding: Encoding) -> Cell<'_> {
        match (encoding, self.levels.last()) {
            (Encoding::Csv, Some(Level { may_be_formula: true, .. })) => path_cell(self.tree, node),
            (Encoding::Json, _) | (_, Some(Level { is_quoted: true, .. })) => {
                Cell::Quoted(&self.text)
            }
            _ => Cell::Bare(&self.text),
        }
    }

    fn move_to(&mut self, node: NodeId, encoding: Encoding) {
        let tree = self.tree;
        while self.levels.pop_if(|level| !tree.is_within(node, level.node)).is_some() {}
        let kept = self.levels.last().copied();
        self.text.truncate(kept.map_or(0, |level| level.end));
        let upward = once(node).chain(tree.ancestors(node));
        self.missing.extend(upward.take_while(|&at| kept.is_none_or(|level| level.node != at)));
        while let Some(next) = self.missing.pop() {
            self.descend(next, encoding);
        }
    }

    fn descend(&mut self, node: NodeId, encoding: Encoding) {
        let label = self.tree.label(node);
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

/// The path of a single node, with its labels joined by `/`.
pub(crate) fn path_cell(tree: &Tree, node: NodeId) -> Cell<'_> {
    path_labels(tree, node).join("/").into()
}

/// The labels of a node's path.
pub(crate) fn path_labels(tree: &Tree, node: NodeId) -> Vec<Cow<'_, str>> {
    let upward = once(node).chain(tree.ancestors(node));
    let named = upward.filter(|&at| at != NodeId::ROOT || !tree.label(at).is_empty());
    let mut labels: Vec<Cow<'_, str>> =
        named.take(LONGEST_PATH + 1).map(|at| tree.label(at).into()).collect();
    if let Some(beyond) = labels.get_mut(LONGEST_PATH) {
        *beyond = "…".into();
    }
    labels.reverse();
    labels
}
