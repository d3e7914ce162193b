//! The command line, the report, the window and the library have one engine, and so say the same.

use std::time::Duration;

use treelapse::{Input, Remark, View, explore::Workbench};

use crate::Sandbox;

fn sandbox() -> Sandbox {
    Sandbox::with(&[
        // Only the tip x moves in the first pair, and the third tree lacks it.
        ("tips/1.nwk", "(((a,x),b),((c,d),e));"),
        ("tips/2.nwk", "((a,b),(((c,x),d),e));"),
        ("tips/3.nwk", "((a,e),((c,d),b));"),
        // The ids only count the rows, so they are passed over.
        (
            "ids/1.csv",
            "id,parent,name\n1,,All\n2,1,Fruit\n3,2,Fig\n4,2,Lime\n5,2,Pear\n6,1,Nuts\n7,6,Pecan\n",
        ),
        (
            "ids/2.csv",
            "id,parent,name\n1,,All\n2,1,Bread\n3,1,Fruit\n4,3,Fig\n5,3,Lime\n6,1,Nuts\n7,6,Pear\n8,6,Pecan\n9,6,Walnut\n",
        ),
    ])
}

/// The findings and remarks of the window, once it has read the input and prepared the view.
fn in_window(input: Input, view: View) -> (Vec<String>, Vec<Remark>) {
    let mut bench = Workbench::new(view.clone(), || {});
    bench.open(input, view);
    while bench.progress().is_some() || bench.explorer().is_busy() {
        bench.poll(Duration::from_millis(10));
    }
    let explorer = bench.explorer();
    let findings = explorer.report().comparisons.iter().flat_map(|one| one.findings.iter());
    let remarks = explorer.data().remarks.iter().chain(explorer.remarks()).cloned();
    (findings.map(|finding| finding.text.clone()).collect(), remarks.collect())
}

#[test]
fn all_front_ends_give_the_same_findings_and_remarks() {
    let sandbox = sandbox();
    for (folder, flags, expected) in [
        ("tips", &[("shared-leaves", "true")][..], "x moved"),
        ("ids", &[], "the ids only count the nodes"),
        (
            "ids",
            &[("focus", "Nuts"), ("exclude", "Walnut"), ("exclude", "Walnuts")],
            "similar: \"Walnut\"",
        ),
    ] {
        let path = sandbox.path(folder);
        let (mut input, mut view) = (Input::new([&path]), View::default());
        let mut arguments = vec![path.to_str().unwrap().to_owned()];
        for &(flag, value) in flags {
            match flag {
                "focus" => view.focus = Some(value.into()),
                "exclude" => view.exclude.push(value.to_owned()),
                _ => input.set(flag, &[value.to_owned()]).unwrap(),
            }
            arguments.push(if value == "true" {
                format!("--{flag}")
            } else {
                format!("--{flag}={value}")
            });
        }
        let run = |words: &[&str]| {
            sandbox.run(
                &words
                    .iter()
                    .copied()
                    .chain(arguments.iter().map(String::as_str))
                    .collect::<Vec<_>>(),
            )
        };

        let (history, mut json, mut findings) = (input.history(&view), String::new(), Vec::new());
        for comparison in history.comparisons() {
            for row in comparison.unwrap().findings() {
                json += &(serde_json::to_string(&row).unwrap() + "\n");
                findings.push(row.text.to_owned());
            }
        }
        let remarks = history.remarks();
        assert!(
            format!("{findings:?} {}", remarks.iter().map(|it| &*it.text).collect::<String>())
                .contains(expected),
            "{findings:?} {remarks:?}"
        );

        let (command, report) =
            (run(&["findings", "--format", "jsonl"]), run(&["report", "-o", "report.md"]));
        assert_eq!((&command.stdout, &command.stderr), (&json, &report.stderr));
        assert_eq!(
            command.stderr.lines().filter(|line| !line.starts_with(' ')).count(),
            remarks.len()
        );
        let page = sandbox.read("report.md").replace('\\', "");
        assert!(
            remarks.iter().all(|it| command.stderr.contains(&it.text) && page.contains(&it.text)),
            "{page}"
        );
        assert!(findings.iter().all(|text| page.contains(text)), "{page}");

        // The window also says which tips its picture of all steps leaves out.
        let (listed, mut shown) = in_window(input, view);
        shown.retain(|remark| !remark.text.starts_with("all 3 trees share"));
        assert_eq!((listed, shown), (findings, remarks));
    }
}

#[test]
fn every_picture_leaves_out_what_is_excluded() {
    let sandbox = sandbox();
    for view in ["iptp", "icicle", "tanglegram", "barcode"] {
        let draw = |flags: &[&str]| {
            sandbox.stdout(&[&["render", "ids", "-o", "a.svg", "--view", view], flags].concat());
            sandbox.read("a.svg")
        };
        let (whole, part) = (draw(&[]), draw(&["--exclude", "Fig"]));
        assert!(whole != part && !part.contains("Fig"), "{view}");
    }
}

#[test]
fn a_rank_is_among_the_findings_of_the_focus_only_if_it_says_so() {
    let sandbox =
        Sandbox::with(&[("1.nwk", "((a)A,(b)B)r;"), ("2.nwk", "((a,c,d)A,(b,e)B,(f,g,h)C)r;")]);
    let draw = |rank| {
        sandbox.stdout(&[
            "render",
            "1.nwk",
            "2.nwk",
            "-o",
            "a.svg",
            "--focus",
            "B",
            "--finding",
            rank,
        ]);
        sandbox.read("a.svg").contains("e was added to B")
    };
    assert_eq!([draw("1"), draw("focus:1")], [false, true]);
}

#[test]
fn every_command_takes_the_reading_that_explain_saved() {
    let sandbox = sandbox();
    sandbox.write("shop.csv", "year,area,shelf,item\n1,Food,Fruit,Fig\n1,Food,Nuts,Pecan\n2,Food,Nuts,Fig\n2,Food,Nuts,Pecan\n");
    let flags = ["shop.csv", "--step-column", "year", "--level-columns", "shelf,item"];
    sandbox.stdout(&[&["explain", "--save-view", "view.json"], &flags[..]].concat());
    for command in ["info", "nodes", "diff", "findings", "map", "union", "distance", "explain"] {
        let rows = sandbox.rows(&[command, "view.json"]);
        let same = sandbox.rows(&[&[command], &flags[..]].concat());
        assert!(!rows.is_empty() && (rows == same || command == "explain"), "{command}");
    }
    assert!(
        sandbox.error(&["explain", "shop.csv", "--save-view", "shop.csv"]).contains("shop.csv")
    );
}
