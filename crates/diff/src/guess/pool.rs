//! Finding the labels that are each other's likest, without trying all pairs.
//!
//! Each label has a few keys: its words, their starts and ends, and its pairs of words. Only labels
//! that share a key are compared, and each earlier label with a bounded number of later ones.

use std::cmp::Reverse;

use foldhash::HashMap;
use treelapse_tree::NodeId;

use super::{
    scorer::{Distance, Scorer},
    spelling::Term,
    words::{Word, hash_of},
};

/// With no more than this many labels on one side, all pairs are compared.
const FEW: usize = 8;

/// A key that more later labels than this have leads only to those that lie nearest.
const CROWD: usize = 24;

/// How many of a crowd are compared on either side of where the earlier node would be.
const NEIGHBOURS: usize = 3;

/// An earlier label is compared with at most so many later ones, by its rarest keys.
const MOST_LEADS: usize = 48;

/// The lengths of the starts and ends that are keys. One edit leaves the start or the end of a word
/// that is twice as long, so long words need only the longer, which few share by chance.
const SHORT_KEY: usize = 4;
const LONG_KEY: usize = 8;

/// By how much the likest label must beat the next, as a share of what it lacks of being equal.
/// Without this, new members of a series are taken for removed ones.
const LEAST_MARGIN: f32 = 0.2;

/// A quick search compares an earlier label with only so many later ones, which is enough to see
/// whether the likest has a rival.
const BEST_LEADS: usize = 3;

/// How many labels each is compared with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Effort {
    /// The [`BEST_LEADS`] that share the most and the rarest keys with it.
    Quick,
    /// Up to [`MOST_LEADS`].
    Thorough,
}

/// An earlier node in search of a partner.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Entrant {
    pub(crate) node: NodeId,
    /// Where in the later tree it would be had it stayed, if the later nodes lie far apart.
    pub(crate) home: Option<NodeId>,
}

/// The likest label of the other side so far.
#[derive(Clone, Copy, Default)]
struct Likest {
    index: usize,
    likeness: f32,
    runner_up: f32,
}

impl Likest {
    fn consider(&mut self, index: usize, likeness: f32) {
        self.runner_up = self.runner_up.max(likeness.min(self.likeness));
        if likeness > self.likeness {
            (self.index, self.likeness) = (index, likeness);
        }
    }

    /// The label, if it is alike enough and clearly ahead of the next.
    fn clear_winner(self, least: f32) -> Option<usize> {
        let is_ahead = self.likeness - self.runner_up > LEAST_MARGIN * (1.0 - self.likeness);
        (self.likeness >= least && is_ahead).then_some(self.index)
    }
}

/// The earlier and later nodes that are each other's likest, and at least so alike. The later
/// nodes must be in preorder.
pub(crate) fn mutual_likest(
    scorer: &Scorer,
    (old, new): (&[Entrant], &[NodeId]),
    distance: impl Fn(Entrant, NodeId) -> Distance,
    least: f32,
    effort: Effort,
) -> Vec<(Entrant, NodeId)> {
    let old_terms: Vec<_> = old.iter().map(|entrant| scorer.lexicon.old.of(entrant.node)).collect();
    let new_terms: Vec<_> = new.iter().map(|&node| scorer.lexicon.new.of(node)).collect();
    let are_few = match effort {
        Effort::Quick => old.len().saturating_mul(new.len()) <= FEW * FEW,
        Effort::Thorough => old.len().min(new.len()) <= FEW,
    };
    let index = (!are_few).then(|| Leads::new(scorer, &old_terms, &new_terms));

    let mut new_likest = vec![Likest::default(); new.len()];
    let mut leads: Vec<_> = if index.is_none() { (0..new.len()).collect() } else { Vec::new() };
    let mut pairs = Vec::new();
    for (position, &entrant) in old.iter().enumerate() {
        if let Some(index) = &index {
            let home = entrant.home.map(|home| new.partition_point(|&node| node < home));
            match effort {
                Effort::Quick => index.find_best(position, home, &mut leads),
                Effort::Thorough => index.find(position, home, &mut leads),
            }
        }
        let mut likest = Likest::default();
        for &lead in &leads {
            let distance = distance(entrant, new[lead]);
            let likeness = scorer.likeness(old_terms[position], new_terms[lead], distance);
            likest.consider(lead, likeness);
            new_likest[lead].consider(position, likeness);
        }
        pairs.extend(likest.clear_winner(least).map(|lead| (position, lead)));
    }
    pairs.retain(|&(position, lead)| new_likest[lead].clear_winner(least) == Some(position));
    pairs.into_iter().map(|(position, lead)| (old[position], new[lead])).collect()
}

/// Which later labels have each key of the earlier ones. Keys are numbered as they turn up.
struct Leads {
    /// The keys of all earlier labels, and where those of each label start.
    old_keys: Vec<u32>,
    old_starts: Vec<usize>,
    /// The later labels that have each key, in order, and where those of each key start.
    holders: Vec<u32>,
    holder_starts: Vec<usize>,
}

