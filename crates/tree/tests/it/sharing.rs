//! Text that the trees of a series share.

use treelapse_testkit::for_each_seed;
use treelapse_tree::{SharedText, Tree, TreeBuilder};

/// Enough for the text to be worth sharing.
const LEAVES: u32 = 60_000;

fn tree(leaves: &[u32]) -> Tree {
    let mut builder = TreeBuilder::new();
    builder.open("");
    for &leaf in leaves {
        let node = match leaf % 100 {
            0 => builder.leaf(""),
            1 => builder.leaf("environmental samples"),
            _ => builder.leaf(&format!("Frêne commun, variété {leaf}")),
        };
        builder.set_key(node, &format!("https://example.org/{leaf}"));
    }
    builder.close();
    builder.finish().expect("one closed tree")
}

#[test]
fn trees_stay_what_they_were_and_keep_little_text_of_their_own() {
    let mut shared = SharedText::default();
    let mut leaves: Vec<_> = (0..LEAVES).collect();
    for_each_seed(4, |rng| {
        let (original, mut sharing) = (tree(&leaves), tree(&leaves));
        shared.add(&mut sharing);
        assert!(sharing == original && sharing.has_keys());
        assert!(sharing.label_texts()[1].len() * 20 < original.label_text().len());
        for node in sharing.nodes() {
            assert_eq!(&sharing.label_text()[sharing.label_span(node)], original.label(node));
            assert_eq!(sharing.depth(node), original.depth(node));
            assert_eq!(sharing.label_bytes(node), original.label(node).as_bytes());
        }
        for _ in 0..10 {
            let start = rng.usize(..leaves.len() - 1000);
            leaves[start..start + 1000].rotate_left(rng.usize(..1000));
            leaves.splice(start..start + rng.usize(..10), [rng.u32(LEAVES..)]);
        }
    });
}

#[test]
fn an_unlike_tree_becomes_the_model_of_those_after_it() {
    let leaves: Vec<_> = (0..2 * LEAVES).collect();
    let (first, second) = leaves.split_at(LEAVES as usize);
    let mut trees = [first, second, second].map(tree);
    let mut shared = SharedText::default();
    trees.iter_mut().for_each(|tree| shared.add(tree));
    let [first_text, second_text, third_text] = trees.each_ref().map(|it| it.label_texts()[0]);
    assert!(first_text != second_text && std::ptr::eq(second_text, third_text));
    assert_eq!(trees[2], tree(second));
}
