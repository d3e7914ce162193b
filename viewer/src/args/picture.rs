//! What to show and how: the arguments that the window and `render` share.

use std::path::PathBuf;

use anyhow::ensure;
use treelapse::{
    explore::{SavedView, ViewKind},
    source::LoadOptions,
};

use super::{edges::MatrixArgs, input::ReadArgs, view::ViewArgs};

#[derive(Clone, Debug, clap::Args)]
pub(crate) struct PictureArgs {
    /// Files and directories, in order; - is standard input. One of them may be a saved view, whose
    /// data any other paths replace
    #[arg(value_name = "PATH")]
    pub(crate) paths: Vec<PathBuf>,
    #[command(flatten)]
    pub(crate) read: ReadArgs,
    #[command(flatten)]
    matrix: MatrixArgs,
    #[command(flatten)]
    view: ViewArgs,
}

impl PictureArgs {
    /// The saved view among the paths, or else the default one, with the other arguments laid over it.
    pub(crate) fn resolve(&self) -> anyhow::Result<SavedView> {
        let (views, paths): (Vec<_>, Vec<_>) =
            self.paths.iter().cloned().partition(|path| SavedView::is_in(path));
        ensure!(
            views.len() < 2,
            "{} and {} are both saved views; give one",
            views[0].display(),
            views[1].display()
        );
        let mut saved = views.first().map(SavedView::open).transpose()?.unwrap_or_default();
        if !paths.is_empty() {
            saved.input.paths = paths;
        }
        if self.read.options() != LoadOptions::default() {
            saved.input.read = self.read.options();
        }
        self.matrix.apply_to(&mut saved.input.graph)?;
        if self.matrix.has_edges() && views.is_empty() {
            saved.view.kind = ViewKind::Matrix;
        }
        self.view.apply_to(&mut saved.view)?;
        Ok(saved)
    }
}
