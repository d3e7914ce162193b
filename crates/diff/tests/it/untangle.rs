use treelapse_diff::{DiffOptions, Tangle, UntangleMethod, Untangled, diff_sequence, untangle};
use treelapse_testkit::{for_each_seed, ladder, random_binary_tree, random_tree, sequence, sketch};
use treelapse_tree::{NodeId, Order, Tree};

fn untangled(trees: &[Tree], method: UntangleMethod) -> Untangled {
    let steps = sequence(trees.iter().cloned());
    let diffs = diff_sequence(&steps, &DiffOptions::default());
    untangle(&steps, diffs.iter().map(|diff| diff.matching()), method)
}

fn namesakes(first: &Tree, second: &Tree) -> Vec<(NodeId, NodeId)> {
    let partner = |leaf| second.leaves().find(|&other| second.label(other) == first.label(leaf));
    first.leaves().filter_map(|leaf| Some((leaf, partner(leaf)?))).collect()
}

fn brute_crossings(trees: &[Tree]) -> u64 {
    let between = |pair: &[Tree]| {
        let links = namesakes(&pair[0], &pair[1]);
        let crossed = |one: &(NodeId, NodeId)| {
            links.iter().filter(|other| one.0 < other.0 && one.1 > other.1).count() as u64
        };
        links.iter().map(crossed).sum::<u64>()
    };
    trees.windows(2).map(between).sum()
}

#[test]
fn counts_equal_those_over_all_pairs_and_swaps_never_lose() {
    for_each_seed(30, |rng| {
        let binary = rng.bool();
        let trees = [(); 3].map(|()| {
            let size = rng.usize(2..30);
            let tree =
                if binary { random_binary_tree(rng, size) } else { random_tree(rng, size, 3) };
            tree.reordered(&Order::by_key(&tree, |_| rng.u32(..)))
        });
        let methods = [UntangleMethod::Barycentre, UntangleMethod::Swaps];
        let [swept, swapped] = methods.map(|method| {
            let result = untangled(&trees, method);
            let reordered: Vec<_> = trees
                .iter()
                .zip(&result.orders)
                .map(|(tree, order)| tree.reordered(order))
                .collect();
            assert_eq!(result.crossings_before, brute_crossings(&trees));
            assert_eq!(result.crossings_after, brute_crossings(&reordered));
            result.crossings_after
        });
        assert!(swapped <= swept && swept <= brute_crossings(&trees));
    });
}

#[test]
fn shuffles_of_one_tree_come_out_parallel() {
    for_each_seed(10, |rng| {
        let tree = random_tree(rng, 200, 6);
        let trees = [(); 4].map(|()| tree.reordered(&Order::by_key(&tree, |_| rng.u32(..))));
        assert_eq!(untangled(&trees, UntangleMethod::Barycentre).crossings_after, 0);
    });
}

#[test]
fn a_tree_shared_by_several_neighbours_gets_one_order_that_suits_all() {
    let trees = ["((c,a),b)", "((d,c),a)", "((b,a),(d,c))"].map(sketch);
    let mut tangle = Tangle::new(&trees);
    for (first, second) in [(0, 1), (0, 2), (1, 2)] {
        tangle.link(first, second, namesakes(&trees[first], &trees[second]));
    }
    let result = tangle.untangle(UntangleMethod::Swaps);
    assert!(result.crossings_before > 0);
    assert_eq!((result.crossings_after, tangle.crossings(&result.orders)), (0, 0));
}

#[test]
fn nothing_and_a_deep_ladder_are_untangled() {
    assert!(untangled(&[], UntangleMethod::Swaps).orders.is_empty());
    let tree = ladder(100_000);
    let mirror = tree.reordered(&Order::by_key(&tree, std::cmp::Reverse));
    let result = untangled(&[tree, mirror], UntangleMethod::Swaps);
    assert_eq!((result.crossings_before, result.crossings_after), (100_001 * 100_000 / 2, 0));
}
