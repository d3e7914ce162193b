//! The paths to read, and the flags that say how.

use std::path::PathBuf;

use treelapse::{
    diff::DiffOptions,
    explore::{Dataset, Group, Input, Setting, View, input_settings},
    phylo::PhyloOptions,
    source::NoticeKind,
    tree::Sequence,
};

use super::{
    flags::{Flags, Scope},
    matching::MatchArgs,
};
use crate::progress::{Progress, print_notices};

/// The settings for reading hierarchies.
#[derive(Clone, Debug)]
pub(crate) struct Hierarchies;

impl Scope for Hierarchies {
    type Target = Input;

    fn settings() -> impl Iterator<Item = &'static Setting<Input>> {
        input_settings()
            .iter()
            .filter(|setting| !matches!(setting.group(), Group::Edges | Group::Rows))
    }
}

/// How to read, for commands that name their paths in their own way.
pub(crate) type ReadArgs = Flags<Hierarchies>;

impl ReadArgs {
    pub(crate) fn input(&self, paths: &[PathBuf]) -> Input {
        let mut input = self.value();
        input.paths = paths.to_vec();
        self.warn_of_needs(&input);
        input
    }

    /// These paths, to be read with these flags.
    pub(crate) fn of(&self, paths: Vec<PathBuf>) -> InputArgs {
        InputArgs { paths, flags: self.clone(), purpose: Purpose::default() }
    }
}

/// Reads an input for a view, with notices and progress on standard error.
pub(crate) fn read(input: &Input, view: &View) -> anyhow::Result<Dataset> {
    let data = input.load_for(view, &Progress::start("reading"))?;
    print_notices(&data.notices);
    Ok(data)
}

/// What a command does with the trees, which decides how phylogenies are arranged for it.
#[derive(Clone, Debug, Default)]
pub(super) struct Purpose {
    pub(super) matching: DiffOptions,
    is_as_written: bool,
    pub(super) keeps_all_tips: bool,
}

/// The paths of a sequence, and how to read them.
#[derive(Clone, Debug, clap::Args)]
pub(crate) struct InputArgs {
    /// Files and directories, in order; - is standard input
    #[arg(value_name = "PATH", required = true)]
    pub(crate) paths: Vec<PathBuf>,
    #[command(flatten)]
    flags: ReadArgs,
    #[arg(skip)]
    pub(super) purpose: Purpose,
}

impl InputArgs {
    /// What to read, with a warning for each flag that lacks another.
    pub(super) fn input(&self) -> Input {
        let mut input = self.flags.input(&self.paths);
        if self.purpose.is_as_written {
            input.phylo = input.phylo.as_written_unless_asked();
        }
        input.phylo.shared_leaves &= !self.purpose.keeps_all_tips;
        input
    }

    /// What the flags ask to be done to phylogenies.
    pub(crate) fn phylo(&self) -> PhyloOptions {
        self.flags.value().phylo
    }

    /// For trees that are compared with these flags, which say which tips are the same.
    pub(crate) fn matched(&self, matching: &MatchArgs) -> Self {
        let mut input = self.clone();
        input.purpose.matching = matching.options();
        input
    }

    /// For a command in which no root moves unless that is asked for.
    pub(crate) fn as_written(&self) -> Self {
        let mut input = self.clone();
        input.purpose.is_as_written = true;
        input
    }

    /// For a command that itself compares each two trees on the tips that they share.
    pub(crate) fn with_all_tips(&self) -> Self {
        let mut input = self.clone();
        input.purpose.keeps_all_tips = true;
        input
    }

    /// The steps, with how they were read and from which files.
    pub(crate) fn read(&self) -> anyhow::Result<Dataset> {
        let mut view = View::default();
        view.matching = self.purpose.matching.clone();
        read(&self.input(), &view)
    }

    /// As [`read`](Self::read), less the notes that only sum up the plans.
    pub(crate) fn read_for_plans(&self) -> anyhow::Result<Dataset> {
        let mut data = self.input().load(&Progress::start("reading"))?;
        data.notices.retain(|notice| notice.kind() != NoticeKind::Plan);
        print_notices(&data.notices);
        Ok(data)
    }

    /// The steps alone.
    pub(crate) fn load(&self) -> anyhow::Result<Sequence> {
        Ok(self.read()?.sequence)
    }
}
