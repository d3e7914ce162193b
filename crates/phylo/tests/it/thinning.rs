use treelapse_diff::DiffOptions;
use treelapse_phylo::{MinSupport, on_shared_tips};

use crate::{arranged, branches, first, trees};

fn collapsed(newick: &str, limit: &str) -> String {
    first(arranged(&trees(&[newick]), |options| options.min_support = limit.parse().ok()))
}

#[test]
fn a_limit_means_the_same_on_every_scale() {
    let cases = [
        ("(a,b,(c,(d,e)60)70);", "70"),
        ("(a,b,(c,(d,e)0.6)0.7);", "0.7"),
        ("(a,b,(c,(d,e)99/60)80/70);", "80/70"),
        ("(a,b,(c,(d,e)[&posterior=0.6])[&posterior=0.7]);", "0.7"),
    ];
    for (newick, support) in cases {
        for limit in ["70", "0.7", "70%"] {
            assert_eq!(collapsed(newick, limit), format!("a b c cde={support} d e"));
        }
    }
}

#[test]
fn each_of_two_values_can_have_its_own_limit() {
    assert_eq!(collapsed("(a,b,(c,(d,e)99/90)85/96);", "80/95"), "a b c cde=85/96 d e");
    assert!("high".parse::<MinSupport>().is_err() && "101".parse::<MinSupport>().is_err());
}

#[test]
fn collapsing_keeps_the_distance_of_each_tip_from_the_root() {
    assert_eq!(collapsed("(a:1,b:1,(c:1,d:2)10:3);", "50"), "a:1 b:1 c:4 d:5");
}

#[test]
fn a_limit_on_trees_without_supports_gets_a_warning() {
    let result =
        arranged(&trees(&["(a,b,(c,d));"]), |options| options.min_support = "70".parse().ok());
    assert_eq!(
        result.unwrap().warnings,
        ["the option \"min support\" has no effect on tree 1: it has no supports"]
    );
}

#[test]
fn pruning_joins_the_branches_around_a_lost_tip() {
    let steps = trees(&["((a:1,x:1)50:2,(b:1,c:1)90:1);", "((a,b),(c,y));"]);
    let shared = arranged(&steps, |options| options.shared_leaves = true);
    assert_eq!(first(shared), "a:3 b:1 bc=90:1 c:1");

    let pair = on_shared_tips([&steps.steps()[0], &steps.steps()[1]], &DiffOptions::default());
    assert_eq!(branches(pair.unwrap().steps()[1].tree()), "a ab b c");
}
