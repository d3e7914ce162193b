//! Finding the tips of one tree by their names.

use std::hash::BuildHasher;

use foldhash::fast::RandomState;
use hashbrown::{HashTable, hash_table::Entry};
use treelapse_diff::DiffOptions;
use treelapse_tree::{NodeId, Tree};

/// The named tips of a tree, with all their names in one buffer.
#[derive(Debug)]
pub(crate) struct TipIndex {
    text: String,
    /// Where each name starts, in the order of the tips, and where the last one ends.
    bounds: Vec<usize>,
    /// The tip of each name, or `None` if several have it.
    tips: Vec<Option<NodeId>>,
    /// The position of the first tip of each name.
    firsts: HashTable<u32>,
    hasher: RandomState,
}

impl TipIndex {
    pub(crate) fn new(tree: &Tree, matching: &DiffOptions) -> Self {
        let (mut text, mut bounds, mut tips) = (String::new(), vec![0], Vec::new());
        for tip in tree.leaves().filter(|&tip| !tree.label(tip).is_empty()) {
            text.push_str(&matching.name_of(tree.label(tip)));
            bounds.push(text.len());
            tips.push(Some(tip));
        }
        let (mut firsts, hasher) = (HashTable::with_capacity(tips.len()), RandomState::default());
        let name = |at: u32| &text.as_bytes()[bounds[at as usize]..bounds[at as usize + 1]];
        let hash = |&at: &u32| hasher.hash_one(name(at));
        for at in 0..tips.len() as u32 {
            match firsts.entry(hash(&at), |&first| name(first) == name(at), hash) {
                Entry::Vacant(place) => drop(place.insert(at)),
                Entry::Occupied(first) => {
                    (tips[*first.get() as usize], tips[at as usize]) = (None, None);
                }
            }
        }
        Self { text, bounds, tips, firsts, hasher }
    }

    /// The tips whose name no other has, in order.
    pub(crate) fn unique(&self) -> impl Iterator<Item = NodeId> {
        self.tips.iter().flatten().copied()
    }

    /// Gives the one tip that has a name. Related trees have long stretches of tips in the same
    /// order, so the one after the last that was found is tried first.
    pub(crate) fn finder(&self) -> impl FnMut(&str) -> Option<NodeId> {
        let mut next = 0;
        move |name| {
            let has_it = |at: usize| {
                at < self.tips.len()
                    && &self.text.as_bytes()[self.bounds[at]..self.bounds[at + 1]]
                        == name.as_bytes()
            };
            if !has_it(next) {
                let hash = self.hasher.hash_one(name.as_bytes());
                next = *self.firsts.find(hash, |&first| has_it(first as usize))? as usize;
            }
            next += 1;
            self.tips[next - 1]
        }
    }
}

#[test]
fn a_tip_is_found_in_any_order_unless_its_name_is_repeated() {
    let tree = treelapse_testkit::sketch("((ash,elm)a,(Elm,fir,yew)b)c;");
    let mut matching = DiffOptions::default();
    matching.ignore_case = true;
    let index = TipIndex::new(&tree, &matching);
    let mut find = index.finder();
    let found = ["ash", "elm", "elm", "fir", "yew", "oak", "b", "", "fir", "ash"]
        .map(|name| find(name).map_or("-", |tip| tree.label(tip)));
    assert_eq!(found, ["ash", "-", "-", "fir", "yew", "-", "-", "-", "fir", "ash"]);
    assert_eq!(index.unique().count(), 3);
}
