use std::{collections::BTreeSet, sync::Arc};

use fastrand::Rng;
use treelapse_diff::DiffOptions;
use treelapse_phylo::{Congruence, Rooting, Verdict};
use treelapse_testkit::{Draft, for_each_seed, random_binary_tree, random_tree, sequence};
use treelapse_tree::{Sequence, Tree};

use crate::{arranged, tips, trees};

fn compare(steps: &Sequence) -> Congruence {
    Congruence::new(
        [0, 1].map(|side| Arc::clone(steps.steps()[side].tree())),
        &DiffOptions::default(),
    )
}

fn regrafted(rng: &mut Rng, tips: usize, moves: usize) -> Sequence {
    let tree = random_binary_tree(rng, tips);
    let mut draft = Draft::of(&tree);
    (0..moves).for_each(|_| while !draft.regraft(rng) {});
    sequence([tree, draft.tree()])
}

/// A tree with polytomies and chains, whose tips are some of the first few numbers.
fn untidy(rng: &mut Rng) -> Tree {
    let nodes = rng.usize(2..25);
    let mut tree = random_tree(rng, nodes, 6);
    let mut labels: Vec<_> = (0..tree.leaf_count() + 2).collect();
    rng.shuffle(&mut labels[..]);
    let rename = |tree: &Tree, node, label: &mut String| {
        label.extend(
            tree.is_leaf(node).then(|| format!("t{}", labels.pop().expect("a label for each tip"))),
        );
    };
    tree.relabel(rename).expect("short labels");
    tree
}

/// The verdicts on the first tree, from sets of labels.
fn slow_verdicts(own: &Tree, other: &Tree, is_unrooted: bool) -> Vec<Verdict> {
    let [own_tips, other_tips] = [own, other].map(|tree| tips(tree, treelapse_tree::NodeId::ROOT));
    let mut all = &own_tips & &other_tips;
    all.extend((!is_unrooted).then_some("the root"));
    let split = |tree, node| {
        let below: BTreeSet<_> = &tips(tree, node) & &all;
        [&all - &below, below]
    };
    let others: Vec<_> = other.nodes().map(|node| split(other, node)).collect();
    let verdict = |node| {
        let own = split(own, node);
        let crosses = |other: &[BTreeSet<_>; 2]| {
            own.iter().all(|half| other.iter().all(|theirs| !half.is_disjoint(theirs)))
        };
        match () {
            () if own.iter().any(|half| half.len() < 2) => Verdict::Trivial,
            () if others.iter().any(|other| other.contains(&own[0])) => Verdict::Shared,
            () if others.iter().any(crosses) => Verdict::Conflicting,
            () => Verdict::Compatible,
        }
    };
    own.nodes().map(verdict).collect()
}

#[test]
fn verdicts_are_those_of_sets_and_the_moves_leave_no_conflict() {
    for_each_seed(600, |rng| {
        let is_unrooted = rng.bool();
        let rooting = if is_unrooted { Rooting::Unrooted } else { Rooting::AsWritten };
        let written = sequence([untidy(rng), untidy(rng)]);
        let steps = arranged(&written, |options| options.rooting = rooting).unwrap().sequence;
        let (pair, congruence) = ([0, 1].map(|side| steps.steps()[side].tree()), compare(&steps));
        for side in 0..2 {
            let found: Vec<_> =
                pair[side].nodes().map(|node| congruence.verdict(side, node)).collect();
            assert_eq!(found, slow_verdicts(pair[side], pair[1 - side], is_unrooted));
            let causes = found
                .iter()
                .zip(&congruence.causes()[side])
                .all(|(&verdict, cause)| (verdict == Verdict::Conflicting) == cause.is_some());
            assert!(causes);
        }
        let stays = |tip| congruence.tips().any(|(pair, mover)| pair[0] == tip && mover.is_none());
        if let Some(rest) = pair[0].pruned(stays) {
            assert!(!slow_verdicts(&rest, pair[1], is_unrooted).contains(&Verdict::Conflicting));
        }
    });
}

#[test]
fn one_regraft_is_one_move_and_a_few_are_hardly_more() {
    for_each_seed(100, |rng| assert!(compare(&regrafted(rng, 60, 1)).moves().len() <= 1));
    let mut found = 0;
    for_each_seed(40, |rng| found += compare(&regrafted(rng, 100, 5)).moves().len());
    assert!(found <= 40 * 6, "{found}");
}

#[test]
fn many_regrafts_in_a_large_tree_are_explained() {
    let congruence = compare(&regrafted(&mut Rng::with_seed(1), 10_000, 100));
    assert!(congruence.is_explained());
    assert!((80..130).contains(&congruence.moves().len()), "{}", congruence.moves().len());
}

#[test]
fn a_rogue_tip_and_its_best_supported_conflict_are_told() {
    let congruence = compare(&trees(&[
        "((((a,x)99,b)60,c)70,(((d,e)100,f)100,g)100);",
        "(((a,b)80,c)90,((((d,x)95,e)50,f)40,g)30);",
    ]));
    assert_eq!(congruence.describe_moves().unwrap(), "Moving x explains every conflict");
    assert_eq!(
        congruence.describe_move(&congruence.moves()[0]),
        "x moved: it is sister to a in the first tree, and to d in the second"
    );
    assert_eq!(
        congruence.describe_conflict(&congruence.conflicts()[0]),
        "d groups with e in the first tree (support 100), but with x in the second (support 95)"
    );
}

#[test]
fn trees_without_a_common_tip_have_nothing_to_say() {
    let pair = ["(a,b);", "(c,d);"].map(|newick| Arc::new(treelapse_testkit::sketch(newick)));
    let congruence = Congruence::new(pair, &DiffOptions::default());
    assert_eq!(congruence.describe_splits(), "The trees have no tip in common");
}
