//! All that a distance needs of a tree, and of all trees of a sample.

use super::{
    lists::Lists,
    splits::{Rooting, Splits},
};
use crate::clusters::Run;

/// A tree's leaves and clades, in about 12 bytes a leaf.
#[derive(Clone, Copy, Debug)]
pub(super) struct Shape<'lists> {
    /// The taxon of each leaf, in order.
    pub(super) taxa: &'lists [u32],
    /// The distinct clades of two or more leaves, in preorder.
    pub(super) clades: &'lists [Run],
    /// How many leaves cannot be told apart.
    pub(super) ambiguous: u32,
}

/// A [`Shape`] with lists of its own.
#[derive(Debug)]
pub(super) struct OwnedShape {
    pub(super) taxa: Vec<u32>,
    pub(super) clades: Vec<Run>,
    pub(super) ambiguous: u32,
}

impl OwnedShape {
    pub(super) fn shape(&self) -> Shape<'_> {
        Shape { taxa: &self.taxa, clades: &self.clades, ambiguous: self.ambiguous }
    }

    /// Keeps just the distinct splits, each as its side without the first taxon, so that equal splits
    /// of two trees with the same leaves have the same taxa. No distance changes by that.
    pub(super) fn turn(&mut self, rooting: Rooting) {
        let clades = std::mem::take(&mut self.clades);
        let mut splits = Splits::new(clades, self.taxa.len() as u32, rooting);
        let pivot = self.taxa.iter().position(|&taxon| taxon == 0).unwrap_or(0);
        splits.root_at(pivot as u32, &mut self.taxa);
        self.clades = splits.runs;
    }
}

/// The shapes of many trees, with all their leaves in one list and all their clades in another.
#[derive(Debug, Default)]
pub(super) struct Shapes {
    taxa: Lists<u32>,
    clades: Lists<Run>,
    ambiguous: Vec<u32>,
}

impl Shapes {
    pub(super) fn push(&mut self, shape: Shape<'_>) {
        self.taxa.push(shape.taxa.iter().copied());
        self.clades.push(shape.clades.iter().copied());
        self.ambiguous.push(shape.ambiguous);
    }

    pub(super) fn len(&self) -> usize {
        self.ambiguous.len()
    }

    #[inline]
    pub(super) fn get(&self, tree: usize) -> Shape<'_> {
        let ambiguous = self.ambiguous[tree];
        Shape { taxa: self.taxa.get(tree), clades: self.clades.get(tree), ambiguous }
    }
}
