//! Partners and successors by the publisher's record.

use treelapse_diff::{DiffOptions, MatchBy};
use treelapse_testkit::sketch;
use treelapse_tree::{Identity, Naming, Replacement, Tree};

use crate::story::{NOTHING, by, keyed, mapped, options, told};

/// The tree with a record of these lines. An empty new name says that there is no successor.
fn recorded(mut tree: Tree, naming: Naming, lines: &[(&str, &str)]) -> Tree {
    for &(old, new) in lines {
        let new = Some(new).filter(|new| !new.is_empty());
        tree.add_replacement(Replacement::new(naming, old, new, "notes"));
    }
    tree
}

fn files(newick: &str, renames: &[(&str, &str)]) -> Tree {
    let mut tree = recorded(sketch(newick), Naming::Path, renames);
    tree.declare_identity(Identity::Files);
    tree.declare_unordered();
    tree
}

#[test]
fn a_node_that_goes_on_under_a_new_id_is_its_partner_unless_ids_are_literal() {
    let old = keyed("((k=2)sp=11)R=1;");
    let new = recorded(keyed("((k=2)novus=35)R=1;"), Naming::Id, &[("11", "35")]);
    assert_eq!(told(&old, &new, &DiffOptions::default()), ["renamed sp to novus"]);
    assert_eq!(told(&old, &new, &by(MatchBy::Id)).len(), 3);
    for rule in [MatchBy::Auto, MatchBy::Id] {
        assert_eq!(mapped(&[&old, &new], &by(rule)), ["sp renamed novus 1: notes"]);
    }
}

#[test]
fn merges_splits_and_removals_are_as_the_record_says() {
    let old = keyed("(a=10,b=20,c=30,(m=70)d=40,e=50,f=60)R=1;");
    let lines = [("10", "20"), ("30", "31"), ("30", "32"), ("40", ""), ("50", "80"), ("60", "80")];
    let new = recorded(keyed("(b=20,c1=31,c2=32,m=70,ef=80)R=1;"), Naming::Id, &lines);
    assert_eq!(
        mapped(&[&old, &new], &DiffOptions::default()),
        [
            "a merged b 1: notes",
            "c split c1 0.5: notes",
            "c split c2 0.5: notes",
            "d removed: notes",
            "e merged ef 1: notes",
            "f merged ef 1: notes",
        ]
    );
}

#[test]
fn a_replacement_that_was_replaced_is_followed_and_a_circle_ends() {
    let lines = [("a", "x"), ("x", "y"), ("y", "z"), ("b", "p"), ("p", "q"), ("q", "p")];
    let new = recorded(sketch("(z,k)R;"), Naming::Label, &lines);
    assert_eq!(
        mapped(&[&sketch("(a,b,k)R;"), &new], &DiffOptions::default()),
        ["a renamed z 1: notes", "b removed"]
    );
}

#[test]
fn a_name_that_is_still_there_is_replaced_only_if_it_passed_to_another_node() {
    let old = sketch("(a,b)R;");
    let synonym = recorded(sketch("(a,b)R;"), Naming::Label, &[("a", "b")]);
    assert_eq!(told(&old, &synonym, &DiffOptions::default()), NOTHING);
    let shifted = recorded(sketch("(b,c)R;"), Naming::Label, &[("a", "b"), ("b", "c")]);
    assert_eq!(told(&old, &shifted, &DiffOptions::default()), ["renamed a to b", "renamed b to c"]);
}

#[test]
fn the_record_overrules_members_and_guesses() {
    let old = sketch("((a,b)Old,colours)R;");
    let new =
        recorded(sketch("((a,b)New,colors)R;"), Naming::Label, &[("Old", ""), ("colours", "")]);
    let log = told(&old, &new, &options(|options| options.guess_renames = true));
    assert!(log.iter().all(|line| !line.starts_with("renamed")), "{log:?}");
}

#[test]
fn files_are_the_same_only_by_their_path_or_the_record_and_folders_follow_them() {
    let old = files("((mod.rs,x)a,(y)b,(p,q)c);", &[]);
    let new = files("((x)a,(y,mod.rs)b,(p,r)d);", &[("c/p", "d/p"), ("c/q", "d/r")]);
    assert_eq!(
        told(&old, &new, &DiffOptions::default()),
        ["removed mod.rs from a", "added mod.rs to b", "renamed c to d", "renamed q to r"]
    );
}
