//! The phases that each rule of matching runs, in their order.

use super::{
    Matching,
    ids::FalseIds,
    matcher::{Matcher, Ties},
    recorded::Heirs,
    symbols::Scope,
    votes::Renames,
};
use crate::{
    names::Names,
    options::{DiffOptions, MatchBy},
    record::Record,
};

pub(super) fn by_path(names: &[Names; 2]) -> Matching {
    let mut matcher = Matcher::new(names, Scope::AllNodes);
    matcher.anchor_nothing();
    matcher.ties = Ties::ByOrder;
    matcher.pair_roots();
    matcher.finish(MatchBy::Path)
}

pub(super) fn by_file(names: &[Names; 2], record: &Record) -> Matching {
    let mut matcher = Matcher::new(names, Scope::AllNodes);
    matcher.ties = Ties::ByOrder;
    matcher.pair_files(record);
    matcher.finish_with_renames(names)
}

pub(super) fn by_leaf_names<'tree>(
    names: &'tree [Names; 2],
    record: &Record,
    backwards: &Record,
) -> Matcher<'tree> {
    let mut matcher = Matcher::new(names, Scope::Leaves);
    matcher.set_aside(record);
    matcher.anchor_unique_names();
    matcher.pair_sole_heirs(record, Heirs::WithNewNames);
    matcher.pair_in_order();
    matcher.pair_sole_heirs(record, Heirs::All);
    matcher.pair_leaves_backwards(backwards);
    matcher
}

/// Matches by the record and by ids, unless the ids turn out to be no identity.
pub(super) fn by_trusted_ids(
    labels: &[Names; 2],
    record: &Record,
    options: &DiffOptions,
) -> Result<Matching, FalseIds> {
    let identities = labels.each_ref().map(Names::with_keys);
    let by_ids = |reused: &[_]| {
        let mut matcher = Matcher::new(&identities, Scope::NamedNodes);
        matcher.set_aside(record);
        matcher.disregard_codes(reused);
        matcher.anchor_unique_names();
        if options.finds_sure_renames() {
            matcher.pair_across_namespaces(labels, Scope::NamedNodes);
        }
        from_anchors(matcher, record, Renames::WithoutIds)
    };
    let mut matcher = by_ids(&[]);
    if let Some(false_ids) = matcher.judge_ids(labels, record) {
        return Err(false_ids);
    }
    let reused = matcher.reused_codes(labels, record);
    if !reused.is_empty() {
        matcher = by_ids(&reused);
    }
    if options.finds_sure_renames() {
        matcher.pair_recoded(labels);
    }
    Ok(matcher.finish_by_id(labels))
}

pub(super) fn by_label(names: &[Names; 2], record: &Record, options: &DiffOptions) -> Matching {
    let mut matcher = by_name(names, record, Renames::ByMajority);
    let mut guessed = Vec::new();
    if options.finds_sure_renames() {
        let were_free = matcher.new.free().collect();
        let guesses = matcher.guess_renames(options);
        // Unnamed nodes were paired by the leaves below them, of which more are known now.
        if !guesses.is_empty() && matcher.old.has_clades() && matcher.new.has_clades() {
            let mut again = anchored(names, record);
            for &(new, _) in &guesses {
                let old = matcher.new.partner(new).filter(|&old| again.are_free(old, new));
                old.into_iter().for_each(|old| again.pair_unlike(old, new));
            }
            matcher = from_anchors(again, record, Renames::ByMajority);
        }
        guessed = matcher.with_consequences(guesses, were_free);
    }
    Matching { guessed, could_guess: true, ..matcher.finish_with_renames(names) }
}

pub(super) fn by_name<'tree>(
    names: &'tree [Names; 2],
    record: &Record,
    renames: Renames,
) -> Matcher<'tree> {
    from_anchors(anchored(names, record), record, renames)
}

/// A matching of the names that occur once in each tree, and of which the record says nothing else.
fn anchored<'tree>(names: &'tree [Names; 2], record: &Record) -> Matcher<'tree> {
    let mut matcher = Matcher::new(names, Scope::NamedNodes);
    matcher.set_aside(record);
    matcher.anchor_unique_names();
    matcher
}

/// The later phases of matching by name, from the surest evidence to the weakest.
fn from_anchors<'tree>(
    mut matcher: Matcher<'tree>,
    record: &Record,
    renames: Renames,
) -> Matcher<'tree> {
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
    pub(super) fn run_phase(&mut self, phase: impl FnOnce(&mut Self), renames: Renames) {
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

    pub(super) fn finish_by_id(mut self, labels: &[Names; 2]) -> Matching {
        let mut recoded = std::mem::take(&mut self.maybe_renamed);
        recoded.retain(|&new| {
            let was = self.new.partner(new).and_then(|old| self.old.tree.key(old));
            was.zip(self.new.tree.key(new)).is_some_and(|(was, is)| was != is)
        });
        recoded.sort_unstable();
        let mut matching = Matching { recoded, ..self.finish(MatchBy::Id) };
        matching.find_renamed(labels, labels[1].tree.nodes());
        matching
    }

    fn finish_with_renames(mut self, names: &[Names; 2]) -> Matching {
        let mut suspects = std::mem::take(&mut self.maybe_renamed);
        suspects.sort_unstable();
        let mut matching = self.finish(MatchBy::Auto);
        matching.find_renamed(names, suspects.into_iter());
        matching
    }

    pub(super) fn finish(self, rule: MatchBy) -> Matching {
        Matching {
            familiar_leaves: self.familiar_leaves,
            supports: self.old.names.supports,
            new_of: self.old.partners.packed(),
            old_of: self.new.partners.packed(),
            renamed: Vec::new(),
            guessed: Vec::new(),
            recoded: Vec::new(),
            rule,
            could_guess: false,
            false_ids: None,
            record: Record::default(),
        }
    }
}
