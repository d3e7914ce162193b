//! `treelapse map`.

mod corpus;

use serde_json::json;

use crate::Sandbox;

fn three_steps() -> Sandbox {
    Sandbox::with(&[(
        "all.nwk",
        "((a,b,c,d)X,(e)Y,(f)Z,g)R; ((a,b,c)P,(d)Q,(e,f)Z,g)R; ((a,b,c)P,(d)S,(e,f)Z)R;",
    )])
}

#[test]
fn every_old_node_has_a_row_for_each_successor_or_one_for_its_removal() {
    assert_eq!(
        three_steps().stdout(&["map", "all.nwk", "--format", "csv"]),
        "old_label,old_id,old_path,relation,new_label,new_id,new_path,share,evidence\n\
         R,,R,same,R,,R,1,same label\n\
         X,,R/X,split,P,,R/P,0.75,3 of its 4 members\n\
         X,,R/X,split,S,,R/S,0.25,\"1 of its 4 members; its one member\"\n\
         a,,R/X/a,same,a,,R/P/a,1,same label\n\
         b,,R/X/b,same,b,,R/P/b,1,same label\n\
         c,,R/X/c,same,c,,R/P/c,1,same label\n\
         d,,R/X/d,same,d,,R/S/d,1,same label\n\
         Y,,R/Y,merged,Z,,R/Z,1,its one member\n\
         e,,R/Y/e,same,e,,R/Z/e,1,same label\n\
         Z,,R/Z,same,Z,,R/Z,1,same label\n\
         f,,R/Z/f,same,f,,R/Z/f,1,same label\n\
         g,,R/g,removed,,,,,\n"
    );
}

#[test]
fn the_text_lists_what_changed_and_counts_the_rest() {
    let outcome = three_steps().run(&["map", "all.nwk"]);
    let starts = outcome
        .stdout
        .lines()
        .map(|line| line.split_whitespace().take(3).collect::<Vec<_>>().join(" "));
    assert_eq!(
        starts.collect::<Vec<_>>(),
        ["old_label relation new_label", "X split P", "X split S", "Y merged Z", "g removed"]
    );
    assert!(outcome.stderr.contains("as they were: 8"), "{outcome:?}");
}

#[test]
fn paths_stay_text_in_csv_and_json() {
    let tree = "(('b\"c',(d)'x,y')a,(e)'=1');";
    let sandbox = Sandbox::with(&[("1.nwk", tree), ("2.nwk", tree)]);
    let rows = sandbox.rows(&["map", "1.nwk", "2.nwk"]);
    let paths: Vec<_> = rows.iter().map(|row| row["new_path"].clone()).collect();
    assert_eq!(json!(paths), json!(["", "a", "a/b\"c", "a/x,y", "a/x,y/d", "=1", "=1/e"]));
    let csv = sandbox.stdout(&["map", "1.nwk", "2.nwk", "--format", "csv"]);
    for cell in [",\"a/b\"\"c\",", ",\"a/x,y/d\",", ",'=1/e,"] {
        assert!(csv.contains(cell), "{cell} in {csv}");
    }
}

#[test]
fn the_path_of_a_very_deep_node_is_cut() {
    let ladder = format!("{}a{};", "(".repeat(400), ")x".repeat(400));
    let sandbox = Sandbox::with(&[("1.nwk", &ladder), ("2.nwk", &ladder)]);
    let rows = sandbox.rows(&["map", "1.nwk", "2.nwk"]);
    assert_eq!(rows[400]["old_path"], format!("…/{}a", "x/".repeat(255)));
}

#[test]
fn a_guess_is_marked_and_explained_in_every_output() {
    let sandbox = Sandbox::with(&[("all.nwk", "(a,colours)R; (a,colors)R;")]);
    let reason = "another spelling";
    for command in [&["map"][..], &["diff"], &["trail", "colours"]] {
        for format in ["text", "csv", "jsonl"] {
            let flags = ["all.nwk", "--guess-renames", "--format", format];
            let output = sandbox.stdout(&[command, &flags].concat());
            assert!(output.contains("guess") && output.contains(reason), "{output}");
        }
    }
}

#[test]
fn a_dump_is_mapped_by_its_record_of_merged_ids() {
    let names = |ids: &[&str]| -> String {
        ids.iter().map(|id| format!("{id}\t|\ttaxon {id}\t|\t\t|\tscientific name\t|\n")).collect()
    };
    let nodes = |ids: &[&str]| -> String {
        ids.iter().map(|id| format!("{id}\t|\t1\t|\tspecies\t|\n")).collect()
    };
    let (old, new) = (["1", "11", "12", "20"], ["1", "20", "35"]);
    let sandbox = Sandbox::with(&[
        ("1/nodes.dmp", &nodes(&old)),
        ("1/names.dmp", &names(&old)),
        ("2/nodes.dmp", &nodes(&new)),
        ("2/names.dmp", &names(&new)),
        ("2/merged.dmp", "11\t|\t35\t|\n12\t|\t20\t|\n"),
    ]);
    let rows = sandbox.rows(&["map", "1", "2"]);
    let fields = ["old_id", "relation", "new_id", "evidence"];
    assert_eq!(
        json!([1, 2].map(|row| fields.map(|field| &rows[row][field]))),
        json!([["11", "renamed", "35", "merged.dmp"], ["12", "merged", "20", "merged.dmp"]])
    );
}
