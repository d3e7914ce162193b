//! Reading all inputs, on all cores.

use std::{
    path::PathBuf,
    sync::{Mutex, PoisonError},
};

use rayon::iter::{ParallelBridge, ParallelIterator};
use treelapse_tree::{Sequence, Step};

use crate::{
    LoadError, LoadOptions, Notice,
    collector::Collector,
    context::Context,
    discover, formats,
    input::{Content, Input},
    steps::step_name,
    values::Values,
};

/// What was read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Loaded {
    /// The steps. There is at least one, and no two have the same name.
    pub sequence: Sequence,
    /// What was assumed or left out.
    pub notices: Vec<Notice>,
}

/// Follows a load as it happens. It is called from the reading threads, and should return quickly.
pub trait Observer: Sync {
    /// So many of all the files, or other inputs, have been read.
    fn progress(&self, _done: usize, _total: usize) {}

    /// This is the next step of the sequence. A later input may still make the load fail.
    fn step(&self, _step: &Step) {}

    /// Whether to stop with [`LoadError::Cancelled`]. It is asked before each input.
    fn is_cancelled(&self) -> bool {
        false
    }
}

/// The observer that does nothing.
impl Observer for () {}

/// Reads files and directories as one sequence, in the order given. `-` is standard input.
///
/// A directory's files are its steps, in order of their names: as dates if they are dates, and else
/// with `9` before `10`. A file with several trees gives several steps.
///
/// # Errors
/// If an input is missing, broken, ambiguous or beyond the limits, or if no step is left. Of
/// several faults, that of the earliest input is reported.
pub fn load(paths: &[PathBuf], options: &LoadOptions) -> Result<Loaded, LoadError> {
    load_with(paths, options, &())
}

/// As [`load`], with an observer of the progress and of each step as it arrives.
///
/// # Errors
/// As [`load`], or if the observer cancels.
pub fn load_with(
    paths: &[PathBuf],
    options: &LoadOptions,
    observer: &dyn Observer,
) -> Result<Loaded, LoadError> {
    let mut notices = Vec::new();
    let inputs = discover::hierarchies(paths, options, &mut notices)?;
    read_all(&inputs, notices, options, observer)
}

/// As [`load`], from files in memory that are given by name and content. They stay in their order.
///
/// # Errors
/// As [`load`].
pub fn load_bytes(files: &[(&str, &[u8])], options: &LoadOptions) -> Result<Loaded, LoadError> {
    let inputs =
        files.iter().map(|(name, bytes)| Input::new(step_name(name), name, Content::Bytes(bytes)));
    read_all(&inputs.collect::<Vec<_>>(), Vec::new(), options, &())
}

fn read_all(
    inputs: &[Input<'_>],
    mut notices: Vec<Notice>,
    options: &LoadOptions,
    observer: &dyn Observer,
) -> Result<Loaded, LoadError> {
    let values = options.values.as_ref().map(|path| Values::read(path, options, &mut notices));
    let values = values.transpose()?;
    observer.progress(0, inputs.len());
    let collector = Mutex::new(Collector::new(inputs.len(), notices, options, observer));
    let lock = || collector.lock().unwrap_or_else(PoisonError::into_inner);
    // A bridge hands the inputs out in order, so the first steps are the first to arrive.
    let wanted = inputs.iter().enumerate().take_while(|_| lock().wants_more());
    wanted.par_bridge().for_each(|(position, input)| {
        let mut context = Context::new(&input.origin, options);
        let mut trees = formats::read(input, &mut context);
        if let (Some(values), Ok(trees)) = (&values, &mut trees) {
            trees.iter_mut().for_each(|found| values.attach(&mut found.tree));
        }
        lock().add(position, input, trees.map(|trees| (trees, context.notices)));
    });
    let mut loaded = collector.into_inner().unwrap_or_else(PoisonError::into_inner).finish()?;
    loaded.notices.extend(values.and_then(|values| values.unused_notice()));
    Ok(loaded)
}
