//! What each style of outline makes of a line.

use std::borrow::Cow;

use crate::formats::list::body::{Aside, Line};

/// A line that is a node.
#[derive(Debug)]
pub(super) struct Item<'text> {
    /// Its parent is the last item with less.
    pub(super) indent: usize,
    pub(super) label: Cow<'text, str>,
    /// Empty if it has none.
    pub(super) value: &'text str,
}

/// Every line, with its item or the reason why it is none.
pub(super) type Items<'text> =
    Box<dyn Iterator<Item = (Line<'text>, Result<Item<'text>, Aside>)> + 'text>;

/// A label less the slash that marks a folder.
pub(super) fn without_slash(label: &str) -> &str {
    label.strip_suffix('/').filter(|name| !name.is_empty()).unwrap_or(label)
}
