//! One thing to read.

use std::{
    io,
    path::{Path, PathBuf},
};

use crate::{
    InputFormat,
    context::Context,
    error::Flaw,
    steps::step_name,
    text::{self, Unpacked},
};

/// Where an input's data is.
#[derive(Clone, Debug)]
pub(crate) enum Content<'bytes> {
    Path(PathBuf),
    StandardInput,
    Bytes(&'bytes [u8]),
    /// A commit, by its repository and its hash.
    #[cfg(feature = "git")]
    Commit(PathBuf, String),
}

/// A file or the like, which gives one step or several.
#[derive(Clone, Debug)]
pub(crate) struct Input<'bytes> {
    /// The name of its step.
    pub(crate) name: String,
    /// What messages call it.
    pub(crate) origin: String,
    pub(crate) content: Content<'bytes>,
    /// The form to assume if the content shows none clearly.
    pub(crate) likely_format: Option<InputFormat>,
}

impl<'bytes> Input<'bytes> {
    pub(crate) fn new(name: &str, origin: impl ToString, content: Content<'bytes>) -> Self {
        Self { name: name.to_owned(), origin: origin.to_string(), content, likely_format: None }
    }

    /// A file, or standard input for `-`.
    pub(crate) fn file(path: &Path) -> Self {
        if path == Path::new("-") {
            return Self::new("stdin", "standard input", Content::StandardInput);
        }
        Self::new(step_name(&file_name(path)), path.display(), Content::Path(path.to_owned()))
    }

    /// A directory that is read as one step.
    pub(crate) fn folder(path: &Path) -> Self {
        let named = if path.file_name().is_some() { None } else { path.canonicalize().ok() };
        let name = file_name(named.as_deref().unwrap_or(path));
        Self::new(&name, path.display(), Content::Path(path.to_owned()))
    }

    pub(crate) fn path(&self) -> Option<&Path> {
        match &self.content {
            Content::Path(path) => Some(path),
            _ => None,
        }
    }

    /// The whole content, unpacked and decoded.
    pub(crate) fn text(&self, context: &mut Context<'_>) -> Result<String, Flaw> {
        let bytes = match &self.content {
            Content::Path(path) => Unpacked::read_file(path)?,
            Content::StandardInput => Unpacked::read(io::stdin().lock(), 0)?,
            Content::Bytes(bytes) => Unpacked::read(*bytes, bytes.len() as u64)?,
            #[cfg(feature = "git")]
            Content::Commit(..) => return Err(crate::Problem::UnknownForm.into()),
        };
        text::decode(bytes, context)
    }
}

pub(crate) fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned()
}
