//! What the reader of one input may know and say.

use std::fmt::Display;

use crate::{LoadOptions, Notice, NoticeKind};

/// The options, and the notices about one input.
#[derive(Debug)]
pub(crate) struct Context<'load> {
    pub(crate) options: &'load LoadOptions,
    origin: &'load str,
    pub(crate) notices: Vec<Notice>,
}

impl<'load> Context<'load> {
    pub(crate) fn new(origin: &'load str, options: &'load LoadOptions) -> Self {
        Self { options, origin, notices: Vec::new() }
    }

    /// Tells the user of an assumption.
    pub(crate) fn note(&mut self, message: impl Display) {
        self.notices.push(Notice::new(NoticeKind::Assumed, format!("{}: {message}", self.origin)));
    }

    /// Tells the user of an assumption at a line, or at a line and column.
    pub(crate) fn note_at(&mut self, place: impl Display, message: impl Display) {
        let message = format!("{}:{place}: {message}", self.origin);
        self.notices.push(Notice::new(NoticeKind::Assumed, message));
    }
}
