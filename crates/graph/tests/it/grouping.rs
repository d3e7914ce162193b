use treelapse_graph::{Graph, Grouping};
use treelapse_testkit::{ladder, sketch};
use treelapse_tree::NodeId;

use crate::{graph, outline};

fn fitted(newick: &str, edges: &str) -> String {
    outline(Grouping::fit(&sketch(newick), &graph(edges)).grouping.tree(), NodeId::ROOT)
}

fn merged(run: &[(&str, &str)]) -> String {
    let graphs: Vec<_> = run.iter().map(|(_, edges)| graph(edges)).collect();
    let fit = |((newick, _), graph): (&(&str, &str), _)| Grouping::fit(&sketch(newick), graph);
    let fits: Vec<_> = run.iter().zip(&graphs).map(fit).collect();
    let groupings: Vec<_> = fits.iter().map(|fit| &fit.grouping).collect();
    outline(Grouping::merge(&groupings, &Graph::mean(graphs.iter())).tree(), NodeId::ROOT)
}

#[test]
fn a_hierarchy_is_cut_down_to_the_vertices() {
    assert_eq!(fitted("((a,b)P,(c,d)Q,e)R", "a>e"), "((a)P,e)R");
}

#[test]
fn what_does_not_agree_is_reported() {
    let (tree, graph) = (sketch("((a,b)P,(a)Q)"), graph("a>z"));
    let fit = Grouping::fit(&tree, &graph);
    assert_eq!(outline(fit.grouping.tree(), NodeId::ROOT), "((a)P,z)");
    assert_eq!(fit.missing, [graph.find("z").unwrap()]);
    assert_eq!(fit.ambiguous, [graph.find("a").unwrap()]);
    assert_eq!(fit.unused.len(), 2);
}

#[test]
fn vertices_may_be_named_by_path_or_after_a_group() {
    assert_eq!(fitted("((m)p,(m)q)", "p/m>q.m"), "((p/m)p,(q.m)q)");
    assert_eq!(fitted("((m)p,(q)q)", "p>m q"), "((p,m)p,(q)q)");
    assert_eq!(fitted("(a b,c)", "a_b>c"), "(a_b,c)");
}

#[test]
fn a_deep_ladder_is_fitted_without_recursion() {
    let fit = Grouping::fit(&ladder(200_000), &graph("t200000>stranger"));
    assert_eq!((fit.grouping.tree().leaf_count(), fit.missing.len()), (2, 1));
}

#[test]
fn a_run_keeps_its_last_hierarchy_and_regains_lost_leaves() {
    let run = [("((a,b,c)P,(d)Q)", "a b c d"), ("((a)P,(c)S)", "a c")];
    assert_eq!(merged(&run), "((a,b)P,(c)S,(d)Q)");
}

#[test]
fn unnamed_groups_are_recognised_by_a_member() {
    assert_eq!(merged(&[("((a,b),(c,d))", "a b c d"), ("((c),(a))", "a c")]), "((c,d),(a,b))");
}