impl Leads {
    fn new(scorer: &Scorer, old: &[&[Term]], new: &[&[Term]]) -> Self {
        let mut numbers = HashMap::<u64, u32>::default();
        let (mut old_keys, mut old_starts) = (Vec::new(), vec![0]);
        let mut uses = HashMap::<Word, [u32; 2]>::default();
        for term in old.iter().copied().flatten() {
            uses.entry(term.word).or_default()[0] += 1;
        }
        for term in new.iter().copied().flatten() {
            uses.entry(term.word).and_modify(|uses| uses[1] += 1);
        }
        // A long word that just one label of each side has leads to that label alone. The labels that
        // share only its start or end are less alike, and the more labels there are, the more do.
        let is_settled = |word| uses[&word] == [1, 1] && scorer.letters(word).len() > SHORT_KEY;
        for terms in old {
            for_each_key(scorer, terms, is_settled, |key| {
                let next = numbers.len() as u32;
                old_keys.push(*numbers.entry(key).or_insert(next));
            });
            old_starts.push(old_keys.len());
        }
        let mut held = Vec::new();
        for (terms, holder) in new.iter().zip(0_u32..) {
            for_each_key(
                scorer,
                terms,
                |_| false,
                |key| held.extend(numbers.get(&key).map(|&key| (key, holder))),
            );
        }
        held.sort_unstable();
        held.dedup();
        let mut holder_starts = vec![0; numbers.len() + 1];
        for &(key, _) in &held {
            holder_starts[key as usize + 1] += 1;
        }
        for key in 1..holder_starts.len() {
            holder_starts[key] += holder_starts[key - 1];
        }
        let holders = held.into_iter().map(|(_, holder)| holder).collect();
        Self { old_keys, old_starts, holders, holder_starts }
    }

    /// For each key of an earlier label, the later labels that have it.
    fn holders_of(&self, old: usize) -> impl Iterator<Item = &[u32]> {
        let keys = self.old_keys[self.old_starts[old]..self.old_starts[old + 1]].iter();
        let starts = &self.holder_starts;
        keys.map(|&key| &self.holders[starts[key as usize]..starts[key as usize + 1]])
    }

    /// Replaces `leads` by the later labels to compare with one earlier label.
    fn find(&self, old: usize, home: Option<usize>, leads: &mut Vec<usize>) {
        let mut lists: Vec<_> = self.holders_of(old).collect();
        lists.sort_by_key(|holders| holders.len());
        leads.clear();
        for holders in lists {
            if leads.len() >= MOST_LEADS {
                break;
            }
            leads.extend(within_reach(holders, home).iter().map(|&holder| holder as usize));
            leads.sort_unstable();
            leads.dedup();
        }
    }

    /// As [`find`](Self::find), but only the best. A key counts for less the more labels have it.
    fn find_best(&self, old: usize, home: Option<usize>, leads: &mut Vec<usize>) {
        let mut votes = Vec::new();
        for holders in self.holders_of(old) {
            let weight = u64::from(u32::MAX) / holders.len().max(1) as u64;
            votes.extend(within_reach(holders, home).iter().map(|&holder| (holder, weight)));
        }
        votes.sort_unstable_by_key(|vote| vote.0);
        votes.dedup_by(|vote, first| {
            first.1 += if vote.0 == first.0 { vote.1 } else { 0 };
            vote.0 == first.0
        });
        if votes.len() > BEST_LEADS {
            votes.select_nth_unstable_by_key(BEST_LEADS, |&(holder, sum)| (Reverse(sum), holder));
        }
        leads.clear();
        leads.extend(votes.iter().take(BEST_LEADS).map(|vote| vote.0 as usize));
        leads.sort_unstable();
    }
}

/// The holders of a key that it leads to: all, or of a crowd only those around `home`.
fn within_reach(holders: &[u32], home: Option<usize>) -> &[u32] {
    match home {
        _ if holders.len() <= CROWD => holders,
        None => &[],
        Some(home) => {
            let middle = holders.partition_point(|&holder| (holder as usize) < home);
            &holders[middle.saturating_sub(NEIGHBOURS)..holders.len().min(middle + NEIGHBOURS)]
        }
    }
}

/// A word that `is_settled` is a key only as a whole.
fn for_each_key(
    scorer: &Scorer,
    terms: &[Term],
    is_settled: impl Fn(Word) -> bool,
    mut take: impl FnMut(u64),
) {
    for term in terms {
        let word = scorer.letters(term.word);
        let lengths: &[usize] = match word.len() {
            length if is_settled(term.word) => &[length],
            length if length >= 2 * LONG_KEY => &[LONG_KEY, length],
            length if length > LONG_KEY => &[SHORT_KEY, LONG_KEY, length],
            length if length > SHORT_KEY => &[SHORT_KEY - 1, SHORT_KEY, length],
            length => &[length.min(SHORT_KEY - 1), length],
        };
        for &length in lengths {
            take(hash_of(&word[..length]));
            if length < word.len() {
                take(hash_of(&word[word.len() - length..]));
            }
        }
    }
    for pair in terms.windows(2) {
        take(hash_of((pair[0].word.min(pair[1].word), pair[0].word.max(pair[1].word))));
    }
    if terms.len() > 1 {
        take(hash_of(&scorer.squeezed(terms).copied().collect::<Vec<_>>()[..]));
    }
}
