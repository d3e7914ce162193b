use std::sync::Arc;

use treelapse_diff::{DiffOptions, diff_sequence};
use treelapse_phylo::{Rooting, is_phylogeny, is_unrooted};
use treelapse_testkit::{for_each_seed, ladder, random_binary_tree, sequence};

use crate::{arranged, branches, first, tips, trees};

const RATED: &str = "((a:1,b:2)91:3,(c:4,(d:5,(e:6,f:7)62:8)73:9)84:10,(g:11,h:12)55:13);";

fn rooted_on(newicks: &[&str], outgroup: &str) -> Result<crate::Arranged, crate::PhyloError> {
    arranged(&trees(newicks), |options| options.outgroup = vec![outgroup.to_owned()])
}

/// From `set_outgroup` of ETE 3.1.3, less the support of 1 that it makes up beside a single tip.
#[test]
fn supports_and_lengths_stay_with_their_branches_as_in_ete() {
    let cases = [
        (
            "e",
            "a:1 ab=91:3 abcdfgh:3 abcdgh=62:8 abcgh=73:9 abgh=84:10 b:2 c:4 d:5 e:3 f:7 g:11 gh=55:13 h:12",
        ),
        (
            "e,f",
            "a:1 ab=91:3 abcdgh=62:4 abcgh=73:9 abgh=84:10 b:2 c:4 d:5 e:6 ef=62:4 f:7 g:11 gh=55:13 h:12",
        ),
        (
            "d,e,f",
            "a:1 ab=91:3 abcgh=73:4.5 abgh=84:10 b:2 c:4 d:5 def=73:4.5 e:6 ef=62:8 f:7 g:11 gh=55:13 h:12",
        ),
        (
            "g,h",
            "a:1 ab=91:3 abcdef=55:6.5 b:2 c:4 cdef=84:10 d:5 def=73:9 e:6 ef=62:8 f:7 g:11 gh=55:6.5 h:12",
        ),
    ];
    for (outgroup, expected) in cases {
        assert_eq!(first(rooted_on(&[RATED], outgroup)), expected);
    }
}

/// The lengths are from `reroot_at_midpoint` of DendroPy 5.1.3.
#[test]
fn the_midpoint_is_where_dendropy_puts_it() {
    assert_eq!(
        first(arranged(&trees(&[RATED]), |options| options.rooting = Rooting::Midpoint)),
        "a:1 ab=91:3 abgh=84:4.5 b:2 c:4 cdef=84:5.5 d:5 def=73:9 e:6 ef=62:8 f:7 g:11 gh=55:13 h:12"
    );
}

#[test]
fn a_posterior_in_a_comment_moves_with_its_branch() {
    let tree = "(a,b,(c,(d,e)[&posterior=0.6,height=2])[&posterior=0.9]);";
    assert_eq!(first(rooted_on(&[tree], "e")), "a ab=0.9 abc=0.6 abcd b c d e");
}

#[test]
fn a_rooting_that_cannot_be_done_names_the_tree_and_the_tips() {
    let message = |outgroup| rooted_on(&[RATED, "(a,c,(b,d));"], outgroup).unwrap_err().to_string();
    assert_eq!(message("g,h"), "the outgroup is missing from tree 2, which lacks g and h");
    assert!(message("a,b").starts_with("the outgroup a and b is not one clade in tree 2"));
    assert!(message("a,typo").ends_with("lacks typo"));

    let bare = arranged(&trees(&["(a,b,(c,d));"]), |options| options.rooting = Rooting::Midpoint);
    assert!(bare.unwrap_err().to_string().contains("needs branch lengths, and tree 1"));
}

#[test]
fn only_marked_or_inferred_trees_are_taken_as_unrooted() {
    let cases = [
        ("[&U](a,b,(c,d));", true),
        ("(a:1,b:1,(c:1,d:1)95:1);", true),
        ("[&R](a:1,b:1,(c:1,d:1):1);", false),
        ("((a:1,b:1):1,(c:1,d:1):1);", false),
        ("(a,b,(c,d));", false),
        ("(a:1,b:1,(c:1,d:1)inner:1);", false),
        ("[&U](a,b,(c,d)inner)top;", false),
    ];
    for (newick, expected) in cases {
        let steps = trees(&[newick; 2]);
        let result = arranged(&steps, |_| ()).unwrap();
        let [old, new] = [&steps, &result.sequence].map(|steps| steps.steps()[1].tree());
        assert_eq!((is_unrooted(new), result.notes.len()), (expected, expected.into()), "{newick}");
        assert_eq!(Arc::ptr_eq(old, new), !expected, "{newick}");
    }
}

#[test]
fn a_named_hierarchy_is_no_phylogeny() {
    let steps = trees(&[RATED, "((a,b),(c,d));", "((ash,elm)broadleaf,(fir,yew)conifer);"]);
    let verdicts: Vec<_> = steps.steps().iter().map(|step| is_phylogeny(step.tree())).collect();
    assert_eq!(verdicts, [true, true, false]);
}

#[test]
fn one_tree_written_from_any_two_places_has_no_change() {
    for_each_seed(200, |rng| {
        let count = rng.usize(4..40);
        let tree = sequence([random_binary_tree(rng, count)]);
        let mut rerooted = || {
            let outgroup = vec![format!("t{}", rng.usize(..count))];
            let rooted = arranged(&tree, |options| options.outgroup = outgroup).unwrap();
            treelapse_tree::Tree::clone(rooted.sequence.steps()[0].tree())
        };
        let written = sequence([rerooted(), rerooted()]);
        let hung = arranged(&written, |options| options.rooting = Rooting::Unrooted).unwrap();
        assert_eq!(diff_sequence(&hung.sequence, &DiffOptions::default())[0].summary().total(), 0);
    });
}

#[test]
fn an_unrooted_tree_takes_the_root_of_a_rooted_neighbour() {
    let steps = trees(&["[&U](a,b,(c,(d,e)));", "[&R](((a,b),c),(d,e));"]);
    let hung = arranged(&steps, |_| ()).unwrap().sequence;
    assert_eq!(branches(hung.steps()[0].tree()), branches(steps.steps()[1].tree()));
}

#[test]
fn a_tree_that_is_hung_anew_knows_where_its_nodes_were_written() {
    let steps = trees(&["[&U](a,b,(c,(d,e)));", "[&U](e,d,(c,(b,a)));"]);
    let hung = arranged(&steps, |_| ()).unwrap().sequence;
    let [written, hung] = [&steps, &hung].map(|steps| steps.steps()[1].tree());
    for tip in hung.leaves() {
        assert_eq!(written.label(hung.written_position(tip).unwrap()), hung.label(tip));
    }
    let root = hung.written_position(treelapse_tree::NodeId::ROOT).unwrap();
    assert_eq!(tips(written, root), ["a", "b"].into());
}

#[test]
fn a_deep_tree_is_rerooted_without_recursion() {
    let deep = sequence([ladder(200_000)]);
    let rooted = arranged(&deep, |options| options.outgroup = vec!["t199990".to_owned()]).unwrap();
    let tree = rooted.sequence.steps()[0].tree();
    assert_eq!(tree.leaf_count(), deep.steps()[0].tree().leaf_count());
    assert!(tree.leaves().any(|tip| tree.label(tip) == "t199990" && tree.depth(tip) == 1));
}
