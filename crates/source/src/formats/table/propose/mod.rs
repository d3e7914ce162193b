//! Proposing every reading that a table might have, from a bounded sample of its rows.
//!
//! Each shape has a proposer, which says what supports its readings. None wins by being asked
//! first: all readings are [tried](trial) on the sample, and the judge takes one. Only a shape that
//! is stated outright, by the user or by the headers `id` and `parent`, has no rivals.

mod children;
mod code_levels;
mod coded_groups;
mod codes;
mod doubts;
mod headed_levels;
mod leaves;
mod levels;
mod nesting;
mod outlines;
mod parents;
mod paths;
mod pivots;
mod proposer;
mod references;
mod timing;
mod trial;

use proposer::{Proposal, Proposer};

use super::reading::{Reading, Shape};
use crate::{
    error::{Problem, ProblemAt},
    formats::list::indent::Indentation,
    judge::{self, Footprint, Support, Trial, Verdict},
    options::{Columns, LoadOptions},
    plan::Flag,
    remedy::Remedy,
    sheet::{Partition, Picker},
};

/// The reading of a table that won, with its sample tree.
pub(super) struct Choice<'options> {
    pub(super) trial: Trial<Reading<'options>>,
    /// It is `None` if the shape was stated.
    pub(super) verdict: Option<Verdict>,
}

/// The best reading of a table. `neighbour` is the tree of an earlier step.
pub(super) fn choose<'options>(
    picker: Picker<'_>,
    columns: &Columns,
    options: &'options LoadOptions,
    neighbour: Option<&Footprint>,
) -> Result<Choice<'options>, ProblemAt> {
    let mut proposer = Proposer::new(picker, columns, options)?;
    let wide = timing::wide_columns(&mut proposer)?;
    let step = if wide.is_empty() { timing::step_column(&proposer) } else { None };
    // A column holds steps only if the nodes recur in it, and the shape says what a node is.
    let with_steps = step.and_then(|step| {
        let mut within = proposer.clone();
        within.steps = Partition::filled_down(&within.picker.profiles[step]);
        within.picker.take(step);
        match best_shape(&within, neighbour) {
            Ok(choice) if timing::are_steps(&within, &choice.trial.reading, step) => {
                Some(Ok((within, choice, Some(step))))
            }
            Err(refusal) if timing::is_certain(&within, step) => Some(Err(refusal)),
            _ => None,
        }
    });
    let (proposer, mut choice, step) = match with_steps {
        Some(outcome) => outcome?,
        None => {
            let choice = best_shape(&proposer, neighbour)?;
            (proposer, choice, None)
        }
    };
    timing::complete(proposer, &mut choice.trial.reading, step, wide);
    Ok(choice)
}

fn best_shape<'options>(
    proposer: &Proposer<'_, 'options>,
    neighbour: Option<&Footprint>,
) -> Result<Choice<'options>, ProblemAt> {
    let tried = |mut proposal: Proposal<'options>| {
        leaves::complete(proposer, &mut proposal.reading)?;
        if proposal.support != Support::Declared && groups_by_remarks(proposer, &proposal.reading) {
            proposal.support = Support::Assumed;
        }
        proposal.reading.fills_down |= proposer.options.fill_down;
        Ok::<_, ProblemAt>(trial::carry_out(proposer, proposal))
    };
    if let Some(reading) = stated_shape(proposer)? {
        return Ok(Choice { trial: tried(reading.supported(Support::Declared))?, verdict: None });
    }
    let proposals = [
        parents::propose(proposer),
        Vec::from_iter(children::propose(proposer)),
        paths::propose(proposer),
        headed_levels::propose(proposer),
        outlines::by_indents(proposer),
        codes::propose(proposer),
        outlines::by_depths(proposer),
        levels::propose(proposer),
        code_levels::propose(proposer),
    ];
    let trials = proposals.into_iter().flatten().filter_map(|proposal| tried(proposal).ok());
    let mut trials: Vec<_> = trials.collect();
    // Where codes give the same tree as spaces do, they give ids too, and hold in a step whose
    // spaces are untidy. Of two such readings the judge takes the first.
    if trials.iter().any(|trial| matches!(trial.reading.shape, Shape::Codes(_))) {
        trials.sort_by_key(|Trial { reading, .. }| {
            matches!(reading.shape, Shape::Indented(_, Indentation::Spaces)) && reading.id.is_none()
        });
    }
    let best = judge::best(trials, neighbour);
    let is_found = |trial: &Trial<Reading<'_>>| {
        matches!(trial.reading.shape, Shape::Parents { .. })
            || (trial.facts.support == Support::Declared && !trial.reading.is_flat())
            || (trial.facts.support == Support::Proved && !parents::has_edge_headers(proposer))
    };
    if !best.as_ref().is_some_and(|(trial, _)| is_found(trial)) {
        parents::refuse_loose_links(proposer)?;
    }
    let (trial, verdict) = best.ok_or_else(|| no_hierarchy(proposer))?;
    let verdict = match doubts::reason(proposer, &trial.reading) {
        Some(reason) => verdict.doubting(reason),
        None => verdict,
    };
    Ok(Choice { trial, verdict: Some(verdict) })
}

/// Whether a level above the last is a column of remarks that only happen to repeat.
fn groups_by_remarks(proposer: &Proposer<'_, '_>, reading: &Reading<'_>) -> bool {
    let Shape::Levels(levels) = &reading.shape else { return false };
    let groups = &levels[..levels.len() - usize::from(reading.name.is_none())];
    groups.iter().any(|&column| {
        proposer.is_headed_as_remark(column) && proposer.partition(&[column]).variety() > 0.5
    })
}

/// The shape that the user named, or that the headers state outright.
fn stated_shape<'options>(
    proposer: &Proposer<'_, 'options>,
) -> Result<Option<Reading<'options>>, ProblemAt> {
    let named = &proposer.named;
    Ok(if !named.levels.is_empty() {
        Some(Reading::new(Shape::Levels(named.levels.clone())))
    } else if let Some(column) = named.path {
        Some(paths::in_column(proposer, column))
    } else if let Some(column) = named.parent {
        Some(parents::in_column(proposer, column)?)
    } else if let [column] = named.codes[..] {
        Some(Reading::new(Shape::Codes(column)))
    } else if !named.codes.is_empty() {
        Some(Reading::new(Shape::CodeLevels(named.codes.clone())))
    } else {
        named
            .indented
            .map(|column| outlines::in_column(proposer, column))
            .or_else(|| parents::as_headed(proposer))
    })
}

fn no_hierarchy(proposer: &Proposer<'_, '_>) -> ProblemAt {
    let sheet = proposer.sheet();
    let cause = format!(
        "this is a table of {}, but it has no parents, paths, nested codes or levels of labels",
        sheet.titles(&(0..sheet.width()).collect::<Vec<_>>())
    );
    ProblemAt::from(Problem::no_plan(cause, Vec::new()))
        .offering(Remedy::asking("name the column of paths", Flag::PathColumn, "COLUMN"))
        .offering(Remedy::asking("name the levels", Flag::LevelColumns, "COLUMN,..."))
        .offering(Remedy::asking("name the column of parents", Flag::ParentColumn, "COLUMN"))
}
