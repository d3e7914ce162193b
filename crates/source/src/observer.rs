//! Following a load as it happens.

use treelapse_tree::Step;

/// Follows a load as it happens. It is called from the reading threads, and should return quickly.
pub trait Observer: Sync {
    /// So many of all the files, or other inputs, have been read.
    fn progress(&self, _done: usize, _total: usize) {}

    /// This is the next step of the sequence. A later input may still make the load fail.
    fn step(&self, _step: &Step) {}

    /// Whether to stop with [`LoadError::Cancelled`](crate::LoadError::Cancelled). It is asked before each input.
    fn is_cancelled(&self) -> bool {
        false
    }
}

/// The observer that does nothing.
impl Observer for () {}
