//! Which node became which, rule by rule.

use treelapse_diff::{DiffOptions, InnerLabels, MatchBy, Matching};
use treelapse_testkit::sketch;
use treelapse_tree::NodeId;

use crate::story::{NOTHING, by, keyed, options, story, story_with, told};

#[test]
fn renaming_a_parent_is_one_change() {
    let (old, new) = ("((a,b)Old,c)R;", "((a,b)New,c)R;");
    assert_eq!(story(old, new), ["renamed Old to New"]);
    assert_eq!(
        story_with(old, new, &by(MatchBy::Label)),
        [
            "removed Old from R",
            "added New to R",
            "moved a from Old to New",
            "moved b from Old to New"
        ]
    );
}

#[test]
fn a_chain_of_renamed_ancestors_is_found() {
    assert_eq!(
        story("(((a)X)Y)Z;", "(((a)U)V)W;"),
        ["renamed Z to W", "renamed Y to V", "renamed X to U"]
    );
}

#[test]
fn a_node_can_be_renamed_and_moved_at_once() {
    assert_eq!(
        story("(((a,b)Old,c)P,(d)Q)R;", "((c)P,(d,(a,b)New)Q)R;"),
        ["moved New from P to Q", "renamed Old to New"]
    );
}

#[test]
fn an_even_split_is_no_rename_and_a_merger_renames_the_larger_part() {
    assert_eq!(story("((a,b,c,d)X)R;", "((a,b)Y,(c,d)Z)R;")[0], "removed X from R");
    assert_eq!(
        story("((a,b)X,(c)Y)R;", "((a,b,c)Z)R;"),
        ["removed Y from R", "renamed X to Z", "moved c from Y to Z"]
    );
}

#[test]
fn a_node_that_became_two_levels_is_the_one_named_after_it() {
    let lower = story("((a)Levybacteria)R;", "(((a)Levyibacteria)Phylum)R;");
    assert!(lower.contains(&"renamed Levybacteria to Levyibacteria".to_owned()));
    let upper = story("((a)Levybacteria)R;", "(((a)unsorted)Levyibacteria)R;");
    assert!(upper.contains(&"renamed Levybacteria to Levyibacteria".to_owned()));
}

#[test]
fn equal_labels_are_told_apart_by_parent_then_contents_then_order() {
    assert_eq!(story("((x)A,(x)B)R;", "(A,(x)B)R;"), ["removed x from A"]);
    assert_eq!(
        story("(((a)x)A,((b)x)B)R;", "(((b)x)A,((a)x)B)R;"),
        ["moved b from B/x to A/x", "moved a from A/x to B/x"]
    );
    assert_eq!(
        story("((a,b)x,(c,d)x)R;", "((c,d,e)x)R;"),
        ["removed x (3 nodes) from R", "added e to x"]
    );
    let (old, new) = (sketch("(x,x,x)R;"), sketch("(x,x)R;"));
    let matching = Matching::new(&old, &new, &DiffOptions::default());
    let partners = [1, 2, 3].map(|node| matching.new_of(NodeId::new(node)).map(NodeId::get));
    assert_eq!(partners, [Some(1), Some(2), None]);
}

#[test]
fn a_directory_is_renamed_with_files_whose_names_all_repeat() {
    assert_eq!(
        story(
            "((mod.rs,test.rs)a,(mod.rs,test.rs)b,(mod.rs)c)src;",
            "((mod.rs,test.rs)a,(mod.rs,test.rs)y,(mod.rs)z)src;"
        ),
        ["renamed b to y", "renamed c to z"]
    );
}

#[test]
fn a_directory_of_a_repeated_name_moves_with_its_files() {
    assert_eq!(
        story(
            "(((mod.rs,io.rs)util,p)A,((mod.rs)util,q)B,(io.rs,r)C,(s)D)R;",
            "((p)A,(q)B,(io.rs,r,(mod.rs)util)C,(s,(mod.rs,io.rs)util)D)R;"
        ),
        ["moved util from B to C", "moved util from A to D"]
    );
}

#[test]
fn a_duplicate_follows_its_siblings_through_an_inserted_or_removed_level() {
    let flat = "((a,mod.rs)A,(b,mod.rs)B)R;";
    let nested = "(((b,mod.rs)Y)B,((a,mod.rs)X)A)R;";
    assert!(story(flat, nested).contains(&"moved mod.rs from A to X".to_owned()));
    assert!(story(nested, flat).contains(&"moved mod.rs from Y to B".to_owned()));
}

#[test]
fn a_level_inserted_below_a_moved_duplicate_is_no_rename() {
    assert_eq!(
        story("(((a)x)P,Q,(x)S)R;", "(P,(((a)N)x)Q,(x)S)R;"),
        ["moved x from P to Q", "added N to x", "moved a from x to N"]
    );
}

