//! Finding subtotals. A subtotal equals the sum of the rows that it closes.
//!
//! Chance makes such sums too, so one more sign is needed: a word for a total, a label that closes
//! group after group in this way, or a place at the edge of the whole table.

use foldhash::HashMap;
use treelapse_tree::{NodeId, Tree};

use crate::{
    error::excerpt,
    sheet::{is_sum, mentions_total, says_total},
};

/// Each round finds the subtotals of one more level, since those below must be out of the sums.
const MOST_ROUNDS: usize = 32;

/// How far a row that is called a total may be from the sum. Published figures are rounded.
const ROUNDING: f64 = 0.005;

/// How many rows a last row must add up, and how large it must be, to need no word.
const MANY_ROWS: usize = 4;
const LARGE_SUM: f64 = 100.0;

pub(super) struct Subtotals {
    /// For each tree and node, whether it is one.
    pub(super) dropped: Vec<Vec<bool>>,
    /// A label that has a word for a total, on a leaf that is none.
    pub(super) unproved: Option<String>,
}

/// A leaf whose value is the sum of others.
struct Match<'tree> {
    tree: usize,
    leaf: NodeId,
    /// Its label, less the name of its group.
    word: &'tree str,
    sign: Sign,
}

#[derive(Clone, Copy, PartialEq)]
enum Sign {
    /// It needs no more.
    Enough,
    /// It adds up the whole table, and is one if it does so in every step.
    Edge,
    /// It is one if most groups have such a leaf with the same word.
    Weak,
}

pub(super) fn find(trees: &[Tree]) -> Subtotals {
    let mut dropped: Vec<_> = trees.iter().map(|tree| vec![false; tree.node_count()]).collect();
    let mut learnt: Vec<&str> = Vec::new();
    for _ in 0..MOST_ROUNDS {
        let (mut matches, mut groups) = (Vec::new(), HashMap::<u32, usize>::default());
        for (number, tree) in trees.iter().enumerate() {
            let mut round = Round {
                number,
                tree,
                dropped: &dropped[number],
                learnt: &learnt,
                values: Vec::new(),
                matches: &mut matches,
            };
            round.run(&mut groups);
        }
        let depth = |found: &Match<'_>| trees[found.tree].depth(found.leaf);
        let mut counts = HashMap::<_, usize>::default();
        matches
            .iter()
            .for_each(|found| *counts.entry((found.word, depth(found))).or_default() += 1);
        matches.retain(|found| {
            let count = counts[&(found.word, depth(found))];
            let group_depth =
                depth(found) - u32::from(trees[found.tree].label(found.leaf) == found.word);
            let groups = [group_depth, depth(found) - 1]
                .iter()
                .filter_map(|depth| groups.get(depth))
                .max()
                .copied();
            let closes_most = count > trees.len() && count * 2 > groups.unwrap_or(0);
            found.sign == Sign::Enough
                || closes_most
                || (found.sign == Sign::Edge && count == trees.len())
        });
        if matches.is_empty() {
            break;
        }
        for found in matches {
            dropped[found.tree][found.leaf.index()] = true;
            if found.sign != Sign::Enough && !learnt.contains(&found.word) {
                learnt.push(found.word);
            }
        }
    }
    let unproved = trees.iter().zip(&dropped).find_map(|(tree, dropped)| {
        let is_kept = |leaf: &NodeId| !dropped[leaf.index()] && tree.value(*leaf).is_some();
        tree.leaves()
            .filter(is_kept)
            .map(|leaf| tree.label(leaf))
            .find(|label| mentions_total(label))
    });
    Subtotals { dropped, unproved: unproved.map(excerpt) }
}

/// One pass over a tree, from the leaves up.
struct Round<'tree, 'pass> {
    number: usize,
    tree: &'tree Tree,
    dropped: &'pass [bool],
    /// The words that have proved to stand for totals.
    learnt: &'pass [&'tree str],
    /// Each node's own value, or else the sum of its members.
    values: Vec<Option<f64>>,
    matches: &'pass mut Vec<Match<'tree>>,
}

