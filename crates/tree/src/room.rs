//! The memory of a tree that is being built.

use crate::{
    BuildError, Tree,
    column::TextBuffer,
    memory::{grow, is_granted},
};

/// A node's parent, end, depth and the place of its label.
pub(crate) const NODE_BYTES: usize = 20;

impl Tree {
    /// About how many bytes the nodes take, with all that they carry.
    pub(crate) fn size(&self) -> usize {
        let texts = [&self.labels.buffer, &self.keys.buffer, &self.annotations.buffer];
        self.node_count() * NODE_BYTES
            + texts.iter().map(|buffer| buffer.text.len()).sum::<usize>()
            + size_of_val(self.keys.spans.as_slice())
            + size_of_val(self.lengths.all.as_slice())
            + size_of_val(self.values.all.as_slice())
            + size_of_val(self.annotations.entries.as_slice())
    }

    /// Makes room for more nodes, and says whether there is. The parents grow last, so that the
    /// room in them is there in the other columns too.
    #[cold]
    pub(crate) fn make_room(&mut self, nodes: usize) -> bool {
        let length = self.parents.len();
        let mut reserve = |more| {
            self.labels.spans.try_reserve_exact(more)?;
            let columns = [&mut self.depths, &mut self.ends, &mut self.parents];
            columns.into_iter().try_for_each(|column| column.try_reserve_exact(more))
        };
        grow(length, nodes, NODE_BYTES, &mut reserve)
    }

    /// Fails unless so many bytes can be had beside the tree.
    pub(crate) fn check_room(&self, bytes: usize) -> Result<(), BuildError> {
        if is_granted(bytes) {
            return Ok(());
        }
        Err(BuildError::OutOfMemory { nodes: self.node_count(), bytes: self.size() + bytes })
    }

    /// Fails if anything was dropped from the columns, or from these buffers beside them.
    pub(crate) fn check_kept(&self, beside: &[&TextBuffer]) -> Result<(), BuildError> {
        let own = [&self.labels.buffer, &self.keys.buffer, &self.annotations.buffer];
        let mut buffers = own.iter().chain(beside);
        if buffers.clone().any(|buffer| buffer.overflowed) {
            return Err(BuildError::TooLarge);
        }
        if self.lengths.is_starved || self.values.is_starved || buffers.any(|it| it.is_starved) {
            return Err(BuildError::OutOfMemory { nodes: self.node_count(), bytes: self.size() });
        }
        Ok(())
    }
}
