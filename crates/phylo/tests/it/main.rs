//! Tests of the crate through its public face.

mod census;
mod congruence;
mod rooting;
mod thinning;

use std::collections::BTreeSet;

use treelapse_diff::DiffOptions;
use treelapse_newick::parse_tree;
use treelapse_phylo::{Arranged, PhyloError, PhyloOptions, Supports, arrange};
use treelapse_testkit::sequence;
use treelapse_tree::{NodeId, Sequence, Tree};

fn trees(newicks: &[&str]) -> Sequence {
    sequence(newicks.iter().map(|newick| parse_tree(newick).expect("valid Newick")))
}

fn arranged(
    steps: &Sequence,
    choose: impl FnOnce(&mut PhyloOptions),
) -> Result<Arranged, PhyloError> {
    let mut options = PhyloOptions::default();
    choose(&mut options);
    arrange(steps, &options, &DiffOptions::default())
}

fn tips(tree: &Tree, top: NodeId) -> BTreeSet<&str> {
    tree.subtree(top).filter(|&node| tree.is_leaf(node)).map(|tip| tree.label(tip)).collect()
}

/// Every branch as `TIPS=SUPPORT:LENGTH`, sorted, so that the order of children plays no part.
fn branches(tree: &Tree) -> String {
    let supports = Supports::new(tree, Default::default());
    let branch = |node| {
        let support = supports.text(node).map(|text| format!("={text}")).unwrap_or_default();
        let length = tree.length(node).map(|length| format!(":{length}")).unwrap_or_default();
        tips(tree, node).into_iter().collect::<String>() + &support + &length
    };
    let sorted: BTreeSet<_> = tree.nodes().skip(1).map(branch).collect();
    sorted.into_iter().collect::<Vec<_>>().join(" ")
}

fn first(arranged: Result<Arranged, PhyloError>) -> String {
    branches(arranged.expect("the trees can be arranged").sequence.steps()[0].tree())
}
