//! Swapping siblings by their exact numbers of crossings.
//!
//! Whether two links cross is decided at the common ancestor of their leaves alone. So while the
//! neighbours stand still, each node's children can be arranged without regard to any other's, and
//! for a binary tree the result is the best there is.

use treelapse_tree::{NodeId, Order};

use super::tangle::{End, Tangle};

/// A node with more children keeps their order, since it takes a matrix of all their pairs.
const WIDEST: usize = 256;
/// A ladder would take quadratic time, so levels are cut off after about this many links.
const LINKS_PER_CALL: usize = 10_000_000;

#[derive(Clone, Copy)]
struct Link {
    leaf: NodeId,
    bundle: u32,
    /// Which child of the node at hand the leaf is under.
    child: u32,
}

/// A better order for the tree against these neighbours, if moving single children finds one.
pub(super) fn sifted(
    tangle: &Tangle<'_>,
    orders: &[Order],
    number: usize,
    ends: &[End],
) -> Option<Order> {
    let (tree, order) = (tangle.trees[number], &orders[number]);
    let mut links = Vec::new();
    for (bundle, &end) in (0..).zip(ends) {
        let mut placed: Vec<_> = tangle.links(end, orders).collect();
        placed.sort_unstable_by_key(|&(_, position)| position);
        links.extend(placed.into_iter().map(|(leaf, _)| Link { leaf, bundle, child: 0 }));
    }
    let deepest = (LINKS_PER_CALL / links.len().max(1)).max(40);
    let mut keys: Vec<_> = tree.nodes().map(|node| order.position(node)).collect();
    let mut improved = false;
    let (mut children, mut siblings) = (Vec::new(), Siblings::default());
    let mut pending = vec![(NodeId::ROOT, 0..links.len())];
    while let Some((node, range)) = pending.pop() {
        if tree.is_leaf(node) || tree.depth(node) as usize > deepest {
            continue;
        }
        children.clear();
        children.extend(tree.children(node));
        let below = &mut links[range.clone()];
        for link in below.iter_mut() {
            let after = children.partition_point(|&child| child <= link.leaf);
            link.child = after.saturating_sub(1) as u32;
        }
        if (2..=WIDEST).contains(&children.len()) {
            siblings.count(children.len(), below);
            improved |= siblings.arrange(&children, &mut keys);
        }
        // A stable sort keeps each child's links in the order of their partners.
        below.sort_by_key(|link| link.child);
        let mut start = range.start;
        for part in below.chunk_by(|one, next| one.child == next.child) {
            if part.len() > 1 {
                pending.push((children[part[0].child as usize], start..start + part.len()));
            }
            start += part.len();
        }
    }
    improved.then(|| Order::by_key(tree, |node| keys[node.index()]))
}

/// The children of one node, and what each order of two of them costs.
#[derive(Default)]
struct Siblings {
    /// At `first * count + second`, their crossings if `first` comes before `second`.
    costs: Vec<i64>,
    seen: Vec<i64>,
    line: Vec<usize>,
    slots: Vec<u32>,
}

impl Siblings {
    fn count(&mut self, count: usize, links: &[Link]) {
        self.costs.clear();
        self.costs.resize(count * count, 0);
        for bundle in links.chunk_by(|one, next| one.bundle == next.bundle) {
            self.seen.clear();
            self.seen.resize(count, 0);
            for link in bundle {
                let row = &mut self.costs[link.child as usize * count..][..count];
                row.iter_mut().zip(&self.seen).for_each(|(cost, seen)| *cost += seen);
                self.seen[link.child as usize] += 1;
            }
        }
    }

    /// Moves each child to its best place until none gains, and says whether any did.
    fn arrange(&mut self, children: &[NodeId], keys: &mut [u32]) -> bool {
        self.line.clear();
        self.line.extend(0..children.len());
        self.line.sort_unstable_by_key(|&child| keys[children[child].index()]);
        self.slots.clear();
        self.slots.extend(self.line.iter().map(|&child| keys[children[child].index()]));
        let mut improved = false;
        while (0..children.len()).filter(|&place| self.sift(place)).count() > 0 {
            improved = true;
        }
        for (&child, &slot) in self.line.iter().zip(&self.slots) {
            keys[children[child].index()] = slot;
        }
        improved
    }

    fn sift(&mut self, place: usize) -> bool {
        let (count, child) = (self.line.len(), self.line[place]);
        let passing = |other: usize| {
            let other = self.line[other];
            self.costs[other * count + child] - self.costs[child * count + other]
        };
        let mut best = (0, place);
        let mut change = 0;
        for target in place + 1..count {
            change += passing(target);
            best = if change < best.0 { (change, target) } else { best };
        }
        change = 0;
        for target in (0..place).rev() {
            change -= passing(target);
            best = if change < best.0 { (change, target) } else { best };
        }
        if best.0 < 0 {
            self.line.remove(place);
            self.line.insert(best.1, child);
        }
        best.0 < 0
    }
}
