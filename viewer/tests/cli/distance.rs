//! `treelapse distance`.

use crate::Sandbox;

fn three_steps() -> Sandbox {
    Sandbox::with(&[
        ("steps/1.nwk", "((a,b),(c,(d,e)));"),
        ("steps/2.nwk", "(d,(e,(c,(b,a))));"),
        ("steps/3.nwk", "((a,c),(b,d),f);"),
    ])
}

#[test]
fn each_step_is_compared_with_the_next_over_the_shared_leaves() {
    assert_eq!(
        three_steps().stdout(&["distance", "--metric", "rf", "--format", "csv", "steps"]),
        "from,to,value,max,shared_leaves\n1,2,0,4,5\n2,3,2,2,4\n"
    );
}

#[test]
fn all_pairs_are_compared_on_request() {
    let arguments =
        ["distance", "--metric", "rf-rooted", "--all-pairs", "--format", "csv", "steps"];
    assert_eq!(
        three_steps().stdout(&arguments),
        "from,to,value,max,shared_leaves\n1,2,4,6,5\n1,3,4,4,4\n2,3,4,4,4\n"
    );
}

#[test]
fn leaves_that_are_left_out_get_a_warning() {
    let sandbox =
        Sandbox::with(&[("twins.nwk", "(a,b,x,x);(a,b,x);"), ("case.nwk", "(a,b);(A,B);")]);
    assert!(sandbox.run(&["distance", "twins.nwk"]).stderr.contains("left out: 2 in"));
    assert!(sandbox.run(&["distance", "case.nwk"]).stderr.contains("--ignore-case"));
}

#[test]
fn all_pairs_of_two_steps_read_as_the_one_pair_does() {
    let sandbox = Sandbox::with(&[("a,\"b.nwk", "((a,b),(c,d));"), ("=é.nwk", "((a,c),(b,d));")]);
    for format in ["text", "csv", "jsonl"] {
        let pair = ["distance", "a,\"b.nwk", "=é.nwk", "--format", format];
        let [one, all] =
            [&[][..], &["--all-pairs"]].map(|flags| sandbox.stdout(&[&pair, flags].concat()));
        assert_eq!(one, all);
    }
}

#[test]
fn growth_counts_as_dissimilarity_only_on_request() {
    let sandbox = Sandbox::with(&[("grown.nwk", "((a,b)x,c)r;((a,b,d)x,c)r;")]);
    let value = |flags: &[&str]| {
        let rows = sandbox
            .rows(&[&["distance", "grown.nwk", "--metric", "dissimilarity"], flags].concat());
        rows[0]["value"].as_f64().unwrap()
    };
    assert!(value(&[]) == 0.0 && value(&["--stand-in", "lacking"]) > 0.0);
}

#[test]
fn all_pairs_warns_of_another_spelling_in_the_middle_of_a_file() {
    let usual = "((ash,elm),(fir,yew),(oak,box));\n";
    let text = [usual, usual, &usual.to_uppercase(), usual].concat();
    let outcome =
        Sandbox::with(&[("trees.nwk", &text)]).run(&["distance", "--all-pairs", "trees.nwk"]);
    assert!(outcome.stderr.contains("--ignore-case"), "{}", outcome.stderr);
}

#[test]
fn branch_lengths_are_changes_too() {
    let trees = "((a:1,b:1):3,c:1,d:1);((a:1,c:1):4,b:1,d:1);((a,c),b,d);";
    let sandbox = Sandbox::with(&[("trees.nwk", trees)]);
    for (metric, value) in [("rf-weighted", 7), ("branch-score", 5)] {
        let rows = sandbox.rows(&["distance", "trees.nwk", "--metric", metric, "--all-pairs"]);
        assert_eq!((rows.len(), &rows[0]["value"]), (3, &value.into()));
    }
    let remarks = sandbox.run(&["distance", "trees.nwk", "--metric", "rf-weighted"]).stderr;
    assert!(remarks.contains("branches without a length count as 0"), "{remarks}");
}
