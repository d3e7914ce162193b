//! Changes of value: each listed by `growth`, and each told once by a finding.

use treelapse_diff::{DiffOptions, diff};
use treelapse_findings::growth;
use treelapse_testkit::{sketch, valued};

use crate::{checked, told};

/// Enough beside the group that changes for that not to be most of the tree.
const REST: &str = "(w=100,x=100,y=100,z=100)rest";

#[track_caller]
fn assert_told(old: &str, new: &str, expected: &[&str]) {
    let tree = |part| valued(&format!("({part},{REST})all"));
    assert_eq!(told(&tree(old), &tree(new)), expected);
}

fn differences(old: &str, new: &str) -> Vec<(String, f64)> {
    let (old, new) = (valued(old), valued(new));
    let changed = growth(&old, &new, &diff(&old, &new, &DiffOptions::default()));
    let named = changed.iter().map(|growth| (growth.node(&old, &new), growth.difference));
    named.map(|((tree, node), difference)| (tree.label(node).to_owned(), difference)).collect()
}

#[test]
fn one_leaf_explains_the_change_of_all_above_it() {
    let (old, new) = (valued("(((a=10,b=10)x,c=10)y)all"), valued("(((a=30,b=10)x,c=10)y)all"));
    assert_eq!(told(&old, &new), ["grew: a in x grew by 20 (200%) to 30"]);
    assert_eq!(checked(&old, &new, &DiffOptions::default())[0].share, 20.0 / 50.0);
}

#[test]
fn a_group_explains_what_its_members_share() {
    assert_told(
        "(a=1000,b=1000,c=1000)health",
        "(a=2000,b=1300,c=1200)health",
        &["grew: health grew by 1,500 (50%) to 4,500, most of it in a (+1,000)"],
    );
}

#[test]
fn members_that_offset_each_other_are_each_told() {
    assert_told(
        "(a=50,b=50)health",
        "(a=80,b=21)health",
        &[
            "grew: a in health grew by 30 (60%) to 80",
            "shrank: b in health shrank by 29 (58%) to 21",
        ],
    );
}

#[test]
fn what_moves_or_comes_is_not_told_again_as_growth() {
    assert_told("(a=5,b=7)x,(c=1)y", "(a=5)x,(c=1,b=7)y", &["moved: b moved from x to y"]);
    assert_told("(a=5)x", "(a=5,b=7)x", &["added: b was added to x, for a value of 7"]);
}

#[test]
fn averages_are_not_summed() {
    let old = valued("((a=10,b=20)x=15,(c=10,d=20)y=15,(e=10,f=20)z=15)all=15");
    let new = valued("((a=16,b=26)x=21,(c=10,d=20)y=15,(e=10,f=20)z=15)all=17");
    assert_eq!(told(&old, &new), ["grew: x grew by 6 to 21"]);
}

#[test]
fn growth_follows_moves_and_renames_and_counts_from_and_to_zero() {
    let found =
        differences("((a=1,e=0,b=2)x,(c=4,gone=8)y)all", "((a=1,e=0)x2,(c=4,b=5,come=20)y)all");
    let expected =
        [("come", 20.0), ("y", 17.0), ("all", 15.0), ("gone", -8.0), ("b", 3.0), ("x2", -2.0)];
    assert_eq!(found, expected.map(|(label, difference)| (label.to_owned(), difference)));
}

#[test]
fn the_order_of_a_sum_is_no_growth() {
    assert_eq!(differences("(a=0.1,b=0.2,c=0.3)all", "(c=0.3,b=0.2,a=0.1)all"), []);
    assert_eq!(differences("a=0.1", "a=0.3"), [("a".to_owned(), 0.2)]);
}

#[test]
fn a_step_without_values_has_not_shrunk_to_nothing() {
    let (old, new) = (valued("(a=1,b=2)all"), sketch("(a,b)all"));
    assert_eq!(growth(&old, &new, &diff(&old, &new, &DiffOptions::default())), []);
    assert!(told(&old, &new).is_empty());
}

#[test]
fn members_that_cancel_are_no_growth_in_any_order() {
    let (old, new) = ("((a=0.1,b=0.2,c=-0.3)x,d=5)all", "((c=-0.3,b=0.2,a=0.1)x,d=5)all");
    assert_eq!(differences(old, new), []);
    assert_eq!(differences("(a=0.000001,b=-9e9)all", "(a=0.000002,b=-9e9)all")[0].0, "a");
}

#[test]
fn a_group_without_a_value_has_the_sum_of_its_members() {
    let whole = valued("((a=1,b=2)x,c=4)all=10");
    let mut partial = whole.clone();
    partial.set_value(treelapse_tree::NodeId::new(1), f64::NAN);
    for (old, new) in [(&whole, &partial), (&partial, &whole)] {
        assert_eq!(growth(old, new, &diff(old, new, &DiffOptions::default())), []);
        assert_eq!(told(old, new), [""; 0]);
    }
}
