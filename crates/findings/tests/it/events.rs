//! The sentence for each sort of event.

use treelapse_diff::{DiffOptions, MoveRule};
use treelapse_testkit::sketch;
use treelapse_tree::{Identity, Naming, NodeId, Replacement};

use crate::{checked, told, told_with};

#[track_caller]
fn assert_told(old: &str, new: &str, expected: &[&str]) {
    assert_eq!(told(&sketch(old), &sketch(new)), expected);
}

#[test]
fn a_moved_and_renamed_folder_is_one_finding() {
    assert_told(
        "(((a,b,c)util,main)src,(x)lib)top",
        "((main)src,(x,(a,b,c)tools)lib)top",
        &["moved: util moved from src to lib and was renamed to tools"],
    );
}

#[test]
fn a_folder_moved_into_new_folders_brings_them_along() {
    assert_told(
        "(((a,b,c)util,main)src)top",
        "((main)src,(((a,b,c)util)shared)lib)top",
        &["moved: util moved from src to the new group shared"],
    );
}

#[test]
fn members_named_after_their_group_are_renamed_with_it() {
    let mut options = DiffOptions::default();
    options.guess_renames = true;
    let old = sketch("((Aster alpinus,Aster amellus,other)Aster,x)top");
    let new = sketch("((Bellis alpinus,Bellis amellus,other)Bellis,x)top");
    let found = checked(&old, &new, &options);
    assert_eq!((found.len(), found[0].headline()), (1, "Aster was renamed to Bellis"));
    assert!(found[0].guessed && found[0].text.contains("guess"));
}

#[test]
fn groups_renamed_in_one_way_are_one_finding() {
    assert_told(
        "((a,b)Foovirinae,(c)Barvirinae,(d)Quxvirinae)top",
        "((a,b)Fooviridae,(c)Barviridae,(d)Quxviridae)top",
        &[
            r#"renamed: 3 groups were renamed by replacing "nae" with "dae", as Foovirinae to Fooviridae"#,
        ],
    );
}

#[test]
fn a_group_that_lasts_is_split_by_a_new_one_beside_it() {
    assert_told(
        "((a,b,c,d,e)old)top",
        "((a,b,c)old,(d,e)young)top",
        &["split: old was split: 2 of its 5 members went to the new young"],
    );
}

#[test]
fn a_few_survivors_do_not_make_a_merger() {
    assert_told(
        "((a,b,c,d,e,f)old,(x)kept)top",
        "((x,a)kept)top",
        &["removed: old was removed, with 5 leaves", "moved: a moved from old to kept"],
    );
}

#[test]
fn groups_of_one_name_are_told_apart_by_their_paths() {
    assert_told(
        "(((a,b,m)org)main,((c,d)org)test)top",
        "(((a,b)org)main,((c,d,m)org)test)top",
        &["moved: m moved from main/org to test/org"],
    );
}

#[test]
fn a_further_parent_is_no_move_from_anywhere() {
    let old = sketch("((a)left,(b)right)top");
    let mut new = old.clone();
    new.set_other_parents([(NodeId::new(2), NodeId::new(3))]);
    assert_eq!(told(&old, &new), ["moved: a gained right as a further parent"]);
    assert_eq!(told(&new, &old), ["moved: a lost right as a parent"]);
}

#[test]
fn files_are_called_files() {
    let mut trees = [sketch("(((a)cli)src)"), sketch("(((a,b,c)cli)src)")];
    trees.iter_mut().for_each(|tree| tree.declare_identity(Identity::Files));
    assert_eq!(told(&trees[0], &trees[1]), ["added: 2 files were added to src/cli: b and c"]);
}

#[test]
fn a_change_of_order_comes_last_however_large() {
    assert_told(
        "((a,b,c)big,(d,e)small)top",
        "((d,e,f)small,(a,b,c)big)top",
        &["added: f was added to small", "reordered: The order changed within top: small and big"],
    );
}

#[test]
fn by_position_what_a_group_carries_moves_with_it() {
    let mut options = DiffOptions::default();
    options.moves = MoveRule::Positional;
    let (old, new) = (sketch("((x)lib,(a,b)util)top"), sketch("((x,(a,b)util)lib)top"));
    assert_eq!(told_with(&old, &new, &options), ["moved: util moved from top to lib"]);
}

#[test]
fn a_level_put_in_alike_in_many_places_is_one_finding() {
    assert_told(
        "((a,b,x)p,(c,y)q,(d,z)r)top",
        "(((a,b)src,x)p,((c)src,y)q,((d)src,z)r)top",
        &["grouped: 4 leaves were put under 3 new groups in 3 places, as a under p/src"],
    );
}

#[test]
fn the_record_tells_of_mergers_and_splits_of_leaves() {
    let (old, mut new) = (sketch("(a,b,c)top"), sketch("(a,d,e)top"));
    for (was, is) in [("b", "a"), ("c", "d"), ("c", "e")] {
        new.add_replacement(Replacement::new(Naming::Label, was, Some(is), "the editor"));
    }
    assert_eq!(
        told(&old, &new),
        ["split: c was split into d and e", "merged: b was merged into a"]
    );
}

#[test]
fn a_merger_does_not_count_a_member_that_was_removed() {
    let found = told(&sketch("((a,b,c,d,e)G,(p,q,r)H,z)R"), &sketch("((p,q,r,a,b,c,d)H,z)R"));
    assert_eq!(
        found,
        ["merged: G was merged into H, with 4 of its 5 members", "removed: e was removed from G"]
    );
}
