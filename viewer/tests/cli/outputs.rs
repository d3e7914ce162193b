//! No command writes over what it read.

use crate::Sandbox;

const FILES: &[(&str, &str)] = &[
    ("data.json", r#"{"name": "r", "children": [{"name": "a"}, {"name": "b"}]}"#),
    ("trees/1.nwk", "((a,b)A,(c)B)r;"),
    ("trees/2.nwk", "((a)A,(b,c)B)r;"),
    ("values.tsv", "a\t1\nb\t2\n"),
    ("edges.csv", "step,source,target\n1,a,b\n2,b,c\n"),
    ("tree.svg", "(a,b)r;"),
    ("tree.html", "(a,b)r;"),
];

#[test]
fn an_output_that_is_an_input_is_refused_before_anything_is_written() {
    let sandbox = Sandbox::with(FILES);
    for line in [
        "render data.json -o x.png --save-view data.json",
        "render data.json -o x.png --save-view trees/../data.json",
        "render trees -o x.png --save-view trees/2.nwk",
        "render trees --values values.tsv -o x.png --save-view values.tsv",
        "render --edges edges.csv -o x.png --save-view edges.csv",
        "render --edges edges.csv --row Given=trees -o x.png --save-view trees/1.nwk",
        "render tree.svg -o tree.svg",
        "report tree.html trees -o tree.html",
        "convert trees -o trees",
        "untangle trees -o trees",
    ] {
        let error = sandbox.error(&line.split(' ').collect::<Vec<_>>());
        assert!(error.contains("this is an input"), "{line}: {error}");
    }
    assert!(!sandbox.path("x.png").exists());
    FILES.iter().for_each(|(path, content)| assert_eq!(sandbox.read(path), *content));
}

#[test]
fn two_outputs_cannot_be_one_file() {
    let sandbox = Sandbox::with(FILES);
    let error = sandbox.error(&["render", "trees", "-o", "x.svg", "--save-view", "./x.svg"]);
    assert!(error.contains("another output goes to the same file"), "{error}");
    assert!(!sandbox.path("x.svg").exists());
}

#[test]
fn the_view_that_was_opened_can_be_saved_over() {
    let sandbox = Sandbox::with(FILES);
    sandbox.stdout(&["render", "trees", "-o", "x.svg", "--save-view", "view.json"]);
    sandbox.stdout(&[
        "render",
        "view.json",
        "-o",
        "x.svg",
        "--theme",
        "dark",
        "--save-view",
        "view.json",
    ]);
    assert!(sandbox.read("view.json").contains(r#""theme": "dark""#));
}

#[cfg(unix)]
#[test]
fn a_picture_is_written_through_a_link() {
    let sandbox = Sandbox::with(FILES);
    std::os::unix::fs::symlink("real.svg", sandbox.path("link.svg")).unwrap();
    sandbox.stdout(&["render", "trees", "-o", "link.svg"]);
    assert!(sandbox.path("link.svg").is_symlink() && sandbox.read("real.svg").starts_with("<svg"));
}
