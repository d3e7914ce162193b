use std::iter::once;

use treelapse_testkit::{for_each_seed, ladder, random_tree, sketch};
use treelapse_tree::{Ancestry, NodeId, Order, Sequence, Step, Tree};

fn lineage(tree: &Tree, node: NodeId) -> Vec<NodeId> {
    once(node).chain(tree.ancestors(node)).collect()
}

#[test]
fn queries_agree_with_climbing_the_parents() {
    for_each_seed(50, |rng| {
        let size = rng.usize(1..60);
        let tree = random_tree(rng, size, 8);
        for node in tree.nodes() {
            let children = tree.nodes().filter(|&other| tree.parent(other) == Some(node));
            let below = tree.nodes().filter(|&other| lineage(&tree, other).contains(&node));
            assert!(tree.children(node).eq(children));
            assert!(tree.subtree(node).eq(below));
            assert_eq!(tree.depth(node) as usize, tree.ancestors(node).count());
            assert_eq!(&tree.label_text()[tree.label_span(node)], tree.label(node));
        }
        assert_eq!(tree.leaf_count(), tree.leaves().count());
        assert_eq!(Some(tree.max_depth()), tree.nodes().map(|node| tree.depth(node)).max());
    });
}

#[test]
fn ancestry_agrees_with_climbing_the_parents() {
    for_each_seed(30, |rng| {
        let tree = if rng.bool() { random_tree(rng, 200, 40) } else { ladder(100) };
        let ancestry = Ancestry::new(&tree);
        for _ in 0..100 {
            let [first, second] = [(); 2].map(|()| NodeId::new(rng.u32(..200)));
            let (up, other_up) = (lineage(&tree, first), lineage(&tree, second));
            let shared = up.iter().filter(|node| other_up.contains(node)).count();
            assert_eq!(ancestry.common_ancestor(first, second), up[up.len() - shared]);
            assert_eq!(
                ancestry.distance(first, second) as usize,
                up.len() + other_up.len() - 2 * shared
            );
            let depth = rng.usize(..up.len());
            assert_eq!(ancestry.ancestor_at(first, depth as u32), up[up.len() - 1 - depth]);
        }
    });
}

#[test]
fn reordering_and_pruning_make_copies() {
    let tree = sketch("((d,c)b,(e)a)r");
    let order = Order::by_key(&tree, |node| tree.label(node));
    assert_eq!(tree.reordered(&order), sketch("((e)a,(c,d)b)r"));
    assert_eq!(tree.reordered(&Order::original()), tree);
    assert_eq!(tree.pruned(|leaf| tree.label(leaf) == "c"), Some(sketch("((c)b)r")));
    assert_eq!(tree.pruned(|_| false), None);
}

#[test]
fn relabelling_keeps_the_shape() {
    let mut tree = sketch("((a,b)c,d)");
    tree.relabel(|tree, node, label| label.push_str(&tree.label(node).to_uppercase())).unwrap();
    assert_eq!(tree, sketch("((A,B)C,D)"));
}

#[test]
fn sums_fill_only_what_is_missing() {
    let mut tree = sketch("((a,b)own,(c,d)summed,(e)blank)");
    for (position, value) in [(1, 10.0), (2, 1.0), (5, 2.0), (6, -3.0)] {
        tree.set_value(NodeId::new(position), value);
    }
    tree.sum_values();
    let values = [0, 1, 4, 7].map(|position| tree.value(NodeId::new(position)));
    assert_eq!(values, [Some(9.0), Some(10.0), Some(-1.0), None]);
}

#[test]
fn the_main_types_cross_threads() {
    fn check<T: Send + Sync + Clone + std::fmt::Debug>() {}
    check::<(Tree, Step, Sequence, Order)>();
}
