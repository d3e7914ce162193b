//! What follows from having one table of options.

mod each;

use crate::Sandbox;

const BUDGET: &str = "year,agency,bureau,office,sum\n\
    2020,Farm,Crops,North,1\n2020,Farm,Herds,South,2\n2020,Sea,Fish,East,3\n\
    2021,Farm,Crops,North,1\n2021,Sea,Fish,East,3\n2021,Sea,Ports,West,4\n";

fn sandbox() -> Sandbox {
    Sandbox::with(&[
        ("budget.csv", BUDGET),
        ("trees/1.nwk", "((a,b)A,(c)B)r;"),
        ("trees/2.nwk", "((a)A,(b,c)B)r;"),
        ("tree.json", r#"{"name": "r", "children": [{"name": "a"}]}"#),
        ("edges.csv", "step,source,target\n1,a,b\n2,b,c\n"),
    ])
}

/// The standard error of a command line that must succeed.
#[track_caller]
fn remarks(sandbox: &Sandbox, line: &str) -> String {
    let outcome = sandbox.run(&line.split(' ').collect::<Vec<_>>());
    assert_eq!(outcome.status, Some(0), "{line}: {outcome:?}");
    outcome.stderr
}

#[test]
fn a_flag_overrides_one_field_of_a_saved_view_and_keeps_the_others() {
    let sandbox = sandbox();
    let columns = "--level-columns agency,bureau --step-column year";
    remarks(
        &sandbox,
        &format!(
            "render budget.csv {columns} --size 700x500 --scale 1.5 -o a.svg --save-view view.json"
        ),
    );
    remarks(&sandbox, "render view.json --skip-bad -o b.svg --save-view again.json");
    assert!(
        sandbox.read("a.svg") == sandbox.read("b.svg") && !sandbox.read("b.svg").contains("North")
    );
    let changed = sandbox.read("view.json").replace(r#""skip_bad": false"#, r#""skip_bad": true"#);
    assert_eq!(sandbox.read("again.json"), changed);

    remarks(&sandbox, "render again.json --no-skip-bad -o c.svg --save-view again.json");
    assert_eq!(sandbox.read("again.json"), sandbox.read("view.json"));
}

#[test]
fn a_flag_that_cannot_take_effect_is_named() {
    let sandbox = sandbox();
    for (line, flag) in [
        ("info trees", "--id-column x"),
        ("info tree.json", "--id-column x"),
        ("info budget.csv --level-columns agency,bureau", "--path-separator >"),
        ("info trees", "--commits 3"),
        ("graph --edges edges.csv", "--values budget.csv"),
        ("render trees -o a.svg", "--variant height"),
        ("render trees -o a.svg", "--regex"),
        ("render trees -o a.svg", "--still"),
        ("render --edges edges.csv -o a.svg", "--only moved"),
        ("render --edges edges.csv trees -o a.svg", "--seed 3"),
    ] {
        let warning = format!("warning: {} has no effect: ", flag.split(' ').next().unwrap());
        assert!(!remarks(&sandbox, line).contains("no effect"), "{line}");
        let said = remarks(&sandbox, &format!("{line} {flag}"));
        assert_eq!(said.matches(&warning).count(), 1, "{line} {flag}: {said}");
    }
}

#[test]
fn flags_that_undo_each_other_are_refused() {
    let error = sandbox().error(&["info", "trees", "--git", "--scan"]);
    assert!(error.contains("--git cannot be used with --scan"), "{error}");
}

#[test]
fn an_unknown_key_in_a_saved_view_gets_the_nearest_known_one() {
    let sandbox = sandbox();
    sandbox.write(
        "view.json",
        r#"{"format": "treelapse-view", "version": 1, "settings": {"theem": "dark", "search": "a"},
            "input": {"paths": ["trees"], "read": {"skipbad": true, "colums": {"step": "x"}}}}"#,
    );
    let said = remarks(&sandbox, "render view.json -o a.svg");
    assert_eq!(said.matches("warning: ").count(), 3, "{said}");
    for nearest in ["settings.theme", "input.read.skip_bad", "input.read.columns"] {
        assert!(said.contains(&format!("the nearest is {nearest:?}")), "{said}");
    }
}
