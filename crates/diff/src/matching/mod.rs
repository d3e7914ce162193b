//! Which node became which. The phases share one [`Matcher`], and each only adds pairs to it.

mod clades;
mod contents;
mod duplicates;
mod families;
mod guesses;
mod ids;
mod matcher;
mod overlap;
mod partners;
mod range_count;
mod recorded;
mod shared_leaves;
mod symbols;
mod votes;

use treelapse_tree::{Identity, NodeId, Tree};

pub(crate) use self::ids::FalseIds;
use self::{
    guesses::Guess,
    matcher::{Matcher, Ties},
    partners::Packed,
    recorded::Heirs,
    symbols::Scope,
    votes::Renames,
};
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
    /// How many named leaves of the later tree have a name or key that the earlier tree has too.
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
            (MatchBy::Auto, MatchBy::Id) => {
                let matching = by_id(&names, &record, Renames::WithoutIds);
                match matching.judge_ids(&names, &record) {
                    None => matching,
                    false_ids => Self { false_ids, ..by_label(&names, &record, options) },
                }
            }
            (_, MatchBy::Id) => by_id(&names, &no_record, Renames::Never),
            _ => by_name(&names, &no_record, Renames::Never).finish(MatchBy::Label),
        };
        Self { record, ..matching }
    }

    /// Matches leaves with leaves, by key or label, and no inner node. Equal labels pair up in
    /// order, whatever lies above them. O(n log n).
    pub fn of_leaves(old: &Tree, new: &Tree, options: &DiffOptions) -> Self {
        let pair_leaves = |names: &[Names; 2], rule| {
            let mut matcher = Matcher::new(names, Scope::Leaves);
            matcher.anchor_unique_names();
            matcher.pair_in_order();
            matcher.finish(rule)
        };
        let names = Names::of_pair(old, new, options);
        if options.rule_for(old, new) != MatchBy::Id {
            return pair_leaves(&names, MatchBy::Label);
        }
        let matching = pair_leaves(&names.each_ref().map(Names::with_keys), MatchBy::Id);
        match matching.judge_ids(&names, &Record::default()) {
            Some(_) if options.matching == MatchBy::Auto => pair_leaves(&names, MatchBy::Label),
            _ => matching,
        }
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

    pub(crate) fn is_renamed(&self, new: NodeId) -> bool {
        self.renamed.binary_search(&new).is_ok()
    }

    fn find_renamed(&mut self, [old, new]: &[Names; 2], suspects: impl Iterator<Item = NodeId>) {
        let differs = |node| self.old_of(node).is_some_and(|was| old.get(was) != new.get(node));
        self.renamed = suspects.filter(|&node| differs(node)).collect();
    }

    /// Checks a matching by id against the labels. What the record explains is no sign of anything.
    fn judge_ids(&self, names: &[Names; 2], record: &Record) -> Option<FalseIds> {
        let [old, new] = names;
        let (mut kept, mut agrees) = (0, vec![false; new.tree.node_count()]);
        let mut doubtful = Vec::new();
        for node in old.tree.nodes().filter(|&node| old.tree.key(node).is_some()) {
            match self.new_of(node) {
                Some(partner) if old.bytes(node) == new.bytes(partner) => {
                    agrees[partner.index()] = true;
                    kept += 1;
                }
                _ if record.of(node).is_some() => {}
                _ => doubtful.push(node),
            }
        }
        let others = new.tree.nodes().filter(|node| !agrees[node.index()]).collect();
        let shares_an_id = kept > 0 || doubtful.iter().any(|&node| self.new_of(node).is_some());
        FalseIds::find(names, [doubtful, others], kept, shares_an_id)
    }
}

fn by_path(names: &[Names; 2]) -> Matching {
    let mut matcher = Matcher::new(names, Scope::AllNodes);
    matcher.anchor_nothing();
    matcher.ties = Ties::ByOrder;
    matcher.pair_roots();
    matcher.finish(MatchBy::Path)
}

fn by_file(names: &[Names; 2], record: &Record) -> Matching {
    let mut matcher = Matcher::new(names, Scope::AllNodes);
    matcher.ties = Ties::ByOrder;
    matcher.pair_files(record);
    matcher.finish_with_renames(names)
}

fn by_id(names: &[Names; 2], record: &Record, renames: Renames) -> Matching {
    let identities = names.each_ref().map(Names::with_keys);
    let mut matching = by_name(&identities, record, renames).finish(MatchBy::Id);
    matching.find_renamed(names, names[1].tree.nodes());
    matching
}

fn by_label(names: &[Names; 2], record: &Record, options: &DiffOptions) -> Matching {
    let mut matcher = by_name(names, record, Renames::ByMajority);
    let guessed = if options.guess_renames { matcher.guess_renames() } else { Vec::new() };
    Matching { guessed, could_guess: true, ..matcher.finish_with_renames(names) }
}

/// The phases of matching by name, from the surest evidence to the weakest.
fn by_name<'tree>(names: &'tree [Names; 2], record: &Record, renames: Renames) -> Matcher<'tree> {
    let mut matcher = Matcher::new(names, Scope::NamedNodes);
    matcher.set_aside(record);
    matcher.anchor_unique_names();
    matcher.pair_sole_heirs(record, Heirs::WithNewNames);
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
        matcher.run_phase(phase, renames);
    }
    matcher.run_phase(|matcher| matcher.pair_sole_heirs(record, Heirs::All), renames);
    matcher
}

impl Matcher<'_> {
    /// Runs a phase, and then pairs the parents of whatever it has paired.
    fn run_phase(&mut self, phase: impl FnOnce(&mut Self), renames: Renames) {
        let before = self.pair_count;
        phase(self);
        if self.pair_count > before {
            self.pair_parents(renames);
        }
    }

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

    fn finish_with_renames(mut self, names: &[Names; 2]) -> Matching {
        let mut suspects = std::mem::take(&mut self.maybe_renamed);
        suspects.sort_unstable();
        let mut matching = self.finish(MatchBy::Auto);
        matching.find_renamed(names, suspects.into_iter());
        matching
    }

    fn finish(self, rule: MatchBy) -> Matching {
        Matching {
            familiar_leaves: self.familiar_leaves,
            supports: self.old.names.supports,
            new_of: self.old.partners.packed(),
            old_of: self.new.partners.packed(),
            renamed: Vec::new(),
            guessed: Vec::new(),
            rule,
            could_guess: false,
            false_ids: None,
            record: Record::default(),
        }
    }
}
