//! `treelapse explain`, and what the other commands say of a plan.

use serde_json::json;

use crate::sandbox::Sandbox;

const BUDGET: &str = "Amt;Posten;Betrag;Notiz\n\
    Parks;Bäume;100;\nParks;Spielplätze;200;neu\nParks;Summe;300;\nWege;Licht;50;\n";

#[test]
fn people_get_the_plan_its_reasons_its_flags_and_the_first_nodes() {
    let sandbox = Sandbox::with(&[("2024.csv", BUDGET)]);
    let outcome = sandbox.run(&["explain", "2024.csv"]);
    for part in [
        "plan      levels in \"Amt\" > \"Posten\", values in \"Betrag\"",
        "because   most labels in \"Posten\" have one parent",
        "not read  Notiz",
        "flags     --input table --level-columns Amt,Posten --value-column Betrag",
        "left out  totals and subtotals: 1",
        "starts    Parks  = 300\n              Bäume  = 100",
    ] {
        assert!(outcome.stdout.contains(part), "{part:?} is not in\n{}", outcome.stdout);
    }
    assert!(!outcome.stderr.contains("treelapse explain"), "{}", outcome.stderr);
}

#[test]
fn programs_get_a_row_for_each_input() {
    let sandbox = Sandbox::with(&[("a.csv", BUDGET), ("b.nwk", "(a,b)c;")]);
    let rows = sandbox.rows(&["explain", "a.csv", "b.nwk"]);
    let plan = "levels in \"Amt\" > \"Posten\", values in \"Betrag\"";
    assert_eq!(
        rows[0],
        json!({"input": "a.csv", "form": "table", "plan": plan, "rows": 4, "nodes": 6, "left_out": 1,
               "certainty": "sure", "rivals": []})
    );
    assert_eq!((&rows[1]["form"], &rows[1]["nodes"]), (&json!("newick"), &json!(3)));
}

#[test]
fn other_commands_give_one_note_for_all_files() {
    let sandbox = Sandbox::with(&[("s/1.csv", BUDGET), ("s/2.csv", BUDGET), ("s/3.csv", BUDGET)]);
    let messages = sandbox.run(&["info", "s"]).stderr;
    assert_eq!(messages.matches("read as levels").count(), 1, "{messages}");
    assert!(messages.contains("and 2 more: read as levels in \"Amt\""), "{messages}");
}

#[test]
fn a_doubt_is_told_everywhere_with_flags_that_work() {
    let crossed = "shop,ware,sold\nA,tea,1\nA,rice,2\nB,tea,3\nB,rice,4\n";
    let sandbox = Sandbox::with(&[("f.csv", crossed), ("g.csv", crossed)]);
    let plan = &sandbox.rows(&["explain", "f.csv"])[0];
    let rival = plan["rivals"][0].as_str().unwrap();
    assert_eq!(plan["certainty"], "doubted");
    for message in
        [sandbox.run(&["info", "f.csv"]).stderr, sandbox.error(&["info", "f.csv", "--strict"])]
    {
        assert!(message.contains("doubt") && message.contains(rival), "{message}");
    }
    let stated =
        sandbox.run(&[vec!["info", "f.csv", "--strict"], rival.split(' ').collect()].concat());
    assert!(stated.status == Some(0) && !stated.stderr.contains("doubt"), "{stated:?}");

    sandbox.stdout(&["report", "f.csv", "g.csv", "-o", "report.md"]);
    let page = sandbox.read("report.md");
    assert!(page.split("## ").next().unwrap().contains("doubt"), "{page}");
    assert_eq!(sandbox.rows(&["info", "f.csv", "--level-columns", "shop,ware"])[0]["nodes"], 7);
}
