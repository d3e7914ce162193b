//! An explorer together with where its data came from, and the loading of more.

use std::{
    fmt,
    path::{Path, PathBuf},
    sync::Arc,
    thread,
    time::Duration,
};

use treelapse_history::Remedy;

use crate::{
    Action, Dataset, Explorer, Input, InputError, SavedView, SavedViewError, View, ViewKind,
    mailbox::{Mailbox, Progress, Wake},
    worker,
};

struct Loading {
    input: Input,
    /// The view to change to when it is done; `None` keeps the current one.
    view: Option<View>,
    /// With nothing else open, steps are shown as they arrive. This is how many are.
    shown: Option<usize>,
    mailbox: Arc<Mailbox>,
}

/// A load that failed, kept so that it can be tried again in another way.
struct Failure {
    input: Input,
    view: Option<View>,
    cause: InputError,
}

/// What a window works on: an [`Explorer`], its [`Input`], and a load in the background.
///
/// A load that fails or is cancelled leaves the current data open.
pub struct Workbench {
    explorer: Explorer,
    /// `None` while nothing is open.
    input: Option<Input>,
    loading: Option<Loading>,
    error: Option<String>,
    failure: Option<Failure>,
    wake: Wake,
}

impl Workbench {
    /// An empty workbench. Other threads call `wake` when [`poll`](Self::poll) has something to take.
    pub fn new(view: View, wake: impl Fn() + Send + Sync + 'static) -> Self {
        let wake: Wake = Arc::new(wake);
        let wake_too = Arc::clone(&wake);
        let explorer = Explorer::in_background(view, move || wake_too());
        Self { explorer, input: None, loading: None, error: None, failure: None, wake }
    }

    /// The explorer.
    pub fn explorer(&self) -> &Explorer {
        &self.explorer
    }

    /// The explorer, to act on.
    pub fn explorer_mut(&mut self) -> &mut Explorer {
        &mut self.explorer
    }

    /// Applies an action. If it fails, that becomes the [error](Self::error).
    pub fn apply(&mut self, action: Action) {
        if let Err(error) = self.explorer.apply(action) {
            self.set_error(Some(error.to_string()));
        }
    }

    /// Where the open data came from; `None` if nothing is open.
    pub fn input(&self) -> Option<&Input> {
        self.input.as_ref()
    }

    /// How far the current load has come, if there is one.
    pub fn progress(&self) -> Option<Progress> {
        Some(self.loading.as_ref()?.mailbox.lock().progress)
    }

    /// Why the last thing that failed did so.
    pub fn error(&self) -> Option<&str> {
        self.error.as_deref()
    }

    /// Reports an error, or dismisses the last one.
    pub fn set_error(&mut self, error: Option<String>) {
        (self.error, self.failure) = (error, None);
    }

    /// The input that could not be read and why, if that is the [error](Self::error).
    pub fn refused(&self) -> Option<(&Input, &InputError)> {
        self.failure.as_ref().map(|failure| (&failure.input, &failure.cause))
    }

    /// Starts reading an input in place of the [refused](Self::refused) one, or else of the open
    /// one, to be shown in the same view.
    pub fn amend(&mut self, input: Input) {
        let view = self.failure.take().and_then(|failure| failure.view);
        let view = view.or_else(|| self.loading.as_mut()?.view.take());
        self.start(input, view);
    }

    /// Carries out a remedy of the error or of a remark. If it changes how `input` is read, that is
    /// read in place of the refused or the open input.
    #[doc(hidden)]
    pub fn take(&mut self, remedy: &Remedy, mut input: Input) {
        let waiting = self.failure.as_ref().and_then(|failure| failure.view.as_ref());
        let mut view = waiting.unwrap_or(self.explorer.view()).clone();
        match input.take(remedy, &mut view) {
            Err(error) => self.set_error(Some(error.to_string())),
            Ok(()) if self.failure.is_none() && self.input.as_ref() == Some(&input) => {
                self.apply(Action::Replace(Box::new(view)));
            }
            Ok(()) => self.open(input, view),
        }
    }

    /// Starts reading an input, to be shown in a view.
    pub fn open(&mut self, input: Input, view: View) {
        self.start(input, Some(view));
    }

    /// Starts reading an input, to be shown in a view that keeps only the look of the current one.
    pub fn open_afresh(&mut self, input: Input) {
        let mut view = self.explorer.view().look_only();
        if input.has_graph() {
            view.kind = ViewKind::Matrix;
        }
        self.open(input, view);
    }

    /// Opens paths that a user gave: hierarchies in a fresh view, or one saved view.
    pub fn open_paths(&mut self, paths: Vec<PathBuf>) {
        match paths.as_slice() {
            [path] if SavedView::is_in(path) => match SavedView::open(path) {
                Ok(saved) => self.open_saved(saved),
                Err(error) => self.set_error(Some(error.to_string())),
            },
            _ => self.open_afresh(Input::new(paths)),
        }
    }

