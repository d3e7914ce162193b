use treelapse_graph::{ClusterOptions, GraphStep, GroupedGraphs, PairingError, RowSource};
use treelapse_testkit::{sequence, sketch};
use treelapse_tree::NodeId;

use crate::{graph, outline};

fn grouped(graphs: &[&str], source: RowSource) -> Result<GroupedGraphs, PairingError> {
    let steps =
        (1..).zip(graphs).map(|(name, edges)| GraphStep::new(format!("{name}"), graph(edges)));
    GroupedGraphs::new(steps.collect(), vec![("row".to_owned(), source)])
}

fn given(trees: &[&str]) -> RowSource {
    RowSource::Given(sequence(trees.iter().map(|newick| sketch(newick))))
}

fn outlines(grouped: &GroupedGraphs) -> Vec<String> {
    let groupings = grouped.rows()[0].groupings().iter();
    groupings.map(|grouping| outline(grouping.tree(), NodeId::ROOT)).collect()
}

#[test]
fn a_static_hierarchy_is_cut_down_in_each_step_without_complaint() {
    let grouped = grouped(&["a>b", "b>c"], given(&["((a,b)P,(c,d)Q)"])).unwrap();
    assert_eq!(outlines(&grouped), ["((a,b)P)", "((b)P,(c)Q)"]);
    assert_eq!(grouped.notices(), []);
}

#[test]
fn lacking_vertices_and_spare_steps_are_named() {
    let grouped = grouped(&["a>b", "a>z"], given(&["(a,b)", "(a)", "(a)"])).unwrap();
    let notices: Vec<_> = grouped.notices().iter().map(ToString::to_string).collect();
    assert!(notices[0].ends_with("steps without a graph, which are left out: \"3\""));
    assert!(notices[1].ends_with("shown under its root: \"z\" (in \"2\")"));
}

#[test]
fn a_graph_without_its_hierarchy_and_a_row_of_strangers_are_errors() {
    let error = grouped(&["a", "a", "a"], given(&["(a)", "(a)"])).unwrap_err();
    assert!(error.to_string().contains("these steps of the edges: \"3\""));
    let error = grouped(&["a>b"], given(&["(x,y)"])).unwrap_err();
    assert!(error.to_string().contains("none of the vertices: \"a\", \"b\""));
}

#[test]
fn a_merged_run_is_clustered_again_on_its_mean_graph() {
    let source = RowSource::Clustered(ClusterOptions::default());
    let merged = grouped(&["a>b:2", "c>d", "a>d"], source).unwrap().merged(&[0..2, 2..3]);
    assert_eq!(outlines(&merged), ["((a,b),(c,d))", "((a,d))"]);
    let first = &merged.graphs().steps()[0];
    assert_eq!((first.name(), &**first.graph()), ("1 – 2", &graph("a>b c>d:0.5")));
}
