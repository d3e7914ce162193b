//! Which node became which. The phases share one [`Matcher`], and each only adds pairs to it.

mod clades;
mod contents;
mod duplicates;
mod families;
mod guesses;
mod matcher;
mod overlap;
mod range_count;
mod resemblance;
mod shared_leaves;
mod symbols;
mod votes;

use treelapse_tree::{NodeId, Tree};

use self::{
    matcher::{Matcher, Partners, Ties},
    symbols::Scope,
    votes::Renames,
};
use crate::{DiffOptions, MatchBy, names::Names, supports::Supports};

/// Pairs of an earlier tree's node and the later tree's node that it became. It is one-to-one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Matching {
    new_of: Partners,
    old_of: Partners,
    /// The later nodes whose partner has another name, in preorder.
    pub(crate) renamed: Vec<NodeId>,
    /// The later nodes whose partner is a guess, in preorder.
    pub(crate) guessed: Vec<NodeId>,
    /// How many named leaves of the later tree have a name or key that the earlier tree has too.
    pub(crate) familiar_leaves: usize,
    /// Which inner labels were taken as support values.
    pub(crate) supports: Supports,
    /// The rule that was applied, which is [`MatchBy::Id`] also where `auto` chose ids.
    pub(crate) rule: MatchBy,
}

impl Matching {
    /// Matches two trees, in O(n log n).
    pub fn new(old: &Tree, new: &Tree, options: &DiffOptions) -> Self {
        let names = Names::of_pair(old, new, options);
        let rule = options.rule_for(old, new);
        let matching = match rule {
            MatchBy::Path => {
                let mut matcher = Matcher::new(&names, Scope::AllNodes);
                matcher.anchor_nothing();
                matcher.ties = Ties::ByOrder;
                matcher.pair_roots();
                matcher.finish()
            }
            MatchBy::Label => by_name(&names, Renames::Never).finish(),
            MatchBy::Id => {
                let identities = names.each_ref().map(Names::with_keys);
                let mut matching = by_name(&identities, Renames::Never).finish();
                matching.find_renamed(&names, new.nodes());
                matching
            }
            MatchBy::Auto => {
                let mut matcher = by_name(&names, Renames::ByMajority);
                let guessed =
                    if options.guess_renames { matcher.guess_renames() } else { Vec::new() };
                let mut suspects = std::mem::take(&mut matcher.maybe_renamed);
                suspects.sort_unstable();
                let mut matching = Self { guessed, ..matcher.finish() };
                matching.find_renamed(&names, suspects.into_iter());
                matching
            }
        };
        Self { rule, ..matching }
    }

    /// Matches leaves with leaves, by key or label, and no inner node. Equal labels pair up in
    /// order, whatever lies above them. O(n log n).
    pub fn of_leaves(old: &Tree, new: &Tree, options: &DiffOptions) -> Self {
        let mut names = Names::of_pair(old, new, options);
        if options.rule_for(old, new) == MatchBy::Id {
            names = names.each_ref().map(Names::with_keys);
        }
        let mut matcher = Matcher::new(&names, Scope::Leaves);
        matcher.anchor_unique_names();
        matcher.pair_in_order();
        matcher.finish()
    }

    /// What a node of the earlier tree became, or `None` if it was removed.
    #[inline]
    pub fn new_of(&self, old: NodeId) -> Option<NodeId> {
        self.new_of.get(old)
    }

    /// What a node of the later tree was, or `None` if it was added.
    #[inline]
    pub fn old_of(&self, new: NodeId) -> Option<NodeId> {
        self.old_of.get(new)
    }

    fn find_renamed(&mut self, [old, new]: &[Names; 2], suspects: impl Iterator<Item = NodeId>) {
        let differs = |node| self.old_of(node).is_some_and(|was| old.get(was) != new.get(node));
        self.renamed = suspects.filter(|&node| differs(node)).collect();
    }
}

/// The phases of matching by name, from the surest evidence to the weakest.
fn by_name<'tree>(names: &'tree [Names; 2], renames: Renames) -> Matcher<'tree> {
    let mut matcher = Matcher::new(names, Scope::NamedNodes);
    matcher.anchor_unique_names();
    matcher.pair_roots();
    matcher.settle_all_families();
    matcher.pair_parents(renames);

    let phases = [
        Matcher::follow_siblings,
        Matcher::pair_identical_subtrees,
        Matcher::pair_in_identical_families,
        Matcher::pair_last_of_their_name,
        Matcher::break_ties_in_families,
        Matcher::pair_under_nearest_ancestor,
        Matcher::pair_in_order,
    ];
    for phase in phases {
        if !matcher.has_duplicates_left() {
            break;
        }
        let before = matcher.pair_count;
        phase(&mut matcher);
        if matcher.pair_count > before {
            matcher.pair_parents(renames);
        }
    }
    matcher
}

impl Matcher<'_> {
    /// Pairs inner nodes by what is already matched below them.
    fn pair_parents(&mut self, renames: Renames) {
        let leaves = self.has_unnamed_left().then(|| self.shared_leaves());
        if let Some(leaves) = &leaves {
            self.pair_equal_clades(leaves);
        }
        self.count_votes(renames);
        if let Some(leaves) = leaves.filter(|_| self.has_unnamed_left()) {
            self.pair_overlapping_clades(&leaves);
            self.count_votes(renames);
        }
    }

    fn finish(self) -> Matching {
        Matching {
            familiar_leaves: self.familiar_leaves,
            supports: self.old.names.supports,
            new_of: self.old.partners,
            old_of: self.new.partners,
            renamed: Vec::new(),
            guessed: Vec::new(),
            rule: MatchBy::Label,
        }
    }
}
