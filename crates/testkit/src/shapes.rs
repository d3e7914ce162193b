//! Trees of a given shape.

use fastrand::Rng;
use treelapse_tree::{Sequence, Step, Tree, TreeBuilder};

use crate::Draft;

pub(crate) fn finish(mut builder: TreeBuilder) -> Tree {
    builder.close_to(0);
    builder.finish().expect("a fixture is one tree")
}

/// A tree from the plainest Newick: labels, commas and parentheses.
pub fn sketch(newick: &str) -> Tree {
    let mut builder = TreeBuilder::new();
    let mut closed = None;
    let text = format!("{};", newick.trim_end_matches(';'));
    for piece in text.split_inclusive(['(', ',', ')', ';']) {
        let (label, delimiter) = piece.split_at(piece.len() - 1);
        match (delimiter, closed.take()) {
            ("(", _) => drop(builder.open("")),
            (_, Some(node)) => builder.set_label(node, label),
            (_, None) => drop(builder.leaf(label)),
        }
        if delimiter == ")" {
            closed = builder.close();
        }
    }
    finish(builder)
}

/// A [`sketch`] in which a label `NAME=VALUE` gives a value. Inner nodes without one get the sum.
pub fn valued(newick: &str) -> Tree {
    let (plain, mut builder) = (sketch(newick), TreeBuilder::new());
    for node in plain.nodes() {
        let (name, value) = plain.label(node).split_once('=').unwrap_or((plain.label(node), "NaN"));
        builder.close_to(plain.depth(node));
        builder.open(name);
        builder.set_value(node, value.parse().expect("a number"));
    }
    let mut tree = finish(builder);
    tree.sum_values();
    tree
}

/// A root over so many leaves, labelled `0`, `1`, ….
pub fn star(leaves: usize) -> Tree {
    let mut builder = TreeBuilder::new();
    builder.open("root");
    for number in 0..leaves {
        builder.leaf(&number.to_string());
    }
    finish(builder)
}

/// Steps named `1`, `2`, … from the trees.
pub fn sequence(trees: impl IntoIterator<Item = Tree>) -> Sequence {
    trees.into_iter().zip(1..).map(|(tree, name)| Step::new(name.to_string(), tree)).collect()
}

/// A tree at most `max_depth` deep (and at least 1), with unique labels `n0`, `n1`, … in preorder.
pub fn random_tree(rng: &mut Rng, nodes: usize, max_depth: u32) -> Tree {
    let mut builder = TreeBuilder::new();
    builder.open("n0");
    let mut depth = 0;
    for number in 1..nodes {
        depth = (depth + 1).min(max_depth.max(1));
        while depth > 1 && rng.bool() {
            depth -= 1;
        }
        builder.close_to(depth);
        builder.open(&format!("n{number}"));
    }
    finish(builder)
}

/// A binary tree with branch lengths, unnamed inner nodes and the leaves `t0`, `t1`, … shuffled.
pub fn random_binary_tree(rng: &mut Rng, leaves: usize) -> Tree {
    let mut numbers: Vec<_> = (0..leaves).collect();
    rng.shuffle(&mut numbers);
    let mut builder = TreeBuilder::new();
    let mut pending = vec![(0, numbers.as_slice())];
    while let Some((depth, below)) = pending.pop() {
        builder.close_to(depth);
        let node = if let [number] = below {
            builder.leaf(&format!("t{number}"))
        } else {
            let (left, right) = below.split_at(rng.usize(1..below.len()));
            pending.extend([(depth + 1, right), (depth + 1, left)]);
            builder.open("")
        };
        builder.set_length(node, f64::from(rng.u32(1..1_000_000)) / 1e6);
    }
    finish(builder)
}

/// A chain of unnamed nodes with one leaf on each, labelled `t0`, `t1`, … from the top.
pub fn ladder(levels: usize) -> Tree {
    let mut builder = TreeBuilder::new();
    for level in 0..levels {
        builder.open("");
        builder.leaf(&format!("t{level}"));
    }
    builder.leaf(&format!("t{levels}"));
    finish(builder)
}

/// A random tree and its later versions, each with one edit for every 25 nodes.
pub fn history(rng: &mut Rng, nodes: usize, steps: usize) -> Sequence {
    let mut draft = Draft::of(&random_tree(rng, nodes, 9));
    sequence((0..steps).map(|_| {
        draft.edit(rng, 1 + nodes / 25);
        draft.tree()
    }))
}
