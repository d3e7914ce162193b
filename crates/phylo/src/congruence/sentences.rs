//! A comparison of two phylogenies in words.

use std::ops::Deref;

use treelapse_tree::{NodeId, Tree};

use super::{Conflict, Congruence, Move, Verdict};
use crate::words::{counted, listed, number};

impl<Held: Deref<Target = Tree> + Clone> Congruence<Held> {
    /// How many splits agree and how many conflict.
    pub fn describe_splits(&self) -> String {
        let noun = if self.is_unrooted { "splits" } else { "clades" };
        let shared = self.count(0, Verdict::Shared);
        let [conflicting, compatible] = [Verdict::Conflicting, Verdict::Compatible]
            .map(|verdict| self.count(0, verdict) + self.count(1, verdict));
        let tips = counted(self.pairs.len(), "shared tip", "shared tips");
        match (conflicting, compatible) {
            _ if self.pairs.is_empty() => "The trees have no tip in common".to_owned(),
            (0, 0) => format!("The trees have the same {noun} on their {tips}"),
            _ => format!(
                "On their {tips} the trees have {} in common, and {} in the first and {} in the \
                 second that conflict (Robinson-Foulds distance {})",
                counted(shared, noun.trim_end_matches('s'), noun),
                number(self.count(0, Verdict::Conflicting)),
                number(self.count(1, Verdict::Conflicting)),
                number(conflicting + compatible),
            ),
        }
    }

    /// Which moves explain the conflicts, if there are any.
    pub fn describe_moves(&self) -> Option<String> {
        let names: Vec<_> = self.moves.iter().map(|moved| self.name_of(moved)).collect();
        let extent = if self.is_explained { "every conflict" } else { "some of the conflicts" };
        (!names.is_empty()).then(|| format!("Moving {} explains {extent}", listed(&names)))
    }

    /// What moved, from where to where.
    pub fn describe_move(&self, moved: &Move) -> String {
        let size = if moved.tips > 2 {
            format!(" with its {} tips", number(moved.tips as usize))
        } else {
            String::new()
        };
        let what = format!("{} moved{size}", self.name_of(moved));
        match [0, 1].map(|side| Some(self.title(side, moved.sisters[side]?))) {
            [Some(old), Some(new)] if old != new => {
                format!(
                    "{what}: it is sister to {old} in the first tree, and to {new} in the second"
                )
            }
            _ => what,
        }
    }

    /// Three tips that the two splits group differently, with the supports.
    pub fn describe_conflict(&self, conflict: &Conflict) -> String {
        let [both, first, second] = conflict.witnesses.map(|tip| self.trees[0].label(tip));
        let [old, new] = [0, 1].map(|side| {
            let support = self.supports(side).rounded(conflict.nodes[side]);
            support.map(|support| format!(" (support {support})")).unwrap_or_default()
        });
        format!(
            "{both} groups with {first} in the first tree{old}, but with {second} in the second{new}"
        )
    }

    /// What to call a node: its name, or its first and last tip.
    pub fn title(&self, side: usize, node: NodeId) -> String {
        self.titles[side].of(&self.trees[side], node).into_owned()
    }

    /// What to call the tips that moved.
    fn name_of(&self, moved: &Move) -> String {
        let [first, last] = moved.ends.map(|tip| self.trees[0].label(tip));
        match (moved.tips, self.supports(0).name(moved.nodes[0])) {
            (1, _) => first.to_owned(),
            (_, Some(name)) if moved.sisters[0].is_some() => name.to_owned(),
            (2, _) => format!("({first}, {last})"),
            _ => format!("({first} … {last})"),
        }
    }
}
