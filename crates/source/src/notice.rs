//! What was assumed or left out.

use std::fmt;

use foldhash::HashMap;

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
    /// A plan was chosen from the content. [`Plan`](crate::Plan) has it in full.
    Plan,
    /// An option was given that cannot take effect.
    Idle,
    /// The steps were read in ways that differ in meaning, which may show as changes.
    PlansDiffer,
}

/// Something that a user should know about a load that succeeded. It displays as a whole message.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Notice {
    kind: NoticeKind,
    message: String,
    /// How many bytes at the start of the message name its place.
    place_length: usize,
}

impl Notice {
    /// A notice with this sentence.
    pub fn new(kind: NoticeKind, message: String) -> Self {
        Self { kind, message, place_length: 0 }
    }

    /// A notice about an input, or a place in one.
    pub(crate) fn about(kind: NoticeKind, place: &str, text: impl fmt::Display) -> Self {
        Self { kind, message: format!("{place}: {text}"), place_length: place.len() }
    }

    /// The notices, with those that say the same of several places as one.
    pub(crate) fn merged(notices: Vec<Self>) -> Vec<Self> {
        let (mut firsts, mut positions) = (Vec::new(), HashMap::default());
        for notice in &notices {
            let text = &notice.message[notice.place_length..];
            let position = *positions.entry((notice.kind, text)).or_insert(firsts.len());
            match firsts.get_mut(position) {
                Some((_, repeats)) => *repeats += usize::from(notice.place_length > 0),
                None => firsts.push((notice, 0)),
            }
        }
        let merge = |(first, repeats): (&Self, usize)| {
            let (place, text) = first.message.split_at(first.place_length);
            let place = and_more(place, repeats);
            Self { kind: first.kind, message: format!("{place}{text}"), place_length: place.len() }
        };
        firsts.into_iter().map(merge).collect()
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
    and_more(&shown, names.len().saturating_sub(SHOWN))
}

pub(crate) fn and_more(first: &str, others: usize) -> String {
    if others == 0 { first.to_owned() } else { format!("{first} and {others} more") }
}
