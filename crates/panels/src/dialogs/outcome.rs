//! What a dialog tells the frame around it.

/// Whether a dialog has done its job.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Outcome {
    Pending,
    Done,
}
