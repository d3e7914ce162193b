//! Guessing renames by the words that labels share, in rounds from near to far.

use std::cell::Cell;

use foldhash::HashSet;
use treelapse_tree::{NodeId, Tree};

use super::{
    families::common_runs,
    guesses::Guess,
    matcher::{Matcher, Side},
    votes::Renames,
};
use crate::guess::{Distance, Effort, Entrant, MANY, Rewrites, Scorer, mutual_likest};

/// How many names of each tree are read to learn which words are common.
const SAMPLE: usize = 20_000;

/// The sure guesses read no more names than so many for each leftover of the tree that has fewer, so
/// that their time follows the changes and not the trees.
const SAMPLE_PER_LEFTOVER: usize = 4;

/// Two nodes are near if a subtree of no more nodes than this holds both: a large family of species.
const NEAR_SUBTREE: u32 = 1500;

/// That subtree is looked for within so many levels above a node.
const MOST_LEVELS: usize = 64;

/// Patterns are learnt from at most so many pairs, which is enough to show any that matters.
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

/// A round, as who competes and the likeness that it asks for.
type Round = (Reach, f32);

/// The rounds in which the patterns of a step are looked for. They pair nothing.
const SURVEY_ROUNDS: [Round; 2] = [(Reach::Siblings, 0.45), (Reach::Anywhere, 0.6)];

/// The rounds that find the clearest pairs.
const FIRST_ROUNDS: [Round; 2] = [(Reach::Siblings, 0.7), (Reach::Anywhere, 0.75)];

/// The rounds that know the patterns of those pairs. The further apart two nodes may be, the more
/// alike they must be. Siblings come again, since their parents may have been guessed in between.
const LATER_ROUNDS: [Round; 4] = [
    (Reach::Siblings, 0.6),
    (Reach::Ancestor, 0.6),
    (Reach::Anywhere, 0.7),
    (Reach::Siblings, 0.45),
];

/// A leftover with where it competes and whether it is a leaf, and with its home.
type Competitor = ((Option<NodeId>, bool), (NodeId, Option<NodeId>));

