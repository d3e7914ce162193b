//! `treelapse report`: one file that says what changed, to send on.

use std::{ffi::OsString, path::PathBuf, process::ExitCode};

use anyhow::anyhow;
use treelapse::{
    output,
    report::{Format, ReportOptions, render_history},
    source::command_line,
};

use crate::{
    args::input::{Comparing, InputArgs},
    progress::Progress,
};

/// The flags that only this command has. Each takes a value.
const OWN_FLAGS: [&str; 3] = ["-o", "--output", "--title"];

/// Write a report with the findings, pictures and changes, to attach to a release
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:\n  treelapse report testdata/mononegavirales -o report.html")]
pub(crate) struct Report {
    /// The file to write: .html for a page under 5 MB, or .md for at most 60,000 bytes of Markdown
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// The heading, in place of one that names the first and the last step
    #[arg(long, value_name = "TEXT")]
    title: Option<String>,
    #[command(flatten)]
    input: InputArgs<Comparing>,
    /// The arguments after the command's name, as they were typed.
    #[arg(skip)]
    pub(crate) typed: Vec<OsString>,
}

impl Report {
    pub(crate) fn run(self) -> anyhow::Result<ExitCode> {
        let format = Format::of(&self.output)?;
        let history = self.input.history()?.hold()?;
        output::check(&[&self.output], &history.files())?;

        let mut options = ReportOptions::default();
        options.title = self.title;
        options.arguments = Some(shared_arguments(&self.typed));
        let progress = Progress::start("comparing");
        let report = render_history(&history, &options, format)?;
        drop(progress);
        output::write(&self.output, |file| file.write_all(report.text.as_bytes()))
            .map_err(|error| anyhow!("{}: {error}", self.output.display()))?;
        Ok(ExitCode::SUCCESS)
    }
}

/// This run's arguments less the command and its own flags: those that other commands take too.
fn shared_arguments(typed: &[OsString]) -> String {
    let mut arguments = typed.iter().map(|argument| argument.to_string_lossy().into_owned());
    let mut shared = Vec::new();
    while let Some(argument) = arguments.next() {
        if OWN_FLAGS.contains(&argument.as_str()) {
            arguments.next();
        } else if !OWN_FLAGS.iter().any(|flag| argument.starts_with(flag)) {
            // `command_line` quotes the value of a flag for a shell. Given a flag with no name, it writes only a
            // space or `=` and then the value, so `my trees` comes back as ` 'my trees'`.
            shared.push(command_line(&[("", argument)]).get(1..).unwrap_or("''").to_owned());
        }
    }
    shared.join(" ")
}