impl<'tree> Round<'tree, '_> {
    /// Counts in `groups` those of each depth that are large enough to show a subtotal.
    fn run(&mut self, groups: &mut HashMap<u32, usize>) {
        let tree = self.tree;
        self.values = tree
            .nodes()
            .map(|node| tree.value(node).filter(|_| !self.dropped[node.index()]))
            .collect();
        let mut members = Vec::new();
        for group in tree.nodes().rev().filter(|&node| !tree.is_leaf(node)) {
            members.clear();
            members.extend(
                tree.children(group).filter_map(|child| Some((child, self.values[child.index()]?))),
            );
            let sum = members.iter().map(|(_, value)| *value).reduce(|sum, value| sum + value);
            self.values[group.index()] = self.values[group.index()].or(sum);
            if members.len() > 1 {
                *groups.entry(tree.depth(group)).or_default() += usize::from(members.len() > 2);
                self.find_beside_groups(&members);
                self.find_within(group, &members, sum.unwrap_or_default());
            }
        }
    }

    fn is_worded(&self, label: &str) -> bool {
        mentions_total(label)
            || self.learnt.iter().any(|word| label.starts_with(word) || label.ends_with(word))
    }

    fn add(&mut self, leaf: NodeId, word: &'tree str, sign: Sign) {
        self.matches.push(Match { tree: self.number, leaf, word, sign });
    }

    /// `Total` among the members of `Parks`.
    fn find_within(&mut self, group: NodeId, members: &[(NodeId, f64)], sum: f64) {
        let tree = self.tree;
        let worded: Vec<_> = members
            .iter()
            .filter(|(node, _)| tree.is_leaf(*node) && self.is_worded(tree.label(*node)))
            .copied()
            .collect();
        let unworded_sum = sum - worded.iter().map(|(_, value)| value).sum::<f64>();
        let is_flat = members.iter().all(|(node, _)| tree.is_leaf(*node));
        let mut run = None;
        for (place, &(node, value)) in members.iter().enumerate() {
            let label = tree.label(node);
            if worded.binary_search_by_key(&node, |(leaf, _)| *leaf).is_ok() {
                let all = (worded.len() < members.len()).then_some(unworded_sum);
                // In a statement, `Total revenue` follows the group that it closes.
                let closed = members[..place].last().filter(|(above, _)| !tree.is_leaf(*above));
                let sums = [
                    Some(sum - value),
                    all,
                    run.take().filter(|_| is_flat),
                    closed.map(|(_, sum)| *sum),
                ];
                // Among many rows that are named so, as `Total sugars` is, chance comes near a sum.
                let is_sure = says_total(label) || worded.len() <= 2;
                if sums
                    .into_iter()
                    .flatten()
                    .any(|sum| is_sum(value, sum) || (is_sure && is_near(value, sum)))
                {
                    self.add(node, label, Sign::Enough);
                }
                continue;
            }
            run = Some(run.unwrap_or(0.0) + value);
            if members.len() > 2 && value != 0.0 && is_sum(value, sum - value) && tree.is_leaf(node)
            {
                let others =
                    || members.iter().filter(|(other, value)| *other != node && *value != 0.0);
                let is_at_edge =
                    group == NodeId::ROOT && (place == 0 || place == members.len() - 1);
                let stands_out = others().all(|(other, _)| !tree.is_leaf(*other))
                    || (others().nth(MANY_ROWS - 1).is_some() && value.abs() >= LARGE_SUM);
                if others().nth(1).is_some() {
                    let word = beside(label, tree.label(group)).unwrap_or(label);
                    self.add(
                        node,
                        word,
                        if is_at_edge && stands_out { Sign::Edge } else { Sign::Weak },
                    );
                }
            }
        }
    }

    /// `Parks Total` beside `Parks`.
    fn find_beside_groups(&mut self, members: &[(NodeId, f64)]) {
        /// `Total for` has so many words.
        const MOST_WORDS: usize = 2;
        let tree = self.tree;
        let leaves = || {
            members
                .iter()
                .filter(|(node, _)| tree.is_leaf(*node) && tree.label(*node).contains(' '))
        };
        let groups = members.iter().filter(|(node, _)| !tree.is_leaf(*node));
        if groups.clone().next().is_none() || leaves().next().is_none() {
            return;
        }
        let by_label: HashMap<_, _> =
            groups.map(|&(node, value)| (tree.label(node), value)).collect();
        for &(leaf, value) in leaves() {
            let label = tree.label(leaf);
            let ends = label.match_indices(' ').take(MOST_WORDS).map(|(at, _)| &label[at..]);
            let starts = label.rmatch_indices(' ').take(MOST_WORDS).map(|(at, _)| &label[..at]);
            let mut names = ends.chain(starts).map(|name| name.trim_matches(JOINTS));
            let Some((name, sum)) = names.find_map(|name| Some((name, *by_label.get(name)?)))
            else {
                continue;
            };
            let word = beside(label, name).unwrap_or(label);
            if self.is_worded(word) && is_near(value, sum) {
                self.add(leaf, word, Sign::Enough);
            } else if value != 0.0 && is_sum(value, sum) {
                self.add(leaf, word, Sign::Weak);
            }
        }
    }
}

/// What may stand between the name of a group and the word for its total.
const JOINTS: [char; 5] = [' ', ',', ':', '-', '–'];

/// What a label has before or after the name of a group.
fn beside<'label>(label: &'label str, group: &str) -> Option<&'label str> {
    let rest = label.strip_prefix(group).or_else(|| label.strip_suffix(group))?;
    Some(rest.trim_matches(JOINTS)).filter(|rest| !rest.is_empty())
}

fn is_near(value: f64, sum: f64) -> bool {
    /// What binary fractions leave of a sum that should be zero.
    const RESIDUE: f64 = 1e-6;
    (value - sum).abs() <= ROUNDING * value.abs() + RESIDUE
}
