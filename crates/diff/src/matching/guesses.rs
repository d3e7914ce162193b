//! Guessing renames among the leftovers, by similar labels in nearby places.

use treelapse_tree::{Ancestry, NodeId, Tree};

use super::{
    families::common_runs,
    matcher::{Matcher, Side},
    votes::Renames,
};
use crate::guess::{Distance, Entrant, Scorer, mutual_likest};

/// How many names of each tree are read to learn which words are common.
const SAMPLE: usize = 20_000;

/// Two nodes are near if a subtree of no more nodes than this holds both: a large family of species.
const NEAR_SUBTREE: u32 = 1500;

/// They are near as well if they have an ancestor in common within so many levels above each.
const NEAR_LEVELS: u32 = 2;

/// Patterns are learnt from at most so many sure pairs, which show any that matters.
const MOST_EXAMPLES: usize = 20_000;

/// Which nodes compete with each other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Reach {
    /// Those whose parents are partners.
    Siblings,
    /// Those whose nearest matched ancestors are partners.
    Ancestor,
    Anywhere,
}

/// The rounds that find the sure pairs, each with the likeness that it asks for.
const SURE_ROUNDS: [(Reach, f32); 2] = [(Reach::Siblings, 0.7), (Reach::Anywhere, 0.75)];

/// The rounds that know the patterns of the sure pairs. The further apart two nodes may be, the more
/// alike they must be. Siblings come again, since their parents may have been guessed in between.
const LATER_ROUNDS: [(Reach, f32); 4] = [
    (Reach::Siblings, 0.6),
    (Reach::Ancestor, 0.6),
    (Reach::Anywhere, 0.7),
    (Reach::Siblings, 0.45),
];

/// A later node whose partner is a guess, with the reason in words.
pub(crate) type Guess = (NodeId, Box<str>);

/// Leftovers with where they compete and whether they are leaves, sorted.
type Placed = Vec<((Option<NodeId>, bool), (NodeId, Option<NodeId>))>;

