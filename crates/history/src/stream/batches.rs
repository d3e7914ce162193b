//! The reader's batches as an iterator. The reader hands them to a function, so it gets a thread of
//! its own, where that function waits until the next batch is asked for.

use std::{
    ops::ControlFlow,
    panic::resume_unwind,
    sync::{
        Arc,
        mpsc::{Receiver, RecvTimeoutError, Sender, channel},
    },
    thread::{self, JoinHandle},
    time::Duration,
};

use rayon::Yield;
use treelapse_source::{LoadError, Loaded, Observer, Sources};

use crate::Options;

/// Dropping it stops the reader, once that is through with the input that it is at.
pub(super) struct Batches {
    requests: Sender<()>,
    batches: Receiver<Loaded>,
    reader: Option<JoinHandle<Result<(), LoadError>>>,
    has_begun: bool,
}

impl Batches {
    pub(super) fn start(
        sources: Arc<Sources>,
        options: Arc<Options>,
        observer: Arc<dyn Observer + Send>,
    ) -> Self {
        let ((requests, requested), (sender, batches)) = (channel(), channel());
        let reader = thread::spawn(move || {
            // The reader is one batch ahead of this function. If the function did not wait, there
            // would be a third batch in memory.
            sources.load_in_batches(&options.read, &*observer, &mut |batch| match sender
                .send(batch)
                .is_ok()
                && requested.recv().is_ok()
            {
                true => ControlFlow::Continue(()),
                false => ControlFlow::Break(()),
            })
        });
        Self { requests, batches, reader: Some(reader), has_begun: false }
    }

    /// The next batch, or `None` if the reader has ended.
    fn receive(&self) -> Option<Loaded> {
        // The reader needs rayon's threads. If the asker is one of those, it must not merely wait.
        while let Some(work) = rayon::yield_now() {
            let patience = Duration::from_millis(u64::from(work == Yield::Idle));
            match self.batches.recv_timeout(patience) {
                Err(RecvTimeoutError::Timeout) => {}
                received => return received.ok(),
            }
        }
        self.batches.recv().ok()
    }
}

impl Iterator for Batches {
    type Item = Result<Loaded, LoadError>;

    fn next(&mut self) -> Option<Self::Item> {
        if std::mem::replace(&mut self.has_begun, true) {
            // A reader that has ended needs no request.
            _ = self.requests.send(());
        }
        if let Some(batch) = self.receive() {
            return Some(Ok(batch));
        }
        self.reader.take()?.join().unwrap_or_else(|panic| resume_unwind(panic)).err().map(Err)
    }
}
