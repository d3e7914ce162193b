//! What is kept of a sample tree for comparing it with another.

use std::hash::{BuildHasher, Hash};

use foldhash::{HashSet, fast::FixedState};

use super::Sketch;

/// Two trees count as the same if they share so much. Their samples may differ at the edges.
const NEARLY_ALL: f64 = 0.95;

/// Two trees with so many nodes do not have the same shape by chance.
const TELLING_SHAPE: usize = 20;

/// How far above a node its ancestors are recorded.
const ANCESTORS: usize = 4;

/// How many links are looked up to compare two trees.
const TESTED_LINKS: usize = 300;

pub(super) fn hash(value: impl Hash) -> u64 {
    FixedState::default().hash_one(value)
}

/// The links of a sample tree, as hashes of the labels at both ends.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Footprint {
    nodes: usize,
    /// The link of each node to its parent.
    links: HashSet<u64>,
    /// The links of each node to its nearest ancestors.
    descents: HashSet<u64>,
    /// Some of the links, from all over the tree, each with whether it leads to the root.
    tested: Vec<(u64, bool)>,
    /// A hash of the shape without the labels, if the tree is large and deep enough to be known by it.
    shape: Option<u64>,
}

impl Footprint {
    pub(super) fn of(sketch: &Sketch) -> Self {
        let count = sketch.node_count();
        let labels: Vec<_> = (0..count).map(|node| hash(sketch.label(node))).collect();
        let link = |node: usize, above: usize| hash((labels[node], labels[above]));
        let mut footprint = Self { nodes: count - 1, ..Self::default() };
        footprint.links.reserve(count);
        footprint.descents.reserve(count * 2);
        let mut shapes = vec![0_u64; count];
        for node in (1..count).rev() {
            let parent = sketch.parent(node);
            footprint.links.insert(link(node, parent));
            let ancestors =
                std::iter::successors(Some(parent), |&above| Some(sketch.parent(above)));
            let ancestors = ancestors.take(ANCESTORS).take_while(|&above| above != Sketch::ROOT);
            footprint.descents.extend(ancestors.map(|above| link(node, above)));
            if (node - 1) % count.div_ceil(TESTED_LINKS) == 0 {
                footprint.tested.push((link(node, parent), parent == Sketch::ROOT));
            }
            shapes[parent] = shapes[parent].wrapping_add(hash((shapes[node], "below")));
        }
        let is_deep = (1..count).any(|node| sketch.parent(sketch.parent(node)) != Sketch::ROOT);
        footprint.shape = (is_deep && count > TELLING_SHAPE).then_some(shapes[Sketch::ROOT]);
        footprint
    }

    /// The share of the other tree's links, from 0 to 1, that this tree has too.
    pub(crate) fn shared_with(&self, other: &Self) -> f64 {
        let shared = other.tested.iter().filter(|(link, _)| self.links.contains(link));
        shared.count() as f64 / other.tested.len().max(1) as f64
    }

    /// Whether both are the same tree, though perhaps in other words.
    pub(super) fn is_like(&self, other: &Self) -> bool {
        self.has_shape_of(other)
            || (self.nodes.min(other.nodes) as f64
                >= NEARLY_ALL * self.nodes.max(other.nodes) as f64
                && self.shared_with(other) >= NEARLY_ALL
                && other.shared_with(self) >= NEARLY_ALL)
    }

    fn has_shape_of(&self, other: &Self) -> bool {
        self.shape.is_some() && self.shape == other.shape
    }

    /// Whether the other tree is this one with some levels left out, so that it claims nothing else.
    pub(super) fn says_all_of(&self, other: &Self) -> bool {
        let claims = || other.tested.iter().filter(|(_, is_at_top)| !is_at_top);
        let shared = claims().filter(|(link, _)| self.descents.contains(link));
        shared.count() as f64 >= NEARLY_ALL * claims().count() as f64
    }
}
