//! A dump as NCBI writes it: numbers as ids, one root, UTF-8, and a tab on each side of a bar.
//!
//! One core reads the names while the other reads the taxa and builds the tree of them. The labels
//! are put in last, in preorder, since that is the order in which comparing reads them.

use std::fmt::Write;

use treelapse_tree::{NodeId, Tree, TreeBuilder};

use super::{
    names::Names,
    taxa::{Taxa, Visit},
};
use crate::input::Input;

/// So many taxa are looked up before any is used. Preorder leaps about in memory, and in a loop that
/// only looks up, the cache misses overlap.
const CHUNK: usize = 256;

/// The tree and how many of its taxa have no name, or `None` if the dump is not regular.
pub(super) fn read(nodes: &Input<'_>, names: &Input<'_>) -> Option<(Tree, usize)> {
    let (unlabelled, names) = rayon::join(|| Unlabelled::read(nodes), || Names::read(names));
    unlabelled?.labelled(names?)
}

/// A tree that lacks only its labels.
struct Unlabelled {
    builder: TreeBuilder,
    /// The ids in rising order, and which of them each node has.
    ids: Vec<u32>,
    indexes: Vec<u32>,
}

impl Unlabelled {
    fn read(nodes: &Input<'_>) -> Option<Self> {
        let taxa = Taxa::read(nodes)?;
        let visits = taxa.preorder()?;
        let mut builder = TreeBuilder::with_capacity(visits.len(), 0);
        builder.declare_names();
        let mut key = String::new();
        let look_up = |&Visit { index, depth }: &Visit| {
            (depth, taxa.ids[index as usize], taxa.rank(index as usize))
        };
        for chunk in visits.chunks(CHUNK) {
            for (depth, id, rank) in chunk.iter().map(look_up).collect::<Vec<_>>() {
                builder.close_to(depth);
                let node = builder.open("");
                key.clear();
                write!(key, "{id}").ok()?;
                builder.set_key(node, &key);
                builder.annotate(node, "rank", rank);
            }
        }
        builder.close_to(0);
        let indexes = visits.iter().map(|visit| visit.index).collect();
        Some(Self { builder, ids: taxa.ids, indexes })
    }

    fn labelled(mut self, mut names: Names) -> Option<(Tree, usize)> {
        let spans = names.take_spans(&self.ids);
        for (chunk, first) in self.indexes.chunks(CHUNK).zip((0..).step_by(CHUNK)) {
            let places: Vec<_> = chunk.iter().map(|&index| spans[index as usize].clone()).collect();
            let labels: Vec<_> = places.into_iter().map(|span| Some(names.get(span?))).collect();
            for ((&index, label), node) in chunk.iter().zip(labels).zip((first..).map(NodeId::new))
            {
                match label {
                    Some(label) => self.builder.set_label(node, label),
                    None => self.builder.set_label(node, &self.ids[index as usize].to_string()),
                }
            }
        }
        let unnamed = spans.iter().filter(|span| span.is_none()).count();
        Some((self.builder.finish().ok()?, unnamed))
    }
}
