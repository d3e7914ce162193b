//! What a long command says on standard error while it works.

use std::{
    io::{self, IsTerminal},
    sync::{
        Mutex, PoisonError,
        mpsc::{self, RecvTimeoutError},
    },
    thread::{self, JoinHandle},
    time::Duration,
};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use treelapse::source::Observer;

/// Work that ends sooner shows no bar, which would only flicker.
const DELAY: Duration = Duration::from_millis(300);

const TICK: Duration = Duration::from_millis(100);

/// The bar that was started last. Whatever prints on the terminal wipes it first.
static SHOWN: Mutex<Option<ProgressBar>> = Mutex::new(None);

/// Wipes the progress bar for good, since something else is about to be printed.
pub(crate) fn wipe() {
    show(None);
}

fn show(bar: Option<ProgressBar>) {
    let before = std::mem::replace(&mut *SHOWN.lock().unwrap_or_else(PoisonError::into_inner), bar);
    before.iter().for_each(ProgressBar::finish_and_clear);
}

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
                if goes_on(DELAY) && !bar.is_finished() {
                    bar.set_draw_target(ProgressDrawTarget::stderr());
                }
                while goes_on(TICK) && !bar.is_finished() {
                    bar.tick();
                }
            };
            (stop, thread::spawn(draw))
        });
        show(Some(bar.clone()));
        Self { bar, ticker }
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
