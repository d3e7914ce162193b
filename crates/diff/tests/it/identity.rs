//! Ids and names that are no identity, and what readers declare about a tree.

use treelapse_diff::{ChangeKind, DiffOptions, InnerLabels, MatchBy, Note, diff};
use treelapse_testkit::sketch;
use treelapse_tree::{Identity, NodeId, Tree};

use crate::story::{NOTHING, by, keyed, options, story, story_with, told};

fn notes(old: &Tree, new: &Tree) -> Vec<Note> {
    diff(old, new, &DiffOptions::default()).notes(old, new)
}

/// A root above these labels, each with the id that its position gives.
fn with_ids(labels: &str, id: impl Fn(usize) -> usize) -> Tree {
    let leaves = labels.chars().enumerate().map(|(at, label)| format!("{label}={}", id(at)));
    keyed(&format!("({})R;", leaves.collect::<Vec<_>>().join(",")))
}

#[test]
fn a_counter_is_noticed_wherever_the_new_row_is() {
    let old = with_ids("abcdefghijkl", |at| at);
    for labels in ["Xabcdefghijkl", "abcdefXghijkl", "abcdefghijXkl"] {
        let new = with_ids(labels, |at| at);
        assert_eq!(told(&old, &new, &DiffOptions::default()), ["added X to R"]);
        assert!(matches!(notes(&old, &new)[..], [Note::IdsPassedOver { is_counter: true, .. }]));
        assert!(told(&old, &new, &by(MatchBy::Id)).len() > 2);
    }
}

#[test]
fn ids_that_were_all_given_anew_are_passed_over() {
    let (old, new) = (with_ids("abcde", |at| 7 * at), with_ids("abcde", |at| 100 + 3 * at));
    assert_eq!(told(&old, &new, &DiffOptions::default()), NOTHING);
    assert!(matches!(notes(&old, &new)[..], [Note::IdsPassedOver { is_counter: false, .. }]));
}

#[test]
fn stable_ids_are_trusted_though_they_are_consecutive_or_all_labels_change() {
    let old = with_ids("abcdefgh", |at| at);
    for (labels, renames) in [("agcdefbhi", 2), ("ABCDEFGH", 8)] {
        let new = with_ids(labels, |at| at);
        let summary = diff(&old, &new, &DiffOptions::default()).summary();
        assert_eq!(summary.count(ChangeKind::Renamed), renames);
        assert_eq!(notes(&old, &new), []);
    }
}

#[test]
fn a_group_without_an_id_is_renamed_above_leaves_that_have_one() {
    let (old, new) = (keyed("((a=1,b=2)Old)R;"), keyed("((a=1,c=2)New)R;"));
    assert_eq!(told(&old, &new, &DiffOptions::default()), ["renamed Old to New", "renamed b to c"]);
}

#[test]
fn a_group_with_a_new_id_is_the_same_by_its_label_and_members() {
    let (old, new) = (keyed("((a=10,b=20)G=30)R=40;"), keyed("((a=10,b=20)G=99)R=40;"));
    assert_eq!(told(&old, &new, &DiffOptions::default()), NOTHING);
    assert_eq!(told(&old, &new, &by(MatchBy::Id)).len(), 4);
    let another = keyed("((a=10,b=20)H=99)R=40;");
    assert_eq!(told(&old, &another, &DiffOptions::default()).len(), 4);
}

#[test]
fn inner_names_that_a_program_numbered_are_as_good_as_none() {
    let (old, new) = ("((a,b)#1,((c,d)#3,(e,f)#4)#2)#0;", "(((a,x)#2,b)#1,((c,d)#4,(e,f)#5)#3)#0;");
    let unnamed =
        |tree: &str| tree.replace(|letter: char| letter == '#' || letter.is_numeric(), "");
    for stem in ["NODE_000000", "n", "Inner", "anc"] {
        let [named_old, named_new] = [old, new].map(|tree| tree.replace('#', stem));
        assert_eq!(story(&named_old, &named_new), story(&unnamed(old), &unnamed(new)), "{stem}");
        let as_names = options(|options| options.inner_labels = InnerLabels::Names);
        assert!(story_with(&named_old, &named_new, &as_names).len() > 3);
        assert!(matches!(
            notes(&sketch(&named_old), &sketch(&named_new))[..],
            [Note::NumberedNames { .. }]
        ));
    }
}

#[test]
fn groups_that_people_numbered_keep_their_names() {
    assert_eq!(
        story("((a,b)Ward1,(c,d)Ward2)Town;", "((a,b,c)Ward1,(d)Ward2)Town;"),
        ["moved c from Ward2 to Ward1"]
    );
    assert_eq!(
        story("(((a,b)clade2,c)clade1,d);", "(((a,b,c)clade2)clade1,d);"),
        ["moved c from clade1 to clade2"]
    );
}

#[test]
fn labels_that_are_the_identity_are_never_renamed() {
    let [old, new] = ["((cart,card)car)r;", "((cart,card)ca)r;"].map(|newick| {
        let mut tree = sketch(newick);
        tree.declare_identity(Identity::Labels);
        tree
    });
    let diff = diff(&old, &new, &options(|options| options.guess_renames = true));
    assert_eq!((diff.summary().count(ChangeKind::Renamed), diff.could_guess()), (0, false));
}

#[test]
fn an_unordered_tree_has_no_change_of_order() {
    let mut new = sketch("(c,b,a)R;");
    new.declare_unordered();
    assert_eq!(told(&sketch("(a,b,c)R;"), &new, &DiffOptions::default()), NOTHING);
}

/// The tree in which `x` has these other parents.
fn with_other_parents(newick: &str, parents: &[&str]) -> Tree {
    let mut tree = sketch(newick);
    let find = |label| tree.nodes().find(|&node| tree.label(node) == label).expect("a label");
    let pairs: Vec<(NodeId, NodeId)> =
        parents.iter().map(|&parent| (find("x"), find(parent))).collect();
    tree.set_other_parents(pairs);
    tree
}

#[test]
fn a_node_has_moved_if_its_set_of_parents_changed() {
    let old = with_other_parents("((x)A,B,C)R;", &["B"]);
    let log =
        |newick, parents| told(&old, &with_other_parents(newick, parents), &by(MatchBy::Label));
    assert_eq!(log("(A,(x)B,C)R;", &["A"]), NOTHING);
    assert_eq!(log("((x)A,B,C)R;", &["B", "C"]), ["moved x gained the parent C"]);
    assert_eq!(log("((x)A,B,C)R;", &["C"]), ["moved x lost the parent B and gained the parent C"]);
    assert_eq!(log("(A,B,(x)C)R;", &[]), ["moved x lost the parents A, B and gained the parent C"]);
}
