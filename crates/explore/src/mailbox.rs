//! What a thread that loads an input tells the one that shows it.

use std::sync::{
    Arc, Mutex, MutexGuard, PoisonError,
    atomic::{AtomicBool, Ordering},
};

use treelapse_source::Observer;
use treelapse_tree::{Sequence, Step};

use crate::{Dataset, InputError};

pub(crate) type Wake = Arc<dyn Fn() + Send + Sync>;

/// How far a load has come.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// How many parts are read.
    pub done: usize,
    /// How many there are; 0 until that is known.
    pub total: usize,
}

#[derive(Default)]
pub(crate) struct Arrivals {
    pub(crate) progress: Progress,
    pub(crate) steps: Sequence,
    pub(crate) outcome: Option<Result<Dataset, InputError>>,
}

/// What the loading thread shares with the workbench.
pub(crate) struct Mailbox {
    arrivals: Mutex<Arrivals>,
    cancelled: AtomicBool,
    wake: Wake,
}

impl Mailbox {
    pub(crate) fn new(wake: Wake) -> Arc<Self> {
        Arc::new(Self { arrivals: Mutex::default(), cancelled: AtomicBool::new(false), wake })
    }

    pub(crate) fn cancel(&self) {
        self.cancelled.store(true, Ordering::Relaxed);
    }

    pub(crate) fn lock(&self) -> MutexGuard<'_, Arrivals> {
        self.arrivals.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(crate) fn post(&self, write: impl FnOnce(&mut Arrivals)) {
        write(&mut self.lock());
        (self.wake)();
    }
}

impl Observer for Mailbox {
    fn progress(&self, done: usize, total: usize) {
        self.post(|arrivals| arrivals.progress = Progress { done, total });
    }

    fn step(&self, step: &Step) {
        self.post(|arrivals| _ = arrivals.steps.push(step.clone()));
    }

    fn is_cancelled(&self) -> bool {
        self.cancelled.load(Ordering::Relaxed)
    }
}
