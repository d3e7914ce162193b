//! Partners and successors by the publisher's record.

use treelapse_diff::{
    DiffOptions, MatchBy, Matching, Rooting, robinson_foulds, robinson_foulds_all_pairs,
};
use treelapse_testkit::{sequence, sketch};
use treelapse_tree::{Identity, Naming, Replacement, Tree};

use crate::story::{NOTHING, by, keyed, mapped, options, told};

/// The tree with a record of these lines. An empty new name says that there is no successor.
fn recorded(tree: Tree, naming: Naming, lines: &[(&str, &str)]) -> Tree {
    recorded_by("notes", tree, naming, lines)
}

fn recorded_by(evidence: &str, mut tree: Tree, naming: Naming, lines: &[(&str, &str)]) -> Tree {
    for &(old, new) in lines {
        let new = Some(new).filter(|new| !new.is_empty());
        tree.add_replacement(Replacement::new(naming, old, new, evidence));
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

#[test]
fn weights_give_the_shares_of_a_split() {
    let mut new = sketch("(west,east,k)R;");
    for (heir, weight) in [("west", 100.0), ("east", 300.0)] {
        new.add_replacement(
            Replacement::new(Naming::Label, "a", Some(heir), "notes").with_weight(weight),
        );
    }
    assert_eq!(
        mapped(&[&sketch("(a,k)R;"), &new], &DiffOptions::default()),
        ["a split east 0.75: notes", "a split west 0.25: notes"]
    );
}

#[test]
fn a_name_that_became_a_synonym_leads_to_its_accepted_name_until_it_is_accepted_again() {
    let accepted = keyed("(alba=20,pallida=40)Luma=1;");
    let sunk = recorded_by("synonym", accepted.clone(), Naming::Id, &[("40", "20")]);
    let map = |trees: &[&Tree]| mapped(trees, &DiffOptions::default());
    assert_eq!(map(&[&accepted, &sunk, &sunk]), ["pallida merged alba 1: synonym"]);
    assert_eq!(map(&[&sunk, &sunk]), NOTHING);
    assert_eq!(map(&[&accepted, &sunk, &accepted]), NOTHING);
}

#[test]
fn a_synonym_with_a_new_id_is_followed_and_a_misapplied_name_is_not() {
    let old = keyed("(alba=20,nigra=30,vera=40)Luma=1;");
    let misapplied = |newick, id| recorded_by("misapplied", keyed(newick), Naming::Id, &[(id, "")]);
    let both = misapplied("((vera=70)alba=20,(vera=80)nigra=30)Luma=1;", "80");
    let both = recorded_by("synonym", both, Naming::Id, &[("70", "20")]);
    for options in [DiffOptions::default(), options(|options| options.sure_renames = true)] {
        assert_eq!(mapped(&[&old, &both], &options), ["vera merged alba 1: synonym"]);
        let anew = misapplied("(alba=20,nigra=30,vera=80)Luma=1;", "80");
        assert_eq!(mapped(&[&old, &anew], &options), ["vera removed"]);
        let in_place = misapplied("(alba=20,nigra=30,vera=40)Luma=1;", "40");
        assert_eq!(mapped(&[&old, &in_place], &options), ["vera removed: misapplied"]);
    }
}

#[test]
fn groups_whose_codes_were_reused_follow_the_members_that_a_crosswalk_lists() {
    let old = keyed("(((a=251)Tyres=25)Rubber=2,((b=351)Tanks=35)Metal=3,k=9)R=1;");
    let new = keyed("(((a=151)Tubes=15)Gum=7,((b=251)Vats=25)Iron=2,k=9)R=1;");
    let new = recorded_by("crosswalk", new, Naming::Id, &[("251", "151"), ("351", "251")]);
    assert_eq!(
        told(&old, &new, &DiffOptions::default()),
        [
            "renamed Rubber to Gum",
            "renamed Tyres to Tubes",
            "renamed Metal to Iron",
            "renamed Tanks to Vats"
        ]
    );
}

#[test]
fn a_crosswalk_says_which_leaves_of_phylogenies_are_the_same() {
    let first = sketch("((a,b),(c,d),e);");
    let lines = [("a", "b"), ("b", "x"), ("c", "y")];
    let second = recorded_by("crosswalk", sketch("((b,y),(x,d),e,a);"), Naming::Label, &lines);
    let second = recorded_by("crosswalk", second, Naming::Label, &[("", "a")]);
    let third =
        recorded_by("crosswalk", sketch("((b,z),(y,d),e,a);"), Naming::Label, &[("x", "z")]);
    let options = DiffOptions::default();
    let distance = robinson_foulds(&first, &second, Rooting::Unrooted, &options);
    assert_eq!((distance.value, distance.shared_leaves), (4, 5));
    let backwards = Matching::of_leaves(&third, &sketch("((b,y),(x,d),e,a);"), &options);
    assert!(third.leaves().all(|leaf| backwards.new_of(leaf).is_some()));

    let steps = sequence([first, second, third]);
    let pairs = robinson_foulds_all_pairs(&steps, Rooting::Unrooted, &options);
    let pairs: Vec<_> =
        pairs.map(|(.., distance)| (distance.value, distance.shared_leaves)).collect();
    assert_eq!(pairs, [(4, 5), (0, 5), (4, 6)]);
}
