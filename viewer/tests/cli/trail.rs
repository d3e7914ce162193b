//! `treelapse trail`.

use serde_json::{Value, json};

use crate::Sandbox;

fn history() -> Sandbox {
    Sandbox::with(&[(
        "all.nwk",
        "((a,x)Alpha,(x)B)R; ((a,x)Gamma,(x)B)R; ((x)B)R; ((x,(a)Gamma)B)R;",
    )])
}

fn column(rows: &[Value], name: &str) -> Value {
    rows.iter().map(|row| row[name].clone()).collect()
}

#[test]
fn a_node_is_followed_through_a_rename_and_an_absence_by_either_label() {
    let rows = history().rows(&["trail", "Alpha", "all.nwk"]);
    assert_eq!(column(&rows, "present"), json!([true, true, false, true]));
    assert_eq!(column(&rows, "label"), json!(["Alpha", "Gamma", null, "Gamma"]));
    assert_eq!(column(&rows, "changes"), json!([[], ["renamed"], ["removed"], ["added"]]));
    assert_eq!(rows[3]["path"], json!(["R", "B", "Gamma"]));
    assert_eq!(rows, history().rows(&["trail", "Gamma", "all.nwk"]));
}

#[test]
fn one_of_several_namesakes_is_picked_by_its_path() {
    let sandbox = history();
    let warning = sandbox.run(&["trail", "x", "all.nwk"]).stderr;
    assert!(
        warning.contains(r#"following "Alpha/x""#) && warning.contains(r#""B/x""#),
        "{warning}"
    );
    let rows = sandbox.rows(&["trail", "B/x", "all.nwk"]);
    assert_eq!(column(&rows, "present"), json!([true, true, true, true]));
    let last = rows[3]["step"].as_str().unwrap();
    assert_eq!(sandbox.rows(&["trail", "x", "--at", last, "all.nwk"]), rows);
}

#[test]
fn an_unknown_label_or_step_is_an_error() {
    let sandbox = history();
    assert!(sandbox.error(&["trail", "gama", "all.nwk"]).contains(r#""gama"; similar: "Gamma""#));
    assert!(
        sandbox.error(&["trail", "a", "--at", "2030", "all.nwk"]).contains("no step is called")
    );
}
