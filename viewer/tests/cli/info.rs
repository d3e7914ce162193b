use serde_json::json;

use crate::Sandbox;

#[test]
fn gives_a_row_per_step_in_each_format() {
    let sandbox = Sandbox::with(&[("steps/10.nwk", "((a,b),c);"), ("steps/9.nwk", "(a,b);")]);
    assert_eq!(
        sandbox.stdout(&["info", "steps"]),
        "step  nodes  leaves  depth\n9         3       2      1\n10        5       3      2\n"
    );
    assert_eq!(
        sandbox.stdout(&["info", "steps", "--format", "csv"]),
        "step,nodes,leaves,depth\n9,3,2,1\n10,5,3,2\n"
    );
    assert_eq!(
        sandbox.rows(&["info", "steps"])[1],
        json!({"step": "10", "nodes": 5, "leaves": 3, "depth": 2})
    );
}

#[test]
fn a_broken_file_is_named_with_place_and_cause() {
    let sandbox = Sandbox::with(&[("bad.nwk", "(a,\n 'b,c);")]);
    assert!(sandbox.error(&["info", "bad.nwk"]).contains("bad.nwk:2:2: unclosed quote"));
}
