use std::{io::Write, process::Stdio};

use serde_json::json;

use crate::Sandbox;

#[test]
fn gives_each_node_in_preorder() {
    let sandbox = Sandbox::with(&[("t.nwk", "((a:0.5[&rate=2])x,b);"), ("values", "a\t3\n")]);
    let rows = sandbox.rows(&["nodes", "t.nwk", "--values", "values"]);
    assert_eq!((&rows[0]["label"], &rows[0]["parent"]), (&json!(""), &json!(null)));
    assert_eq!(
        rows[2],
        json!({"step": "t", "index": 2, "depth": 2, "label": "a", "parent": 1, "length": 0.5,
            "value": 3, "id": null, "annotations": ["rate=2"], "other_parents": []})
    );
}

#[test]
fn labels_stay_text_in_every_format() {
    let sandbox = Sandbox::with(&[("t.nwk", "('=1+1','-2','a\u{1b}[2J\u{9b}','x,\"y\"');")]);
    let csv = sandbox.stdout(&["nodes", "t.nwk", "--format", "csv"]);
    assert!(
        [",'=1+1,", ",-2,", ",\"x,\"\"y\"\"\","].iter().all(|cell| csv.contains(cell)),
        "{csv}"
    );
    assert!(sandbox.stdout(&["nodes", "t.nwk"]).contains(r"a\u{1b}[2J\u{9b}"));
    assert!(sandbox.stdout(&["nodes", "t.nwk", "--format", "jsonl"]).contains(r"a\u001b[2J\u009b"));
    assert!(!sandbox.error(&["nodes", "no\u{1b}such"]).contains('\u{1b}'));
}

#[test]
fn reads_standard_input_and_ends_quietly_on_a_closed_pipe() {
    let sandbox = Sandbox::with(&[]);
    let mut command = sandbox.command(&["nodes", "-"]);
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    drop(child.stdout.take());
    child.stdin.take().unwrap().write_all(b"(a,b);").unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn other_parents_are_listed_by_their_index() {
    let terms =
        "[Term]\nid: a\n[Term]\nid: b\n[Term]\nid: c\n[Term]\nid: d\nis_a: c\nis_a: b\nis_a: a\n";
    let sandbox = Sandbox::with(&[("t.obo", terms)]);
    let row = &sandbox.rows(&["nodes", "t.obo"])[2];
    assert_eq!((&row["parent"], &row["other_parents"]), (&json!(1), &json!([3, 4])));
    let csv = sandbox.stdout(&["nodes", "t.obo", "--format", "csv"]);
    assert!(csv.contains("value,other_parents\n") && csv.contains("t,2,2,d,1,,,3 4\n"), "{csv}");
}
