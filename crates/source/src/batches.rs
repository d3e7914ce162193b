//! Taking the steps of a long history a few at a time, while the next are being read.

use std::{
    mem,
    ops::ControlFlow,
    panic::resume_unwind,
    path::PathBuf,
    sync::{
        Mutex, MutexGuard, PoisonError,
        mpsc::{SyncSender, sync_channel},
    },
    thread,
};

use treelapse_tree::{Sequence, Step, Tree};

use crate::{
    account::Account,
    collector::Pace,
    error::LoadError,
    load::{Inputs, Loaded, read_steps},
    observer::Observer,
    options::LoadOptions,
    sources::Sources,
};

/// How many bytes of trees fill a batch. It is less than one release of the NCBI Taxonomy takes, so
/// those come one at a time, and enough small trees to keep all cores busy.
pub(crate) const BATCH_BYTES: usize = 96 << 20;

/// As [`load_with`](crate::load_with), but hands the steps to `take` in batches, and keeps none.
///
/// `take` runs on the calling thread while the next batch is read, and may break off the load. A
/// batch has about 100 MiB of trees, the first twice that, or else the trees of one input. So a
/// history of any length needs little memory, and most histories come in one batch. If the last
/// input is over 4 MiB of small Newick trees, one to a line, it comes in many small batches.
///
/// The notices, plans and files all come with the last batch, which alone may have no step.
///
/// ```
/// use std::ops::ControlFlow;
/// use treelapse_source::{LoadOptions, load_in_batches};
///
/// let folder = treelapse_testkit::testdata("mononegavirales");
/// let mut most_leaves = 0;
/// load_in_batches(&[folder], &LoadOptions::default(), &(), &mut |batch| {
///     for step in batch.sequence.steps() {
///         most_leaves = step.tree().leaf_count().max(most_leaves);
///     }
///     ControlFlow::Continue(())
/// })?;
/// assert!(most_leaves > 100);
/// # Ok::<(), treelapse_source::LoadError>(())
/// ```
///
/// # Errors
/// As [`load_with`](crate::load_with). Earlier batches may have been taken by then.
pub fn load_in_batches(
    paths: &[PathBuf],
    options: &LoadOptions,
    observer: &dyn Observer,
    take: &mut dyn FnMut(Loaded) -> ControlFlow<()>,
) -> Result<(), LoadError> {
    Sources::of_paths(paths).load_in_batches(options, observer, take)
}

pub(crate) fn read_in_batches_of(
    capacity: usize,
    inputs: Inputs<'_>,
    options: &LoadOptions,
    observer: &dyn Observer,
    take: &mut dyn FnMut(Loaded) -> ControlFlow<()>,
) -> Result<(), LoadError> {
    // With no room in the channel, the reader is never more than one batch ahead.
    let (sender, batches) = sync_channel(0);
    thread::scope(|scope| {
        // The reader waits for `take`, which may need all of rayon's threads, so it is none of them.
        let reader = scope.spawn(move || {
            // Nothing else is in memory yet, and the first comparison needs two steps.
            let batch = Mutex::new(Batch::new(2 * capacity, None));
            let batcher = Batcher { sender, capacity, batch };
            let keep = &mut |step| batcher.add(step);
            let account = read_steps(inputs, options, observer, &batcher, None, keep)?;
            Ok(Loaded::new(mem::take(&mut batcher.batch().steps), account))
        });
        let flow =
            batches.into_iter().try_for_each(|steps| take(Loaded::new(steps, Account::default())));
        let last = reader.join().unwrap_or_else(|panic| resume_unwind(panic));
        if flow.is_break() { Ok(()) } else { last.map(|last| _ = take(last)) }
    })
}

/// Gathers steps, and sends them on when they fill a batch.
struct Batcher {
    sender: SyncSender<Sequence>,
    /// That of each batch but the first.
    capacity: usize,
    batch: Mutex<Batch>,
}

struct Batch {
    steps: Sequence,
    /// What the steps take.
    bytes: usize,
    /// How many bytes fill it.
    capacity: usize,
    /// What the steps took when this round of reading began, and how many inputs it has admitted.
    bytes_before_round: usize,
    admitted: usize,
    /// The bytes of the largest step so far, which each further input is expected to take.
    largest: Option<usize>,
}

impl Batch {
    fn new(capacity: usize, largest: Option<usize>) -> Self {
        let steps = Sequence::new();
        Self { steps, bytes: 0, capacity, bytes_before_round: 0, admitted: 0, largest }
    }
}

impl Batcher {
    fn batch(&self) -> MutexGuard<'_, Batch> {
        self.batch.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn add(&self, step: Step) {
        let (mut batch, bytes) = (self.batch(), bytes_of(step.tree()));
        batch.bytes += bytes;
        batch.largest = batch.largest.max(Some(bytes));
        batch.steps.push(step);
    }

    fn send(&self, batch: &mut Batch) -> ControlFlow<()> {
        let next = Batch::new(self.capacity, batch.largest);
        match self.sender.send(mem::replace(batch, next).steps) {
            Ok(()) => ControlFlow::Continue(()),
            Err(_) => ControlFlow::Break(()),
        }
    }
}

impl Pace for Batcher {
    fn admits(&self) -> bool {
        let mut batch = self.batch();
        let of_round = batch.admitted.saturating_mul(batch.largest.unwrap_or(self.capacity));
        batch.admitted += 1;
        batch.bytes.max(of_round.saturating_add(batch.bytes_before_round)) < batch.capacity
    }

    fn pause(&self) -> ControlFlow<()> {
        let mut batch = self.batch();
        if batch.bytes < batch.capacity {
            (batch.bytes_before_round, batch.admitted) = (batch.bytes, 0);
            return ControlFlow::Continue(());
        }
        self.send(&mut batch)
    }

