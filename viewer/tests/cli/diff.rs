//! `treelapse diff`.

use serde_json::json;
use treelapse_testkit::testdata;

use crate::Sandbox;

fn three_steps() -> Sandbox {
    Sandbox::with(&[
        ("steps/1.nwk", "((M,N,P)A,B,(C,D)E,Q)F;"),
        ("steps/2.nwk", "((P,N,M)A,B,(C,(x,y)O)E,Q)F;"),
        ("steps/3.nwk", "((P,N)Z,B,(C,(x,y)O,M)E,Q)F;"),
    ])
}

#[test]
fn the_text_is_a_change_log_without_colour_in_a_pipe() {
    assert_eq!(
        three_steps().stdout(&["diff", "steps", "steps/3.nwk"]).lines().take(9).collect::<Vec<_>>(),
        [
            "1 to 2: 3 added, 1 removed, 2 exchanged",
            "  added      O (3 nodes) to E",
            "  removed    D from E",
            "  exchanged  P in A",
            "  exchanged  M in A",
            "",
            "2 to 3: 1 moved, 1 renamed",
            "  moved      M from A to E",
            "  renamed    A to Z",
        ]
    );
}

#[test]
fn each_change_is_a_row() {
    let rows = three_steps().rows(&["diff", "steps"]);
    assert_eq!(rows.len(), 8);
    assert_eq!(
        rows[0],
        json!({"from": "1", "to": "2", "kind": "removed", "label": "D", "old_label": "D",
            "old_index": 8, "new_index": null, "old_parent": "E", "new_parent": null, "guessed": false,
            "old_path": "F/E/D", "new_path": null, "old_id": null, "new_id": null,
            "lost_parents": [], "gained_parents": [], "evidence": null})
    );
    assert_eq!(
        rows[6],
        json!({"from": "2", "to": "3", "kind": "renamed", "label": "Z", "old_label": "A",
            "old_index": 1, "new_index": 1, "old_parent": "F", "new_parent": "F", "guessed": false,
            "old_path": "F/A", "new_path": "F/Z", "old_id": null, "new_id": null,
            "lost_parents": [], "gained_parents": [], "evidence": null})
    );
}

#[test]
fn the_summary_counts_each_kind() {
    assert_eq!(
        three_steps().stdout(&[
            "diff",
            "--summary",
            "--match",
            "label",
            "--format",
            "csv",
            "steps"
        ]),
        "from,to,nodes_from,nodes_to,added,removed,moved,exchanged,reordered,renamed\n\
         1,2,10,12,3,1,0,2,0,0\n\
         2,3,12,12,1,1,3,0,0,0\n"
    );
}

#[test]
fn the_exit_code_tells_whether_anything_changed() {
    let sandbox = Sandbox::with(&[("1.nwk", "(a,b);"), ("2.nwk", "(b,a);")]);
    let status =
        |flags: &[&str]| sandbox.run(&[&["diff", "1.nwk", "2.nwk"], flags].concat()).status;
    assert_eq!(status(&[]), Some(0));
    assert_eq!(status(&["--exit-code"]), Some(1));
    assert_eq!(status(&["--exit-code", "--ignore-order"]), Some(0));
    assert_eq!(status(&["--exit-code", "missing.nwk"]), Some(2));
}

#[test]
fn guesses_are_marked() {
    let sandbox = Sandbox::with(&[("1.nwk", "(a,colours);"), ("2.nwk", "(a,colors);")]);
    let rows = sandbox.rows(&["diff", "--guess-renames", "1.nwk", "2.nwk"]);
    assert_eq!(
        (rows.len(), &rows[0]["kind"], &rows[0]["guessed"]),
        (1, &json!("renamed"), &json!(true))
    );
}

#[test]
fn labels_that_are_spelled_differently_get_a_warning_with_flags_that_work() {
    let sandbox = Sandbox::with(&[
        ("1.nwk", "('Bos taurus','Mus mus');"),
        ("2.nwk", "(s__bos_taurus,s__mus_mus);"),
    ]);
    let warning = sandbox.run(&["diff", "1.nwk", "2.nwk"]).stderr;
    let (_, flags) = warning.trim_end().split_once("give ").expect("a remedy");
    assert_eq!(flags, "--ignore-case --ignore-underscores --strip-prefix s__");
    let again = sandbox.run(&[vec!["diff", "1.nwk", "2.nwk"], flags.split(' ').collect()].concat());
    assert_eq!((&*again.stdout, &*again.stderr), ("1 to 2: no changes\n", ""));
}

