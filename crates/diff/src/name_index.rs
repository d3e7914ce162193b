//! Finding the first of millions of items that has a given name.

use std::hash::BuildHasher;

use foldhash::fast::RandomState;
use hashbrown::{HashTable, hash_table::Entry};

/// So many items make a table that stays in the processor's cache, and is three quarters full.
const ITEMS_PER_SHARD: usize = 12_000;

/// An item's number, with 32 bits of its name's hash to spare most looks at the name itself.
#[derive(Clone, Copy, Debug)]
struct Slot {
    item: u32,
    tag: u32,
}

impl Slot {
    fn hash(&self) -> u64 {
        u64::from(self.tag) << 32 | u64::from(self.tag)
    }
}

/// A hash index of numbered items by name, with a check of the names' equality.
///
/// One large table would miss the cache on every insertion. So the items are first dealt out to
/// shards, and then each shard's table is built on its own.
pub(crate) struct NameIndex<NameOf> {
    name_of: NameOf,
    hasher: RandomState,
    shards: Vec<HashTable<Slot>>,
}

impl<'name, NameOf: Fn(u32) -> &'name [u8]> NameIndex<NameOf> {
    /// Indexes at most `count` items, given in rising order. `on_repeat` is told of each item whose
    /// name an earlier one has, and of the first that has it.
    pub(crate) fn new(
        items: impl Iterator<Item = u32>,
        count: usize,
        name_of: NameOf,
        mut on_repeat: impl FnMut(u32, u32),
    ) -> Self {
        let hasher = RandomState::default();
        let shard_count = count / ITEMS_PER_SHARD + 1;
        let room = count / shard_count * 17 / 16;
        let mut piles: Vec<_> = (0..shard_count).map(|_| Vec::with_capacity(room)).collect();
        for item in items {
            let (shard, tag) = split(hasher.hash_one(name_of(item)), shard_count);
            piles[shard].push(Slot { item, tag });
        }
        let index_pile = |pile: Vec<Slot>| {
            let mut table = HashTable::with_capacity(pile.len());
            for slot in pile {
                let is_same = |first: &Slot| {
                    first.tag == slot.tag && name_of(first.item) == name_of(slot.item)
                };
                match table.entry(slot.hash(), is_same, Slot::hash) {
                    Entry::Occupied(first) => on_repeat(slot.item, first.get().item),
                    Entry::Vacant(vacancy) => drop(vacancy.insert(slot)),
                }
            }
            table
        };
        let shards = piles.into_iter().map(index_pile).collect();
        Self { name_of, hasher, shards }
    }

    /// The first item of this name.
    #[inline(always)]
    pub(crate) fn find(&self, name: &[u8]) -> Option<u32> {
        let (shard, tag) = split(self.hasher.hash_one(name), self.shards.len());
        let is_same = |first: &Slot| first.tag == tag && (self.name_of)(first.item) == name;
        self.shards[shard].find(Slot { item: 0, tag }.hash(), is_same).map(|first| first.item)
    }

    /// [`find`](Self::find) for some hundred names in no particular order. A look-up is a chain of
    /// cache misses, so each link is taken for all the names at once, and their misses overlap.
    pub(crate) fn find_batch(&self, names: &[&[u8]]) -> Vec<Option<u32>> {
        let place = |name| split(self.hasher.hash_one(name), self.shards.len());
        let places: Vec<_> = names.iter().map(place).collect();
        let by_tag = |(shard, tag): (usize, u32)| {
            let slot =
                self.shards[shard].find(Slot { item: 0, tag }.hash(), |slot| slot.tag == tag);
            slot.map(|slot| slot.item)
        };
        let mut found: Vec<_> = places.into_iter().map(by_tag).collect();
        let spellings: Vec<_> = found.iter().map(|item| item.map(&self.name_of)).collect();
        for ((item, spelling), &name) in found.iter_mut().zip(spellings).zip(names) {
            if spelling.is_some_and(|spelling| spelling != name) {
                *item = self.find(name);
            }
        }
        found
    }
}

/// The shard that the high half of a hash picks, and the low half.
#[inline]
fn split(hash: u64, shard_count: usize) -> (usize, u32) {
    ((((hash >> 32) * shard_count as u64) >> 32) as usize, hash as u32)
}