impl Matcher<'_> {
    /// Pairs like labels that were rewritten in a way which the step repeats many times.
    pub(super) fn pair_by_repeated_patterns(&mut self, guesses: &mut Vec<Guess>) {
        let leftovers = self.leftovers();
        let fewest = leftovers[0].len().min(leftovers[1].len());
        if fewest < MANY {
            return;
        }
        let sample = SAMPLE.min(SAMPLE_PER_LEFTOVER * fewest);
        let mut scorer = Scorer::new(self.names(), leftovers, sample);
        let mut pairs = self.survey(&scorer);
        let rewrites = Rewrites::among(&scorer, &pairs);
        if rewrites.is_empty() {
            return;
        }
        pairs.retain(|&(old, new)| rewrites.include(&scorer, old, new));
        scorer.learn(examples(&pairs).copied());
        for round in LATER_ROUNDS {
            self.pair_alike(&scorer, round, Some(&rewrites), guesses);
        }
    }

    /// The scorer for [`pair_likest`](Self::pair_likest), which knows the nodes that are free now.
    pub(super) fn thorough_scorer(&self) -> Scorer {
        Scorer::new(self.names(), self.leftovers(), SAMPLE)
    }

    /// Pairs the labels that are each other's likest. It learns from the `guesses` so far as well.
    pub(super) fn pair_likest(&mut self, mut scorer: Scorer, guesses: &mut Vec<Guess>) {
        for round in FIRST_ROUNDS {
            self.pair_alike(&scorer, round, None, guesses);
        }
        scorer.learn(examples(guesses).filter_map(|&(new, _)| Some((self.new.partner(new)?, new))));
        for round in LATER_ROUNDS {
            self.pair_alike(&scorer, round, None, guesses);
        }
        self.pair_last_in_family(&scorer, guesses);
    }

    fn leftovers(&self) -> [Vec<NodeId>; 2] {
        [&self.old, &self.new].map(|side| side.named_leftovers().collect())
    }

    /// The likest pairs, with each earlier node in at most one.
    fn survey(&self, scorer: &Scorer) -> Vec<(NodeId, NodeId)> {
        let (mut pairs, mut seen) = (Vec::new(), [HashSet::default(), HashSet::default()]);
        for round in SURVEY_ROUNDS {
            let (mut old, mut new) = self.by_place(round.0);
            old.retain(|&(_, (node, _))| !seen[0].contains(&node));
            new.retain(|&(_, (node, _))| !seen[1].contains(&node));
            for runs in common_runs(&old, &new) {
                for (old, new, _) in self.likest_among(scorer, runs, round, Effort::Quick) {
                    seen[0].insert(old);
                    seen[1].insert(new);
                    pairs.push((old, new));
                }
            }
        }
        pairs
    }

    /// Runs one round. With `rewrites`, it is a quick one, and pairs only labels that show one of them.
    fn pair_alike(
        &mut self,
        scorer: &Scorer,
        round: Round,
        rewrites: Option<&Rewrites>,
        guesses: &mut Vec<Guess>,
    ) {
        let (old, new) = self.by_place(round.0);
        let before = self.pair_count;
        let effort = if rewrites.is_some() { Effort::Quick } else { Effort::Thorough };
        for runs in common_runs(&old, &new) {
            for (old, new, distance) in self.likest_among(scorer, runs, round, effort) {
                if rewrites.is_none_or(|rewrites| rewrites.include(scorer, old, new)) {
                    self.accept(old, new, scorer.explain(old, new, distance), guesses);
                }
            }
        }
        if self.pair_count > before {
            self.count_votes(Renames::ByMajority);
        }
    }

    fn likest_among(
        &self,
        scorer: &Scorer,
        (old, new): (&[Competitor], &[Competitor]),
        (reach, least): Round,
        effort: Effort,
    ) -> Vec<(NodeId, NodeId, Distance)> {
        let entrant = |&(_, (node, home)): &Competitor| Entrant {
            node,
            home: home.filter(|_| reach != Reach::Siblings),
        };
        let entrants: Vec<_> = old.iter().map(entrant).collect();
        let nodes: Vec<_> = new.iter().map(|entry| entry.1.0).collect();
        let latest = Cell::new(Vicinity::of(self.new.tree, NodeId::ROOT));
        let distance = |old: Entrant, new| {
            if self.share_a_parent(old.node, new) {
                return Distance::SameParent;
            }
            let home = old.home.unwrap_or(NodeId::ROOT);
            if latest.get().home != home {
                latest.set(Vicinity::of(self.new.tree, home));
            }
            if latest.get().holds(self.new.tree, new) { Distance::Near } else { Distance::Far }
        };
        let pairs = mutual_likest(scorer, (&entrants, &nodes), distance, least, effort);
        pairs.into_iter().map(|(old, new)| (old.node, new, distance(old, new))).collect()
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
            self.pair_unlike(old, new);
            guesses.push((new, reason.into()));
        }
    }

    /// The free named nodes of both trees, each with the later tree's node that it hangs under.
    fn by_place(&self, reach: Reach) -> (Vec<Competitor>, Vec<Competitor>) {
        let old = placed(&self.old, reach, |anchor| self.old.partner(anchor));
        (old, placed(&self.new, reach, Some))
    }
}

/// At most [`MOST_EXAMPLES`] of some pairs, evenly spread.
fn examples<Pair>(pairs: &[Pair]) -> impl Iterator<Item = &Pair> {
    pairs.iter().step_by(pairs.len().div_ceil(MOST_EXAMPLES).max(1))
}

/// The nodes of the later tree that a child of `home` would be near.
#[derive(Clone, Copy, Debug)]
struct Vicinity {
    home: NodeId,
    /// The highest ancestor with a small subtree, or else the home itself.
    top: NodeId,
}

impl Vicinity {
    fn of(tree: &Tree, home: NodeId) -> Self {
        let above = tree.ancestors(home).take(MOST_LEVELS);
        let top = above.take_while(|&above| tree.subtree_size(above) <= NEAR_SUBTREE).last();
        Self { home, top: top.unwrap_or(home) }
    }

    /// Cousins are near as well, however large the subtree that holds them.
    fn holds(self, tree: &Tree, node: NodeId) -> bool {
        let is_cousin = tree.depth(node) <= tree.depth(self.home) + 1
            && tree.parent(self.home).is_some_and(|above| tree.is_within(node, above));
        is_cousin || tree.is_within(node, self.top)
    }
}

fn placed(
    side: &Side,
    reach: Reach,
    in_later_tree: impl Fn(NodeId) -> Option<NodeId>,
) -> Vec<Competitor> {
    let mut nodes = side.free_with_anchors();
    nodes.retain(|&(node, anchor)| {
        let is_in_reach = reach != Reach::Siblings || anchor == side.tree.parent(node);
        is_in_reach
            && !side.has_voters(node)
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
