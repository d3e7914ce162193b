//! The distances between all steps of a sequence, a row at a time.

use rayon::prelude::*;
use treelapse_tree::{Step, StepId};

use super::{
    equal_leaves::Minorities,
    pair::{Earlier, SplitDistance},
    splits::Rooting,
    taxa::{Shape, Taxa},
};
use crate::options::DiffOptions;

/// Takes the steps of a sequence a few at a time, and keeps about 12 bytes a leaf of them.
///
/// Trees that are matched by path, or of which the first has ids, are kept whole until the end.
#[derive(Debug)]
pub struct AllPairsBuilder {
    rooting: Rooting,
    options: DiffOptions,
    taxa: Taxa,
    /// The first step, and those that have no shape yet.
    held: Vec<Step>,
    shapes: Vec<Shape>,
}

impl AllPairsBuilder {
    /// Of the options, only those that say which leaves are the same apply.
    pub fn new(rooting: Rooting, options: &DiffOptions) -> Self {
        let (taxa, held, shapes) = Default::default();
        Self { rooting, options: options.clone(), taxa, held, shapes }
    }

    /// Appends steps, on all cores.
    pub fn add(&mut self, steps: &[Step]) {
        self.held.extend_from_slice(steps);
        if self.held.first().is_some_and(|first| Taxa::go_by_labels(first.tree(), &self.options)) {
            self.take_shapes();
        }
    }

    /// Numbers the splits, if all trees have the same leaves.
    pub fn finish(mut self) -> AllPairs {
        if self.held.len() > 1 || self.shapes.is_empty() {
            self.take_shapes();
        }
        let Self { rooting, taxa, mut shapes, .. } = self;
        let minorities = Minorities::of(&mut shapes, taxa.count, rooting);
        AllPairs { rooting, taxa: taxa.count, shapes, minorities }
    }

    fn take_shapes(&mut self) {
        let trees: Vec<_> = self.held.iter().map(|step| &**step.tree()).collect();
        let known = usize::from(!self.shapes.is_empty());
        self.shapes.extend(self.taxa.shapes(&trees, &self.options).into_iter().skip(known));
        self.held.truncate(1);
    }
}

/// The Robinson-Foulds distances between all steps of a sequence. None is stored.
///
/// Trees with the same leaves, such as a posterior sample, have their splits numbered once, and a
/// pair then costs only as much as the uncommon splits that it shares. Otherwise a pair takes
/// linear time. Ids are used only if every tree has them.
#[derive(Debug)]
pub struct AllPairs {
    rooting: Rooting,
    taxa: usize,
    shapes: Vec<Shape>,
    minorities: Option<Minorities>,
}

impl AllPairs {
    /// The distances of a step from each later one, in order.
    ///
    /// # Panics
    /// If no such step was added.
    pub fn row(&self, from: StepId) -> Vec<SplitDistance> {
        let (own, later) = (&self.shapes[from.index()], &self.shapes[from.index() + 1..]);
        let Some(minorities) = &self.minorities else {
            let own = Earlier::new(own, self.taxa);
            return later.par_iter().map(|other| own.distance(other, self.rooting)).collect();
        };
        let distance = |(other, value): (&Shape, u32)| SplitDistance {
            value,
            most: (own.clades.len() + other.clades.len()) as u32,
            shared_leaves: self.taxa as u32,
            ambiguous_leaves: 0,
        };
        later.iter().zip(minorities.distances_from(from.index())).map(distance).collect()
    }
}
