use treelapse_diff::DiffOptions;
use treelapse_phylo::{Census, Rooting};

use crate::{tips, trees};

/// Each inner node of the first tree as `TIPS COUNT/TREES`.
fn tallies(newicks: &[&str], rooting: Rooting) -> Vec<String> {
    let (steps, matching) = (trees(newicks), DiffOptions::default());
    let reference = steps.steps()[0].tree();
    let mut census = Census::new(reference, rooting, &matching);
    steps.steps().chunks(2).for_each(|batch| census.count(batch));
    let inner = reference.nodes().filter(|&node| !reference.is_leaf(node));
    let row = |node| {
        let (tally, tips) = (census.tally(node), tips(reference, node));
        format!("{} {}/{}", tips.into_iter().collect::<String>(), tally.count, tally.trees)
    };
    inner.map(row).collect()
}

#[test]
fn rooted_trees_count_clades_and_unrooted_ones_splits() {
    let newicks = ["(((a,b),c),(d,e));", "(a,(b,(c,(d,e))));", "(((a,c),b),(d,e));"];
    assert_eq!(tallies(&newicks, Rooting::Auto), ["abcde 3/3", "abc 2/3", "ab 1/3", "de 3/3"]);
    assert_eq!(tallies(&newicks, Rooting::Unrooted), ["abcde 3/3", "abc 3/3", "ab 2/3", "de 3/3"]);
}

#[test]
fn a_tree_counts_only_for_the_splits_that_it_could_contradict() {
    let newicks = ["((a,b),c,(d,e));", "(a,c,(d,e));", "((a,d),(b,x),e);"];
    assert_eq!(tallies(&newicks, Rooting::Unrooted), ["abcde 3/3", "ab 1/2", "de 2/3"]);
}
