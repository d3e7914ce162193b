use treelapse_graph::{
    ClusterOptions, Graph, GraphBuilder, Grouping, cluster, cluster_after, modularity,
};
use treelapse_testkit::{Rng, for_each_seed, sketch};
use treelapse_tree::NodeId;

use crate::{graph, outline};

fn clustered(edges: &str) -> String {
    outline(cluster(&graph(edges), &ClusterOptions::default()).tree(), NodeId::ROOT)
}

fn random_graph(rng: &mut Rng, vertices: usize, edges: usize) -> Graph {
    let mut builder = GraphBuilder::new();
    for _ in 0..edges {
        let [source, target] = [(); 2].map(|()| rng.usize(..vertices).to_string());
        builder.add_edge(&source, &target, f64::from(rng.u8(1..4))).expect("a valid weight");
    }
    builder.finish()
}

/// Modularity as it is defined, for communities given by vertex.
fn brute_modularity(graph: &Graph, communities: &[usize]) -> f64 {
    let total: f64 = graph.edges().map(|edge| edge.weight).sum();
    let (mut inside, mut strengths) = (0.0, vec![0.0; communities.len()]);
    for edge in graph.edges() {
        let [from, to] = [edge.source, edge.target].map(|end| communities[end.index()]);
        inside += if from == to { edge.weight } else { 0.0 };
        strengths[from] += edge.weight;
        strengths[to] += edge.weight;
    }
    inside / total - strengths.iter().map(|sum| (sum / 2.0 / total).powi(2)).sum::<f64>()
}

fn best_modularity(graph: &Graph, chosen: &mut Vec<usize>) -> f64 {
    if chosen.len() == graph.vertex_count() {
        return brute_modularity(graph, chosen);
    }
    let mut best = f64::MIN;
    for community in 0..=chosen.iter().max().map_or(0, |last| last + 1) {
        chosen.push(community);
        best = best.max(best_modularity(graph, chosen));
        chosen.pop();
    }
    best
}

#[test]
fn two_triangles_with_a_bridge_are_two_groups() {
    assert_eq!(clustered("a>b b>c c>a x>y y>z z>x a>x lone"), "((a,b,c),(x,y,z),lone)");
}

#[test]
fn degenerate_graphs_get_a_hierarchy() {
    assert_eq!(clustered(""), "");
    assert_eq!(clustered("a>a"), "(a)");
    assert_eq!(clustered("a>b:1e308 b>a:1e308 c>d:1e308"), "((a,b),(c,d))");
}

#[test]
fn small_graphs_reach_the_best_modularity_there_is() {
    for_each_seed(25, |rng| {
        let graph = random_graph(rng, 8, 14);
        let found = modularity(&graph, &cluster(&graph, &ClusterOptions::default()));
        let best = best_modularity(&graph, &mut Vec::new());
        assert!(found <= best + 1e-9 && found >= best - 0.01, "{found} against {best}");
    });
}

#[test]
fn finer_groups_lie_below_and_the_seed_fixes_them() {
    let graph = random_graph(&mut Rng::with_seed(1), 300, 700);
    let grouping = cluster(&graph, &ClusterOptions::default());
    assert!((3..=4).contains(&grouping.tree().max_depth()));
    assert_eq!(grouping.tree().leaf_count(), graph.vertex_count());
    assert_eq!(grouping, cluster(&graph, &ClusterOptions::default()));
}

#[test]
fn inertia_settles_a_tie_as_it_was_before() {
    let square = graph("a>b b>c c>d d>a");
    for before in ["((a,b),(c,d))", "((a,d),(b,c))"] {
        let previous = Grouping::fit(&sketch(before), &square).grouping;
        let next = cluster_after(&square, &previous, &ClusterOptions::default().stabilised());
        assert_eq!(outline(next.tree(), NodeId::ROOT), before);
    }
}

#[test]
fn sampled_inertia_keeps_the_groups_of_a_large_graph() {
    let rng = &mut Rng::with_seed(2);
    let mut builder = GraphBuilder::new();
    for source in (0..4_000_usize).flat_map(|source| [source; 3]) {
        let target = source / 100 * 100 + rng.usize(..100);
        builder.add_edge(&source.to_string(), &target.to_string(), 0.25).unwrap();
    }
    let (graph, options) = (builder.finish(), ClusterOptions::default().stabilised());
    let first = cluster(&graph, &options);
    let second = cluster_after(&graph, &first, &options);
    let groups = [first, second].map(|grouping| grouping.tree().children(NodeId::ROOT).count());
    assert_eq!(groups, [40, 40]);
}
