//! From data and a view to something that can be drawn: the part that may take seconds.

use std::{
    collections::HashSet,
    mem::discriminant,
    sync::{Arc, Mutex, PoisonError},
};

use rayon::prelude::*;
use treelapse_diff::{DiffOptions, Note};
use treelapse_layout::{Marks, numbers};
use treelapse_tree::{NodeId, Step, StepId};

use crate::{
    Dataset, Report, View, ViewKind,
    cache::Cache,
    context::{Context, Remarks, TreePair},
    iptp,
    stage::{Message, Stage},
};

/// How many preparations an unused result survives, so that stepping back and forth is free.
const RESULT_PATIENCE: u32 = 3;
/// Diffs are the dearest results, and are kept longer.
const DIFF_PATIENCE: u32 = 200;

/// A step costs some kilobytes to prepare however small it is, and this many are already a hundred
/// to each pixel of a screen.
const MOST_STEPS: usize = 200_000;

/// A request to prepare a view.
#[derive(Clone, Debug)]
pub(crate) struct Job {
    pub(crate) data: Arc<Dataset>,
    /// With default cameras, since those play no part.
    pub(crate) view: View,
    pub(crate) wants_report: bool,
}

impl PartialEq for Job {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.data, &other.data)
            && self.view == other.view
            && self.wants_report == other.wants_report
    }
}

#[derive(Debug)]
pub(crate) struct Prepared {
    pub(crate) job: Job,
    pub(crate) stage: Box<dyn Stage>,
    pub(crate) hits: Vec<(StepId, Arc<Marks>)>,
    pub(crate) selected: Option<(StepId, NodeId)>,
    pub(crate) report: Report,
    pub(crate) remarks: Remarks,
}

impl Prepared {
    pub(crate) fn blank(job: Job) -> Self {
        let stage = Box::new(Message(String::new()));
        Self {
            job,
            stage,
            hits: Vec::new(),
            selected: None,
            report: Report::default(),
            remarks: Remarks::default(),
        }
    }
}

/// Prepares views, reusing what it can from the ones before.
#[derive(Debug, Default)]
pub(crate) struct Preparer {
    data: Arc<Dataset>,
    matching: DiffOptions,
    results: Cache,
    of_trees: Cache,
    diffs: Cache,
}

impl Preparer {
    pub(crate) fn prepare(&mut self, job: Job) -> Prepared {
        self.forget_what_is_stale(&job);
        if job.data.sequence.is_empty() {
            return Prepared::blank(job);
        }
        let (data, view, remarks) = (&job.data, &job.view, Mutex::default());
        let Self { results, of_trees, diffs, .. } = &*self;
        let context = Context { data, view, results, of_trees, diffs, remarks };
        let stage = stage(&context).unwrap_or_else(|problem| {
            context.problem(&problem);
            Box::new(Message(problem))
        });
        let hits = context
            .steps()
            .into_par_iter()
            .filter_map(|step| Some((step, context.hits(step)?)))
            .collect();
        let selected = job.view.selection.as_ref().and_then(|selection| context.node(selection));
        let report =
            if job.wants_report { Report::new(&context, stage.pairs()) } else { Report::default() };
        let notes = notes(&context, &stage.pairs().unwrap_or_default());
        let remarks = context.remarks.into_inner().unwrap_or_else(PoisonError::into_inner);
        let remarks = Remarks { notes, ..remarks };
        self.results.sweep(RESULT_PATIENCE);
        self.of_trees.sweep(RESULT_PATIENCE);
        self.diffs.sweep(DIFF_PATIENCE);
        Prepared { job, stage, hits, selected, report, remarks }
    }

    fn forget_what_is_stale(&mut self, job: &Job) {
        if self.matching != job.view.matching {
            *self = Self { matching: job.view.matching.clone(), ..Self::default() };
        }
        if !Arc::ptr_eq(&self.data, &job.data) {
            // While a sequence is still arriving, the diffs of its first steps stay good.
            let trees: HashSet<_> =
                job.data.sequence.steps().iter().map(|step| Arc::as_ptr(step.tree())).collect();
            self.diffs.retain(|(old, new): &TreePair| {
                [old, new].iter().all(|tree| trees.contains(&Arc::as_ptr(&tree.0)))
            });
            let [before, now] = [&self.data, &job.data].map(|data| data.sequence.steps());
            let is_kept = |(was, is): (&Step, &Step)| Arc::ptr_eq(was.tree(), is.tree());
            if before.len() > now.len() || !before.iter().zip(now).all(is_kept) {
                self.of_trees = Cache::default();
            }
            (self.data, self.results) = (Arc::clone(&job.data), Cache::default());
        }
    }
}

/// The first note of each kind on the latest of these pairs.
fn notes(context: &Context<'_>, pairs: &[(StepId, StepId)]) -> Vec<String> {
    let mut notes = Vec::<Note>::new();
    for (_, note) in context.notes(pairs) {
        if notes.iter().all(|other| discriminant(other) != discriminant(&note)) {
            notes.push(note);
        }
    }
    notes.iter().map(Note::to_string).collect()
}

/// The stage for the view's kind of picture, or a sentence that says why there is none.
fn stage(context: &Context<'_>) -> Result<Box<dyn Stage>, String> {
    let steps = context.steps().len();
    if steps > MOST_STEPS {
        return Err(format!(
            "a picture shows at most {} steps, and these are {}; choose some with --from and --to, or with --every",
            numbers::count(MOST_STEPS),
            numbers::count(steps),
        ));
    }
    if context.data.is_pruned_by_pairs && context.view.kind != ViewKind::Tanglegram {
        context
            .warn("the trees were read for a tanglegram: reload to keep only the shared tips here");
    }
    match context.view.kind {
        ViewKind::Iptp => Ok(Box::new(iptp::prepare(context))),

        ViewKind::Barcode => Ok(Box::new(crate::barcode::prepare(context)?)),

        ViewKind::Icicle => Ok(Box::new(crate::icicle::prepare(context)?)),

        ViewKind::Matrix => Ok(Box::new(crate::matrix::prepare(context)?)),

        ViewKind::Tanglegram => Ok(Box::new(crate::tanglegram::prepare(context)?)),
    }
}
