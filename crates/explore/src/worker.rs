//! Where views are prepared: on the caller's thread, or on one that never holds it up.

use std::{
    sync::{
        Mutex,
        mpsc::{self, Receiver, Sender},
    },
    thread,
    time::Duration,
};

use crate::prepared::{Job, Prepared, Preparer};

#[derive(Debug)]
pub(crate) enum Worker {
    Inline(Box<Preparer>),
    Background { jobs: Sender<Job>, results: Mutex<Receiver<Prepared>> },
}

impl Worker {
    pub(crate) fn inline() -> Self {
        Self::Inline(Box::default())
    }

    /// `wake` is called whenever a result is waiting. Where no thread can be had, work is inline.
    pub(crate) fn background(wake: impl Fn() + Send + 'static) -> Self {
        let (jobs, waiting) = mpsc::channel::<Job>();
        let (done, results) = mpsc::channel();
        let work = move || {
            let mut preparer = Preparer::default();
            let pool = own_pool();
            while let Ok(job) = waiting.recv() {
                let newest = waiting.try_iter().last().unwrap_or(job);
                if done.send(run_in(pool.as_ref(), || preparer.prepare(newest))).is_ok() {
                    wake();
                }
            }
        };
        match thread::Builder::new().name("prepare".to_owned()).spawn(work) {
            Ok(_) => Self::Background { jobs, results: Mutex::new(results) },
            Err(_) => Self::inline(),
        }
    }

    /// Starts a job, and returns its result if that is ready at once.
    pub(crate) fn start(&mut self, job: Job) -> Option<Prepared> {
        match self {
            Self::Inline(preparer) => Some(preparer.prepare(job)),
            Self::Background { jobs, .. } => {
                let mut failed = Prepared::blank(jobs.send(job).err()?.0);
                failed
                    .remarks
                    .problems
                    .push("the view could not be prepared; please report this".to_owned());
                Some(failed)
            }
        }
    }

    /// The newest result, waiting for one up to `patience`.
    pub(crate) fn finished(&self, patience: Duration) -> Option<Prepared> {
        let Self::Background { results, .. } = self else { return None };
        let results = results.lock().ok()?;
        let first = results.recv_timeout(patience).ok()?;
        Some(results.try_iter().last().unwrap_or(first))
    }
}

/// Threads for background work. In the global pool, a frame would queue behind it.
pub(crate) fn own_pool() -> Option<rayon::ThreadPool> {
    rayon::ThreadPoolBuilder::new().build().ok()
}

pub(crate) fn run_in<T: Send>(
    pool: Option<&rayon::ThreadPool>,
    work: impl FnOnce() -> T + Send,
) -> T {
    match pool {
        Some(pool) => pool.install(work),
        None => work(),
    }
}
