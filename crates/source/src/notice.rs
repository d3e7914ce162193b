//! What was assumed or left out.

use std::fmt;

use foldhash::HashMap;
pub(crate) use treelapse_tree::words::and_more;

use crate::remedy::{Remedy, option_in_words};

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
    /// The reading of an input is doubted. Its [`Plan`](crate::Plan) has the rival readings.
    Doubt,
    /// A directory was read in one of several ways. The remedies are the other ways.
    Directory,
}

/// Something that a user should know about a load that succeeded. It displays as a whole message.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Notice {
    kind: NoticeKind,
    message: String,
    /// How many bytes at the start of the message name its place.
    place_length: usize,
    remedies: Vec<Remedy>,
    idle_flag: Option<&'static str>,
}

impl Notice {
    /// A notice with this sentence.
    pub fn new(kind: NoticeKind, message: String) -> Self {
        Self { kind, message, place_length: 0, remedies: Vec::new(), idle_flag: None }
    }

    /// A warning that an option was given which has no effect, for this cause.
    pub(crate) fn idle(flag: impl Into<&'static str>, cause: impl fmt::Display) -> Self {
        let flag = flag.into();
        let message = format!("{} has no effect: {cause}", option_in_words(flag));
        Self { idle_flag: Some(flag), ..Self::new(NoticeKind::Idle, message) }
    }

    /// The same notice, with options that would change what it tells of.
    #[doc(hidden)]
    #[must_use]
    pub fn offering(mut self, remedies: impl IntoIterator<Item = Remedy>) -> Self {
        self.remedies.extend(remedies);
        self
    }

    /// The options that would change what it tells of.
    pub fn remedies(&self) -> &[Remedy] {
        &self.remedies
    }

    /// The flag of the option that has no effect, if the notice is about one.
    #[doc(hidden)]
    pub fn idle_flag(&self) -> Option<&'static str> {
        self.idle_flag
    }

    /// A notice about an input, or a place in one.
    pub(crate) fn about(kind: NoticeKind, place: &str, text: impl fmt::Display) -> Self {
        Self { place_length: place.len(), ..Self::new(kind, format!("{place}: {text}")) }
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
            Self { message: format!("{place}{text}"), place_length: place.len(), ..first.clone() }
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
    and_more(shown, names.len().saturating_sub(SHOWN))
}
