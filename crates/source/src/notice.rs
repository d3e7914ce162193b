//! What was assumed or left out.

use std::fmt;

/// What a [`Notice`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum NoticeKind {
    /// Files in a directory were not taken for steps.
    PassedOver,
    /// An input could not be read, and the load went on without it.
    LeftOut,
    /// An input could be read only by assuming something.
    Assumed,
    /// An option was given that cannot take effect.
    Idle,
}

/// Something that a user should know about a load that succeeded. It displays as a whole message.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Notice {
    kind: NoticeKind,
    message: String,
}

impl Notice {
    /// A notice with this sentence.
    pub fn new(kind: NoticeKind, message: String) -> Self {
        Self { kind, message }
    }

    /// What it is about.
    pub fn kind(&self) -> NoticeKind {
        self.kind
    }
}

impl fmt::Display for Notice {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.message)
    }
}

/// The first few names, and how many more there are.
pub(crate) fn short_list(names: &[impl AsRef<str>]) -> String {
    const SHOWN: usize = 12;
    let shown = names.iter().take(SHOWN).map(AsRef::as_ref).collect::<Vec<_>>().join(", ");
    match names.len().saturating_sub(SHOWN) {
        0 => shown,
        more => format!("{shown} and {more} more"),
    }
}
