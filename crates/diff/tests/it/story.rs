//! Diffs told in words, so that a test can say what it expects.

use std::sync::Arc;

use treelapse_diff::{DiffOptions, Link, Mapping, MatchBy, Relation, diff};
use treelapse_testkit::sketch;
use treelapse_tree::{Tree, TreeBuilder};

/// The default options with some set.
pub(crate) fn options(set: impl FnOnce(&mut DiffOptions)) -> DiffOptions {
    let mut options = DiffOptions::default();
    set(&mut options);
    options
}

pub(crate) fn by(rule: MatchBy) -> DiffOptions {
    options(|options| options.matching = rule)
}

/// The lines of the change log of two trees.
pub(crate) fn told(old: &Tree, new: &Tree, options: &DiffOptions) -> Vec<String> {
    let log = diff(old, new, options).log(old, new);
    log.iter().map(|entry| format!("{} {}", entry.change.kind, entry.describe(old, new))).collect()
}

pub(crate) fn story_with(old: &str, new: &str, options: &DiffOptions) -> Vec<String> {
    told(&sketch(old), &sketch(new), options)
}

pub(crate) fn story(old: &str, new: &str) -> Vec<String> {
    story_with(old, new, &DiffOptions::default())
}

/// A sketch in which `label=key` gives a node a key.
pub(crate) fn keyed(newick: &str) -> Tree {
    with_keys(&sketch(newick))
}

/// A copy in which each node that was labelled `label=key` has that label and key.
pub(crate) fn with_keys(plain: &Tree) -> Tree {
    let mut builder = TreeBuilder::new();
    for node in plain.nodes() {
        let (label, key) = plain.label(node).split_once('=').unwrap_or((plain.label(node), ""));
        builder.close_to(plain.depth(node));
        let copy = builder.open(label);
        builder.set_key(copy, key);
    }
    builder.close_to(0);
    builder.finish().expect("a copy of a tree is a tree")
}

/// The links from the first tree to the last but those that are `same`, as in `a merged b 1: notes`.
pub(crate) fn mapped(trees: &[&Tree], options: &DiffOptions) -> Vec<String> {
    let trees: Vec<_> = trees.iter().map(|&tree| Arc::new(tree.clone())).collect();
    let mut mapping = Mapping::new(&trees[0]);
    for pair in trees.windows(2) {
        mapping.advance(&diff(&pair[0], &pair[1], options), &pair[1]);
    }
    mapping.take_up_returns(options);
    let [first, last] = mapping.trees();
    let tell = |node, link: Link<'_>| {
        let heir = link.node.map(|heir| format!(" {} {}", last.label(heir), link.share));
        let colon = if link.evidence.is_empty() { "" } else { ": " };
        format!(
            "{} {}{}{colon}{}",
            first.label(node),
            link.relation,
            heir.unwrap_or_default(),
            link.evidence
        )
    };
    let links = first.nodes().flat_map(|node| mapping.links(node).map(move |link| (node, link)));
    links
        .filter(|(_, link)| link.relation != Relation::Same)
        .map(|(node, link)| tell(node, link))
        .collect()
}

pub(crate) const NOTHING: [&str; 0] = [];
