//! Where the texts of a tree's nodes are, if most are in the order in which an earlier tree has them.

use std::{ops::Range, sync::Arc};

use crate::NodeId;

/// So many nodes are looked at together. In large taxonomies, most such blocks last for years.
pub(crate) const BLOCK: usize = 16;

/// Marks a block that has spans of its own. Positions among blocks of nodes never reach it.
const OWN: u32 = 1 << 31;

/// A stretch of text, in 6 bytes.
#[derive(Clone, Copy, Debug, Default)]
#[repr(C, packed(2))]
pub(crate) struct ShortSpan {
    pub(crate) start: u32,
    pub(crate) length: u16,
}

impl ShortSpan {
    #[inline]
    pub(crate) fn range(self) -> Range<usize> {
        self.start as usize..self.start as usize + usize::from(self.length)
    }
}

/// Where one node's text is.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Place {
    /// At the model's span with this position.
    OfModel(usize),
    Own(ShortSpan),
}

/// A span for each node, in a quarter of a byte wherever they follow one another as the model's do.
#[derive(Clone, Debug)]
pub(crate) struct SharedSpans {
    model: Arc<Vec<ShortSpan>>,
    /// Where each block starts among the model's spans, or else [`OWN`] and its position in `own`.
    blocks: Vec<u32>,
    own: Vec<[ShortSpan; BLOCK]>,
}

impl SharedSpans {
    pub(crate) fn new(model: &Arc<Vec<ShortSpan>>, nodes: usize) -> Self {
        let blocks = Vec::with_capacity(nodes.div_ceil(BLOCK));
        Self { model: Arc::clone(model), blocks, own: Vec::new() }
    }

    /// Adds the next block. Only the last may be short.
    pub(crate) fn push(&mut self, places: &[Place]) {
        let follows = |first: usize| {
            let is_next = |(place, next)| matches!(place, &Place::OfModel(at) if at == next);
            places.len() == BLOCK && first < OWN as usize && places.iter().zip(first..).all(is_next)
        };
        match places.first() {
            Some(&Place::OfModel(first)) if follows(first) => self.blocks.push(first as u32),
            _ => {
                self.blocks.push(OWN | self.own.len() as u32);
                self.own.push(std::array::from_fn(|at| match places.get(at) {
                    Some(&Place::OfModel(position)) => self.model[position],
                    Some(&Place::Own(span)) => span,
                    None => ShortSpan::default(),
                }));
            }
        }
    }

    pub(crate) fn shrink_to_fit(&mut self) {
        self.own.shrink_to_fit();
    }

    /// Empty beyond the last node that was added.
    #[inline]
    pub(crate) fn range(&self, node: NodeId) -> Range<usize> {
        let within = node.index() % BLOCK;
        match self.blocks.get(node.index() / BLOCK) {
            Some(&first) if first & OWN == 0 => self.model[first as usize + within].range(),
            Some(&block) => self.own[(block & !OWN) as usize][within].range(),
            None => 0..0,
        }
    }
}