    fn takes_pieces(&self) -> bool {
        true
    }

    fn pause_within(&self) -> ControlFlow<()> {
        let mut batch = self.batch();
        if batch.steps.is_empty() { ControlFlow::Continue(()) } else { self.send(&mut batch) }
    }
}

/// Roughly the memory of a tree, by the costs that its crate states.
fn bytes_of(tree: &Tree) -> usize {
    const NODE_BYTES: usize = 20;
    /// The place of a key, and a text of eight bytes.
    const KEY_BYTES: usize = 16;
    let node_bytes = NODE_BYTES + if tree.has_keys() { KEY_BYTES } else { 0 };
    tree.node_count() * node_bytes + tree.label_text().len()
}

#[cfg(test)]
mod tests {
    use std::{
        fs,
        sync::atomic::{AtomicUsize, Ordering::SeqCst},
    };

    use super::*;

    /// What the tree `(a,b);` is taken to need.
    const TREE_BYTES: usize = 62;

    #[derive(Default)]
    struct StepCount(AtomicUsize);

    impl Observer for StepCount {
        fn step(&self, _: &Step) {
            self.0.fetch_add(1, SeqCst);
        }
    }

    /// Loads 30 small files, and then one with this text, in batches of so many trees.
    fn load(
        last: &str,
        trees: usize,
        read: &StepCount,
        take: &mut dyn FnMut(Loaded) -> ControlFlow<()>,
    ) -> Result<(), LoadError> {
        let folder = tempfile::tempdir().unwrap();
        for (number, text) in ["(a,b);"; 30].into_iter().chain([last]).enumerate() {
            fs::write(folder.path().join(format!("{number}.nwk")), text).unwrap();
        }
        let files = (0..=30).map(|number| folder.path().join(format!("{number}.nwk")));
        let steps = files.map(|file| crate::input::Input::file(&file)).collect();
        let inputs = Inputs { steps, crosswalk: None, notices: Vec::new() };
        read_in_batches_of(trees * TREE_BYTES, inputs, &LoadOptions::default(), read, take)
    }

    #[test]
    fn steps_come_in_order_and_reading_stays_one_batch_ahead() {
        for trees in [1, 4, 100] {
            let (read, mut names, mut notices) = (StepCount::default(), Vec::new(), Vec::new());
            load("(a,b)", trees, &read, &mut |batch| {
                names.extend(batch.sequence.steps().iter().map(|step| step.name().to_owned()));
                notices.push(batch.notices.len());
                assert!(batch.sequence.len() <= 2 * trees);
                assert!(read.0.load(SeqCst) <= names.len() + trees);
                ControlFlow::Continue(())
            })
            .unwrap();
            assert_eq!(names, (0..=30).map(|number| number.to_string()).collect::<Vec<_>>());
            assert_eq!((notices.pop(), notices.iter().sum()), (Some(1), 0));
            assert_eq!(notices.is_empty(), trees == 100);
        }
    }

    #[test]
    fn a_broken_input_fails_the_load_before_its_batch_is_taken() {
        for (trees, expected) in [(1, 30), (100, 0)] {
            let mut taken = 0;
            let outcome = load("(a,", trees, &StepCount::default(), &mut |batch| {
                taken += batch.sequence.len();
                ControlFlow::Continue(())
            });
            assert!(outcome.unwrap_err().to_string().contains("30.nwk"));
            assert_eq!(taken, expected);
        }
    }

    /// The steps of a file as `load_in_batches` gives them, in how many batches, and the last of those.
    fn in_batches(text: &str) -> (tempfile::TempDir, Result<(Sequence, usize, Loaded), LoadError>) {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("sample.nwk"), text).unwrap();
        let mut batches = Vec::new();
        let paths = [folder.path().to_owned()];
        let outcome = load_in_batches(&paths, &LoadOptions::default(), &(), &mut |batch| {
            batches.push(batch);
            ControlFlow::Continue(())
        });
        let steps = batches.iter().flat_map(|batch| batch.sequence.steps()).cloned().collect();
        (folder, outcome.map(|()| (steps, batches.len(), batches.pop().unwrap())))
    }

    #[test]
    fn a_long_file_comes_in_pieces_with_the_steps_and_faults_of_the_whole() {
        let tree = |number| format!("({},b{number});\n", "a".repeat(1000));
        let usual: String = (0..4500).map(tree).collect();
        let quoted = format!("([{}]a,b);\n", "x;\n(".repeat(200_000));
        for (end, fewest_batches) in [("", 8), ("(a,b)", 8), (&quoted, 8), ("(a,b", 0)] {
            let (folder, outcome) = in_batches(&format!("{usual}{end}"));
            match (outcome, crate::load(&[folder.path().to_owned()], &LoadOptions::default())) {
                (Ok((steps, batches, last)), Ok(whole)) => {
                    assert!(steps == whole.sequence && batches >= fewest_batches);
                    assert_eq!((last.plans, last.notices), (whole.plans, whole.notices));
                }
                (pieces, whole) => {
                    assert_eq!(pieces.unwrap_err().to_string(), whole.unwrap_err().to_string());
                    assert_eq!(fewest_batches, 0);
                }
            }
        }
    }

    #[test]
    fn the_taker_can_break_off() {
        let (read, mut calls) = (StepCount::default(), 0);
        load("(a,", 1, &read, &mut |_| {
            calls += 1;
            ControlFlow::Break(())
        })
        .unwrap();
        assert_eq!((calls, read.0.into_inner()), (1, 3));
    }
}
