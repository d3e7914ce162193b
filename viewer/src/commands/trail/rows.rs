//! A row for each step, from the node's first appearance on through merges and splits.

use std::io;

use treelapse::{
    diff::{Change, Diff, DiffOptions, Fate, Follower, Relation},
    tree::{Choice, NodeId, Step, Tree},
};

use super::search::Found;
use crate::{
    remarks::{Compared, Remarks},
    table::{Cell, Format, Table, path_labels},
};

/// The text has the shares beside the successors, so it does without the last.
const COLUMNS: [&str; 11] = [
    "step",
    "present",
    "label",
    "changes",
    "guessed",
    "index",
    "path",
    "relation",
    "successors",
    "evidence",
    "shares",
];

/// Writes the rows as the steps come, and keeps only the last.
pub(super) struct Rows<'options> {
    table: Table,
    format: Format,
    options: &'options DiffOptions,
    remarks: Remarks,
    found: Found,
    position: usize,
    /// The last step, with the node in it.
    last: Option<(Step, Option<NodeId>)>,
    /// Absent until the node first appears.
    followed: Option<(Follower, Fate)>,
    /// The successors that the text has given last.
    told: String,
}

impl<'options> Rows<'options> {
    pub(super) fn new(
        format: Format,
        options: &'options DiffOptions,
        found: Found,
    ) -> io::Result<Self> {
        let columns = &COLUMNS[..COLUMNS.len() - usize::from(format == Format::Text)];
        Ok(Self {
            table: Table::new(format, columns)?,
            format,
            options,
            remarks: Remarks::default(),
            found,
            position: 0,
            last: None,
            followed: None,
            told: String::new(),
        })
    }

    /// Writes the row of a step before the node's first appearance, of which the name is enough.
    pub(super) fn pass(&mut self, name: &str) -> io::Result<()> {
        self.position += 1;
        let mut cells = own_cells(name, None, &[]);
        cells.extend(self.no_successors(None));
        self.table.row(&cells)
    }

    pub(super) fn write(&mut self, step: Step) -> io::Result<()> {
        if self.position < self.found.origin.position {
            self.pass(step.name())?;
            self.last = Some((step, None));
            return Ok(());
        }
        let (diff, node) = self.follow(&step);
        let changes: Vec<_> = match (&diff, self.last.take().and_then(|last| last.1), node) {
            (Some(diff), _, Some(node)) => diff.changes_of_new(node).collect(),
            (Some(diff), Some(was), None) => diff.changes_of_old(was).collect(),
            _ => Vec::new(),
        };
        let tree = step.tree();
        let mut cells = own_cells(step.name(), node.map(|node| (&**tree, node)), &changes);
        let successors = diff.as_ref().and_then(|diff| self.successors(diff, tree, node));
        let evidence = diff.as_ref().zip(changes.first()).and_then(|(diff, &change)| {
            let mark = if change.guessed { "a guess: " } else { "" };
            Some(format!("{mark}{}", diff.evidence(change)?))
        });
        cells.extend(successors.unwrap_or_else(|| self.no_successors(evidence)));
        self.table.row(&cells)?;
        self.table.flush_after(&step)?;
        self.position += 1;
        self.last = Some((step, node));
        Ok(())
    }

    pub(super) fn finish(self) -> io::Result<()> {
        self.table.finish()?;
        self.remarks.finish();
        Ok(())
    }

    /// Takes the node and its successors to the next step.
    fn follow(&mut self, step: &Step) -> (Option<Diff>, Option<NodeId>) {
        let (tree, mut node) = (step.tree(), None);
        let diff = self.last.as_ref().map(|(last, _)| {
            let diff = self.remarks.see(last, step, Compared::new(last, step, self.options));
            if let Some((follower, fate)) = &mut self.followed {
                node = follower.advance(&diff, tree);
                if !fate.heirs().is_empty() {
                    fate.advance(&diff.successors(last.tree(), tree));
                }
            }
            diff
        });
        let Found { origin, named } = self.found;
        let known = [origin, named].into_iter().find(|known| known.position == self.position);
        let has_stayed = node.is_some() && self.last.as_ref().is_some_and(|last| last.1.is_some());
        let now = known.map(|known| known.node).or(node);
        if let Some(start) = now.filter(|_| !has_stayed || now != node) {
            self.followed = Some((Follower::new(tree, start), Fate::of(tree, start)));
        }
        (diff, now)
    }

    /// The cells that say what the node goes on as, unless that is only itself.
    fn successors<'tree>(
        &mut self,
        diff: &Diff,
        tree: &'tree Tree,
        node: Option<NodeId>,
    ) -> Option<Vec<Cell<'tree>>> {
        let (_, fate) = self.followed.as_ref()?;
        let (relation, heirs) = (fate.relation(), fate.heirs());
        let main = heirs.first()?;
        if Some(main.node) == node && matches!(relation, Relation::Same | Relation::Renamed) {
            return None;
        }
        let evidence = fate.evidence().unwrap_or_default().to_owned().into();
        if self.format == Format::Text {
            let words = fate.describe(tree, diff.titles());
            let is_news = std::mem::replace(&mut self.told, words.clone()) != words;
            return (is_news || node.is_none())
                .then(|| vec![relation.name().into(), words.into(), evidence]);
        }
        let labels = heirs.iter().map(|heir| diff.titles().of(tree, heir.node)).collect();
        let shares = Cell::Numbers(heirs.iter().map(|heir| heir.share).collect());
        Some(vec![relation.name().into(), Cell::List(labels, ", "), evidence, shares])
    }

    fn no_successors(&self, evidence: Option<String>) -> Vec<Cell<'static>> {
        let mut cells = vec![Cell::Null, Cell::List(Vec::new(), ", "), evidence.into()];
        cells.extend((self.format != Format::Text).then(|| Cell::Numbers(Vec::new())));
        cells
    }
}

/// The cells about the node itself.
fn own_cells<'row>(
    step: &'row str,
    node: Option<(&'row Tree, NodeId)>,
    changes: &[Change],
) -> Vec<Cell<'row>> {
    vec![
        step.into(),
        node.is_some().into(),
        node.map(|(tree, node)| tree.label(node)).into(),
        changes.iter().map(|change| change.kind.name()).collect::<Vec<_>>().into(),
        changes.iter().any(|change| change.guessed).into(),
        node.and_then(|(tree, node)| tree.written_position(node)).into(),
        node.map(|(tree, node)| Cell::List(path_labels(tree, node), "/")).into(),
    ]
}
