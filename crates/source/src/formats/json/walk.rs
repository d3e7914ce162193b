//! Building a tree from nested values, without recursion.

use treelapse_tree::{Tree, TreeBuilder};

use super::value::{Entries, Entry};
use crate::{
    error::ProblemAt,
    formats::found::{check_node_count, push},
};

/// The values that a tree is built from.
#[derive(Clone, Debug)]
pub(super) enum Top<'json> {
    /// The one entry is the root.
    Root(Entries<'json>),
    /// The entries go under an unnamed root.
    Several(Vec<Entries<'json>>),
}

impl<'json> Top<'json> {
    pub(super) fn lists(&self) -> Vec<Entries<'json>> {
        match self {
            Self::Root(entry) => vec![entry.clone()],
            Self::Several(lists) => lists.clone(),
        }
    }

    /// Visits the entries in preorder. `visit` may open one node, and adds the lists of its children.
    pub(super) fn build(
        &self,
        mut visit: impl FnMut(
            Entry<'json>,
            &mut TreeBuilder,
            &mut Vec<Entries<'json>>,
        ) -> Result<(), ProblemAt>,
    ) -> Result<Tree, ProblemAt> {
        let mut builder = TreeBuilder::new();
        if matches!(self, Self::Several(_)) {
            builder.open("");
        }
        let depth = builder.node_count() as u32;
        let mut pending: Vec<_> =
            self.lists().into_iter().rev().map(|list| (list, depth)).collect();
        let mut children = Vec::new();
        while let Some((entries, depth)) = pending.last_mut() {
            let (entry, depth) = (entries.next(), *depth);
            if entries.is_empty() {
                pending.pop();
            }
            let Some(entry) = entry else { continue };
            let count = builder.node_count();
            check_node_count(count + 1)?;
            builder.close_to(depth);
            visit(entry, &mut builder, &mut children)?;
            let below = depth + u32::from(builder.node_count() > count);
            while let Some(entries) = children.pop() {
                push(&mut pending, (entries, below))?;
            }
        }
        builder.close_to(0);
        Ok(builder.finish()?)
    }
}
