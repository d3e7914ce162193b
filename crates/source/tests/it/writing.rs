//! Writing steps.
