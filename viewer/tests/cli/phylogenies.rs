//! Rooting, `support` and the tanglegram.

use serde_json::Value;
use treelapse_testkit::testdata;

use crate::Sandbox;

/// One unrooted tree from two nodes, and then with `cat` and `dog` swapped.
fn rehung() -> Sandbox {
    Sandbox::with(&[
        ("1.nwk", "[&U] (ant,bee,(cat,(dog,(eel,fox))));"),
        ("2.nwk", "[&U] (fox,eel,(dog,(cat,(bee,ant))));"),
        ("3.nwk", "[&U] (fox,eel,(cat,(dog,(bee,ant))));"),
    ])
}

fn column(rows: &[Value], name: &str) -> Vec<Value> {
    rows.iter().map(|row| row[name].clone()).collect()
}

#[test]
fn another_rooting_is_no_change_unless_the_trees_are_taken_as_written() {
    let sandbox = rehung();
    assert!(sandbox.rows(&["diff", "1.nwk", "2.nwk"]).is_empty());
    assert!(sandbox.run(&["diff", "1.nwk", "2.nwk"]).stderr.contains("compared as unrooted"));
    assert!(!sandbox.rows(&["diff", "1.nwk", "2.nwk", "--rooting", "as-written"]).is_empty());
}

#[test]
fn commands_that_list_or_rewrite_trees_move_no_root_by_themselves() {
    let sandbox = rehung();
    for command in
        [&["nodes"][..], &["info"], &["untangle"], &["distance", "--metric", "rf-rooted"]]
    {
        let run = |flags: &[&str]| sandbox.run(&[command, &["1.nwk", "2.nwk"], flags].concat());
        let (plain, written) = (run(&[]), run(&["--rooting", "as-written"]));
        assert_eq!((plain.status, &plain.stdout, &*plain.stderr), (Some(0), &written.stdout, ""));
        assert_ne!(plain.stdout, run(&["--outgroup", "cat"]).stdout, "{command:?}");
    }
    sandbox.stdout(&["convert", "1.nwk", "2.nwk", "-o", "out"]);
    assert!(sandbox.read("out/2.nwk").contains("(fox,eel,(dog,(cat,(bee,ant))));"));
}

#[test]
fn an_index_is_the_position_that_nodes_gives() {
    let sandbox = rehung();
    let nodes = sandbox.rows(&["nodes", "3.nwk"]);
    let label_at = |index: &Value| nodes[index.as_u64().unwrap() as usize]["label"].clone();
    let changes = sandbox.rows(&["diff", "1.nwk", "3.nwk"]);
    let moved: Vec<_> = changes.iter().filter(|row| row["new_index"].is_u64()).collect();
    assert!(!moved.is_empty());
    moved.iter().for_each(|row| assert_eq!(label_at(&row["new_index"]), row["label"]));

    let trail = sandbox.rows(&["trail", "ant", "1.nwk", "3.nwk"]);
    assert_eq!(label_at(&trail[1]["index"]), "ant");
    let matches = sandbox.rows(&["similarity", "1.nwk", "3.nwk"]);
    matches.iter().for_each(|row| assert_eq!(label_at(&row["best_index"]), row["best_label"]));
}

#[test]
fn an_outgroup_takes_several_labels_before_or_after_the_paths() {
    let sandbox = rehung();
    let expected = sandbox.stdout(&["nodes", "1.nwk", "--outgroup", "eel,fox"]);
    assert_eq!(sandbox.stdout(&["nodes", "--outgroup", "eel", "fox", "1.nwk"]), expected);
    assert_eq!(sandbox.stdout(&["nodes", "1.nwk", "--outgroup", "eel", "fox"]), expected);
    let error = sandbox.error(&["diff", "1.nwk", "3.nwk", "--outgroup", "ant", "bee", "cat"]);
    assert!(
        error.contains("is not one clade in tree 3") && error.contains("also holds dog"),
        "{error}"
    );
    assert!(
        sandbox.error(&["diff", "1.nwk", "2.nwk", "--rooting", "midpoint"]).contains("lengths")
    );
}

#[test]
fn shared_leaves_are_those_of_each_pair() {
    let sandbox = Sandbox::with(&[("genes.nwk", "((a,b),(c,x));((a,b),(c,(d,e)));((d,e),f);")]);
    assert!(sandbox.rows(&["diff", "genes.nwk", "--shared-leaves"]).is_empty());
    sandbox.stdout(&[
        "render",
        "genes.nwk",
        "--view",
        "tanglegram",
        "--shared-leaves",
        "-o",
        "out.svg",
    ]);
    let picture = sandbox.read("out.svg");
    assert!(picture.contains(">c<") && !picture.contains(">x<"));
}

/// The counts are from `frequency_of_bipartition` of DendroPy 5.1.3.
#[test]
fn support_counts_as_dendropy_does() {
    let sandbox = Sandbox::with(&[(
        "sample.nwk",
        "(((a,b),c),((d,e),(f,g)));((a,b),(c,((d,e),(f,g))));(((a,c),b),((d,e),(f,g)));\
         (((a,b),c),(d,(e,(f,g))));((f,g),((d,e),(c,(a,b))));",
    )]);
    let rooted = sandbox.rows(&["support", "sample.nwk"]);
    assert_eq!(column(&rooted, "index"), [0, 1, 2, 6, 7, 10]);
    assert_eq!(column(&rooted, "count"), [5, 4, 4, 4, 4, 5]);
    assert_eq!(rooted[1]["share"], 0.8);
    let unrooted = sandbox.rows(&["support", "sample.nwk", "--rooting", "unrooted"]);
    assert_eq!(column(&unrooted, "count"), [5, 4, 5, 4, 5], "the two branches at the root are one");

    let third = sandbox.rows(&["support", "sample.nwk", "--reference-step", "#3"]);
    assert_eq!(third[2]["count"], 1);
    assert!(sandbox.error(&["support", "sample.nwk", "--reference-step", "9"]).contains("no step"));
}

#[test]
fn findings_name_the_tips_that_moved() {
    let genes = testdata("primates");
    let rows = Sandbox::with(&[]).rows(&["findings", &genes.to_string_lossy()]);
    let lost = rows.iter().find(|row| row["to"] == "gene-3" && row["kind"] == "removed");
    assert_eq!(lost.unwrap()["text"], "Spider_monkey is only in the first tree");
    assert!(
        rows.iter().any(|row| row["text"].as_str().unwrap().contains("(support 94)")),
        "{rows:#?}"
    );
}

#[test]
fn a_reference_that_spells_its_tips_differently_gets_the_remedy() {
    let sandbox = Sandbox::with(&[("two.nwk", "((a_1,b_1),c_1);(('a 1','b 1'),'c 1');")]);
    for command in [&["support"][..], &["render", "--view", "tanglegram", "-o", "out.svg"]] {
        let remarks = sandbox.run(&[command, &["two.nwk"]].concat()).stderr;
        assert!(remarks.contains("--ignore-underscores"), "{remarks}");
    }
}
