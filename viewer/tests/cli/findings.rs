//! `findings` and `growth`.

use serde_json::{Value, json};
use treelapse_testkit::testdata;

use crate::sandbox::Sandbox;

const BUDGET: &str = "step,path,value\n\
    2008,Labor/Training,50\n2008,Labor/Mines,10\n2008,State/Visas,40\n\
    2009,Labor/Training,130\n2009,Labor/Mines,10\n2009,State/Visas,35\n2009,State/Aid,25\n";

fn sample() -> String {
    testdata("mononegavirales").display().to_string()
}

#[test]
fn a_finding_has_the_documented_fields() {
    let sandbox = Sandbox::with(&[("a.nwk", "((a,b,c)old,d)top;"), ("b.nwk", "(a,b,c,d)top;")]);
    let expected = json!({
        "from": "a", "to": "b", "rank": 1, "kind": "dissolved", "share": 0.75, "changes": 4,
        "sources": ["old"], "targets": ["top"],
        "text": "old was dissolved: its 3 members went to top",
    });
    assert_eq!(sandbox.rows(&["findings", "a.nwk", "b.nwk"]), [expected]);
    assert_eq!(
        sandbox.stdout(&["findings", "a.nwk", "b.nwk"]),
        "a to b: 1 finding from 4 changes\n   1    75%  dissolved  old was dissolved: its 3 members went to top\n"
    );
}

#[test]
fn the_findings_account_for_every_row_of_diff() {
    let sandbox = Sandbox::with(&[]);
    for flags in [&[][..], &["--guess-renames"], &["--match", "path"]] {
        let rows =
            |command: &str| sandbox.rows(&[&[command, sample().as_str()][..], flags].concat());
        let told: Option<u64> = rows("findings").iter().map(|row| row["changes"].as_u64()).sum();
        assert_eq!(told, Some(rows("diff").len() as u64));
    }
}

#[test]
fn text_shows_the_top_and_sums_up_the_rest() {
    let sandbox = Sandbox::with(&[]);
    let last = |arguments: &[&str]| {
        let text = sandbox.stdout(arguments);
        text.split("\n\n").last().expect("a pair").lines().map(str::to_owned).collect::<Vec<_>>()
    };
    let lines = last(&["findings", &sample()]);
    assert_eq!(lines.len(), 17);
    assert!(lines[16].contains("more findings from"), "{}", lines[16]);
    assert_eq!(last(&["findings", &sample(), "--top", "2"]).len(), 4);
    let rows = sandbox.rows(&["findings", &sample(), "--top", "2"]);
    assert!(rows.iter().all(|row| row["rank"] == 1 || row["rank"] == 2));
}

#[test]
fn growth_lists_the_largest_difference_first() {
    let sandbox = Sandbox::with(&[("budget.csv", BUDGET)]);
    let rows = sandbox.rows(&["growth", "budget.csv"]);
    let brief =
        |row: &Value| format!("{} {}", row["label"].as_str().expect("text"), row["difference"]);
    assert_eq!(
        rows.iter().map(brief).collect::<Vec<_>>(),
        [" 100", "Labor 80", "Training 80", "Aid 25", "State 20", "Visas -5"]
    );
    let expected = json!({
        "from": "2008", "to": "2009", "label": "Aid", "path": "State/Aid",
        "old_value": 0, "new_value": 25, "difference": 25,
    });
    assert_eq!(rows[3], expected);
    assert_eq!(sandbox.rows(&["growth", "budget.csv", "--top", "2"]), rows[..2]);
}

#[test]
fn growth_says_when_there_are_no_values() {
    let outcome = Sandbox::with(&[]).run(&["growth", &sample(), "--format", "jsonl"]);
    assert_eq!((outcome.status, outcome.stdout.as_str()), (Some(0), ""));
    assert!(outcome.stderr.contains("has no values"), "{}", outcome.stderr);
}
