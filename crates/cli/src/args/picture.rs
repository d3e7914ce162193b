//! What to show and how: the arguments that the window and `render` share.

use std::path::PathBuf;

use anyhow::ensure;
use clap::Arg;
use treelapse::explore::{
    GraphInput, Group, Input, SavedView, Setting, View, ViewKind, input_settings, settings,
};

use super::{
    flags::{Flags, Scope, warn_of_idle},
    input::open_among,
};
use crate::Opening;

#[derive(Clone, Debug)]
struct WholeInput;

impl Scope for WholeInput {
    type Target = Input;

    fn settings() -> impl Iterator<Item = &'static Setting<Input>> {
        input_settings().iter()
    }
}

#[derive(Clone, Debug)]
struct WholeView;

impl Scope for WholeView {
    type Target = View;

    fn settings() -> impl Iterator<Item = &'static Setting> {
        settings().iter()
    }

    fn adjust(setting: &Setting, argument: Arg) -> Arg {
        let is_common = setting.flag() == "view" || setting.group() == Group::Export;
        let argument = argument.hide_short_help(!is_common);
        match (setting.kinds(), argument.get_help()) {
            ([_, ..], Some(help)) => argument.clone().help(format!("({}) {help}", kinds(setting))),
            _ => argument,
        }
    }
}

fn kinds(setting: &Setting) -> String {
    setting.kinds().iter().map(ToString::to_string).collect::<Vec<_>>().join(", ")
}

#[derive(Clone, Debug, clap::Args)]
pub(crate) struct PictureArgs {
    /// Files and directories, in order; - is standard input. One of them may be a saved view, whose
    /// data any other paths replace
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
    #[command(flatten)]
    input: Flags<WholeInput>,
    #[command(flatten)]
    view: Flags<WholeView>,
}

impl PictureArgs {
    /// The saved view among the paths, if there is one.
    pub(crate) fn saved_view(&self) -> Option<&PathBuf> {
        self.paths.iter().find(|path| SavedView::is_in(path))
    }

    /// What the window is to open.
    pub(crate) fn opening(&self) -> anyhow::Result<Opening> {
        // A window that opens only to say this would be in the way.
        if let Some(missing) =
            self.paths.iter().find(|path| path.as_os_str() != "-" && !path.exists())
        {
            anyhow::bail!("{}: there is no such file or directory", missing.display());
        }
        let names_theme = self.saved_view().is_some()
            || self.view.given().any(|setting| setting.flag() == "theme");
        Ok(Opening { saved: self.resolve()?, names_theme })
    }

    /// The saved view among the paths, or else the default one, with the other arguments laid over it.
    pub(crate) fn resolve(&self) -> anyhow::Result<SavedView> {
        let mut saved = open_among(&self.paths)?;
        self.input.apply_to(&mut saved.input);
        let graph = &saved.input.graph;
        ensure!(
            !graph.edges.is_empty() || *graph == GraphInput::default(),
            "--row, --undirected and the other flags for graphs need --edges PATH"
        );
        if self.saved_view().is_none() && saved.input.has_graph() {
            saved.view.kind = ViewKind::Matrix;
        }
        self.view.apply_to(&mut saved.view);
        self.warn_of_idle_flags(&saved);
        Ok(saved)
    }

    /// Names each flag that a picture in a file cannot show.
    pub(crate) fn warn_of_window_flags(&self) {
        for setting in self.view.given().filter(|setting| setting.flag() == "still") {
            warn_of_idle(setting, "it is for the window, and is only kept in a saved view");
        }
    }

    fn warn_of_idle_flags(&self, SavedView { input, view, .. }: &SavedView) {
        self.input.warn_of_needs(input);
        for setting in self.view.given() {
            if !setting.applies_to(view.kind) {
                let why = format!("it is for --view {}, and this is {}", kinds(setting), view.kind);
                warn_of_idle(setting, &why);
            } else if let Some(need) = setting.lacks(view) {
                warn_of_idle(setting, &format!("it needs {need}"));
            }
        }
    }
}