    fn open_saved(&mut self, SavedView { input, view, warnings }: SavedView) {
        if input.is_empty() {
            self.apply(Action::Replace(Box::new(view)));
        } else {
            self.open(input, view);
        }
        if !warnings.is_empty() {
            self.error = Some(warnings.join("\n"));
        }
    }

    /// Shows data that is already in memory, in a fresh view.
    pub fn show(&mut self, data: impl Into<Dataset>) {
        self.cancel();
        self.set_error(None);
        self.input = Some(Input::default());
        self.explorer.restart(data, self.explorer.view().look_only());
    }

    /// Reads the input again, keeping the view.
    pub fn reload(&mut self) {
        if let Some(input) = self.input.clone().filter(|input| !input.is_empty()) {
            self.start(input, None);
        }
    }

    /// Gives up the current load.
    pub fn cancel(&mut self) {
        if let Some(loading) = self.loading.take() {
            loading.mailbox.cancel();
            if loading.shown.is_some() {
                self.explorer.set_data(Dataset::default());
            }
        }
    }

    /// Closes the data.
    pub fn close(&mut self) {
        self.show(Dataset::default());
        self.input = None;
    }

    /// Saves the view with its input.
    ///
    /// # Errors
    /// If the file is one of those that were read, or cannot be written. What it held before is then unchanged.
    pub fn save_view(&self, path: &Path) -> Result<(), SavedViewError> {
        self.save(self.explorer.view().clone(), path)
    }

    /// As [`save_view`](Self::save_view), with the size of the picture on screen unless the view has one.
    ///
    /// # Errors
    /// As [`save_view`](Self::save_view).
    pub fn save_view_as_seen(&self, path: &Path) -> Result<(), SavedViewError> {
        let mut view = self.explorer.view().clone();
        view.export = view.export.or_like(self.explorer.canvas());
        self.save(view, path)
    }

    fn save(&self, view: View, path: &Path) -> Result<(), SavedViewError> {
        treelapse_output::check(&[path], &self.explorer.data().files)?;
        SavedView::new(self.input.clone().unwrap_or_default(), view).save(path)
    }

    /// Takes in what other threads have finished, waiting up to `patience` for a view in the making.
    pub fn poll(&mut self, patience: Duration) {
        if let Some(loading) = &mut self.loading {
            let mut arrivals = loading.mailbox.lock();
            let outcome = arrivals.outcome.take();
            let has_news = loading.shown.is_some_and(|shown| shown < arrivals.steps.len());
            if outcome.is_none() && has_news && !self.explorer.is_busy() {
                loading.shown = Some(arrivals.steps.len());
                self.explorer.set_data(arrivals.steps.clone());
            }
            drop(arrivals);
            match outcome {
                Some(Ok(data)) => self.finish(data),
                Some(Err(cause)) => {
                    let (input, view) = (loading.input.clone(), loading.view.take());
                    self.cancel();
                    self.error = Some(cause.to_string());
                    self.failure = Some(Failure { input, view, cause });
                }
                None => {}
            }
        }
        self.explorer.poll(patience);
    }

    fn start(&mut self, input: Input, mut view: Option<View>) {
        self.cancel();
        self.set_error(None);
        let shown = self.input.is_none().then_some(0);
        if let Some(view) = view.take_if(|_| shown.is_some()) {
            self.explorer.restart(Dataset::default(), view);
        }
        let purpose = view.as_ref().unwrap_or(self.explorer.view()).clone();
        let mailbox = Mailbox::new(Arc::clone(&self.wake));
        self.loading =
            Some(Loading { input: input.clone(), view, shown, mailbox: Arc::clone(&mailbox) });
        let load = move || {
            let outcome = worker::run_in(worker::own_pool().as_ref(), || {
                input.load_for_comparing(&purpose, &*mailbox)
            });
            mailbox.post(|arrivals| arrivals.outcome = Some(outcome));
        };
        if let Err(error) = thread::Builder::new().name("load".to_owned()).spawn(load) {
            self.cancel();
            self.error = Some(format!("cannot start loading: {error}"));
        }
    }

    fn finish(&mut self, data: Dataset) {
        let Some(loading) = self.loading.take() else { return };
        self.input = Some(loading.input);
        match loading.view {
            Some(view) => self.explorer.restart(data, view),
            None => self.explorer.set_data(data),
        }
    }
}

impl fmt::Debug for Workbench {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Workbench")
            .field("input", &self.input)
            .field("error", &self.error)
            .finish_non_exhaustive()
    }
}
