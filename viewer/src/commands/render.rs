//! `treelapse render`

use std::{path::PathBuf, process::ExitCode};

use anyhow::ensure;
use treelapse::{
    explore::Explorer,
    layout::Canvas,
    raster::{self, Format},
};

use crate::{
    args::picture::PictureArgs,
    progress::{Progress, print_message, print_notices},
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
    /// The picture's size in pixels
    #[arg(long, value_name = "WxH", default_value = "1920x1080", value_parser = parse_size)]
    size: Canvas,
    /// Make text and margins this many times as large, from 0.25 to 16: 2 for a HiDPI picture
    #[arg(long, value_name = "N", default_value_t = 1.0, value_parser = parse_scale)]
    scale: f32,
    /// Draw everything, even if the view is zoomed in
    #[arg(long)]
    whole: bool,
    /// Also save the view as JSON, to open in the window or draw again
    #[arg(long, value_name = "FILE")]
    save_view: Option<PathBuf>,
    #[command(flatten)]
    picture: PictureArgs,
}

impl Render {
    pub(crate) fn run(self) -> anyhow::Result<ExitCode> {
        Format::of(&self.output)?;
        let saved = self.picture.resolve()?;
        ensure!(
            !saved.input.is_empty(),
            "there is nothing to draw: give a PATH, as in `treelapse render DIR -o FILE`"
        );
        let data = saved.input.load(&Progress::start("reading"))?;
        print_notices(&data.notices);

        let progress = Progress::start("comparing");
        let explorer = Explorer::new(data, saved.view.clone());
        drop(progress);
        explorer.warnings().iter().for_each(|warning| print_message("warning", warning));
        ensure!(explorer.problems().is_empty(), "{}", explorer.problems().join("; "));
        let canvas = self.size.with_scale(self.scale);
        let scene =
            if self.whole { explorer.whole_picture(canvas) } else { explorer.picture(canvas) };
        raster::save(&scene, &self.output)?;
        if let Some(path) = &self.save_view {
            saved.save(path)?;
        }
        Ok(ExitCode::SUCCESS)
    }
}

fn parse_size(text: &str) -> Result<Canvas, String> {
    let side = |text: &str| text.trim().parse().ok().filter(|&side: &u32| side > 0);
    let size =
        text.split_once(['x', 'X', '×']).and_then(|(width, height)| side(width).zip(side(height)));
    let (width, height) =
        size.ok_or("expected a width and a height in pixels, such as 1920x1080")?;
    let canvas = Canvas::new(width, height);
    raster::check_size(canvas).map_err(|error| error.to_string())?;
    Ok(canvas)
}

fn parse_scale(text: &str) -> Result<f32, &'static str> {
    text.parse()
        .ok()
        .filter(|scale| (0.25..=16.0).contains(scale))
        .ok_or("expected a number from 0.25 to 16")
}
