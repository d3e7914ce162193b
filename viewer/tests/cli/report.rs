//! `report`. What a report holds is tested in its own crate.

use crate::sandbox::Sandbox;

fn two_steps() -> Sandbox {
    Sandbox::with(&[
        ("my steps/1.nwk", "(ash,elm)trees;"),
        ("my steps/2.nwk", "(ash,elm,oak)trees;"),
    ])
}

#[test]
fn the_ending_chooses_the_format() {
    let sandbox = two_steps();
    sandbox.stdout(&["report", "my steps", "-o", "out.html", "--title", "Our trees"]);
    sandbox.stdout(&["report", "my steps", "-o", "out.md"]);
    assert!(sandbox.read("out.html").contains("<h1>Our trees</h1>"));
    assert!(sandbox.read("out.md").starts_with("# What changed from 1 to 2\n"));
    assert!(sandbox.error(&["report", "my steps", "-o", "out.txt"]).contains(".html or .md"));
}

#[test]
fn the_commands_for_the_rest_read_the_input_as_this_run_did() {
    let sandbox = two_steps();
    sandbox.stdout(&["report", "--title=T", "my steps", "-o", "out.md", "--match", "label"]);
    assert!(sandbox.read("out.md").contains("`treelapse diff 'my steps' --match label`"));
}

#[test]
fn an_input_is_not_overwritten_and_one_step_is_refused() {
    let sandbox = Sandbox::with(&[("a.md", "(a,b)c;"), ("b.nwk", "(a)c;")]);
    let error = sandbox.error(&["report", "a.md", "b.nwk", "--input", "newick", "-o", "a.md"]);
    assert!(error.contains("this is an input"), "{error}");
    assert_eq!(sandbox.read("a.md"), "(a,b)c;");
    assert!(sandbox.error(&["report", "b.nwk", "-o", "out.md"]).contains("at least two"));
}
