//! From data and a view to something that can be drawn: the part that may take seconds.

use std::{
    collections::HashSet,
    sync::{Arc, Mutex},
};

use rayon::prelude::*;
use treelapse_diff::DiffOptions;
use treelapse_history::Level;
use treelapse_layout::{Marks, numbers};
use treelapse_tree::{NodeId, Step, StepId};

use crate::{
    Dataset, Report, View, ViewKind,
    cache::{Cache, Same},
    context::{Context, Remarks, TreePair},
    drawn, iptp,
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
    /// The data whose nodes the stage, the hits and the selection speak of.
    pub(crate) drawn: Arc<Dataset>,
    pub(crate) stage: Box<dyn Stage>,
    pub(crate) hits: Vec<(StepId, Arc<Marks>)>,
    pub(crate) selected: Option<(StepId, NodeId)>,
    pub(crate) report: Report,
    pub(crate) remarks: Remarks,
    /// The texts of those remarks that are notes, and of those that are warnings.
    pub(crate) notes: Vec<String>,
    pub(crate) warnings: Vec<String>,
}

impl Prepared {
    pub(crate) fn blank(job: Job) -> Self {
        let stage = Box::new(Message(String::new()));
        Self {
            drawn: Arc::clone(&job.data),
            job,
            stage,
            hits: Vec::new(),
            selected: None,
            report: Report::default(),
            remarks: Remarks::default(),
            notes: Vec::new(),
            warnings: Vec::new(),
        }
    }

    /// The picture of a context, with no report yet.
    fn picture(job: Job, context: &Context<'_>) -> Self {
        let stage = stage(context).unwrap_or_else(|problem| {
            context.problem(&problem);
            Box::new(Message(problem))
        });
        let hits =
            context.steps().into_par_iter().filter_map(|step| Some((step, context.hits(step)?)));
        let selected =
            context.view.selection.as_ref().and_then(|selection| context.node(selection));
        Self {
            drawn: Arc::clone(context.data),
            stage,
            hits: hits.collect(),
            selected,
            ..Self::blank(job)
        }
    }
}

/// Prepares views, reusing what it can from the ones before.
#[derive(Debug, Default)]
pub(crate) struct Preparer {
    own: Caches,
    /// For the trees that a picture is drawn from in place of the data's own.
    of_stand_in: Caches,
}

impl Preparer {
    pub(crate) fn prepare(&mut self, job: Job) -> Prepared {
        let (data, view) = (Arc::clone(&job.data), job.view.clone());
        let context = self.own.context(&data, &view);
        if data.sequence.is_empty() {
            return Prepared::blank(job);
        }
        let mut prepared = match drawn::stand_in(&context) {
            Some((data, view)) => {
                let inner = self.of_stand_in.context(&data, &view);
                let prepared = Prepared::picture(job, &inner);
                let Remarks { problems, all } = inner.lock_remarks().clone();
                problems.into_iter().for_each(|problem| context.problem(problem));
                context.tell(all);
                prepared
            }
            None => Prepared::picture(job, &context),
        };
        let mut pairs = prepared.stage.pairs();
        if prepared.job.wants_report {
            let pairs = pairs.get_or_insert_with(|| {
                context.steps().windows(2).map(|pair| (pair[0], pair[1])).collect()
            });
            prepared.report = Report::new(&context, pairs);
        }
        context.remark_on(&pairs.unwrap_or_default());
        let remarks = context.lock_remarks().clone();
        (prepared.notes, prepared.warnings) =
            (remarks.texts(Level::Note), remarks.texts(Level::Warning));
        [&self.own, &self.of_stand_in].into_iter().for_each(Caches::sweep);
        Prepared { remarks, ..prepared }
    }
}

/// What is kept of the preparations of one dataset under one matching.
#[derive(Debug, Default)]
struct Caches {
    data: Arc<Dataset>,
    matching: DiffOptions,
    results: Cache,
    of_trees: Cache,
    diffs: Cache,
}

impl Caches {
    fn context<'job>(&'job mut self, data: &'job Arc<Dataset>, view: &'job View) -> Context<'job> {
        self.forget_what_is_stale(data, &view.matching);
        let Self { results, of_trees, diffs, .. } = self;
        Context { data, view, results, of_trees, diffs, remarks: Mutex::default() }
    }

    fn sweep(&self) {
        self.results.sweep(RESULT_PATIENCE);
        self.of_trees.sweep(RESULT_PATIENCE);
        self.diffs.sweep(DIFF_PATIENCE);
    }

    fn forget_what_is_stale(&mut self, data: &Arc<Dataset>, matching: &DiffOptions) {
        if self.matching != *matching {
            *self = Self { matching: matching.clone(), ..Self::default() };
        }
        if !Arc::ptr_eq(&self.data, data) {
            // While a sequence is still arriving, the diffs of its first steps stay good.
            let trees: HashSet<_> =
                data.sequence.steps().iter().map(|step| Arc::as_ptr(step.tree())).collect();
            self.diffs.retain(|(old, new): &TreePair| {
                [old, new].iter().all(|tree| trees.contains(&Arc::as_ptr(&tree.0)))
            });
            let [before, now] = [&self.data, data].map(|data| data.sequence.steps());
            let is_kept = |(was, is): (&Step, &Step)| Arc::ptr_eq(was.tree(), is.tree());
            if before.len() > now.len() || !before.iter().zip(now).all(is_kept) {
                self.of_trees = Cache::default();
            }
            (self.data, self.results) = (Arc::clone(data), Cache::default());
            for known in &data.compared {
                if known.diff().parts().is_none() && known.diff().options() == matching {
                    let key: TreePair =
                        (Same::of(known.from().tree()), Same::of(known.to().tree()));
                    self.diffs.get(key, || known.clone());
                }
            }
        }
    }
}

/// The stage for the view's kind of picture, or a sentence that says why there is none.
fn stage(context: &Context<'_>) -> Result<Box<dyn Stage>, String> {
    let steps = context.steps().len();
    if steps > MOST_STEPS {
        return Err(format!(
            "a picture shows at most {} steps, and these are {}; choose a range of them, or one in every few",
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
