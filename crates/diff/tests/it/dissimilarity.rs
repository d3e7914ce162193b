use treelapse_diff::{DiffOptions, Dissimilarity, Matching, StandIn, dissimilarity, quiet_runs};
use treelapse_testkit::{for_each_seed, ladder, random_binary_tree, random_tree, sketch};
use treelapse_tree::{Ancestry, NodeId, Tree};

fn compare(old: &Tree, new: &Tree) -> Dissimilarity {
    dissimilarity(old, new, &Matching::new(old, new, &DiffOptions::default()))
}

#[test]
fn the_published_example_has_a_tenth() {
    let old = sketch("((v9,v3,v11),v10,(v2,v1,v4),(v7,(v8,v6,v5)));");
    let new = sketch("(((v9,v3,v11),v10,v7),((v2,v1,v4),v8,v5),v6);");
    let result = compare(&old, &new);
    let v10 = result.leaves().iter().find(|leaf| old.label(leaf.old.unwrap()) == "v10").unwrap();
    assert_eq!(format!("{:.2}", v10.value.unwrap()), "0.10");
}

#[test]
fn values_equal_the_definition() {
    for_each_seed(120, |rng| {
        let binary = rng.bool();
        let [old, new] = [(); 2].map(|()| match rng.usize(2..40) {
            size if binary => random_binary_tree(rng, size),
            size => random_tree(rng, size, 5),
        });
        let result = compare(&old, &new);
        let leaves = result.leaves();
        assert!(leaves.iter().filter_map(|leaf| leaf.old).eq(old.leaves()));
        assert_eq!(leaves.iter().filter_map(|leaf| leaf.new).count(), new.leaf_count());
        let closeness = |tree: &Tree, ends: Option<(NodeId, NodeId)>| {
            let path = ends.map(|(from, to)| Ancestry::new(tree).distance(from, to));
            1.0 / f64::from(path.unwrap_or(2 * tree.max_depth()) - 1)
        };
        let mut sum = 0.0;
        for leaf in leaves {
            let (mut dot, mut old_square, mut new_square) = (0.0, 0.0, 0.0);
            for other in leaves.iter().filter(|&other| other != leaf) {
                let both = leaf.old.zip(other.old).zip(leaf.new.zip(other.new));
                let before = closeness(&old, both.map(|ends| ends.0));
                let after = closeness(&new, both.map(|ends| ends.1));
                dot += before * after;
                old_square += before * before;
                new_square += after * after;
            }
            let expected = (1.0 - dot / (old_square * new_square).sqrt()).max(0.0);
            assert!((leaf.value.unwrap() - expected).abs() < 1e-12);
            sum += expected;
        }
        assert!((result.mean() - sum / leaves.len() as f64).abs() < 1e-12);
    });
}

#[test]
fn a_tree_is_exactly_like_itself() {
    for tree in [sketch("a"), sketch("(a)"), sketch("((a,b),c)"), ladder(2_000)] {
        assert_eq!(compare(&tree, &tree).mean().to_bits(), 0);
    }
}

#[test]
fn runs_end_at_gaps_that_reach_the_threshold() {
    assert_eq!(quiet_runs(&[0.0, 0.1, 0.3, 0.05], 0.1), [0..2, 2..3, 3..5]);
    assert_eq!(quiet_runs(&[0.0], 0.0), [0..1, 1..2]);
}

#[test]
fn where_the_longest_path_stands_in_only_for_what_a_tree_lacks_values_equal_that_definition() {
    for_each_seed(60, |rng| {
        let [old, new] = [rng.usize(3..40), rng.usize(3..40)].map(|size| random_tree(rng, size, 5));
        let matching = Matching::new(&old, &new, &DiffOptions::default());
        let result = Dissimilarity::new(&old, &new, &matching, StandIn::Lacking);
        let closeness = |tree: &Tree, ends: Option<(NodeId, NodeId)>| {
            let path = ends.map(|(from, to)| Ancestry::new(tree).distance(from, to));
            1.0 / f64::from(path.unwrap_or(2 * tree.max_depth()) - 1)
        };
        for leaf in result.leaves() {
            let (mut dot, mut old_square, mut new_square) = (0.0, 0.0, 0.0);
            for other in result.leaves().iter().filter(|&other| other != leaf) {
                let before = closeness(&old, leaf.old.zip(other.old));
                let after = closeness(&new, leaf.new.zip(other.new));
                dot += before * after;
                old_square += before * before;
                new_square += after * after;
            }
            let expected = (1.0 - dot / (old_square * new_square).sqrt()).max(0.0);
            assert!((leaf.value.unwrap() - expected).abs() < 1e-12);
        }
    });
}

#[test]
fn pure_growth_counts_only_in_that_variant() {
    let (old, new) = (sketch("((a,b)P,(c,d)Q)r"), sketch("((a,b,x,y)P,(c,d)Q)r"));
    let matching = Matching::new(&old, &new, &DiffOptions::default());
    let mean = |stand_in| Dissimilarity::new(&old, &new, &matching, stand_in).mean();
    assert!(mean(StandIn::Both) == 0.0 && mean(StandIn::Lacking) > 0.05);
}
