//! Where the texts of a tree's nodes are, if most are in the order in which an earlier tree has them.

use std::{ops::Range, sync::Arc};

use crate::{NodeId, column::Span};

/// So many nodes are looked at together. In large taxonomies, most such blocks last for years.
const BLOCK: usize = 16;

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
    /// The spans of a tree, each that is not empty put where `place` says.
    /// `None` as soon as that gives up.
    pub(crate) fn new(
        model: &Arc<Vec<ShortSpan>>,
        spans: &[Span],
        mut place: impl FnMut(Span) -> Option<Place>,
    ) -> Option<Self> {
        let blocks = Vec::with_capacity(spans.len().div_ceil(BLOCK));
        let mut all = Self { model: Arc::clone(model), blocks, own: Vec::new() };
        let mut places = Vec::with_capacity(BLOCK);
        for block in spans.chunks(BLOCK) {
            places.clear();
            for &span in block {
                let is_empty = span.range().is_empty();
                places.push(if is_empty { Place::Own(ShortSpan::default()) } else { place(span)? });
            }
            all.push(&places);
        }
        all.own.shrink_to_fit();
        Some(all)
    }

    /// Adds the next block. Only the last may be short.
    fn push(&mut self, places: &[Place]) {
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
