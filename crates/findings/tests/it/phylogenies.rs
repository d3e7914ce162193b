//! Trees whose inner nodes have no names.

use treelapse_diff::DiffOptions;
use treelapse_findings::FindingKind;
use treelapse_testkit::{Draft, for_each_seed, random_binary_tree, sketch};

use crate::{checked, told};

#[test]
fn a_tip_that_moves_far_is_one_finding() {
    let old = sketch("((((a,x)99,b)60,c)70,(((d,e)90,f)80,g)80);");
    let new = sketch("(((a,b)80,c)90,((((d,x)95,e)50,f)40,g)30);");
    assert_eq!(
        told(&old, &new),
        [
            "moved: x moved: it is sister to a in the first tree, and to d in the second; that explains \
          12 conflicting branches. Best supported: x groups with a in the first tree (support 99), but with d in the second (support 95)"
        ]
    );
}

#[test]
fn tips_of_one_tree_and_unresolved_splits_are_no_moves() {
    assert_eq!(
        told(&sketch("(((a,b),c),((d,x),e));"), &sketch("((a,b,c),(d,e));")),
        [
            "removed: x is only in the first tree",
            "dissolved: 1 split of the first tree is unresolved in the second: (a, b)"
        ]
    );
}

#[test]
fn a_lost_copy_of_a_tip_is_not_a_tip_of_one_tree() {
    let (old, new) = (sketch("(((a,a),(b,c)),((d,x),e));"), sketch("((a,(b,c)),(d,e));"));
    let mut found = told(&old, &new);
    found.sort();
    assert_eq!(
        found,
        ["removed: a has fewer copies in the second tree", "removed: x is only in the first tree"]
    );
}

#[test]
fn a_regraft_is_at_most_one_move() {
    for_each_seed(100, |rng| {
        let old = random_binary_tree(rng, 30);
        let mut draft = Draft::of(&old);
        while !draft.regraft(rng) {}
        let found = checked(&old, &draft.tree(), &DiffOptions::default());
        assert!(
            found.iter().filter(|finding| finding.kind != FindingKind::Reordered).count() <= 1,
            "{found:#?}"
        );
    });
}