#[test]
fn what_cannot_apply_is_pointed_out() {
    let sandbox = three_steps();
    assert!(sandbox.run(&["diff", "steps/1.nwk"]).stderr.contains("only one step"));
    assert!(sandbox.run(&["diff", "--match", "id", "steps"]).stderr.contains("step 1 has no ids"));
}

#[test]
fn a_label_cannot_drive_the_terminal() {
    let sandbox = Sandbox::with(&[("1.nwk", "(a);"), ("2.nwk", "(a,'\u{1b}[2Jb');")]);
    assert!(sandbox.stdout(&["diff", "1.nwk", "2.nwk"]).contains(r"\u{1b}[2Jb"));
}

#[test]
fn the_sample_has_a_species_renamed_above_its_strains() {
    let sample = testdata("mononegavirales");
    let log = Sandbox::with(&[]).stdout(&["diff", &sample.to_string_lossy()]);
    assert!(log.contains("  renamed    Avian metaavulavirus 10 to Metaavulavirus falklandense\n"));
}

#[test]
fn numbered_folders_are_no_support_values_even_after_converting() {
    let sandbox = Sandbox::with(&[("t.csv", "step,path\na,10/x\na,20/y\nb,30/x\nb,20/y\n")]);
    sandbox.stdout(&["convert", "t.csv", "-o", "steps"]);
    for input in ["t.csv", "steps"] {
        assert!(sandbox.stdout(&["diff", input]).contains("10 to 30"), "{input}");
    }
}

#[test]
fn a_note_points_to_growth_where_only_values_changed() {
    let sandbox =
        Sandbox::with(&[("t.csv", "step,path,value\n1,a/x,5\n1,a/y,1\n2,a/x,9\n2,a/y,1\n")]);
    let outcome = sandbox.run(&["diff", "--exit-code", "t.csv"]);
    assert_eq!((outcome.status, &*outcome.stdout), (Some(0), "1 to 2: no changes\n"));
    assert!(outcome.stderr.contains("1 to 2: only values changed; `treelapse growth`"));
}

#[test]
fn a_note_on_the_matching_is_made_once_for_all_pairs() {
    let steps = "((a,b)NODE_1,c)NODE_0; (c,(a,b)NODE_0)NODE_1; ((a,b)NODE_1,c)NODE_0;";
    let notes = Sandbox::with(&[("all.nwk", steps)]).run(&["diff", "all.nwk"]).stderr;
    assert_eq!(notes.matches("(and 1 later pair): a program numbered").count(), 1, "{notes}");
}

#[test]
fn sure_renames_and_new_ids_are_found_unless_no_guess_is_wanted() {
    let sandbox = Sandbox::with(&[
        ("1.nwk", "(('Scots pine',fir)conifer,oak)trees;"),
        ("2.nwk", "(('Scots-pine',fir)conifer,oak)trees;"),
        ("1.csv", "id,parent,name\nT,,trees\nC,T,conifer\nF1,C,fir\nP,C,pine\nO,T,oak\n"),
        ("2.csv", "id,parent,name\nT,,trees\nC,T,conifer\nF2,C,fir\nP,C,pine\nO,T,oak\n"),
    ]);
    let kinds = |arguments: &[&str]| {
        let rows = sandbox.rows(&[&["diff"], arguments].concat());
        rows.iter().map(|row| row["kind"].as_str().unwrap()).collect::<Vec<_>>().join(" ")
    };
    assert_eq!([kinds(&["1.nwk", "2.nwk"]), kinds(&["1.csv", "2.csv"])], ["renamed", ""]);
    for [old, new] in [["1.nwk", "2.nwk"], ["1.csv", "2.csv"]] {
        assert_eq!(kinds(&[old, new, "--no-guess-renames"]), "removed added");
    }
    let remarks = sandbox.run(&["diff", "1.csv", "2.csv"]).stderr;
    assert!(remarks.contains(r#"1 node has a new id, as "fir" went from F1 to F2"#), "{remarks}");
}
