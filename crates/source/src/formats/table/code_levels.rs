//! Codes that have a column for each level.
//!
//! A row may repeat the codes of its ancestors, or leave them blank and take them from the rows
//! above. Its own code is the last that it has.

use std::borrow::Cow;

use foldhash::HashMap;

use super::codes;
use crate::{
    judge::is_name,
    sheet::{Row, is_no_label},
};

#[derive(Debug)]
pub(super) struct CodeNode<'text> {
    pub(super) line: usize,
    pub(super) code: Cow<'text, str>,
    pub(super) title: Option<Cow<'text, str>>,
    /// The position of its parent, which comes before it.
    pub(super) parent: Option<usize>,
    pub(super) value: Option<f64>,
    /// Whether it has a code of its own, and is not only listed under one.
    pub(super) is_coded: bool,
    column: usize,
    has_row: bool,
}

/// The nodes of the rows so far.
#[derive(Debug, Default)]
pub(super) struct CodeLevels<'text> {
    nodes: Vec<CodeNode<'text>>,
    /// The position of each node, by its parent and its code.
    positions: HashMap<(Option<usize>, Cow<'text, str>), usize>,
    /// The node of the row above and its ancestors, from the top, each with its level.
    open: Vec<(usize, usize)>,
}

impl<'text> CodeLevels<'text> {
    /// Adds a row and gives the position of its node, unless it has no code. Without a column of
    /// names, the title of each code is the cell after it.
    pub(super) fn add(
        &mut self,
        row: &Row<'text>,
        columns: &[usize],
        name: Option<usize>,
        value: Option<f64>,
    ) -> Option<usize> {
        let is_filled = |&column: &usize| !is_no_label(row.cell(column));
        let first = columns.iter().position(is_filled)?;
        let is_set =
            |&column: &usize| is_filled(&column) && row.cell(column).bytes().any(|it| it != b'0');
        let last_set = columns.iter().rposition(is_set).unwrap_or(first);
        while self.open.pop_if(|(level, _)| *level >= first).is_some() {}
        let mut title_column = None;
        for (level, &column) in columns.iter().enumerate().filter(|(_, column)| is_filled(column)) {
            let parent = self.open.last().map(|&(_, node)| node);
            // Zeros at the end fill the unused levels of a group's row. Once the group has its row,
            // they are a code like any other.
            if level > last_set && parent.is_some_and(|parent| !self.nodes[parent].has_row) {
                break;
            }
            if title_column == Some(column) {
                continue;
            }
            let node = self.below(parent, row, column, true);
            if name.is_none() && is_name(row.cell(column + 1)) {
                self.nodes[node].title.get_or_insert_with(|| row.keep(column + 1));
                title_column = Some(column + 1);
            }
            self.open.push((level, node));
        }
        let &(_, mut own) = self.open.last()?;
        // Further rows with the code of a group and other titles list its members.
        if let Some(name) = name.filter(|&name| !row.cell(name).is_empty())
            && self.nodes[own].title.as_deref().is_some_and(|title| title != row.cell(name))
        {
            own = self.below(Some(own), row, name, false);
        }
        let node = &mut self.nodes[own];
        node.has_row = true;
        node.value = node.value.into_iter().chain(value).reduce(|sum, value| sum + value);
        if let Some(name) = name.filter(|&name| !row.cell(name).is_empty()) {
            node.title.get_or_insert_with(|| row.keep(name));
        }
        Some(own)
    }

    /// The node below a parent for the text in a column, which is added if it is new.
    fn below(
        &mut self,
        parent: Option<usize>,
        row: &Row<'text>,
        column: usize,
        is_coded: bool,
    ) -> usize {
        let next = self.nodes.len();
        let node = *self.positions.entry((parent, row.keep(column))).or_insert(next);
        if node == next {
            let (line, code, title, value) = (row.line, row.keep(column), None, None);
            self.nodes.push(CodeNode {
                line,
                code,
                title,
                parent,
                value,
                is_coded,
                column,
                has_row: false,
            });
        }
        node
    }

    pub(super) fn node_count(&self) -> usize {
        self.nodes.len()
    }

    /// The nodes. Dotted codes in the last column nest among themselves too, as `01.1` does under
    /// `01` beside a column of sections.
    pub(super) fn finish(self) -> Vec<CodeNode<'text>> {
        let mut nodes = self.nodes;
        let last_column = nodes.iter().filter(|node| node.is_coded).map(|node| node.column).max();
        let last: Vec<_> =
            (0..nodes.len()).filter(|&at| Some(nodes[at].column) == last_column).collect();
        let codes: Vec<_> = last.iter().map(|&at| &*nodes[at].code).collect();
        if codes.iter().filter(|code| code.contains('.')).count() * 2 > codes.len() {
            let groups: Vec<_> = last.iter().map(|&at| nodes[at].parent).collect();
            for (at, parent) in codes::parents(&codes).into_iter().enumerate() {
                if let Some(parent) =
                    parent.filter(|&parent| parent < at && groups[parent] == groups[at])
                {
                    nodes[last[at]].parent = Some(last[parent]);
                }
            }
        }
        nodes
    }
}