#[test]
fn by_path_nothing_moves() {
    assert_eq!(
        story_with("(((a)X)P,Q)R;", "(P,((a)X)Q)R;", &by(MatchBy::Path)),
        ["removed X (2 nodes) from P", "added X (2 nodes) to Q"]
    );
}

#[test]
fn unnamed_nodes_match_by_their_leaves() {
    let unordered = options(|options| options.ignore_order = true);
    assert_eq!(story_with("((a,b),(c,(d,e)));", "(((e,d),c),(b,a));", &unordered), NOTHING);
    assert_eq!(story("((a,b,c),(d,e));", "((a,b),(d,e,c));"), ["moved c from (a … c) to (d … c)"]);
    assert_eq!(
        story("((a,b),c);", "((x,y),c);"),
        ["removed (a, b) (3 nodes) from the root", "added (x, y) (3 nodes) to the root"]
    );
    assert_eq!(story("(a,b);", "(a,b,c);"), ["added c to the root"]);
}

#[test]
fn a_leaf_added_to_a_binary_tree_brings_one_joint() {
    assert_eq!(
        story("(((a,b),c),d);", "((((a,x),b),c),d);"),
        ["added (a, x) to (a … b)", "moved a from (a, b) to (a, x)", "added x to (a, x)"]
    );
}

#[test]
fn support_values_are_no_identity() {
    for [first, second] in [["95", "70"], ["0.98", "1.0"], ["95/100", "80.5/99"]] {
        let old = format!("((a,b){first},(c,d){second});");
        assert_eq!(story(&old, &format!("((a,b){second},(c,d){first});")), NOTHING);
    }
    assert_eq!(
        story("(((a,b)9,c)Apes,(d,e)7);", "(((a,b)7,c)Hominids,(d,e)8);"),
        ["renamed Apes to Hominids"]
    );
}

#[test]
fn numeric_ids_and_years_are_names() {
    assert_eq!(story("((1,2)7,(3,4)8)9;", "((1,2)6,(3,4)8)9;"), ["renamed 7 to 6"]);
    assert_eq!(story("((a)2019,(b)2020);", "((a)2021,(b)2020);"), ["renamed 2019 to 2021"]);
    assert_eq!(story("((1,2)0.9,(3,4)0.8);", "((1,2)0.7,(3,4)0.8);"), NOTHING);
}

#[test]
fn the_guess_about_inner_labels_can_be_overridden() {
    let reading = |labels| options(|options| options.inner_labels = labels);
    assert_eq!(
        story_with("((a)95);", "((a)70);", &reading(InnerLabels::Names)),
        ["renamed 95 to 70"]
    );
    assert_eq!(story_with("((a)high);", "((a)low);", &reading(InnerLabels::Supports)), NOTHING);
}

#[test]
fn ids_decide_where_both_trees_have_them() {
    let (old, new) = (keyed("(a=1,b=2,c=3,4)R;"), keyed("(b=1,a=2,c=4,4)R;"));
    assert_eq!(
        told(&old, &new, &DiffOptions::default()),
        ["removed c from R", "renamed a to b", "renamed b to a", "added c to R"]
    );
    assert_eq!(told(&old, &new, &by(MatchBy::Label)), ["exchanged b in R", "exchanged a in R"]);
    assert_eq!(told(&old, &sketch("(a,b,c,4)R;"), &by(MatchBy::Id)), NOTHING);
}

#[test]
fn leaves_are_renamed_only_by_a_guess() {
    let (old, new) = ("(Homo sapien,Pan paniscus,Mus)R;", "(Homo sapiens,Pan paniscus,Felis)R;");
    assert_eq!(story(old, new).len(), 4);
    assert_eq!(
        story_with(old, new, &options(|options| options.guess_renames = true)),
        ["removed Mus from R", "renamed Homo sapien to Homo sapiens (a guess)", "added Felis to R"]
    );
}

#[test]
fn a_parent_renamed_with_all_its_children_is_a_guess_too() {
    let guessing = options(|options| options.guess_renames = true);
    assert_eq!(
        story_with("((Aus longirostris)Aus,b)R;", "((Bus longirostris)Bus,b)R;", &guessing),
        ["renamed Aus to Bus (a guess)", "renamed Aus longirostris to Bus longirostris (a guess)"]
    );
}

#[test]
fn a_matching_of_leaves_ignores_inner_nodes() {
    let (old, new) = (sketch("((a,b)c,d)R;"), sketch("(c,(b)a)R;"));
    let matching = Matching::of_leaves(&old, &new, &DiffOptions::default());
    let matched = old.nodes().filter(|&node| matching.new_of(node).is_some());
    assert_eq!(matched.map(|node| old.label(node)).collect::<Vec<_>>(), ["b"]);
}
