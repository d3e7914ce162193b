//! Sorting children by where their leaves lie in neighbouring trees (Sugiyama et al. 1981).

use treelapse_tree::Order;

use super::tangle::{End, Tangle};

/// The tree's order with each node's children sorted by the mean position of their partners.
pub(super) fn sorted(tangle: &Tangle<'_>, orders: &[Order], number: usize, ends: &[End]) -> Order {
    let (tree, order) = (tangle.trees[number], &orders[number]);
    let mut sums = vec![(0.0, 0.0); tree.node_count()];
    for &end in ends {
        // Neighbours of different sizes are drawn equally long, and so should pull alike.
        let length = tangle.trees[end.neighbour].node_count() as f64;
        for (leaf, position) in tangle.links(end, orders) {
            let (sum, count) = &mut sums[leaf.index()];
            *sum += f64::from(position) / length;
            *count += 1.0;
        }
    }
    let mut keys: Vec<_> = tree.nodes().map(|node| order.position(node)).collect();
    let (mut linked, mut slots) = (Vec::new(), Vec::new());
    for parent in tree.nodes().rev() {
        // Children without links stay in their slots, and the others share the rest.
        for child in tree.children(parent) {
            let (sum, count): (f64, f64) = sums[child.index()];
            if count > 0.0 {
                sums[parent.index()].0 += sum;
                sums[parent.index()].1 += count;
                // The bits of numbers that are not negative sort as the numbers do.
                linked.push(((sum / count).to_bits(), keys[child.index()], child));
                slots.push(keys[child.index()]);
            }
        }
        linked.sort_unstable();
        slots.sort_unstable();
        for ((.., child), slot) in linked.drain(..).zip(slots.drain(..)) {
            keys[child.index()] = slot;
        }
    }
    Order::by_key(tree, |node| keys[node.index()])
}
