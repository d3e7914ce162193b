//! The partner of each node of one tree: as it is being found, and as it is kept.

use treelapse_tree::NodeId;

const NONE: u32 = u32::MAX;

/// So many nodes are packed together. In large taxonomies, most such blocks come through a release whole.
const BLOCK: usize = 16;

fn node(partner: u32) -> Option<NodeId> {
    (partner != NONE).then(|| NodeId::new(partner))
}

/// Partners that can be set, in 4 bytes a node.
#[derive(Debug)]
pub(super) struct Partners(Vec<u32>);

impl Partners {
    pub(super) fn none(nodes: usize) -> Self {
        Self(vec![NONE; nodes])
    }

    #[inline]
    pub(super) fn get(&self, of: NodeId) -> Option<NodeId> {
        self.0.get(of.index()).copied().and_then(node)
    }

    #[inline]
    pub(super) fn set(&mut self, of: NodeId, partner: NodeId) {
        self.0[of.index()] = partner.get();
    }

    pub(super) fn packed(&self) -> Packed {
        let consecutive: [u32; BLOCK] = std::array::from_fn(|place| place as u32);
        let mut patterns = vec![consecutive];
        let pack = |partners: &[u32]| {
            let first = partners[0];
            if first != NONE && partners == consecutive.map(|place| first.wrapping_add(place)) {
                return Block { pattern: 0, shift: first };
            }
            patterns.push(std::array::from_fn(|place| *partners.get(place).unwrap_or(&NONE)));
            Block { pattern: patterns.len() as u32 - 1, shift: 0 }
        };
        let blocks = self.0.chunks(BLOCK).map(pack).collect();
        patterns.shrink_to_fit();
        Packed { blocks, patterns }
    }
}

/// Partners in half a byte a node wherever they follow one another as their nodes do.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Packed {
    blocks: Vec<Block>,
    /// The first counts up from 0, and each of the others lists the partners of one block.
    patterns: Vec<[u32; BLOCK]>,
}

/// The partners of a block are those of a pattern, plus a number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Block {
    pattern: u32,
    shift: u32,
}

impl Packed {
    #[inline]
    pub(super) fn get(&self, of: NodeId) -> Option<NodeId> {
        let Block { pattern, shift } = *self.blocks.get(of.index() / BLOCK)?;
        node(self.patterns[pattern as usize][of.index() % BLOCK].wrapping_add(shift))
    }
}

#[test]
fn packing_keeps_every_partner() {
    let mut partners = Partners::none(100);
    for position in (1..100).filter(|&position| position != 40) {
        partners.set(NodeId::new(position), NodeId::new(position - 1));
    }
    let packed = partners.packed();
    assert!((0..130).map(NodeId::new).all(|of| packed.get(of) == partners.get(of)));
    assert_eq!(packed.patterns.len(), 4);
}
