//! The history that a command asks about: its paths, how to read them, and which part to look at.

use std::path::PathBuf;

use anyhow::ensure;
use treelapse::{
    History, Input, View,
    explore::{Group, SavedView, Setting, input_settings, settings},
};

use super::flags::{Flags, Scope};
use crate::{
    messages::{print_message, print_remark},
    progress::Progress,
};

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

/// Declares the settings of a view that some commands take: those with these flags, and perhaps those
/// that say which node became which.
macro_rules! scope {
    ($(#[$doc:meta])* $name:ident, $flags:expr, matching: $matching:literal) => {
        $(#[$doc])*
        #[derive(Clone, Debug)]
        pub(crate) struct $name;

        impl Scope for $name {
            type Target = View;

            fn settings() -> impl Iterator<Item = &'static Setting> {
                let flags: &[&str] = &$flags;
                let is_taken = |setting: &&Setting| {
                    flags.contains(&setting.flag()) || $matching && setting.group() == Group::Matching
                };
                settings().iter().filter(is_taken).collect::<Vec<_>>().into_iter()
            }
        }
    };
}

scope!(
    /// For the command that tells how all of the input is read.
    Reading, [], matching: false
);
scope!(
    /// For the commands that take each step by itself.
    Listing, ["from", "to"], matching: false
);
scope!(
    /// For the commands that hold whole steps against each other.
    Measuring, ["from", "to"], matching: true
);
scope!(
    /// For the commands that tell of changes, which can look at a part of each step.
    Comparing, ["from", "to", "focus", "exclude"], matching: true
);

/// The paths of a history, and the flags that go with them.
#[derive(Clone, Debug, clap::Args)]
pub(crate) struct InputArgs<S: Scope<Target = View>> {
    /// Files and directories, in order, or a saved view; - is standard input
    #[arg(value_name = "PATH", required = true)]
    paths: Vec<PathBuf>,
    #[command(flatten)]
    flags: HistoryFlags<S>,
}

impl<S: Scope<Target = View>> InputArgs<S> {
    /// What to read and which part to look at.
    pub(crate) fn resolve(&self) -> anyhow::Result<SavedView> {
        self.flags.resolve(&self.paths)
    }

    /// The history, with its remarks and progress on standard error.
    pub(crate) fn history(&self) -> anyhow::Result<History> {
        self.flags.history(&self.paths)
    }
}

/// The flags of a history, for a command that names its paths in its own way.
#[derive(Clone, Debug, clap::Args)]
pub(crate) struct HistoryFlags<S: Scope<Target = View>> {
    #[command(flatten)]
    view: Flags<S>,
    #[command(flatten)]
    read: Flags<Hierarchies>,
}

impl<S: Scope<Target = View>> HistoryFlags<S> {
    /// Of a saved view among the paths, a command heeds the settings that it has flags for.
    fn resolve(&self, paths: &[PathBuf]) -> anyhow::Result<SavedView> {
        let (mut saved, mut view) = (open_among(paths)?, View::default());
        Flags::<S>::copy(&saved.view, &mut view);
        self.view.apply_to(&mut view);
        self.read.apply_to(&mut saved.input);
        self.read.warn_of_needs(&saved.input);
        ensure!(
            !saved.input.paths.is_empty(),
            "the saved view names no hierarchies; give a PATH beside it"
        );
        Ok(SavedView::new(saved.input, view))
    }

    pub(crate) fn history(&self, paths: &[PathBuf]) -> anyhow::Result<History> {
        let SavedView { input, view, .. } = self.resolve(paths)?;
        Ok(input.history(&view).with_observer(Progress::start("reading")).on_remark(print_remark))
    }
}

/// The saved view among some paths, or else the default one. The other paths replace its data.
pub(super) fn open_among(paths: &[PathBuf]) -> anyhow::Result<SavedView> {
    let (views, paths): (Vec<_>, Vec<_>) =
        paths.iter().cloned().partition(|path| SavedView::is_in(path));
    if let [first, second, ..] = &views[..] {
        anyhow::bail!(
            "{} and {} are both saved views; give one",
            first.display(),
            second.display()
        );
    }
    let mut saved = views.first().map(SavedView::open).transpose()?.unwrap_or_default();
    saved.warnings.iter().for_each(|warning| print_message("warning", warning));
    if !paths.is_empty() {
        saved.input.paths = paths;
    }
    Ok(saved)
}
