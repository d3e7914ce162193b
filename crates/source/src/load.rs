//! Reading all inputs, on all cores.

use std::path::PathBuf;

use treelapse_tree::{ChildOrder, Sequence, SharedText, Step};

use crate::{
    account::Account,
    collector::{Load, Pace},
    context::Context,
    crosswalk::Crosswalk,
    discover,
    error::LoadError,
    formats,
    input::{Content, Input},
    notice::Notice,
    observer::Observer,
    options::{InputFormat, LoadOptions},
    plan::Plan,
    steps::step_name,
    values::Values,
};

/// Up to so many inputs, each tree keeps its own labels. Sharing them would save little.
const FEW_INPUTS: usize = 6;

/// What was read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Loaded {
    /// The steps. There is at least one, and no two have the same name.
    pub sequence: Sequence,
    /// What was assumed or left out.
    pub notices: Vec<Notice>,
    /// How each input was read, in order.
    pub plans: Vec<Plan>,
    /// Every file that was read, be it a step or not. No output should overwrite one.
    pub files: Vec<PathBuf>,
}

impl Loaded {
    pub(crate) fn new(sequence: Sequence, account: Account) -> Self {
        Self { sequence, notices: account.notices, plans: account.plans, files: account.files }
    }
}

/// Reads files and directories as one sequence, in the order given. `-` is standard input.
///
/// A directory's files are its steps, in order of their names: as dates if they are dates, and else
/// with `9` before `10`. A file with several trees gives several steps.
///
/// # Errors
/// If an input is missing, broken, ambiguous or beyond the limits, or if no step is left. Of
/// several problems, that of the earliest input is reported.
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
    notices: Vec<Notice>,
    options: &LoadOptions,
    observer: &dyn Observer,
) -> Result<Loaded, LoadError> {
    let mut sequence = Sequence::new();
    let mut keep = |step| _ = sequence.push(step);
    let load = Load { inputs, options, observer };
    let shared = (inputs.len() > FEW_INPUTS).then(SharedText::default);
    let account = read_steps(load, notices, &(), shared, &mut keep)?;
    Ok(Loaded::new(sequence, account))
}

/// Hands each step to `keep`, in order. Steps that are all kept should have their text `shared`.
pub(crate) fn read_steps(
    load: Load<'_>,
    notices: Vec<Notice>,
    pace: &dyn Pace,
    mut shared: Option<SharedText>,
    keep: &mut (dyn FnMut(Step) + Send),
) -> Result<Account, LoadError> {
    let Load { options, observer, .. } = load;
    let mut account = Account::default();
    account.notices = notices;
    account.files.extend(options.values.iter().chain(&options.crosswalk).cloned());
    let values = options.values.as_ref().map(|path| Values::read(path, options, &mut account));
    let values = values.transpose()?;
    let crosswalk = options.crosswalk.as_ref();
    let mut crosswalk =
        crosswalk.map(|path| Crosswalk::read(path, options, &mut account)).transpose()?;
    let last_input = load.inputs.last().map(|input| &input.origin);

    let read = |input: &Input<'_>, context: &mut Context<'_>| {
        let mut trees = formats::read(input, context)?;
        if input.is_unordered && options.child_order != Some(ChildOrder::Given) {
            trees.iter_mut().for_each(|found| found.tree.declare_unordered());
        }
        if let Some(values) = &values {
            trees.iter_mut().for_each(|found| values.attach(&mut found.tree));
        }
        context.plan.nodes += trees.iter().map(|found| found.tree.node_count()).sum::<usize>();
        Ok(trees.into_iter().map(|found| (found.name, found.tree)).collect())
    };
    #[cfg(feature = "git")]
    let mut renames = formats::git::Recorder::default();
    // `--git` has chosen the inputs. The versions of a file have a form of their own.
    let of_versions = LoadOptions { format: options.version_format, ..options.clone() };
    let is_git = options.format == InputFormat::Git;
    let load = if is_git { Load { options: &of_versions, ..load } } else { load };
    load.collect_at(pace, &mut account, read, |name, input, tree| {
        #[cfg(feature = "git")]
        let tree = renames.recorded(input, tree);
        let mut tree = tree;
        if let Some(crosswalk) = &mut crosswalk {
            crosswalk.attach(&name, &mut tree, Some(&input.origin) == last_input);
        }
        if let Some(shared) = &mut shared {
            shared.add(&mut tree);
        }
        let mut step = Step::new(name, tree).with_origin(&input.origin);
        if let Some(commit) = &input.commit {
            step = step.with_commit(commit.clone());
        }
        observer.step(&step);
        keep(step);
    })?;
    #[cfg(feature = "git")]
    account.notices.append(&mut renames.notices);
    account.notices.extend(values.and_then(|values| values.unused_notice()));
    account.notices.extend(crosswalk.map(Crosswalk::finish).transpose()?.into_iter().flatten());
    account.close(options);
    Ok(account)
}
