//! What a long command says on standard error while it works.

use std::{
    io::{self, IsTerminal, Write},
    sync::mpsc::{self, RecvTimeoutError},
    thread::{self, JoinHandle},
    time::Duration,
};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use rayon::prelude::*;
use treelapse::source::{Notice, NoticeKind, Observer, Remedy, command_line, option_in_words};

use crate::table::printable;

/// Work that ends sooner shows no bar, which would only flicker.
const DELAY: Duration = Duration::from_millis(300);

const TICK: Duration = Duration::from_millis(100);

/// A thousand files with the same quirk should not bury the result.
const MAX_ASSUMPTIONS: usize = 10;

/// A progress bar, if standard error is a terminal. Dropping it wipes it.
pub(crate) struct Progress {
    bar: ProgressBar,
    /// The thread that draws, and the channel whose closing stops it.
    ticker: Option<(mpsc::Sender<()>, JoinHandle<()>)>,
}

impl Progress {
    pub(crate) fn start(activity: &'static str) -> Self {
        let style = ProgressStyle::with_template("{spinner} {msg} {bar:30} {pos}/{len} {elapsed}");
        let bar = ProgressBar::hidden()
            .with_style(style.expect("the template is valid"))
            .with_message(activity);
        let ticker = io::stderr().is_terminal().then(|| {
            let (stop, stopped) = mpsc::channel();
            let bar = bar.clone();
            let draw = move || {
                let goes_on = |wait| stopped.recv_timeout(wait) == Err(RecvTimeoutError::Timeout);
                if goes_on(DELAY) {
                    bar.set_draw_target(ProgressDrawTarget::stderr());
                }
                while goes_on(TICK) {
                    bar.tick();
                }
            };
            (stop, thread::spawn(draw))
        });
        Self { bar, ticker }
    }

    /// Wipes the bar for good, since something else is about to be printed.
    pub(crate) fn hide(&self) {
        self.bar.finish_and_clear();
    }
}

impl Observer for Progress {
    fn progress(&self, done: usize, total: usize) {
        self.bar.set_length(total as u64);
        self.bar.set_position(done as u64);
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let Some((stop, thread)) = self.ticker.take() {
            drop(stop);
            // A failure to draw is no reason to fail the command.
            let _ = thread.join();
        }
        self.bar.finish_and_clear();
    }
}

/// Works through the items on all cores under a progress bar, and keeps their order.
pub(crate) fn map_with_progress<Item: Sync, Outcome: Send>(
    activity: &'static str,
    items: &[Item],
    work: impl Fn(&Item) -> Outcome + Sync,
) -> Vec<Outcome> {
    let progress = Progress::start(activity);
    progress.progress(0, items.len());
    items.par_iter().map(&work).inspect(|_| progress.bar.inc(1)).collect()
}

/// Prints all that was left out, and the first few assumptions.
pub(crate) fn print_notices(notices: &[Notice]) {
    let mut assumptions = 0;
    for notice in notices {
        assumptions += usize::from(notice.kind() == NoticeKind::Assumed);
        match notice.kind() {
            NoticeKind::Assumed if assumptions > MAX_ASSUMPTIONS => {}
            NoticeKind::LeftOut
            | NoticeKind::Idle
            | NoticeKind::PlansDiffer
            | NoticeKind::Doubt => print_message("warning", worded(notice)),
            _ => print_message("note", worded(notice)),
        }
    }
    if assumptions > MAX_ASSUMPTIONS {
        print_message(
            "note",
            format!("{} more notes are not shown", assumptions - MAX_ASSUMPTIONS),
        );
    }
}

/// Prints a message that may quote the input, so that the terminal does not act on it.
pub(crate) fn print_message(heading: &str, message: impl ToString) {
    let message = message.to_string();
    let lines: Vec<_> = message.split('\n').map(printable).collect();
    // With standard error closed, there is nobody left to tell.
    let _ = writeln!(io::stderr(), "{heading}: {}", lines.join("\n"));
}

fn worded(notice: &Notice) -> String {
    let mut text = notice.to_string();
    if let Some(flag) = notice.idle_flag() {
        text = text.replacen(&option_in_words(flag), flag, 1);
    }
    if notice.kind() == NoticeKind::Plan {
        text += "; `treelapse explain` says more";
    }
    text + &as_flags(notice.remedies())
}

/// The end of a message: one remedy on the same line, or several below it.
pub(crate) fn as_flags(remedies: &[Remedy]) -> String {
    match remedies {
        [only] => format!("; to {}, give {}", only.words, command_line(&only.flags)),
        _ => remedies
            .iter()
            .map(|one| format!("\n  {}\n      {}", one.words, command_line(&one.flags)))
            .collect(),
    }
}
