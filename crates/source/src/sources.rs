//! The one way into a load, from paths, from files in memory, or from steps that are already made.

use std::{num::NonZeroUsize, ops::ControlFlow, path::PathBuf, sync::Arc};

use treelapse_tree::{Sequence, Step};

use crate::{
    account::Account,
    batches::{BATCH_BYTES, read_in_batches_of},
    discover,
    error::LoadError,
    input::Input,
    load::{Additions, Inputs, Loaded},
    observer::Observer,
    options::LoadOptions,
    steps::UniqueNames,
};

/// Where the steps come from.
#[derive(Clone, Debug)]
pub enum Given {
    /// Files and directories, as for [`load`](crate::load).
    Paths(Vec<PathBuf>),
    /// Files in memory by name and content, as for [`load_bytes`](crate::load_bytes).
    Bytes(Vec<(String, Vec<u8>)>),
    /// Steps that need no reading. They have no plans, and a tree is copied only if values or a
    /// crosswalk change it.
    Steps(Sequence),
}

/// All that a load is given.
#[derive(Clone, Debug)]
pub struct Sources {
    /// The steps.
    pub steps: Given,
    /// A crosswalk in memory by name and content, which replaces [`LoadOptions::crosswalk`].
    pub crosswalk: Option<(String, Vec<u8>)>,
}

impl Sources {
    pub(crate) fn of_paths(paths: &[PathBuf]) -> Self {
        Self { steps: Given::Paths(paths.to_vec()), crosswalk: None }
    }

    /// As [`load_with`](crate::load_with).
    ///
    /// # Errors
    /// As [`load_with`](crate::load_with).
    pub fn load(
        &self,
        options: &LoadOptions,
        observer: &dyn Observer,
    ) -> Result<Loaded, LoadError> {
        let inputs = self.inputs(options)?;
        match &self.steps {
            Given::Steps(steps) => take_over(steps, inputs.crosswalk, options, observer),
            _ => inputs.read_all(options, observer),
        }
    }

    /// As [`load_in_batches`](crate::load_in_batches). Steps that are already made are one batch.
    ///
    /// # Errors
    /// As [`load_in_batches`](crate::load_in_batches).
    pub fn load_in_batches(
        &self,
        options: &LoadOptions,
        observer: &dyn Observer,
        take: &mut dyn FnMut(Loaded) -> ControlFlow<()>,
    ) -> Result<(), LoadError> {
        match self.steps {
            Given::Steps(_) => self.load(options, observer).map(|loaded| _ = take(loaded)),
            _ => read_in_batches_of(BATCH_BYTES, self.inputs(options)?, options, observer, take),
        }
    }

    fn inputs(&self, options: &LoadOptions) -> Result<Inputs<'_>, LoadError> {
        fn in_memory((name, bytes): &(String, Vec<u8>)) -> Input<'_> {
            Input::in_memory(name, bytes)
        }
        let mut notices = Vec::new();
        let steps = match &self.steps {
            Given::Paths(paths) => discover::hierarchies(paths, options, &mut notices)?,
            Given::Bytes(files) => files.iter().map(in_memory).collect(),
            Given::Steps(_) => Vec::new(),
        };
        Ok(Inputs { steps, crosswalk: self.crosswalk.as_ref().map(in_memory), notices })
    }
}

/// Applies the options that need no reader to steps that are already made.
fn take_over(
    given: &Sequence,
    crosswalk: Option<Input<'_>>,
    options: &LoadOptions,
    observer: &dyn Observer,
) -> Result<Loaded, LoadError> {
    let count = given.len();
    if count == 0 {
        return Err(LoadError::NoSteps { first_fault: None });
    } else if count <= options.skip {
        return Err(LoadError::AllSkipped(count));
    }
    let mut account = Account::default();
    let mut additions = Additions::read(crosswalk, options, &mut account)?;
    let (mut sequence, mut names) = (Sequence::new(), UniqueNames::default());
    let every = options.every.map_or(1, NonZeroUsize::get);
    for (position, step) in given.steps().iter().enumerate().skip(options.skip).step_by(every) {
        if observer.is_cancelled() {
            return Err(LoadError::Cancelled);
        }
        let (name, mut tree) = (names.claim(step.name()), Arc::clone(step.tree()));
        if let Some(values) = &additions.values {
            values.attach(Arc::make_mut(&mut tree));
        }
        for crosswalk in &mut additions.crosswalks {
            crosswalk.attach(&name, Arc::make_mut(&mut tree), count - position <= every);
        }
        let mut kept = Step::new(name, tree);
        if let Some(origin) = step.origin() {
            kept = kept.with_origin(origin);
        }
        if let Some(commit) = step.commit() {
            kept = kept.with_commit(commit.clone());
        }
        observer.step(&kept);
        sequence.push(kept);
    }
    observer.progress(count, count);
    additions.finish(options, &mut account)?;
    Ok(Loaded::new(sequence, account))
}
