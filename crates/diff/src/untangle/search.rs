//! The search for good orders: sweeps first, then swaps.

use std::collections::VecDeque;

use fastrand::Rng;
use treelapse_tree::{NodeId, Order};

use super::{
    barycentre, sifting,
    tangle::{End, Tangle},
};

const MOST_RUNS: usize = 100;
/// The sweeps end after so many runs without a new best.
const PATIENCE: usize = 10;
/// Each phase may visit about this many nodes. Counting work, not time, keeps results repeatable.
const NODE_VISITS: usize = 1_000_000;
/// Small inputs stop after so many visits for each node.
const VISITS_PER_NODE: usize = 300;

pub(super) struct Search<'tangle> {
    tangle: &'tangle Tangle<'tangle>,
    pub(super) orders: Vec<Order>,
    /// Of each bundle, under the orders.
    crossings: Vec<u64>,
    node_count: usize,
    visits: usize,
}

impl<'tangle> Search<'tangle> {
    pub(super) fn new(tangle: &'tangle Tangle<'tangle>, orders: Vec<Order>) -> Self {
        let node_count = tangle.trees.iter().map(|tree| tree.node_count()).sum::<usize>().max(1);
        let mut search = Self { tangle, orders, crossings: Vec::new(), node_count, visits: 0 };
        search.recount();
        search
    }

    pub(super) fn crossings(&self) -> u64 {
        self.crossings.iter().sum()
    }

    fn recount(&mut self) {
        let bundles = self.tangle.bundles.iter();
        self.crossings = bundles.map(|bundle| bundle.crossings(&self.orders)).collect();
    }

    fn ends(&self, tree: usize, wanted: impl Fn(usize) -> bool) -> Vec<End> {
        self.tangle.ends[tree].iter().copied().filter(|end| wanted(end.neighbour)).collect()
    }

    /// Runs barycentre sweeps, each from the last one's result, and keeps the best.
    pub(super) fn sweep(&mut self) {
        let mut best = (self.crossings(), self.orders.clone(), 0);
        let trees = self.orders.len();
        for run in 0..(NODE_VISITS / self.node_count).clamp(1, MOST_RUNS) {
            if best.0 == 0 || run > best.2 + PATIENCE {
                break;
            }
            for backward in [false, true] {
                for tree in (0..trees).map(|at| if backward { trees - 1 - at } else { at }) {
                    let ends = self.ends(tree, |neighbour| (neighbour > tree) == backward);
                    if !ends.is_empty() {
                        self.orders[tree] =
                            barycentre::sorted(self.tangle, &self.orders, tree, &ends);
                    }
                }
                self.recount();
                if self.crossings() < best.0 {
                    best = (self.crossings(), self.orders.clone(), run);
                }
            }
        }
        self.orders = best.1;
        self.recount();
    }

    /// Settles every tree, and then shakes runs of trees out of the local minimum.
    pub(super) fn swap(&mut self) {
        if self.crossings() == 0 {
            return;
        }
        self.settle(&(0..self.orders.len()).collect::<Vec<_>>());
        self.recount();
        let mut rng = Rng::with_seed(0);
        let mut total = self.crossings();
        while total > 0 && self.visits < NODE_VISITS.min(VISITS_PER_NODE * self.node_count) {
            total -= self.shake(&mut rng);
        }
    }

    fn sift(&mut self, tree: usize, ends: &[End]) -> bool {
        self.visits += self.tangle.trees[tree].node_count();
        let better = sifting::sifted(self.tangle, &self.orders, tree, ends);
        better.map(|order| self.orders[tree] = order).is_some()
    }

    /// Sifts the trees of a sorted region against all their neighbours until none gains.
    fn settle(&mut self, region: &[usize]) {
        let limit = self.visits + NODE_VISITS.max(self.node_count);
        let mut queue: VecDeque<_> = (0..region.len()).collect();
        let mut queued = vec![true; region.len()];
        while let Some(place) = queue.pop_front().filter(|_| self.visits < limit) {
            queued[place] = false;
            let ends = &self.tangle.ends[region[place]];
            if self.sift(region[place], ends) {
                for next in ends.iter().filter_map(|end| region.binary_search(&end.neighbour).ok())
                {
                    if !std::mem::replace(&mut queued[next], true) {
                        queue.push_back(next);
                    }
                }
            }
        }
    }

    /// Turning a clade in one tree alone rarely pays, since its neighbours have the clade too. So
    /// this turns one, lets the trees around follow, and keeps the outcome unless it is worse.
    /// Returns how many crossings went.
    fn shake(&mut self, rng: &mut Rng) -> u64 {
        let mut region = self.region(rng);
        let saved: Vec<_> = region.iter().map(|&tree| (tree, self.orders[tree].clone())).collect();
        self.turn(region[0], rng);
        for (place, &tree) in region.iter().enumerate().skip(1) {
            self.sift(tree, &self.ends(tree, |neighbour| region[..place].contains(&neighbour)));
        }
        region.sort_unstable();
        self.settle(&region);

        let ends = region.iter().flat_map(|&tree| &self.tangle.ends[tree]);
        let mut bundles: Vec<_> = ends.map(|end| end.bundle).collect();
        bundles.sort_unstable();
        bundles.dedup();
        let count = |&bundle: &usize| self.tangle.bundles[bundle].crossings(&self.orders);
        let counts: Vec<_> = bundles.iter().map(count).collect();
        let before: u64 = bundles.iter().map(|&bundle| self.crossings[bundle]).sum();
        let Some(gain) = before.checked_sub(counts.iter().sum()) else {
            saved.into_iter().for_each(|(tree, order)| self.orders[tree] = order);
            return 0;
        };
        bundles.into_iter().zip(counts).for_each(|(bundle, count)| self.crossings[bundle] = count);
        gain
    }

    /// A random tree and up to 31 around it, each after one of its neighbours.
    fn region(&self, rng: &mut Rng) -> Vec<usize> {
        let most = 2 << rng.u32(0..5);
        let size = rng.u32(1..=most) as usize;
        let mut region = vec![rng.u32(..self.orders.len() as u32) as usize];
        let mut place = 0;
        while let Some(&tree) = region.get(place) {
            for end in &self.tangle.ends[tree] {
                if region.len() < size && !region.contains(&end.neighbour) {
                    region.push(end.neighbour);
                }
            }
            place += 1;
        }
        region
    }

    /// Reverses the children of a random node, or mirrors its whole subtree. Large ones are likelier.
    fn turn(&mut self, number: usize, rng: &mut Rng) {
        let (tree, order) = (self.tangle.trees[number], &self.orders[number]);
        let start = NodeId::new(rng.u32(..tree.node_count() as u32));
        let climb = rng.u32(..tree.depth(start).max(1)) as usize;
        let top = tree.ancestors(start).nth(climb).unwrap_or(start);
        let mirror = rng.bool();
        self.orders[number] = Order::by_key(tree, |node| {
            let turned = tree.parent(node) == Some(top)
                || (mirror && node != top && tree.is_within(node, top));
            if turned { !order.position(node) } else { order.position(node) }
        });
    }
}
