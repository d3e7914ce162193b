//! The commands for changing graphs, dissimilarity and untangling.

use serde_json::{Value, json};

use crate::Sandbox;

const TRIANGLES: &str = "source,target\na,b\nb,c\nc,a\nx,y\ny,z\nz,x\na,x\n";

fn column(rows: &[Value], field: &str) -> Value {
    rows.iter().map(|row| row[field].clone()).collect()
}

#[test]
fn graph_counts_each_step_of_a_directory_in_natural_order() {
    let sandbox =
        Sandbox::with(&[("e/9.csv", "a,b,1\nb,c,2\n"), ("e/10.csv", "a,b,5\nb,a,1\nc,d,1\n")]);
    let rows = sandbox.rows(&["graph", "--edges", "e"]);
    let second =
        json!({"step": "10", "vertices": 4, "edges": 3, "edges_added": 2, "edges_removed": 1});
    assert_eq!((&rows[0]["edges_added"], &rows[1]), (&Value::Null, &second));
    assert_eq!(
        column(&sandbox.rows(&["graph", "--edges", "e", "--undirected"]), "edges"),
        json!([4, 4])
    );
    assert!(sandbox.error(&["graph"]).contains("--edges"));
}

#[test]
fn cluster_writes_a_tree_for_each_graph() {
    let sandbox = Sandbox::with(&[("e/1.csv", TRIANGLES), ("e/2.csv", TRIANGLES)]);
    let rows = sandbox.rows(&["cluster", "--edges", "e", "-o", "out", "--stabilise"]);
    assert_eq!(column(&rows, "groups"), json!([2, 2]));
    assert_eq!(sandbox.read("out/2.nwk").trim(), "((a,b,c),(x,y,z));");
}

#[test]
fn dissimilarity_is_given_for_pairs_or_leaves() {
    let old = "((v9,v3,v11),v10,(v2,v1,v4),(v7,(v8,v6,v5)));";
    let new = "(((v9,v3,v11),v10,v7),((v2,v1,v4),v8,v5),v6);";
    let sandbox = Sandbox::with(&[("t/1.nwk", old), ("t/2.nwk", new)]);
    let leaves = sandbox.rows(&["distance", "t", "--metric", "dissimilarity", "--per-leaf"]);
    let value = |row: &Value| row["value"].as_f64().unwrap();
    let v10 = leaves.iter().find(|row| row["label"] == "v10").unwrap();
    assert_eq!(format!("{:.2}", value(v10)), "0.10");
    let mean = value(&sandbox.rows(&["distance", "t", "--metric", "dissimilarity"])[0]);
    assert!((mean - leaves.iter().map(value).sum::<f64>() / 11.0).abs() < 1e-12);
    assert!(sandbox.error(&["distance", "t", "--per-leaf"]).contains("--metric dissimilarity"));
}

#[test]
fn untangle_writes_trees_that_have_the_crossings_it_reports() {
    let sandbox = Sandbox::with(&[("t/1.nwk", "((a:1,b:2)P,c);"), ("t/2.nwk", "(c,(b,a)P);")]);
    let rows = sandbox.rows(&["untangle", "t", "-o", "out"]);
    assert_eq!(rows, [json!({"crossings_before": 3, "crossings_after": 0})]);
    assert_eq!(sandbox.rows(&["untangle", "out"])[0]["crossings_before"], 0);
    assert!(sandbox.read("out/1.nwk").contains("b:2"));
}

#[test]
fn edges_bring_up_the_matrix_view_and_a_saved_view_draws_it_again() {
    let sandbox = Sandbox::with(&[("e/1.csv", TRIANGLES), ("given.nwk", "((a,b,c)P,(x,y)Q);")]);
    let rows = ["--row", "found=cluster", "--row", "given=given.nwk", "--undirected"];
    let first = [&["render", "--edges", "e", "-o", "a.svg", "--save-view", "v.json"], &rows[..]];
    let outcome = sandbox.run(&first.concat());
    assert!(outcome.status == Some(0) && outcome.stderr.contains("\"z\""), "{outcome:?}");
    sandbox.stdout(&["render", "v.json", "-o", "b.svg"]);
    assert!(sandbox.read("a.svg").contains(">given<"));
    assert_eq!(sandbox.read("a.svg"), sandbox.read("b.svg"));
}

#[test]
fn a_step_without_its_hierarchy_is_named() {
    let files = [
        ("e/1.csv", "a,b,1"),
        ("e/late.csv", "a,b,1"),
        ("t/1.nwk", "(a,b);"),
        ("t/2.nwk", "(a,b);"),
    ];
    let error =
        Sandbox::with(&files).error(&["render", "--edges", "e", "--row", "t", "-o", "a.png"]);
    assert!(error.contains("no hierarchy for these steps of the edges: \"late\""), "{error}");
}
