//! One thing to read: a file or a folder, on disk, in an archive or in memory.

use std::{
    fs::{self, File},
    io::{self, Read},
    path::{Path, PathBuf},
    sync::Arc,
};

use crate::{
    context::Context,
    error::ProblemAt,
    formats::archive::Archive,
    options::InputFormat,
    steps::step_name,
    text::{self, PACKED_ENDINGS, Stored, Stream, Unpacked},
};

/// Where an input's data is.
#[derive(Clone, Debug)]
pub(crate) enum Content<'bytes> {
    Path(PathBuf),
    StandardInput,
    Bytes(&'bytes [u8]),
    /// A file or a folder of an archive, by its path there. The top folder's path is empty.
    Member(Arc<Archive>, String),
    #[cfg(feature = "git")]
    Fetched(Fetch),
    /// A commit, by its repository and its hash.
    #[cfg(feature = "git")]
    Commit(PathBuf, String),
}

/// Gets the bytes of an input when their turn has come.
#[cfg(feature = "git")]
#[derive(Clone)]
pub(crate) struct Fetch {
    /// The file that they are a version of, which no output should overwrite.
    pub(crate) file: PathBuf,
    pub(crate) bytes: Arc<dyn Fn() -> Result<Vec<u8>, ProblemAt> + Send + Sync>,
}

#[cfg(feature = "git")]
impl std::fmt::Debug for Fetch {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.debug_struct("Fetch").finish_non_exhaustive()
    }
}

/// A file or the like, which gives one step or several.
#[derive(Clone, Debug)]
pub(crate) struct Input<'bytes> {
    /// The name of its step.
    pub(crate) name: String,
    /// What messages call it.
    pub(crate) origin: String,
    /// Its own name, with all endings.
    pub(crate) file_name: String,
    pub(crate) content: Content<'bytes>,
    /// The form to assume if the content shows none clearly.
    pub(crate) likely_format: Option<InputFormat>,
    /// Whether the order of its siblings is known to mean nothing, whatever its form.
    pub(crate) is_unordered: bool,
    /// Whether Treelapse wrote it, so that its values are totals and none of its rows is a subtotal.
    pub(crate) is_as_saved: bool,
    /// The commit that it is read at.
    pub(crate) commit: Option<treelapse_tree::Commit>,
}

impl<'bytes> Input<'bytes> {
    pub(crate) fn new(name: &str, origin: impl ToString, content: Content<'bytes>) -> Self {
        let (name, origin) = (name.to_owned(), origin.to_string());
        Self {
            name,
            file_name: origin.clone(),
            origin,
            content,
            likely_format: None,
            is_unordered: false,
            is_as_saved: false,
            commit: None,
        }
    }

    /// A file, or standard input for `-`.
    pub(crate) fn file(path: &Path) -> Self {
        if path == Path::new("-") {
            return Self::new("stdin", "standard input", Content::StandardInput);
        }
        let (file_name, content) = (file_name(path), Content::Path(path.to_owned()));
        let input = Self::new(step_name(&file_name), path.display(), content);
        Self { file_name, ..input }
    }

    /// A directory.
    pub(crate) fn folder(path: &Path) -> Self {
        let named = if path.file_name().is_some() { None } else { path.canonicalize().ok() };
        let file_name = file_name(named.as_deref().unwrap_or(path));
        let input = Self::new(&file_name, path.display(), Content::Path(path.to_owned()));
        Self { file_name, ..input }
    }

    /// A directory that is itself a step.
    pub(crate) fn scanned(path: &Path) -> Self {
        Self { likely_format: Some(InputFormat::Scan), ..Self::folder(path) }
    }

    /// A file in memory.
    pub(crate) fn in_memory(name: &str, bytes: &'bytes [u8]) -> Self {
        Self::new(step_name(name), name, Content::Bytes(bytes))
    }

