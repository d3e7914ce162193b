//! The distance of two trees, on the leaves that they share.

use super::{
    shapes::Shape,
    splits::{Rooting, Splits},
    taxa::AMBIGUOUS,
};

/// From so many leaves on, two trees are worth a core each.
const PARALLEL_LEAVES: usize = 10_000;

/// A Robinson-Foulds distance, over the leaves that both trees have.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct SplitDistance {
    /// How many splits are in one tree and not in the other.
    pub value: u32,
    /// How many splits the two trees have in all, which is the value if they share none.
    pub most: u32,
    /// How many leaves both trees have.
    pub shared_leaves: u32,
    /// How many leaves of the two trees were left out because they have no label, or one that
    /// another leaf of their tree has too.
    pub ambiguous_leaves: u32,
}

/// A tree that is ready to be compared with any number of others.
pub(super) struct Earlier<'shape> {
    shape: Shape<'shape>,
    /// For each taxon, its position among the leaves, or [`AMBIGUOUS`].
    positions: Vec<u32>,
}

impl<'shape> Earlier<'shape> {
    pub(super) fn new(shape: Shape<'shape>, taxa: usize) -> Self {
        let mut positions = vec![AMBIGUOUS; taxa];
        for (&taxon, position) in shape.taxa.iter().zip(0..).filter(|leaf| *leaf.0 != AMBIGUOUS) {
            positions[taxon as usize] = position;
        }
        Self { shape, positions }
    }

    /// Linear in the two trees.
    pub(super) fn distance(&self, later: Shape<'_>, rooting: Rooting) -> SplitDistance {
        let position =
            |&taxon: &u32| self.positions.get(taxon as usize).copied().unwrap_or(AMBIGUOUS);
        let mut old_ranks: Vec<_> = later.taxa.iter().map(position).collect();
        let in_new: Vec<_> = old_ranks.iter().map(|&position| position != AMBIGUOUS).collect();
        old_ranks.retain(|&position| position != AMBIGUOUS);
        let mut in_old = vec![false; self.shape.taxa.len()];
        old_ranks.iter().for_each(|&position| in_old[position as usize] = true);
        if old_ranks.len() < in_old.len() {
            let count = |seen: &mut u32, &is_shared: &bool| {
                Some(std::mem::replace(seen, *seen + u32::from(is_shared)))
            };
            let ranks: Vec<_> = in_old.iter().scan(0, count).collect();
            old_ranks.iter_mut().for_each(|position| *position = ranks[*position as usize]);
        }

        let old = || Splits::among(self.shape.clades, &in_old, rooting);
        let new = || Splits::among(later.clades, &in_new, rooting);
        let (old, new) =
            if old_ranks.len() < PARALLEL_LEAVES { (old(), new()) } else { rayon::join(old, new) };
        let (most, shared_leaves) = (old.len() + new.len(), old.leaf_count);
        SplitDistance {
            value: (most - 2 * old.count_common(new, old_ranks)) as u32,
            most: most as u32,
            shared_leaves,
            ambiguous_leaves: self.shape.ambiguous + later.ambiguous,
        }
    }
}