impl Matcher<'_> {
    /// Pairs free nodes with similar names, and whatever follows from that. Returns the later nodes
    /// of all those pairs, in preorder.
    pub(super) fn guess_renames(&mut self) -> Vec<Guess> {
        let leftovers = [&self.old, &self.new].map(|side| side.free().collect::<Vec<_>>());
        if leftovers.iter().any(Vec::is_empty) {
            return Vec::new();
        }
        let were_free = leftovers[1].clone();
        let mut scorer = Scorer::new([self.old.names, self.new.names], leftovers, SAMPLE);
        let ancestry = Ancestry::new(self.new.tree);
        let mut guesses = Vec::new();
        for (reach, least) in SURE_ROUNDS {
            self.pair_alike(&scorer, &ancestry, (reach, least), &mut guesses);
        }
        let examples = guesses.iter().step_by(guesses.len().div_ceil(MOST_EXAMPLES).max(1));
        scorer.learn(examples.filter_map(|&(new, _)| Some((self.new.partner(new)?, new))));
        for (reach, least) in LATER_ROUNDS {
            self.pair_alike(&scorer, &ancestry, (reach, least), &mut guesses);
        }
        self.pair_last_in_family(&scorer, &mut guesses);

        let paired = were_free.into_iter().filter(|&node| !self.new.is_free(node));
        guesses.sort_unstable();
        let mut direct = guesses.into_iter().peekable();
        let with_reason = |node| {
            direct
                .next_if(|guess| guess.0 == node)
                .unwrap_or_else(|| (node, self.consequence(node).into()))
        };
        paired.map(with_reason).collect()
    }

    /// Why a node has a partner that was not found by the likeness of their labels.
    fn consequence(&self, new: NodeId) -> &'static str {
        if self.new.symbol(new).is_shared_name() {
            "the same label in a group that was guessed"
        } else {
            "most of its members were guessed to have gone there"
        }
    }

    fn pair_alike(
        &mut self,
        scorer: &Scorer,
        ancestry: &Ancestry,
        (reach, least): (Reach, f32),
        guesses: &mut Vec<Guess>,
    ) {
        let (old, new) = self.by_place(reach);
        for (old_run, new_run) in common_runs(&old, &new) {
            let entrant = |&(_, (node, home)): &(_, (NodeId, Option<NodeId>))| Entrant {
                node,
                home: home.filter(|_| reach != Reach::Siblings),
            };
            let entrants: Vec<_> = old_run.iter().map(entrant).collect();
            let nodes: Vec<_> = new_run.iter().map(|entry| entry.1.0).collect();
            let distance = |old, new| self.distance(ancestry, old, new);
            let pairs = mutual_likest(scorer, (&entrants, &nodes), distance, least);
            let explained = |(old, new): (Entrant, _)| {
                (old.node, new, scorer.explain(old.node, new, distance(old, new)))
            };
            for (old, new, reason) in pairs.into_iter().map(explained).collect::<Vec<_>>() {
                self.accept(old, new, reason, guesses);
            }
        }
        self.count_votes(Renames::ByMajority);
    }

    /// Pairs the only leftovers of two partnered parents, if a pattern of the step fits them.
    fn pair_last_in_family(&mut self, scorer: &Scorer, guesses: &mut Vec<Guess>) {
        let (old, new) = self.by_place(Reach::Siblings);
        for runs in common_runs(&old, &new) {
            if let (&[(_, (old, _))], &[(_, (new, _))]) = runs
                && let Some(reason) = scorer.explain_by_form(old, new)
            {
                self.accept(old, new, reason, guesses);
            }
        }
        self.count_votes(Renames::ByMajority);
    }

    fn accept(&mut self, old: NodeId, new: NodeId, reason: String, guesses: &mut Vec<Guess>) {
        if self.are_free(old, new) {
            self.maybe_renamed.push(new);
            self.pair(old, new);
            guesses.push((new, reason.into()));
        }
    }

    fn distance(&self, ancestry: &Ancestry, old: Entrant, new: NodeId) -> Distance {
        let tree = self.new.tree;
        let parent = self.old.tree.parent(old.node).and_then(|parent| self.old.partner(parent));
        if parent.is_some() && parent == tree.parent(new) {
            return Distance::SameParent;
        }
        let home = old.home.unwrap_or(NodeId::ROOT);
        if are_near(tree, ancestry, home, new) { Distance::Near } else { Distance::Far }
    }

    /// The free named nodes of both trees, each with the later tree's node that it hangs under.
    fn by_place(&self, reach: Reach) -> (Placed, Placed) {
        let old = placed(&self.old, reach, |anchor| self.old.partner(anchor));
        (old, placed(&self.new, reach, Some))
    }
}

/// Whether a child of `home` would be near the node.
fn are_near(tree: &Tree, ancestry: &Ancestry, home: NodeId, node: NodeId) -> bool {
    let common = ancestry.common_ancestor(home, node);
    let levels = (tree.depth(home) + 1).max(tree.depth(node)) - tree.depth(common);
    common == home || levels <= NEAR_LEVELS || tree.subtree_size(common) <= NEAR_SUBTREE
}

fn placed(side: &Side, reach: Reach, in_later_tree: impl Fn(NodeId) -> Option<NodeId>) -> Placed {
    let mut nodes = side.free_with_anchors();
    nodes.retain(|&(node, anchor)| {
        let is_in_reach = reach != Reach::Siblings || anchor == side.tree.parent(node);
        // Matched children have had their vote, and a name must not overrule it.
        let has_voters = side.tree.children(node).any(|child| !side.is_free(child));
        is_in_reach
            && !has_voters
            && !side.on_record.contains(&node)
            && !side.names.get(node).is_empty()
    });
    let place = |(node, anchor): (NodeId, Option<NodeId>)| {
        let home = anchor.and_then(&in_later_tree);
        ((home.filter(|_| reach != Reach::Anywhere), side.tree.is_leaf(node)), (node, home))
    };
    let mut placed: Vec<_> = nodes.into_iter().map(place).collect();
    placed.sort_unstable();
    placed
}
