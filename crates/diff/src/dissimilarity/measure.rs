//! The dissimilarity of one class of leaves: those with the same parents in both trees.

use treelapse_tree::{Ancestry, NodeId, Tree};

/// A smaller dissimilarity is only the rounding of sums.
const ROUNDING: f64 = 1e-14;

/// A class of leaves, at its place in one tree's preorder.
struct Stop {
    class: u32,
    /// Of the class's parent.
    depth: u32,
    /// The depth of the common ancestor with the previous stop. That of any two stops is the least
    /// of these between them, so one scan gives the paths from a class to all the others.
    meeting: u32,
}

/// The classes as one of the trees arranges them.
pub(super) struct Side {
    stops: Vec<Stop>,
    /// The stop of each class, unless the tree lacks its leaves.
    ranks: Vec<Option<u32>>,
    /// By the length of the path between the parents.
    closeness: Vec<f64>,
    farthest: f64,
}

impl Side {
    pub(super) fn new(tree: &Tree, parents: &[Option<NodeId>]) -> Self {
        let ancestry = Ancestry::new(tree);
        let mut sorted: Vec<_> =
            parents.iter().zip(0..).filter_map(|(&parent, class)| Some((parent?, class))).collect();
        sorted.sort_unstable();
        let mut ranks = vec![None; parents.len()];
        let mut previous = NodeId::ROOT;
        let stops = (sorted.into_iter().zip(0..))
            .map(|((parent, class), rank)| {
                ranks[class as usize] = Some(rank);
                let common =
                    ancestry.common_ancestor(std::mem::replace(&mut previous, parent), parent);
                Stop { class, depth: tree.depth(parent), meeting: tree.depth(common) }
            })
            .collect();
        let longest = 2 * u64::from(tree.max_depth().max(1));
        let closeness = (2..=longest).map(|path| 1.0 / (path - 1) as f64).collect();
        Self { stops, ranks, closeness, farthest: 1.0 / (longest - 1) as f64 }
    }

    /// Fills in the closeness of a leaf of this class to a leaf of each class.
    fn scan(&self, class: usize, closeness: &mut Vec<f64>) {
        closeness.resize(self.ranks.len(), self.farthest);
        let Some(rank) = self.ranks[class] else { return closeness.fill(self.farthest) };
        let (before, rest) = self.stops.split_at(rank as usize);
        let own = &rest[0];
        let mut note = |stop: &Stop, common: u32| {
            let path = (own.depth - common) as usize + (stop.depth - common) as usize;
            closeness[stop.class as usize] = self.closeness[path];
        };
        let mut common = own.depth;
        note(own, common);
        for stop in &rest[1..] {
            common = common.min(stop.meeting);
            note(stop, common);
        }
        common = own.meeting;
        for stop in before.iter().rev() {
            note(stop, common);
            common = common.min(stop.meeting);
        }
    }
}

pub(super) type Scratch = [Vec<f64>; 2];

pub(super) struct Measure {
    pub(super) old: Side,
    pub(super) new: Side,
    pub(super) sizes: Vec<f64>,
    /// How many leaves are in no class, and so farthest from all in both trees.
    pub(super) strangers: f64,
}

impl Measure {
    pub(super) fn class(&self, class: usize, [before, after]: &mut Scratch) -> f64 {
        self.old.scan(class, before);
        self.new.scan(class, after);
        let (mut dot, mut old_square, mut new_square) = (0.0, 0.0, 0.0);
        let mut add = |count: f64, old: f64, new: f64| {
            dot += count * old * new;
            old_square += count * old * old;
            new_square += count * new * new;
        };
        for (other, ((&size, &old), &new)) in
            self.sizes.iter().zip(&*before).zip(&*after).enumerate()
        {
            add(if other == class { size - 1.0 } else { size }, old, new);
        }
        add(self.strangers, self.old.farthest, self.new.farthest);
        let value = 1.0 - dot / (old_square * new_square).sqrt();
        // The only leaf of two trees gives NaN.
        if value > ROUNDING { value } else { 0.0 }
    }
}
