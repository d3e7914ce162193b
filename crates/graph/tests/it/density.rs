use treelapse_graph::{Densities, GraphBuilder, Grouping};
use treelapse_testkit::{for_each_seed, random_tree};

#[test]
fn densities_equal_a_count_over_all_pairs() {
    for_each_seed(60, |rng| {
        let given = random_tree(rng, 30, 5);
        let names: Vec<_> = given.leaves().map(|leaf| given.label(leaf)).collect();
        let mut builder = GraphBuilder::new();
        for _ in 0..rng.usize(1..120) {
            let [source, target] = [(); 2].map(|()| names[rng.usize(..names.len())]);
            builder.add_edge(source, target, 1.0 + rng.f64()).unwrap();
        }
        let graph = builder.finish();
        let grouping = Grouping::fit(&given, &graph).grouping;
        let (tree, densities) = (grouping.tree(), Densities::new(&graph, &grouping));
        let members = |group| tree.subtree(group).filter_map(|node| grouping.vertex(node));
        let brute = |from, to| {
            let pairs = members(from).flat_map(|source| members(to).map(move |to| (source, to)));
            let pairs: Vec<_> = pairs.filter(|(source, target)| source != target).collect();
            let edges = pairs.iter().filter_map(|&(source, target)| graph.weight(source, target));
            edges.count() as f64 / pairs.len().max(1) as f64
        };
        for group in tree.nodes() {
            assert_eq!(densities.within(group), brute(group, group));
            for from in tree.children(group) {
                for to in tree.children(group).filter(|&to| to != from) {
                    assert_eq!(densities.between(from, to), brute(from, to));
                }
            }
        }
    });
}
