//! What would help with an error or a notice, as data that each front end words in its own way.

use crate::plan::{Candidate, Flag};

/// Options that would help with an error or a remark.
///
/// A message of the library names no flag. The command line adds each remedy as its flags, and the
/// window offers it as a button.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct Remedy {
    /// What it does, as an order in lower case, such as `read it with a decimal comma`.
    pub words: String,
    /// The options by their flags, such as `("--decimal", "comma")`. A switch has an empty value.
    pub flags: Vec<(&'static str, String)>,
    /// Whether the user has to choose the values. Each is then a placeholder, such as `COLUMN`.
    pub needs_value: bool,
}

impl Remedy {
    /// A remedy that can be applied as it stands.
    #[doc(hidden)]
    pub fn new(
        words: impl Into<String>,
        flags: impl IntoIterator<Item = (impl Into<&'static str>, impl Into<String>)>,
    ) -> Self {
        let flags = flags.into_iter().map(|(flag, value)| (flag.into(), value.into()));
        Self { words: words.into(), flags: flags.collect(), needs_value: false }
    }

    /// A remedy whose value the user has to choose.
    #[doc(hidden)]
    pub fn asking(
        words: impl Into<String>,
        flag: impl Into<&'static str>,
        placeholder: &str,
    ) -> Self {
        Self { needs_value: true, ..Self::new(words, [(flag, placeholder)]) }
    }
}

impl From<Candidate> for Remedy {
    fn from(Candidate { words, flags, .. }: Candidate) -> Self {
        Self::new(format!("read it as {words}"), flags)
    }
}

impl From<Flag> for &'static str {
    fn from(flag: Flag) -> Self {
        flag.name()
    }
}

/// What a message of the library calls an option: `--header-line` is `the option "header line"`.
#[doc(hidden)]
pub fn option_in_words(flag: &str) -> String {
    format!("the option {:?}", flag.trim_start_matches('-').replace('-', " "))
}
