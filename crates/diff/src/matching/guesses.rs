//! Guessing renames among the leftovers: first the sure guesses, and then the others if asked for.

use treelapse_tree::NodeId;

use super::{matcher::Matcher, votes::Renames};
use crate::options::DiffOptions;

/// A later node whose partner is a guess, with the reason in words.
pub(crate) type Guess = (NodeId, Box<str>);

impl Matcher<'_> {
    /// Pairs free nodes with similar names, and whatever follows from that. Returns the later nodes
    /// that were paired for their own names.
    pub(super) fn guess_renames(&mut self, options: &DiffOptions) -> Vec<Guess> {
        let mut guesses = Vec::new();
        if [&self.old, &self.new].iter().any(|side| side.named_leftovers().next().is_none()) {
            return guesses;
        }
        // The bolder guesses learn from the sure ones, so they need the words of those nodes too.
        let scorer = options.guess_renames.then(|| self.thorough_scorer());
        let phases = [
            Self::pair_plain_spellings,
            Self::pair_accessions,
            Self::pair_by_repeated_patterns,
            Self::pair_respellings,
        ];
        for phase in phases {
            self.run_phase(|matcher| phase(matcher, &mut guesses), Renames::ByMajority);
        }
        if let Some(scorer) = scorer {
            self.run_phase(|matcher| matcher.pair_stamped(&mut guesses), Renames::ByMajority);
            self.pair_likest(scorer, &mut guesses);
        }
        guesses
    }

    /// Adds to the guesses the other later nodes that `were_free` before guessing and are not now.
    /// The result is in preorder.
    pub(super) fn with_consequences(
        &self,
        mut guesses: Vec<Guess>,
        were_free: Vec<NodeId>,
    ) -> Vec<Guess> {
        guesses.sort_unstable();
        let mut direct = guesses.into_iter().peekable();
        let with_reason = |node| {
            let guess = direct.next_if(|guess| guess.0 == node);
            guess.unwrap_or_else(|| (node, self.consequence(node).into()))
        };
        were_free.into_iter().filter(|&node| !self.new.is_free(node)).map(with_reason).collect()
    }

    /// Why a node has a partner that was not found by the likeness of their labels.
    fn consequence(&self, new: NodeId) -> &'static str {
        if self.new.symbol(new).is_shared_name() {
            "the same label in a group that was guessed"
        } else {
            "most of its members were guessed to have gone there"
        }
    }
}
