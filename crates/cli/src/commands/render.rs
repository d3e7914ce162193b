//! `treelapse render`

use std::{path::PathBuf, process::ExitCode};

use anyhow::ensure;
use treelapse::{
    explore::{Explorer, ViewKind},
    output,
    raster::{self, Format},
};

use crate::{
    args::picture::PictureArgs,
    messages::{print_message, print_remark},
    progress::Progress,
};

/// Draw a picture, with no display
#[derive(Debug, clap::Args)]
#[command(
    after_help = "Example:\n  treelapse render releases/ -o history.png --focus Coronaviridae --only moved"
)]
pub(crate) struct Render {
    /// The file to write; its ending gives the type: .png, .jpg, .svg or .pdf
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// Also save the view as JSON, to open in the window or draw again
    #[arg(long, value_name = "FILE")]
    save_view: Option<PathBuf>,
    #[command(flatten)]
    picture: PictureArgs,
}

impl Render {
    pub(crate) fn run(self) -> anyhow::Result<ExitCode> {
        Format::of(&self.output)?;
        let mut saved = self.picture.resolve()?;
        ensure!(
            !saved.input.is_empty(),
            "there is nothing to draw: give a PATH, as in `treelapse render DIR -o FILE`"
        );
        self.picture.warn_of_window_flags();
        ensure!(
            saved.view.kind != ViewKind::Matrix || saved.input.has_graph(),
            "the matrix view needs a graph: give tables of source,target[,weight] with --edges PATH, and \
             hierarchies over its vertices with --row NAME=SOURCE"
        );
        let export = saved.view.export;
        let canvas = export.canvas();
        raster::check_size(canvas)?;
        let data = saved.input.load_for_comparing(&saved.view, &Progress::start("reading"))?;
        data.remarks.iter().for_each(print_remark);
        let outputs: Vec<_> = [&self.output].into_iter().chain(&self.save_view).collect();
        output::check(&outputs, &data.files)?;
        // The view that was opened may be saved over, but not drawn over.
        output::check(&[&self.output], self.picture.saved_view().as_slice())?;

        let progress = Progress::start("comparing");
        let explorer = Explorer::new(data, saved.view.clone());
        drop(progress);
        explorer.remarks().iter().for_each(print_remark);
        ensure!(explorer.problems().is_empty(), "{}", explorer.problems().join("; "));
        let scene =
            if export.whole { explorer.whole_picture(canvas) } else { explorer.picture(canvas) };
        scene.missing_glyphs().iter().for_each(|note| print_message("note", note));
        raster::save(&scene, &self.output)?;
        if let Some(path) = &self.save_view {
            saved.view.export = export.or_like(canvas);
            saved.save(path)?;
        }
        Ok(ExitCode::SUCCESS)
    }
}
