//! Noticing that two trees share hardly any labels, and finding out why.

use std::{collections::BTreeMap, fmt};

use foldhash::HashSet;
use treelapse_tree::Tree;

use crate::{
    matching::Matching,
    options::{DiffOptions, MatchBy},
};

/// Trees share hardly any labels if fewer than one in so many leaves of the smaller is shared.
const HARDLY: usize = 5;

/// With fewer named leaves than this, having none in common is no surprise.
const FEWEST_LEAVES: usize = 2;

/// How many leaves of the smaller tree a remedy is tried on.
const SAMPLE: usize = 1000;

/// A warning that two trees share hardly any labels. It displays as a sentence with the likely cause.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Mismatch {
    /// How many leaves of the later tree have a label that the earlier tree has too.
    pub shared_leaves: usize,
    /// What would have to be ignored for the labels to agree. Empty if nothing was found to help.
    pub causes: Vec<MismatchCause>,
}

/// A way in which two trees spell the same labels differently.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum MismatchCause {
    /// Upper against lower case. See [`DiffOptions::ignore_case`].
    Case,
    /// Underscores against spaces. See [`DiffOptions::ignore_underscores`].
    Underscores,
    /// This text in front of one tree's labels. See [`DiffOptions::strip_prefixes`].
    Prefix(String),
}

impl Mismatch {
    /// Whether so many shared leaves are hardly any, if the smaller tree has `leaves`.
    pub fn is_few(shared_leaves: usize, leaves: usize) -> bool {
        leaves >= FEWEST_LEAVES && shared_leaves * HARDLY < leaves
    }

    /// The warning for two trees that were matched with these options, if one is due. Linear.
    pub fn find(
        old: &Tree,
        new: &Tree,
        matching: &Matching,
        options: &DiffOptions,
    ) -> Option<Self> {
        let shared_leaves = matching.familiar_leaves;
        let is_few_of = |leaves| Self::is_few(shared_leaves, leaves);
        if !is_few_of(old.leaf_count().min(new.leaf_count())) {
            return None;
        }
        let mut labels = [old, new].map(|tree| -> Vec<_> {
            tree.leaves().map(|leaf| tree.label(leaf)).filter(|label| !label.is_empty()).collect()
        });
        labels.sort_by_key(Vec::len);
        let [few, many] = labels;
        if !is_few_of(few.len()) || matching.rule == MatchBy::Id {
            return None;
        }
        Some(Self { shared_leaves, causes: diagnose(&few, &many, options) })
    }
}

/// Tries all remedies at once, and if that helps, drops each that is not needed.
fn diagnose(few: &[&str], many: &[&str], options: &DiffOptions) -> Vec<MismatchCause> {
    let sample: Vec<_> = few.iter().step_by(few.len().div_ceil(SAMPLE)).collect();
    let agreement = |causes: &[MismatchCause]| {
        let mut options = options.clone();
        causes.iter().for_each(|cause| cause.ignore_in(&mut options));
        let mut missing: HashSet<_> = sample.iter().map(|label| options.name_of(label)).collect();
        many.iter().filter(|label| missing.remove(&options.name_of(label))).count()
    };
    let guesses = [Vec::new(), common_prefixes(few, many), tags(few, many)].map(|prefixes| {
        let mut causes = vec![MismatchCause::Case, MismatchCause::Underscores];
        causes.extend(prefixes.into_iter().map(MismatchCause::Prefix));
        (agreement(&causes), causes)
    });
    let (best, mut causes) =
        guesses.into_iter().rev().max_by_key(|guess| guess.0).unwrap_or_default();
    if best * HARDLY < sample.len() {
        return Vec::new();
    }
    for position in (0..causes.len()).rev() {
        let cause = causes.remove(position);
        if agreement(&causes) < best {
            causes.insert(position, cause);
        }
    }
    causes
}

/// What all labels of each tree start with, less the end that those two starts have in common.
fn common_prefixes(few: &[&str], many: &[&str]) -> Vec<String> {
    let [mut first, mut second] = [few, many].map(|labels| {
        let mut start = labels[0].to_owned();
        for label in labels {
            while !label.starts_with(&start) {
                start.pop();
            }
        }
        start
    });
    while !first.is_empty() && first.chars().next_back() == second.chars().next_back() {
        first.pop();
        second.pop();
    }
    [first, second].into_iter().filter(|prefix| !prefix.is_empty()).collect()
}

/// The frequent first words that end in punctuation, like `RS_` and `GB_`, or `s__`.
fn tags(few: &[&str], many: &[&str]) -> Vec<String> {
    let is_mark = |letter: char| letter.is_ascii_punctuation();
    let mut tags = Vec::new();
    for labels in [few, many] {
        let mut uses = BTreeMap::<&str, usize>::new();
        for label in labels {
            let Some(mark) = label.find(is_mark) else { continue };
            let rest = label[mark..].trim_start_matches(is_mark);
            *uses.entry(&label[..label.len() - rest.len()]).or_default() += 1;
        }
        let frequent = uses.into_iter().filter(|&(_, uses)| uses * 10 >= labels.len());
        tags.extend(frequent.map(|(tag, _)| tag.to_owned()));
    }
    tags
}

impl MismatchCause {
    /// Sets the option that makes labels match in spite of this.
    pub fn ignore_in(&self, options: &mut DiffOptions) {
        match self {
            Self::Case => options.ignore_case = true,
            Self::Underscores => options.ignore_underscores = true,
            Self::Prefix(prefix) => options.strip_prefixes.push(prefix.clone()),
        }
    }
}

impl fmt::Display for Mismatch {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let how_many = if self.shared_leaves == 0 { "no" } else { "hardly any" };
        write!(formatter, "the trees share {how_many} leaf labels")?;
        if self.causes.is_empty() {
            return Ok(());
        }
        let describe = |cause: &MismatchCause| match cause {
            MismatchCause::Case => "case".to_owned(),
            MismatchCause::Underscores => "underscores against spaces".to_owned(),
            MismatchCause::Prefix(prefix) => format!("the prefix {prefix:?}"),
        };
        let causes: Vec<_> = self.causes.iter().map(describe).collect();
        write!(formatter, "; they seem to differ in {}", causes.join(" and "))
    }
}
