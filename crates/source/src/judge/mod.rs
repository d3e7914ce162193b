//! The one judge of rival readings.
//!
//! A reader proposes every reading that its input might have, and carries each out on a bounded
//! sample. That gives a [`Trial`]: a [`Sketch`] of the tree, and a few [`Facts`] that only the
//! reader can count. The judge knows no form. It scores the trials by the [measures](measures),
//! takes the best, and says whether it is sure of it.

mod footprint;
mod labels;
mod measures;
mod sketch;
mod survey;
mod verdict;

pub(crate) use footprint::Footprint;
pub(crate) use labels::is_name;
use measures::{CLOSE, Case, DOUBTFUL, HOPELESS, Score};
pub(crate) use sketch::Sketch;
use survey::Survey;
pub(crate) use verdict::Verdict;

use crate::{context::Context, plan::Candidate};

/// How many rivals a verdict names.
const MOST_RIVALS: usize = 3;

/// What speaks for a reading, from the strongest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Support {
    /// The input's own words or marks say so: a header `parent`, a key `children`, drawn lines.
    Declared,
    /// The links were checked against other items, and chance would not have given them.
    Proved,
    /// Nothing speaks against it.
    Consistent,
    /// Many inputs that mean something else would give such a tree. It is always doubted.
    Assumed,
}

/// What a reader counted while it carried out a reading on the sample.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Facts {
    /// The rows, lines or objects of the sample. All rivals must count them alike.
    pub(crate) items: usize,
    /// How many of them became a node or a proper part of one.
    pub(crate) explained: usize,
    /// The share of the links, from 0 to 1, that lead nowhere or in a circle.
    pub(crate) broken: f64,
    /// The share of the nodes whose place a second statement in the input contradicts.
    pub(crate) disagreement: f64,
    /// Whether the input has names for its nodes, whether or not this reading uses them.
    pub(crate) has_names: bool,
    /// Whether many relatives of the nodes lie outside the sample, so that its shape says nothing.
    pub(crate) has_gaps: bool,
    /// Whether the items are of a kind that often comes as a flat list, such as the files of a folder.
    pub(crate) is_list: bool,
    pub(crate) support: Support,
}

impl Facts {
    pub(crate) fn new(items: usize, explained: usize, support: Support) -> Self {
        let (broken, disagreement) = (0.0, 0.0);
        Self {
            items,
            explained,
            broken,
            disagreement,
            has_names: false,
            has_gaps: false,
            is_list: false,
            support,
        }
    }
}

/// A reading that was carried out on the sample.
#[derive(Clone, Debug)]
pub(crate) struct Trial<Reading> {
    pub(crate) reading: Reading,
    /// The reading in words, and the options that state it.
    pub(crate) candidate: Candidate,
    pub(crate) sketch: Sketch,
    pub(crate) facts: Facts,
}

impl<Reading> Trial<Reading> {
    /// The same trial, for a reader that has its own type of readings.
    pub(crate) fn with<Other>(self, reading: Other) -> Trial<Other> {
        self.map(|_| reading)
    }

    pub(crate) fn map<Other>(self, change: impl FnOnce(Reading) -> Other) -> Trial<Other> {
        let Self { reading, candidate, sketch, facts } = self;
        Trial { reading: change(reading), candidate, sketch, facts }
    }
}

/// The reading that won.
#[derive(Debug)]
pub(crate) struct Ruling<Reading> {
    pub(crate) reading: Reading,
    pub(crate) verdict: Verdict,
}

/// The best of the readings, or `None` if all are hopeless. A tie goes to the earlier trial.
pub(crate) fn judge<Reading>(
    trials: Vec<Trial<Reading>>,
    context: &Context<'_>,
) -> Option<Ruling<Reading>> {
    let (trial, verdict) = best(trials, context.first_footprint())?;
    Some(Ruling { reading: trial.reading, verdict })
}

/// As [`judge`], with the whole trial that won. `neighbour` is the tree of an earlier step.
pub(crate) fn best<Reading>(
    mut trials: Vec<Trial<Reading>>,
    neighbour: Option<&Footprint>,
) -> Option<(Trial<Reading>, Verdict)> {
    let surveys: Vec<_> = trials.iter().map(|trial| Survey::of(&trial.sketch)).collect();
    // Any column of words makes a flat list of names, which says nothing against a tree of codes.
    let nested = surveys.iter().filter(|survey| !survey.is_flat);
    let best_naming = nested.map(|survey| survey.named).reduce(f64::max);
    let best_naming = best_naming.or_else(|| surveys.iter().map(|it| it.named).reduce(f64::max))?;
    let are_alike =
        |one: usize, other: usize| surveys[one].footprint.is_like(&surveys[other].footprint);
    let score = |at: usize| {
        let (facts, survey) = (&trials[at].facts, &surveys[at]);
        // What supports one reading supports every other that gives the same tree.
        let alike = (0..trials.len()).filter(|&other| are_alike(at, other));
        let support = alike.map(|other| trials[other].facts.support).fold(facts.support, Ord::min);
        Score::of(&Case { facts, survey, support, best_naming, neighbour })
    };
    let scores: Vec<_> = (0..trials.len()).map(score).collect();
    let mut ranking: Vec<_> =
        (0..trials.len()).filter(|&at| scores[at].faults < HOPELESS).collect();
    ranking.sort_by(|&one, &other| scores[one].total.total_cmp(&scores[other].total));

    // Of readings that give the same tree about equally well, the reader prefers its first.
    let top = *ranking.first()?;
    let is_as_good =
        |&at: &usize| are_alike(top, at) && scores[at].total < scores[top].total + CLOSE;
    let winner = ranking.iter().copied().filter(is_as_good).min().unwrap_or(top);

    let mut rivals: Vec<usize> = Vec::new();
    for &at in &ranking {
        let is_new = at != winner && !rivals.iter().chain([&winner]).any(|&it| are_alike(it, at));
        rivals.extend(is_new.then_some(at));
    }
    let is_close = |&&at: &&usize| {
        let (own, other) = (&surveys[winner].footprint, &surveys[at].footprint);
        // A rival that only leaves levels out, or only adds a faulty one, contradicts nothing.
        scores[at].comes_close_to(&scores[winner])
            && !own.says_all_of(other)
            && !(other.says_all_of(own)
                && scores[at].faults > scores[winner].faults
                && !surveys[winner].is_flat)
    };
    let close = rivals.iter().find(is_close).copied();
    rivals.sort_by_key(|&at| Some(at) != close);
    let shown = |at: usize| Candidate {
        outline: trials[at].sketch.outline(),
        ..trials[at].candidate.clone()
    };
    let verdict = Verdict {
        complaint: (scores[winner].faults >= DOUBTFUL).then_some(scores[winner].complaint),
        is_tied: close.is_some(),
        own: shown(winner),
        rivals: rivals.into_iter().take(MOST_RIVALS).map(shown).collect(),
        footprint: surveys.into_iter().nth(winner)?.footprint,
    };
    Some((trials.swap_remove(winner), verdict))
}