    /// The top folder of the archive that this file is, under the same names.
    pub(crate) fn opened(&self, mut archive: Archive) -> Input<'static> {
        archive.file = self.path().map(Path::to_owned);
        let content = Content::Member(archive.into(), String::new());
        Input { file_name: self.file_name.clone(), ..Input::new(&self.name, &self.origin, content) }
    }

    pub(crate) fn path(&self) -> Option<&Path> {
        match &self.content {
            Content::Path(path) => Some(path),
            _ => None,
        }
    }

    /// The path of the file that it is, which is `-` for standard input.
    pub(crate) fn file_given(&self) -> Option<&Path> {
        match &self.content {
            Content::StandardInput => Some(Path::new("-")),
            _ => self.path().filter(|path| !path.is_dir()),
        }
    }

    /// The archive that it is in.
    pub(crate) fn archive(&self) -> Option<&Archive> {
        match &self.content {
            Content::Member(archive, _) => Some(archive),
            _ => None,
        }
    }

    pub(crate) fn is_folder(&self) -> bool {
        match &self.content {
            Content::Path(path) => path.is_dir(),
            Content::Member(archive, path) => archive.is_folder(path),
            _ => false,
        }
    }

    /// Whether it is a pipe, a device or a link in an archive. Opening the first two could wait for
    /// ever, and they cannot be read twice.
    pub(crate) fn is_special(&self) -> bool {
        match &self.content {
            Content::Path(path) => {
                fs::metadata(path).is_ok_and(|entry| !entry.is_file() && !entry.is_dir())
            }
            Content::Member(archive, path) => archive.is_special(path),
            Content::StandardInput => true,
            _ => false,
        }
    }

    /// The files and folders in this folder, in the order of their bytes.
    pub(crate) fn entries(&self) -> io::Result<Vec<Input<'static>>> {
        match &self.content {
            Content::Path(folder) => {
                let paths = fs::read_dir(folder)?.map(|entry| Ok(entry?.path()));
                let mut paths = paths.collect::<io::Result<Vec<_>>>()?;
                paths.sort();
                let input = |path: &PathBuf| {
                    if path.is_dir() { Input::folder(path) } else { Input::file(path) }
                };
                Ok(paths.iter().map(input).collect())
            }
            Content::Member(archive, folder) => {
                let input = |file_name: &str| {
                    let path = format!("{folder}/{file_name}");
                    let name =
                        if archive.is_folder(&path) { file_name } else { step_name(file_name) };
                    let origin = format!("{}/{file_name}", self.origin);
                    let input = Input::new(name, origin, Content::Member(archive.clone(), path));
                    Input { file_name: file_name.to_owned(), ..input }
                };
                Ok(archive.names_in(folder).into_iter().map(input).collect())
            }
            _ => Err(io::ErrorKind::NotADirectory.into()),
        }
    }

    /// The entry of this folder that has this name in any case, or else its compressed copy.
    pub(crate) fn child(&self, name: &str) -> Option<Input<'static>> {
        let entries = self.entries().ok()?.into_iter();
        let named = entries.filter(|entry| {
            entry.file_name == name || entry.plain_name().eq_ignore_ascii_case(name)
        });
        named.min_by_key(|entry| (entry.file_name != name, entry.file_name.len()))
    }

    /// Its file name, less an ending of compression.
    pub(crate) fn plain_name(&self) -> &str {
        let packed = self.file_name.rsplit_once('.').filter(|it| PACKED_ENDINGS.contains(&it.1));
        packed.map_or(&self.file_name, |(name, _)| name)
    }

    /// As much of a file on disk or in an archive as tells what it is, unpacked.
    pub(crate) fn start(&self) -> Option<Unpacked> {
        let stream = match &self.content {
            _ if self.is_special() => return None,
            Content::Path(path) => Stream::open(File::open(path).ok()?).map(|stream| stream.start),
            Content::Member(archive, path) => {
                archive.read(path, |reader, _| Ok(Stream::open(reader)?.start))
            }
            _ => return None,
        };
        stream.ok()
    }

    /// The whole content, as it is stored.
    pub(crate) fn stored(&self) -> Result<Stored, ProblemAt> {
        Ok(match &self.content {
            Content::Path(path) => Stored::read_file(path)?,
            Content::StandardInput => Stored::read(io::stdin().lock(), 0)?,
            Content::Bytes(bytes) => Stored::read(*bytes, bytes.len() as u64)?,
            Content::Member(archive, path) => {
                archive.read(path, |reader, size| Stored::read(reader, size))?
            }
            #[cfg(feature = "git")]
            Content::Fetched(fetch) => {
                let bytes = (fetch.bytes)()?;
                Stored::read(bytes.as_slice(), bytes.len() as u64)?
            }
            #[cfg(feature = "git")]
            Content::Commit(..) => return Err(crate::error::Problem::UnknownForm.into()),
        })
    }

    /// The whole content, unpacked. It may be a workbook or an archive.
    pub(crate) fn bytes(&self) -> Result<Unpacked, ProblemAt> {
        Ok(self.stored()?.unpack()?)
    }

    /// Gives `take` a reader of the content, which is unpacked as it is read.
    pub(crate) fn stream<T>(
        &self,
        take: impl FnOnce(&mut dyn Read) -> Result<T, ProblemAt>,
    ) -> Result<T, ProblemAt> {
        match &self.content {
            Content::Path(path) => {
                let file = File::open(path)?;
                let size = file.metadata()?.len();
                Stream::read_with(file, size, take)?
            }
            Content::Member(archive, path) => {
                archive.read(path, |reader, size| Stream::read_with(reader, size, take))?
            }
            _ => take(&mut &*self.bytes()?),
        }
    }

    /// The whole content, unpacked and decoded.
    pub(crate) fn text(&self, context: &mut Context<'_>) -> Result<String, ProblemAt> {
        text::decode(self.bytes()?, context)
    }
}

pub(crate) fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned()
}
