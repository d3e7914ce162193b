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
    input::Input,
    notice::{Notice, NoticeKind},
    observer::Observer,
    options::LoadOptions,
    plan::Plan,
    sources::Sources,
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
    /// Every file that was read, be it a step or not, and every directory that was scanned. No output
    /// should overwrite one of these files, or a file below one of these directories.
    pub files: Vec<PathBuf>,
}

impl Loaded {
    pub(crate) fn new(sequence: Sequence, account: Account) -> Self {
        Self { sequence, notices: account.notices, plans: account.plans, files: account.files }
    }
}

/// Reads files and directories as one sequence, in the order given. `-` is standard input.
///
/// A file with several trees gives several steps. A directory's steps are its files if they are
/// versions of one hierarchy, or its subfolders if they are named like versions. Both go by their
/// names: as dates if they are dates, and else with `9` before `10`. Any other directory gives its
/// history in git, or else one step of its files and their sizes. A notice says which it was.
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
    Sources::of_paths(paths).load(options, observer)
}

/// As [`load`], from files in memory that are given by name and content. They stay in their order.
///
/// # Errors
/// As [`load`].
pub fn load_bytes(files: &[(&str, &[u8])], options: &LoadOptions) -> Result<Loaded, LoadError> {
    let inputs = files.iter().map(|(name, bytes)| Input::in_memory(name, bytes)).collect();
    Inputs { steps: inputs, crosswalk: None, notices: Vec::new() }.read_all(options, &())
}

/// All that a load is to read.
pub(crate) struct Inputs<'bytes> {
    pub(crate) steps: Vec<Input<'bytes>>,
    /// A crosswalk that takes the place of the one in the options.
    pub(crate) crosswalk: Option<Input<'bytes>>,
    /// What was said when the inputs were found.
    pub(crate) notices: Vec<Notice>,
}

impl Inputs<'_> {
    pub(crate) fn read_all(
        self,
        options: &LoadOptions,
        observer: &dyn Observer,
    ) -> Result<Loaded, LoadError> {
        let mut sequence = Sequence::new();
        let mut keep = |step| _ = sequence.push(step);
        let shared = (self.steps.len() > FEW_INPUTS).then(SharedText::default);
        let account = read_steps(self, options, observer, &(), shared, &mut keep)?;
        Ok(Loaded::new(sequence, account))
    }
}

/// The files that add to the steps.
pub(crate) struct Additions {
    pub(crate) values: Option<Values>,
    pub(crate) crosswalks: Vec<Crosswalk>,
}

impl Additions {
    pub(crate) fn read(
        crosswalk: Option<Input<'_>>,
        options: &LoadOptions,
        account: &mut Account,
    ) -> Result<Self, LoadError> {
        let crosswalk = crosswalk.or_else(|| options.crosswalk.as_deref().map(Input::file));
        let more = options.more_crosswalks.iter().map(|path| Input::file(path));
        let crosswalks: Vec<_> = crosswalk.into_iter().chain(more).collect();
        account.files.extend(options.values.clone());
        account.files.extend(crosswalks.iter().filter_map(Input::file_given).map(Into::into));
        let values = options.values.as_ref().map(|path| Values::read(path, options, account));
        let values = values.transpose()?;
        let crosswalks = crosswalks.iter().map(|input| Crosswalk::read(input, options, account));
        Ok(Self { values, crosswalks: crosswalks.collect::<Result<_, _>>()? })
    }

    /// Says what was left of them, and closes the account.
    pub(crate) fn finish(
        self,
        options: &LoadOptions,
        account: &mut Account,
    ) -> Result<(), LoadError> {
        account.notices.extend(self.values.and_then(|values| values.unused_notice()));
        for crosswalk in self.crosswalks {
            account.notices.extend(crosswalk.finish()?);
        }
        account.close(options);
        Ok(())
    }
}

/// Hands each step to `keep`, in order. Steps that are all kept should have their text `shared`.
pub(crate) fn read_steps(
    inputs: Inputs<'_>,
    options: &LoadOptions,
    observer: &dyn Observer,
    pace: &dyn Pace,
    mut shared: Option<SharedText>,
    keep: &mut (dyn FnMut(Step) + Send),
) -> Result<Account, LoadError> {
    let mut account = Account::default();
    account.notices = inputs.notices;
    let Additions { values, mut crosswalks } =
        Additions::read(inputs.crosswalk, options, &mut account)?;
    let load = Load { inputs: &inputs.steps, options: &discover::for_readers(options), observer };
    let last_input = load.inputs.last().map(|input| &input.origin);

    let read = |input: &Input<'_>, context: &mut Context<'_>| {
        context.is_as_saved = input.is_as_saved;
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
    let outcome = load.collect_at(pace, &mut account, read, |name, input, tree| {
        #[cfg(feature = "git")]
        let tree = renames.recorded(input, tree);
        let mut tree = tree;
        for crosswalk in &mut crosswalks {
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
    });
    outcome.map_err(|error| with_other_readings(error, &account.notices))?;
    #[cfg(feature = "git")]
    account.notices.append(&mut renames.notices);
    Additions { values, crosswalks }.finish(options, &mut account)?;
    Ok(account)
}

/// Adds the other readings of a directory to an error, since the reading taken may be its cause.
fn with_other_readings(mut error: LoadError, notices: &[Notice]) -> LoadError {
    let notice = notices.iter().find(|notice| notice.kind() == NoticeKind::Directory);
    if let (LoadError::Input { offered, .. }, Some(notice)) = (&mut error, notice) {
        offered.extend_from_slice(notice.remedies());
    }
    error
}
