//! A view as a small JSON file.

use std::{
    collections::BTreeMap,
    fs,
    io::{self, Read as _},
    path::{self, Path, PathBuf},
};

use serde::{Deserialize, Serialize};

use crate::{
    Arity, Control, Input, Setting, SettingError, View, settings, unknown_keys::unknown_keys,
};

const FORMAT: &str = "treelapse-view";
/// Raise this when an old file would be misread, and migrate the old version in `from_json`.
const VERSION: u64 = 1;

/// A view, and the input that it is a view of.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct SavedView {
    /// What to read. It may be empty.
    pub input: Input,
    /// How to show it.
    pub view: View,
    /// A sentence on each key of the file that means nothing to this release.
    pub warnings: Vec<String>,
}

/// Why a view could not be saved or opened.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum SavedViewError {
    /// The file could not be read or written.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// The text is not JSON of the right shape.
    #[error("not a valid saved view: {0}")]
    Json(#[from] serde_json::Error),
    /// The text is JSON, but of something else.
    #[error("not a saved view: it lacks \"format\": \"{FORMAT}\" or a version")]
    OtherFormat,
    /// A later release wrote it.
    #[error(
        "this view has format version {0}, but this release reads up to {VERSION}; update Treelapse"
    )]
    TooNew(u64),
    /// One of its settings is unknown or has a wrong value.
    #[error(transparent)]
    Setting(#[from] SettingError),
    /// The file is an input of the view.
    #[error(transparent)]
    Clash(#[from] treelapse_output::Clash),
    /// Any of the others, with the file that it concerns.
    #[error("{}: {cause}", path.display())]
    InFile {
        /// The file.
        path: PathBuf,
        /// What went wrong.
        cause: Box<Self>,
    },
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct Header {
    format: String,
    version: u64,
}

#[derive(Serialize, Deserialize)]
struct Document {
    format: String,
    version: u64,
    #[serde(default)]
    input: Input,
    #[serde(default)]
    settings: BTreeMap<String, Stored>,
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(untagged, expecting = "true, false, null, a number, a string or a list of strings")]
enum Stored {
    Nothing,
    Switch(bool),
    Number(serde_json::Number),
    One(String),
    Many(Vec<String>),
}

impl Stored {
    fn of(setting: &Setting, view: &View) -> Self {
        let mut values = setting.get(view);
        match (setting.arity(), setting.control()) {
            (Arity::Many, _) => Self::Many(values),
            (_, Control::Switch) => Self::Switch(values == ["true"]),
            _ => values.pop().map_or(Self::Nothing, Self::One),
        }
    }

    fn into_values(self) -> Vec<String> {
        match self {
            Self::Nothing => Vec::new(),
            Self::Switch(on) => vec![on.to_string()],
            Self::Number(number) => vec![number.to_string()],
            Self::One(value) => vec![value],
            Self::Many(values) => values,
        }
    }
}

impl SavedView {
    /// A view of an input.
    pub fn new(input: Input, view: View) -> Self {
        Self { input, view, warnings: Vec::new() }
    }

    /// The JSON text. It holds every setting, so that a later change of a default cannot alter it.
    ///
    /// # Errors
    /// If a path is not valid Unicode.
    pub fn to_json(&self) -> Result<String, SavedViewError> {
        Ok(serde_json::to_string_pretty(&self.document())? + "\n")
    }

    fn document(&self) -> Document {
        let stored =
            |setting: &Setting| (setting.flag().to_owned(), Stored::of(setting, &self.view));
        let settings = settings().iter().map(stored).collect();
        Document {
            format: FORMAT.to_owned(),
            version: VERSION,
            input: self.input.clone(),
            settings,
        }
    }

    /// Reads JSON text. Settings that it lacks keep their defaults.
    ///
    /// # Errors
    /// If it is not a saved view, is of a later version, or has an unknown or invalid setting.
    pub fn from_json(text: &str) -> Result<Self, SavedViewError> {
        match Self::parse(text)? {
            (_, Some(unknown)) => Err(unknown.into()),
            (saved, None) => Ok(saved),
        }
    }

    /// The view without the settings that are unknown, and the first of those.
    fn parse(text: &str) -> Result<(Self, Option<SettingError>), SavedViewError> {
        match serde_json::from_str::<Header>(text)? {
            Header { format, version } if format != FORMAT || version == 0 => {
                return Err(SavedViewError::OtherFormat);
            }
            Header { version, .. } if version > VERSION => {
                return Err(SavedViewError::TooNew(version));
            }
            Header { .. } => {}
        }
        let document: Document = serde_json::from_str(text)?;
        let (mut saved, mut unknown) = (Self::new(document.input, View::default()), None);
        // Before there were sure renames, a view that did not guess found no renames of leaves at all.
        if let Some(stored) = document.settings.get("guess-renames") {
            saved.view.matching.sure_renames = stored.clone().into_values() == ["true"];
        }
        for (flag, stored) in document.settings {
            match Setting::named(&flag) {
                Ok(setting) => setting.set(&mut saved.view, &stored.into_values())?,
                Err(error) => unknown = unknown.or(Some(error)),
            }
        }
        let (found, known) = (serde_json::from_str(text)?, serde_json::to_value(saved.document())?);
        saved.warnings = unknown_keys(&found, &known);
        Ok((saved, unknown))
    }

    /// Whether a file looks like a saved view, by its first bytes. Only a regular file is read.
    pub fn is_in(path: impl AsRef<Path>) -> bool {
        let mut start = Vec::new();
        path.as_ref().is_file()
            && fs::File::open(path).and_then(|file| file.take(4096).read_to_end(&mut start)).is_ok()
            && decode(&start)
                .split('"')
                .collect::<Vec<_>>()
                .windows(3)
                .any(|parts| parts[0] == "format" && parts[2] == FORMAT)
    }

    /// Opens a file. Relative paths in it are taken from the file's folder.
    ///
    /// # Errors
    /// If it cannot be read, or as [`from_json`](Self::from_json), except that an unknown setting
    /// is only among the [`warnings`](Self::warnings).
    pub fn open(path: impl AsRef<Path>) -> Result<Self, SavedViewError> {
        in_file(path.as_ref(), |path| {
            let (mut saved, _) = Self::parse(&decode(&fs::read(path)?))?;
            for warning in &mut saved.warnings {
                *warning = format!("{}: {warning}", path.display());
            }
            for input in saved.input.paths_mut() {
                *input = path.with_file_name("").join(&*input);
            }
            Ok(saved)
        })
    }

    /// Replaces a file in one step. Inputs under its folder are stored relative to it, so that the
    /// folder can be moved; others are stored in full.
    ///
    /// # Errors
    /// If it cannot be written. What it held before is then unchanged.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<(), SavedViewError> {
        in_file(path.as_ref(), |path| {
            let folder = path::absolute(path)?.with_file_name("");
            let mut portable = self.clone();
            for input in portable.input.paths_mut().filter(|input| input.as_os_str() != "-") {
                let full = path::absolute(&*input)?;
                *input = full
                    .strip_prefix(&folder)
                    .map_or(full.clone(), |inside| Path::new(".").join(inside));
            }
            let text = portable.to_json()?;
            Ok(treelapse_output::write(path, |file| file.write_all(text.as_bytes()))?)
        })
    }
}

/// Editors on Windows may add a byte-order mark, or save as UTF-16 or Windows-1252.
fn decode(bytes: &[u8]) -> String {
    let is_utf8 = str::from_utf8(bytes).is_ok();
    let unmarked = if is_utf8 { encoding_rs::UTF_8 } else { encoding_rs::WINDOWS_1252 };
    unmarked.decode(bytes).0.into_owned()
}

fn in_file<T>(
    path: &Path,
    work: impl FnOnce(&Path) -> Result<T, SavedViewError>,
) -> Result<T, SavedViewError> {
    work(path)
        .map_err(|cause| SavedViewError::InFile { path: path.to_owned(), cause: Box::new(cause) })
}
