//! The branch that parts an outgroup from the other tips.

use foldhash::{HashMap, HashSet};
use rayon::prelude::*;
use treelapse_diff::DiffOptions;
use treelapse_tree::{NodeId, Step, Tree};

use crate::{
    error::PhyloError,
    reroot::{Place, top},
    words::{counted, listed},
};

/// The labels of an outgroup, each of which some tree has.
#[derive(Debug)]
pub(crate) struct Outgroup<'options> {
    labels: Vec<&'options str>,
    /// Newick writes a space as an underscore, so either may be typed.
    spelling: DiffOptions,
}

impl<'options> Outgroup<'options> {
    /// An item that no tree has as a label is cut at its commas.
    pub(crate) fn new(items: &'options [String], steps: &[Step], matching: &DiffOptions) -> Self {
        let mut spelling = matching.clone();
        spelling.ignore_underscores = true;
        let mut outgroup = Self { labels: items.iter().map(String::as_str).collect(), spelling };
        if items.iter().any(|item| item.contains(',')) {
            let nowhere = missing_from_all(&outgroup.missing_from_each(steps));
            let parts = |label: &'options str| match nowhere.contains(&label) {
                true => label.split(',').map(str::trim).filter(|part| !part.is_empty()).collect(),
                false => vec![label],
            };
            outgroup.labels = outgroup.labels.into_iter().flat_map(parts).collect();
        }
        outgroup
    }

    /// Fails if a tree has none of the labels, or if none of the first trees has one of them, which
    /// is then misspelt. Gene trees often lack a part of the outgroup, and get a warning.
    pub(crate) fn check(
        &self,
        steps: &[Step],
        are_first: bool,
    ) -> Result<Option<String>, PhyloError> {
        let missing = self.missing_from_each(steps);
        let error = |step: &Step, labels: &[&str]| PhyloError::MissingOutgroup {
            step: step.name().to_owned(),
            tips: labels.iter().map(|&label| label.to_owned()).collect(),
        };
        let mut lacking = steps.iter().zip(&missing).filter(|(_, labels)| !labels.is_empty());
        if let Some((step, labels)) = lacking.clone().find(|(_, labels)| **labels == self.labels) {
            return Err(error(step, labels));
        }
        let Some((step, labels)) = lacking.next() else { return Ok(None) };
        let nowhere = missing_from_all(&missing);
        if are_first && !nowhere.is_empty() {
            return Err(error(step, &nowhere));
        }
        let others = match lacking.count() {
            0 => String::new(),
            count => format!(", like {}", counted(count, "other tree", "other trees")),
        };
        let (name, labels) = (step.name(), listed(labels));
        Ok(Some(format!(
            "tree {name} lacks {labels} of the outgroup, and is rooted on the rest of it{others}"
        )))
    }

    fn missing_from_each(&self, steps: &[Step]) -> Vec<Vec<&'options str>> {
        let missing = |step: &Step| {
            let tree = step.tree();
            let name = |label| self.spelling.name_of(label);
            let found: HashSet<_> =
                self.nodes_in(tree).map(|node| name(tree.label(node))).collect();
            self.labels.iter().copied().filter(|label| !found.contains(&name(label))).collect()
        };
        steps.par_iter().map(missing).collect()
    }

    fn nodes_in(&self, tree: &Tree) -> impl Iterator<Item = NodeId> {
        let names: HashSet<_> =
            self.labels.iter().map(|label| self.spelling.name_of(label)).collect();
        tree.nodes().filter(move |&node| {
            !tree.label(node).is_empty() && names.contains(&self.spelling.name_of(tree.label(node)))
        })
    }

    /// The branch with the outgroup on one side and all other tips on the other. Linear.
    pub(crate) fn place_in(&self, step: &Step) -> Result<Place, PhyloError> {
        let tree = step.tree();
        let is_member = self.members_in(tree);
        // For each node, how many tips below it are in the outgroup, and how many are not.
        let mut counts = vec![(0_usize, 0_usize); tree.node_count()];
        for node in tree.nodes().rev() {
            if tree.is_leaf(node) {
                counts[node.index()] = if is_member[node.index()] { (1, 0) } else { (0, 1) };
            }
            if let Some(parent) = tree.parent(node) {
                counts[parent.index()].0 += counts[node.index()].0;
                counts[parent.index()].1 += counts[node.index()].1;
            }
        }
        let (members, others) = counts[0];
        let labels = |is_wanted: &dyn Fn(NodeId) -> bool| -> Vec<_> {
            let tips = tree.leaves().filter(|&tip| is_wanted(tip));
            tips.map(|tip| tree.label(tip).to_owned()).collect()
        };
        let (step, tips) = (step.name().to_owned(), labels(&|tip| is_member[tip.index()]));

        // Of the sides of branches that hold the whole outgroup, that with the fewest other tips.
        let sides = tree.subtree(top(tree)).skip(1).filter_map(|node| match counts[node.index()] {
            (inside, strangers) if inside == members => Some((strangers, node)),
            (0, strangers) => Some((others - strangers, node)),
            _ => None,
        });
        match sides.min() {
            Some((0, node)) => Ok(Place::Branch(node)),
            Some((_, node)) => {
                let is_below = counts[node.index()].0 > 0;
                let intrudes =
                    |tip: NodeId| !is_member[tip.index()] && tree.is_within(tip, node) == is_below;
                Err(PhyloError::ScatteredOutgroup { step, tips, intruders: labels(&intrudes) })
            }
            None => Err(PhyloError::NoIngroup { step, tips }),
        }
    }

    /// For each node, whether it is named or lies in a named clade. A tip's name comes first, so
    /// that the tip `95` is not mistaken for a support.
    fn members_in(&self, tree: &Tree) -> Vec<bool> {
        let name = |node| self.spelling.name_of(tree.label(node));
        let (tips, clades): (Vec<_>, Vec<_>) =
            self.nodes_in(tree).partition(|&node| tree.is_leaf(node));
        let taken: HashSet<_> = tips.iter().map(|&tip| name(tip)).collect();
        let mut is_member = vec![false; tree.node_count()];
        for node in clades.into_iter().filter(|&clade| !taken.contains(&name(clade))).chain(tips) {
            is_member[node.index()] = true;
        }
        for node in tree.nodes() {
            is_member[node.index()] |=
                tree.parent(node).is_some_and(|above| is_member[above.index()]);
        }
        is_member
    }
}

/// The labels that every tree lacks, given those that each lacks.
fn missing_from_all<'label>(missing: &[Vec<&'label str>]) -> Vec<&'label str> {
    let mut counts = HashMap::<&str, usize>::default();
    for labels in missing {
        for label in labels.iter().collect::<HashSet<_>>() {
            *counts.entry(label).or_default() += 1;
        }
    }
    let first = missing.first().into_iter().flatten().copied();
    first.filter(|label| counts[label] == missing.len()).collect()
}
