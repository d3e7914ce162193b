//! What a reader of a diff should know about how it was made.

use std::fmt;

use foldhash::HashSet;
use treelapse_tree::{NodeId, Tree};

use crate::{
    comparison::Diff,
    guess::{Distance, Effort, Entrant, Scorer, mutual_likest, spelled_alike},
    names::Names,
};

/// So many removed leaves are tried for a likeness, so that the note costs little beside the diff.
const SAMPLE: usize = 200;

/// They are compared with at most so many added leaves.
const MOST_CANDIDATES: usize = 4000;

/// How alike two leaves must be to look renamed.
const LEAST_LIKENESS: f32 = 0.6;

/// Many leaves look renamed if at least so many do, and at least one in so many of those removed.
const MANY: usize = 5;

/// A remark on a comparison. It displays as a sentence.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Note {
    /// The ids disagree with the labels, so they were passed over.
    #[non_exhaustive]
    IdsPassedOver {
        /// How many labels have another id in the later tree.
        displaced: usize,
        /// Whether the ids of each tree only count its nodes.
        is_counter: bool,
    },
    /// A program numbered the inner nodes, so their names were passed over.
    #[non_exhaustive]
    NumberedNames {
        /// One of those names.
        example: String,
    },
    /// Many removed leaves are like added ones, and renames were not guessed.
    #[non_exhaustive]
    LeavesLookRenamed {
        /// An earlier label and the later one that is like it.
        example: [String; 2],
    },
}

impl Diff {
    /// The remarks on this comparison. The trees must be those compared. Linear.
    pub fn notes(&self, old: &Tree, new: &Tree) -> Vec<Note> {
        let ids = self.matching().false_ids.map(|ids| Note::IdsPassedOver {
            displaced: ids.displaced,
            is_counter: ids.is_counter,
        });
        let notes = [ids, self.numbered_names([old, new]), self.leaves_look_renamed(old, new)];
        notes.into_iter().flatten().collect()
    }

    fn numbered_names(&self, trees: [&Tree; 2]) -> Option<Note> {
        let numbering = self.matching().supports.numbering()?;
        let mut inner = trees.into_iter().flat_map(|tree| {
            tree.nodes().filter(|&node| !tree.is_leaf(node)).map(|node| tree.label(node))
        });
        let example = inner.find(|label| numbering.includes(label))?.to_owned();
        Some(Note::NumberedNames { example })
    }

    fn leaves_look_renamed(&self, old: &Tree, new: &Tree) -> Option<Note> {
        let matching = self.matching();
        if !self.could_guess() || self.options().guess_renames {
            return None;
        }
        let removed: Vec<_> = self
            .removed()
            .filter(|&node| old.is_leaf(node) && matching.record.of(node).is_none())
            .collect();
        if removed.len() < MANY {
            return None;
        }
        let sample: Vec<_> =
            removed.iter().copied().step_by(removed.len().div_ceil(SAMPLE)).collect();
        let home = |node| old.parent(node).and_then(|parent| matching.new_of(parent));
        let mut added: Vec<_> = self.added().filter(|&node| new.is_leaf(node)).collect();
        if added.len() < MANY {
            return None;
        }
        if added.len() > MOST_CANDIDATES {
            let homes: HashSet<_> = sample.iter().map(|&node| home(node)).collect();
            added.retain(|&node| homes.contains(&new.parent(node)));
            added.truncate(MOST_CANDIDATES);
        }

        let names = [old, new].map(|tree| Names::new(tree, matching.supports, self.options()));
        let scorer = Scorer::new(names.each_ref(), [sample.clone(), added.clone()], sample.len());
        let entrants: Vec<_> =
            sample.iter().map(|&node| Entrant { node, home: home(node) }).collect();
        let distance = |was: Entrant, is: NodeId| {
            if was.home == new.parent(is) { Distance::SameParent } else { Distance::Near }
        };
        let pairs =
            mutual_likest(&scorer, (&entrants, &added), distance, LEAST_LIKENESS, Effort::Thorough);
        let labels = pairs.iter().map(|&(was, is)| [old.label(was.node), new.label(is)]);
        let likest = labels.max_by_key(|[was, is]| spelled_alike(was, is).to_bits())?;
        let example = likest.map(str::to_owned);
        (pairs.len() >= MANY.max(sample.len() / MANY))
            .then_some(Note::LeavesLookRenamed { example })
    }
}

impl fmt::Display for Note {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::IdsPassedOver { displaced, is_counter } => {
                let cause = if *is_counter { "only count the nodes" } else { "were given anew" };
                write!(
                    formatter,
                    "the ids {cause} ({displaced} labels have another id), so nodes are matched \
                     by label"
                )
            }
            Self::NumberedNames { example } => write!(
                formatter,
                "a program numbered the inner nodes, as {example:?}, so they are matched by their \
                 leaves"
            ),
            Self::LeavesLookRenamed { example: [was, is] } => {
                write!(formatter, "many removed leaves look renamed, as {was:?} to {is:?}")
            }
        }
    }
}
