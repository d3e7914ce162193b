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
    assert!(sandbox.error(&["trail", "a", "--at", "2030", "all.nwk"]).contains("there is no step"));
}

#[test]
fn a_node_that_is_gone_is_followed_through_its_successors() {
    let steps = "((a,b)X,(c)Y)R; ((a)P,(b,c)Y)R; ((a)Q,(b,c)Y)R; ((a,b,c)Y)R;";
    let sandbox = Sandbox::with(&[("all.nwk", steps)]);
    let rows = sandbox.rows(&["trail", "X", "all.nwk"]);
    assert_eq!(column(&rows, "present"), json!([true, false, false, false]));
    assert_eq!(column(&rows, "relation"), json!([null, "split", "split", "merged"]));
    assert_eq!(column(&rows, "successors"), json!([[], ["P", "Y"], ["Q", "Y"], ["Y"]]));
    assert_eq!(rows[2]["shares"], json!([0.5, 0.5]));
    assert!(sandbox.stdout(&["trail", "X", "all.nwk"]).contains("Q (50%), Y (50%)"));
}

#[test]
fn a_node_is_found_as_it_is_for_a_picture() {
    let sandbox = history();
    let last = sandbox.rows(&["info", "all.nwk"])[3]["step"].as_str().unwrap().to_owned();
    let by_path = sandbox.rows(&["trail", "B/x", "all.nwk"]);
    assert_eq!(sandbox.rows(&["trail", &format!("x@{last}"), "all.nwk"]), by_path);
    assert_eq!(sandbox.rows(&["trail", "b/X", "--ignore-case", "all.nwk"]), by_path);
    sandbox.stdout(&["render", "all.nwk", "--select", "b/X", "--ignore-case", "-o", "x.svg"]);

    sandbox.write("ids.csv", "id,parent,name\n7,,top\n9,7,leaf\n");
    assert_eq!(sandbox.rows(&["trail", "9", "ids.csv"])[0]["label"], "leaf");
}
