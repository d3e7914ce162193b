//! The libraries together: from trees to pixels.

mod golden;
mod outside;
mod samples;

use std::fs;

use treelapse::{Canvas, ChangeKind, Explorer, Tree, View, raster::Image};
use treelapse_testkit::{Rng, ladder, random_tree, sequence, testdata};

/// The gap between two plots is a little wider than this.
const LINE_ACROSS_THE_GAP: usize = 200;

/// How many pixels above the bars are close to a kind's hue.
fn pixels_of(trees: [Tree; 2], kind: ChangeKind) -> usize {
    let explorer = Explorer::new(sequence(trees), View::default());
    let image = Image::of(&explorer.picture(Canvas::new(800, 600))).expect("a small canvas");
    let is_hue = |pixel: &&u32| {
        let [_, red, green, _] = pixel.to_be_bytes().map(i32::from);
        if kind == ChangeKind::Removed { red - green > 50 } else { green - red > 50 }
    };
    image.pixels()[..800 * 490].iter().filter(is_hue).count()
}

#[test]
fn one_removed_leaf_among_millions_is_a_red_link() {
    let old = random_tree(&mut Rng::with_seed(1), 2_600_000, 30);
    let has_siblings =
        |&leaf: &_| old.parent(leaf).is_some_and(|parent| old.children(parent).count() > 1);
    let leaf = old.leaves().skip(500_000).find(has_siblings).unwrap();
    let new = old.pruned(|other| other != leaf).unwrap();
    assert_eq!(new.node_count(), old.node_count() - 1);
    assert!(pixels_of([old, new], ChangeKind::Removed) > LINE_ACROSS_THE_GAP);
}

#[test]
fn a_ladder_a_million_levels_deep_is_read_compared_and_drawn() {
    let old =
        treelapse::newick::parse_tree(&treelapse::newick::to_string(&ladder(1_000_000))).unwrap();
    assert_eq!(old.max_depth(), 1_000_000);
    let shorter = old.pruned(|leaf| old.depth(leaf) < 900_000).unwrap();
    assert!(pixels_of([shorter, old], ChangeKind::Added) > 250);
}

#[test]
fn the_example_in_the_readme_is_the_doctest() {
    let block = |text: &str, fence: &str| {
        text.split_once(fence).unwrap().1.split_once("```").unwrap().0.to_owned()
    };
    let readme = fs::read_to_string(testdata("../README.md")).unwrap().replace('\r', "");
    let docs: Vec<_> = include_str!("../../src/lib.rs")
        .lines()
        .filter_map(|line| line.strip_prefix("//!"))
        .map(|line| line.strip_prefix(' ').unwrap_or(line))
        .collect();
    let shown: Vec<_> = docs.into_iter().filter(|line| !line.starts_with("# ")).collect();
    assert_eq!(block(&readme, "```rust\n"), block(&shown.join("\n"), "```\n"));
}

// The main types can be shared between threads, or this would not compile.
const _: fn() = || {
    fn check<T: Send + Sync + Clone + std::fmt::Debug>() {}
    check::<(
        Tree,
        treelapse::Sequence,
        treelapse::Diff,
        treelapse::Dataset,
        View,
        treelapse::Scene,
        Image,
    )>();
    check::<(
        treelapse::layout::iptp::Model,
        treelapse::graph::Graph,
        treelapse::Input,
        treelapse::Action,
    )>();
    fn shared<T: Send + Sync + std::fmt::Debug>() {}
    shared::<Explorer>();
};
