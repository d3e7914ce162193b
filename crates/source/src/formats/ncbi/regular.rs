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
        for &Visit { index, depth } in &visits {
            builder.close_to(depth);
            let node = builder.open("");
            key.clear();
            write!(key, "{}", taxa.ids[index as usize]).ok()?;
            builder.set_key(node, &key);
            builder.annotate(node, "rank", taxa.rank(index as usize));
        }
        builder.close_to(0);
        let indexes = visits.iter().map(|visit| visit.index).collect();
        Some(Self { builder, ids: taxa.ids, indexes })
    }

    fn labelled(mut self, mut names: Names) -> Option<(Tree, usize)> {
        let spans = names.take_spans(&self.ids);
        for (&index, node) in self.indexes.iter().zip((0..).map(NodeId::new)) {
            match spans[index as usize].clone() {
                Some(span) => self.builder.set_label(node, names.get(span)),
                None => self.builder.set_label(node, &self.ids[index as usize].to_string()),
            }
        }
        let unnamed = spans.iter().filter(|span| span.is_none()).count();
        Some((self.builder.finish().ok()?, unnamed))
    }
}
