//! Counting crossings as inversions, with a Fenwick tree.

use treelapse_tree::Order;

use super::tangle::Bundle;

impl Bundle {
    pub(super) fn crossings(&self, orders: &[Order]) -> u64 {
        let [first, second] = self.trees.map(|tree| &orders[tree]);
        let mut links: Vec<_> = (self.pairs.iter())
            .map(|&(from, to)| (first.position(from), second.position(to) as usize))
            .collect();
        links.sort_unstable();
        let mut counts = vec![0_u32; links.iter().map(|link| link.1 + 2).max().unwrap_or(0)];
        let mut crossings = 0;
        for (earlier, &(_, position)) in (0_u64..).zip(&links) {
            let mut not_beyond = 0;
            let mut at = position + 1;
            while at > 0 {
                not_beyond += counts[at];
                at &= at - 1;
            }
            crossings += earlier - u64::from(not_beyond);
            at = position + 1;
            while at < counts.len() {
                counts[at] += 1;
                at += at & at.wrapping_neg();
            }
        }
        crossings
    }
}
