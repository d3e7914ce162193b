//! Which event each change belongs to. A change goes to the first event that claims it.

use treelapse_diff::ChangeKind;
use treelapse_tree::NodeId;

use crate::{
    finding::{Finding, FindingKind},
    pair::{Pair, Row},
    wording::number,
};

/// A finding in the making.
#[derive(Clone, Debug)]
pub(crate) struct Event {
    pub(crate) kind: FindingKind,
    pub(crate) sources: Vec<NodeId>,
    pub(crate) targets: Vec<NodeId>,
    pub(crate) headline: String,
    /// The rest of the sentence, with the punctuation that joins it on.
    pub(crate) particulars: String,
    /// Its share by value, where that may outweigh its share of the leaves.
    pub(crate) value_share: f64,
    /// How many leaves it affects, where its changes would tell of many more.
    pub(crate) leaves: Option<usize>,
}

impl Event {
    pub(crate) fn new(kind: FindingKind, headline: String, particulars: String) -> Self {
        let (sources, targets) = (Vec::new(), Vec::new());
        Self { kind, sources, targets, headline, particulars, value_share: 0.0, leaves: None }
    }

    pub(crate) fn affecting(self, leaves: usize) -> Self {
        Self { leaves: Some(leaves), ..self }
    }

    /// Says which earlier and later nodes the event is about.
    pub(crate) fn about(
        self,
        sources: impl IntoIterator<Item = NodeId>,
        targets: impl IntoIterator<Item = NodeId>,
    ) -> Self {
        let (sources, targets) = (Vec::from_iter(sources), Vec::from_iter(targets));
        Self { sources, targets, ..self }
    }

    /// The finding with these changes, `guesses` of which rest on a guess.
    pub(crate) fn finish(self, share: f64, changes: Vec<Row>, guesses: usize) -> Finding {
        let Self { kind, sources, targets, headline, particulars, value_share, .. } = self;
        let doubt = match guesses {
            0 => String::new(),
            _ if guesses >= changes.len() => " (a guess)".to_owned(),
            _ => format!(" (a guess in {} of {} changes)", number(guesses), number(changes.len())),
        };
        Finding {
            kind,
            share: share.max(value_share).min(1.0),
            changes,
            sources,
            targets,
            headline_length: headline.len(),
            text: headline + &particulars + &doubt,
            guessed: guesses > 0,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct EventId(u32);

#[derive(Debug)]
pub(crate) struct Ledger<'pair> {
    pair: &'pair Pair<'pair>,
    events: Vec<Event>,
    owners: Vec<Option<EventId>>,
}

impl<'pair> Ledger<'pair> {
    pub(crate) fn new(pair: &'pair Pair<'pair>) -> Self {
        Self { pair, events: Vec::new(), owners: vec![None; pair.diff.changes().len()] }
    }

    /// Enters an event with those of the rows that are free. It is dropped if it never gets one,
    /// unless it says how many leaves it affects.
    pub(crate) fn enter(&mut self, event: Event, rows: impl IntoIterator<Item = Row>) -> EventId {
        let id = EventId(self.events.len() as u32);
        self.events.push(event);
        self.claim(id, rows);
        id
    }

    /// Gives an event those of the rows that are free.
    pub(crate) fn claim(&mut self, id: EventId, rows: impl IntoIterator<Item = Row>) {
        for row in rows {
            self.owners[row as usize].get_or_insert(id);
        }
    }

    pub(crate) fn owner(&self, row: Row) -> Option<EventId> {
        self.owners[row as usize]
    }

    pub(crate) fn is_free(&self, row: Row) -> bool {
        self.owner(row).is_none()
    }

    pub(crate) fn event(&mut self, id: EventId) -> &mut Event {
        &mut self.events[id.0 as usize]
    }

    pub(crate) fn into_findings(self) -> Vec<Finding> {
        let mut rows = vec![Vec::new(); self.events.len()];
        for (owner, row) in self.owners.iter().zip(0..) {
            debug_assert!(owner.is_some(), "no rule took {:?}", self.pair.change(row));
            if let Some(EventId(event)) = owner {
                rows[*event as usize].push(row);
            }
        }
        let events = self.events.into_iter().zip(rows).filter(|(event, rows)| {
            !rows.is_empty()
                || event.leaves > Some(0) && self.pair.is_in_part(&event.sources, &event.targets)
        });
        let finish = |(event, rows): (Event, Vec<Row>)| {
            let guesses = rows.iter().filter(|&&row| self.pair.change(row).guessed).count();
            let share = share_of_leaves(self.pair, &event, &rows);
            event.finish(share, rows, guesses)
        };
        events.map(finish).collect()
    }
}

/// The leaves that the changes affect, over those of the larger tree. A group that was renamed or
/// moved counts with the leaves that it had, since those that it gained have their own finding.
fn share_of_leaves(pair: &Pair<'_>, event: &Event, rows: &[Row]) -> f64 {
    let (old, new) = (pair.old.tree, pair.new.tree);
    let changes = rows.iter().map(|&row| pair.change(row));
    // A group that was only removed may have held nodes that live on.
    let tops = changes.clone().filter_map(|change| change.old);
    let tops = tops.filter(|&node| event.kind != FindingKind::Removed || old.is_leaf(node));
    let added = changes.filter(|change| change.kind == ChangeKind::Added);
    let added = added.filter(|change| change.new.is_some_and(|node| new.is_leaf(node)));
    let affected = pair.old.leaves_within(tops.collect()).max(added.count());
    event.leaves.unwrap_or(affected) as f64
        / pair.leaf_counts[0].max(pair.leaf_counts[1]).max(1) as f64
}
