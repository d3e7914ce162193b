//! Guessing renames among the leftovers, by similar labels in nearby places.

use treelapse_tree::NodeId;

use super::{
    families::common_runs,
    matcher::{Matcher, Side},
    resemblance::Resemblance,
    votes::Renames,
};

/// How far apart two nodes may be.
#[derive(Clone, Copy, Debug)]
enum Reach {
    /// Their parents are partners.
    Siblings,
    /// Their nearest matched ancestors are partners.
    Ancestor,
    /// The partner of one's nearest matched ancestor is a sibling of the other's.
    Cousins,
    Anywhere,
}

/// The rounds of guessing: the further apart two nodes are, the more alike their names must be.
/// Siblings come again at the end, since their parents may have been guessed in between.
const ROUNDS: [(Reach, f32); 5] = [
    (Reach::Siblings, 0.5),
    (Reach::Ancestor, 0.5),
    (Reach::Cousins, 0.6),
    (Reach::Anywhere, 0.8),
    (Reach::Siblings, 0.5),
];

impl Matcher<'_> {
    /// Pairs free nodes with similar names, and whatever follows from that. Returns the later nodes
    /// of all those pairs, in preorder.
    pub(super) fn guess_renames(&mut self) -> Vec<NodeId> {
        let resemblance = Resemblance::learn([self.old.names, self.new.names]);
        let mut guessed: Vec<_> = self.new.free().collect();
        for (reach, least_likeness) in ROUNDS {
            self.pair_alike(&resemblance, reach, least_likeness);
            self.count_votes(Renames::ByMajority);
        }
        guessed.retain(|&node| !self.new.is_free(node));
        guessed
    }

    fn pair_alike(&mut self, resemblance: &Resemblance, reach: Reach, least: f32) {
        let (old_names, new_names) = (self.old.names, self.new.names);
        let tree = self.new.tree;
        let place = |anchor: Option<NodeId>| match reach {
            Reach::Siblings | Reach::Ancestor => anchor,
            Reach::Cousins => anchor.and_then(|anchor| tree.parent(anchor)),
            Reach::Anywhere => None,
        };
        let old = by_place(&self.old, reach, |anchor| {
            place(anchor.and_then(|anchor| self.old.partner(anchor)))
        });
        let new = by_place(&self.new, reach, place);
        for (old_run, new_run) in common_runs(&old, &new) {
            let old_texts = old_run.iter().map(|entry| old_names.get(entry.1));
            let new_texts = new_run.iter().map(|entry| new_names.get(entry.1));
            for (old_index, new_index) in resemblance.mutual_likest(old_texts, new_texts, least) {
                let (old, new) = (old_run[old_index].1, new_run[new_index].1);
                if self.are_free(old, new) {
                    self.maybe_renamed.push(new);
                    self.pair(old, new);
                }
            }
        }
    }
}

/// The free named nodes, sorted by their place and by whether they are leaves.
fn by_place(
    side: &Side,
    reach: Reach,
    place: impl Fn(Option<NodeId>) -> Option<NodeId>,
) -> Vec<((Option<NodeId>, bool), NodeId)> {
    let mut nodes = side.free_with_anchors();
    nodes.retain(|&(node, anchor)| {
        let is_near = !matches!(reach, Reach::Siblings) || anchor == side.tree.parent(node);
        // Matched children have had their vote, and a name must not overrule it.
        let has_voters = side.tree.children(node).any(|child| !side.is_free(child));
        is_near && !has_voters && !side.names.get(node).is_empty()
    });
    let placed =
        nodes.into_iter().map(|(node, anchor)| ((place(anchor), side.tree.is_leaf(node)), node));
    let mut placed: Vec<_> = placed.collect();
    placed.sort_unstable();
    placed
}
