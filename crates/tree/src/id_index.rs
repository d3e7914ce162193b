//! Finding an entry by its id.

use std::hash::BuildHasher;

use foldhash::fast::RandomState;
use hashbrown::{HashTable, hash_table::Entry};

use crate::{NodeId, column::Texts, tree::NO_PARENT};

/// Ids up to so many times their count get a slot each, which takes no more room than hashing.
const SLOTS_PER_ID: usize = 4;

/// The entries of a [`ParentBuilder`](crate::ParentBuilder) by their ids.
///
/// Most large tables number their rows, and a number is looked up several times faster than a text.
pub(crate) struct IdIndex<'ids> {
    ids: &'ids Texts,
    by_number: Vec<u32>,
    by_text: HashTable<NodeId>,
    hasher: RandomState,
}

impl<'ids> IdIndex<'ids> {
    pub(crate) fn new(ids: &'ids Texts) -> Self {
        let count = ids.spans.len();
        let numbers = (0..count as u32).filter_map(|node| number(ids.get(NodeId::new(node))));
        let small = numbers.filter(|&number| number < count * SLOTS_PER_ID);
        let (numbered, slots) =
            small.fold((0, 0), |(numbered, slots), number| (numbered + 1, slots.max(number + 1)));
        let by_text = HashTable::with_capacity(count - numbered);
        Self { ids, by_number: vec![NO_PARENT; slots], by_text, hasher: RandomState::default() }
    }

    /// Adds an entry unless an earlier one has its id, and returns the first that has it.
    pub(crate) fn insert(&mut self, node: NodeId) -> NodeId {
        let Self { ids, by_number, by_text, hasher } = self;
        let id = ids.get(node);
        if let Some(slot) = number(id).and_then(|number| by_number.get_mut(number)) {
            *slot = (*slot).min(node.get());
            return NodeId::new(*slot);
        }
        let hash = |&known: &NodeId| hasher.hash_one(ids.get(known));
        match by_text.entry(hash(&node), |&known| ids.get(known) == id, hash) {
            Entry::Occupied(first) => *first.get(),
            Entry::Vacant(free) => *free.insert(node).get(),
        }
    }

    pub(crate) fn get(&self, id: &str) -> Option<NodeId> {
        match number(id).and_then(|number| self.by_number.get(number)) {
            Some(&slot) => (slot != NO_PARENT).then(|| NodeId::new(slot)),
            None => self
                .by_text
                .find(self.hasher.hash_one(id), |&known| self.ids.get(known) == id)
                .copied(),
        }
    }
}

/// The number that an id is, if no other id is the same number: `007` is not `7`.
#[inline]
fn number(id: &str) -> Option<usize> {
    /// So many digits fit a `usize` on any machine.
    const MOST_DIGITS: usize = 9;
    let add = |number: usize, byte: u8| {
        byte.is_ascii_digit().then(|| number * 10 + usize::from(byte - b'0'))
    };
    let is_short = (1..=MOST_DIGITS).contains(&id.len()) && !id.starts_with('0');
    is_short.then(|| id.bytes().try_fold(0, add))?
}
