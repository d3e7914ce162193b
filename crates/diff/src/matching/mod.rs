//! Which node became which. The phases share one [`Matcher`](matcher::Matcher), and each only adds pairs to it.

mod clades;
mod contents;
mod duplicates;
mod families;
mod guesses;
mod ids;
mod leftovers;
mod matcher;
mod namespaces;
mod overlap;
mod partners;
mod range_count;
mod recoded;
mod recorded;
mod reused;
mod rounds;
mod rules;
mod shared_leaves;
mod symbols;
mod variants;
mod votes;

use treelapse_tree::{Identity, NodeId, Tree};

use self::{
    guesses::Guess,
    partners::Packed,
    rules::{by_file, by_label, by_leaf_names, by_name, by_path, by_trusted_ids},
    symbols::Scope,
    votes::Renames,
};
pub(crate) use self::{ids::FalseIds, namespaces::split_id};
use crate::{
    names::Names,
    options::{DiffOptions, MatchBy},
    record::Record,
    supports::Supports,
};

/// Pairs of an earlier tree's node and the later tree's node that it became. It is one-to-one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Matching {
    new_of: Packed,
    old_of: Packed,
    /// The later nodes whose partner has another name, in preorder.
    pub(crate) renamed: Vec<NodeId>,
    /// The later nodes whose partner is a guess, in preorder.
    pub(crate) guessed: Vec<Guess>,
    /// The later nodes whose partner has another id, in preorder, if the rule is by id.
    pub(crate) recoded: Vec<NodeId>,
    /// How many named leaves of the later tree have a name or key that the earlier tree has too, or
    /// that the record leads to.
    pub(crate) familiar_leaves: usize,
    /// Which inner labels were taken as no names.
    pub(crate) supports: Supports,
    /// The rule that was applied, which is [`MatchBy::Id`] also where `auto` chose ids.
    pub(crate) rule: MatchBy,
    /// Whether the rule is one under which renames can be guessed.
    pub(crate) could_guess: bool,
    /// Why `auto` did not choose ids, if both trees have some.
    pub(crate) false_ids: Option<FalseIds>,
    /// What the publisher says, whether or not the rule let it choose partners.
    pub(crate) record: Record,
}

impl Matching {
    /// Matches two trees, in O(n log n).
    pub fn new(old: &Tree, new: &Tree, options: &DiffOptions) -> Self {
        let names = Names::of_pair(old, new, options);
        let record = Record::between(old, new);
        let no_record = Record::default();
        let are_files = [old, new].iter().all(|tree| tree.identity() == Identity::Files);
        let matching = match (options.matching, options.rule_for(old, new)) {
            (_, MatchBy::Path) => by_path(&names),
            (MatchBy::Auto, MatchBy::Auto) if are_files => by_file(&names, &record),
            (MatchBy::Auto, MatchBy::Auto) => by_label(&names, &record, options),
            (MatchBy::Auto, MatchBy::Id) => by_trusted_ids(&names, &record, options)
                .unwrap_or_else(|ids| Self {
                    false_ids: Some(ids),
                    ..by_label(&names, &record, options)
                }),
            (_, MatchBy::Id) => {
                let identities = names.each_ref().map(Names::with_keys);
                by_name(&identities, &no_record, Renames::Never).finish_by_id(&names)
            }
            _ => by_name(&names, &no_record, Renames::Never).finish(MatchBy::Label),
        };
        Self { record, ..matching }
    }

    /// Matches leaves with leaves, by key or label, and no inner node. Equal labels pair up in
    /// order, whatever lies above them. Under [`MatchBy::Auto`], a crosswalk between the two trees
    /// comes first. O(n log n).
    pub fn of_leaves(old: &Tree, new: &Tree, options: &DiffOptions) -> Self {
        let is_auto = options.matching == MatchBy::Auto;
        let [record, backwards] = [(old, new), (new, old)].map(|(from, to)| match is_auto {
            true => Record::of_crosswalked_leaves(from, to),
            false => Record::default(),
        });
        let names = Names::of_pair(old, new, options);
        if options.rule_for(old, new) == MatchBy::Id {
            let identities = names.each_ref().map(Names::with_keys);
            let mut matcher = by_leaf_names(&identities, &record, &backwards);
            if options.finds_sure_renames() {
                matcher.pair_across_namespaces(&names, Scope::Leaves);
            }
            if !is_auto || matcher.judge_ids(&names, &record).is_none() {
                return matcher.finish(MatchBy::Id);
            }
        }
        by_leaf_names(&names, &record, &backwards).finish(MatchBy::Label)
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

    /// Why a node of the later tree was guessed to be its partner, if it was.
    pub(crate) fn guess(&self, new: NodeId) -> Option<&str> {
        let found = self.guessed.binary_search_by_key(&new, |guess| guess.0);
        found.ok().map(|position| &*self.guessed[position].1)
    }

    /// Whether two partners have one id, be it in another namespace.
    pub(crate) fn share_an_id(&self, trees: [&Tree; 2], old: NodeId, new: NodeId) -> bool {
        self.rule == MatchBy::Id
            && trees[0].key(old).and(trees[1].key(new)).is_some()
            && self.recoded.binary_search(&new).is_err()
    }

    pub(crate) fn is_renamed(&self, new: NodeId) -> bool {
        self.renamed.binary_search(&new).is_ok()
    }

    fn find_renamed(&mut self, [old, new]: &[Names; 2], suspects: impl Iterator<Item = NodeId>) {
        let differs = |node| self.old_of(node).is_some_and(|was| old.get(was) != new.get(node));
        self.renamed = suspects.filter(|&node| differs(node)).collect();
    }
}
