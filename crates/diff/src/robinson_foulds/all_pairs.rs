//! The distances between all steps of a sequence, a row at a time.

use rayon::prelude::*;
use treelapse_tree::{Step, StepId};

use super::{
    equal_leaves::Minorities,
    pair::{Earlier, SplitDistance},
    shapes::Shapes,
    splits::Rooting,
    taxa::Taxa,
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
    /// The last step that has a shape, for a crosswalk that leads on from it.
    latest: Option<Step>,
    shapes: Shapes,
}

impl AllPairsBuilder {
    /// Of the options, only those that say which leaves are the same apply.
    pub fn new(rooting: Rooting, options: &DiffOptions) -> Self {
        let (taxa, held, latest, shapes) = Default::default();
        Self { rooting, options: options.clone(), taxa, held, latest, shapes }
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
        if self.held.len() > 1 || self.shapes.len() == 0 {
            self.take_shapes();
        }
        let Self { rooting, taxa, shapes, .. } = self;
        let each: Vec<_> = (0..shapes.len()).map(|tree| shapes.get(tree)).collect();
        let minorities = Minorities::of(&each, taxa.count);
        AllPairs { rooting, taxa: taxa.count, shapes, minorities }
    }

    fn take_shapes(&mut self) {
        let trees: Vec<_> = self.held.iter().map(|step| &**step.tree()).collect();
        let latest = self.latest.as_ref().map(|step| &**step.tree());
        let mut shapes = self.taxa.shapes(&trees, latest, &self.options);
        shapes.par_iter_mut().for_each(|shape| shape.turn(self.rooting));
        // The first tree is held for its names, and has its shape from the first round.
        let known = self.shapes.len().min(1);
        shapes.into_iter().skip(known).for_each(|shape| self.shapes.push(shape.shape()));
        if self.held.len() > 1 {
            self.latest = self.held.pop();
        }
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
    shapes: Shapes,
    minorities: Option<Minorities>,
}

impl AllPairs {
    /// The distances of a step from each later one, in order.
    ///
    /// # Panics
    /// If no such step was added.
    pub fn row(&self, from: StepId) -> Vec<SplitDistance> {
        let (own, later) = (self.shapes.get(from.index()), from.index() + 1..self.shapes.len());
        let Some(minorities) = &self.minorities else {
            let own = Earlier::new(own, self.taxa);
            let distance = |other| own.distance(self.shapes.get(other), self.rooting);
            return later.into_par_iter().map(distance).collect();
        };
        let distance = |(other, value): (usize, u32)| SplitDistance {
            value,
            most: (own.clades.len() + self.shapes.get(other).clades.len()) as u32,
            shared_leaves: self.taxa as u32,
            ambiguous_leaves: 0,
        };
        later.zip(minorities.distances_from(from.index())).map(distance).collect()
    }
}
