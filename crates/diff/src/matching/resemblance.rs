//! How much names resemble each other, and finding the likest without trying all pairs.

use foldhash::HashMap;

use crate::{names::Names, scramble::scramble};

/// A fragment that more names than this have in one list suggests no pair.
const COMMONEST_LEAD: usize = 32;

/// By how much the likest name must beat the next, as a share of what it lacks of being equal.
/// Without this, new members of a numbered series are taken for removed ones.
const LEAST_MARGIN: f32 = 0.15;

/// How many names of each tree are read to learn which fragments are common.
const SAMPLE: usize = 10_000;

/// The hash of three letters of a word, or of a whole number.
type Fragment = u64;

/// The fragments of a name, sorted and distinct.
fn fragments(name: &str) -> Vec<Fragment> {
    let mut fragments = Vec::new();
    let pack = |letters: &[char]| {
        letters.iter().fold(0, |bits: u64, &letter| scramble(bits ^ u64::from(letter)))
    };
    let letters: Vec<_> = name.chars().flat_map(char::to_lowercase).collect();
    let class = |letter: &char| (letter.is_alphabetic(), letter.is_numeric());
    for word in letters.chunk_by(|first, second| class(first) == class(second)) {
        if word[0].is_alphabetic() {
            let padded = [&[' '], word, &[' ']].concat();
            fragments.extend(padded.windows(3).map(pack));
        } else if word[0].is_numeric() {
            fragments.push(pack(word));
        }
    }
    fragments.sort_unstable();
    fragments.dedup();
    fragments
}

/// Scores names by their common fragments. Those that many names have, like `vir` in a taxonomy of
/// viruses, count for less. The default counts all alike.
#[derive(Debug, Default)]
pub(super) struct Resemblance {
    uses: HashMap<Fragment, u32>,
}

/// The fragments of a name with their weights.
struct Spelling {
    fragments: Vec<(Fragment, f32)>,
    weight: f32,
}

impl Spelling {
    /// The weighted Dice coefficient, from 0 to 1.
    fn likeness(&self, other: &Self) -> f32 {
        let in_other = |fragment| other.fragments.binary_search_by_key(&fragment, |entry| entry.0);
        let common = self.fragments.iter().filter(|entry| in_other(entry.0).is_ok());
        2.0 * common.map(|entry| entry.1).sum::<f32>()
            / (self.weight + other.weight).max(f32::MIN_POSITIVE)
    }
}

/// The likest name of the other list so far.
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

    /// The name, if it is alike enough and clearly ahead of the next.
    fn clear_winner(self, least: f32) -> Option<usize> {
        let is_ahead = self.likeness - self.runner_up > LEAST_MARGIN * (1.0 - self.likeness);
        (self.likeness >= least && is_ahead).then_some(self.index)
    }
}

impl Resemblance {
    /// Learns the weights from names spread evenly over both trees.
    pub(super) fn learn(names: [&Names; 2]) -> Self {
        let mut uses = HashMap::default();
        for names in names {
            let sample = names.tree.nodes().step_by(names.tree.node_count().div_ceil(SAMPLE));
            for fragment in sample.flat_map(|node| fragments(names.get(node))) {
                *uses.entry(fragment).or_default() += 1;
            }
        }
        Self { uses }
    }

    fn spell(&self, name: &str) -> Spelling {
        let weigh = |fragment| {
            let uses = self.uses.get(&fragment).copied().unwrap_or(0);
            (fragment, ((uses + 8) as f32).sqrt().recip())
        };
        let fragments: Vec<_> = fragments(name).into_iter().map(weigh).collect();
        Spelling { weight: fragments.iter().map(|entry| entry.1).sum(), fragments }
    }

    /// How alike two names are, from 0 to 1.
    pub(super) fn between(&self, old: &str, new: &str) -> f32 {
        self.spell(old).likeness(&self.spell(new))
    }

    /// The positions of the names that are each other's likest, and at least so alike.
    pub(super) fn mutual_likest<'name>(
        &self,
        old: impl Iterator<Item = &'name str>,
        new: impl Iterator<Item = &'name str>,
        least: f32,
    ) -> Vec<(usize, usize)> {
        let new: Vec<_> = new.map(|name| self.spell(name)).collect();
        let mut holders = HashMap::<Fragment, Vec<usize>>::default();
        for (index, name) in new.iter().enumerate() {
            for &(fragment, _) in &name.fragments {
                let holders = holders.entry(fragment).or_default();
                if holders.len() <= COMMONEST_LEAD {
                    holders.push(index);
                }
            }
        }

        let mut new_likest = vec![Likest::default(); new.len()];
        let mut leads = Vec::<usize>::new();
        let mut pairs = Vec::new();
        for (index, name) in old.map(|name| self.spell(name)).enumerate() {
            let lists = name.fragments.iter().filter_map(|entry| holders.get(&entry.0));
            leads.extend(lists.filter(|holders| holders.len() <= COMMONEST_LEAD).flatten());
            leads.sort_unstable();
            leads.dedup();
            let mut likest = Likest::default();
            for lead in leads.drain(..) {
                let likeness = name.likeness(&new[lead]);
                likest.consider(lead, likeness);
                new_likest[lead].consider(index, likeness);
            }
            pairs.extend(likest.clear_winner(least).map(|lead| (index, lead)));
        }
        pairs.retain(|&(index, lead)| new_likest[lead].clear_winner(least) == Some(index));
        pairs
    }
}
