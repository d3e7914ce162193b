//! Replacing a file in one step.

use std::{
    fs::{self, File, Metadata, OpenOptions},
    io::{self, BufWriter, Write},
    path::Path,
};

use crate::links;

type Fill<'a> = Box<dyn FnOnce(&mut dyn Write) -> io::Result<()> + 'a>;

/// Writes a file with what `fill` gives, through a buffer.
///
/// A regular file is replaced only once its successor is complete, and keeps its mode. A symbolic
/// link stays, and the file that it leads to is written. A pipe or device is written into.
///
/// # Errors
/// If `fill` or the system fails. A regular file then holds what it held, and no draft is left.
pub fn write(
    path: impl AsRef<Path>,
    fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    write_to(path.as_ref(), Box::new(fill))
}

fn write_to(path: &Path, fill: Fill<'_>) -> io::Result<()> {
    match fs::metadata(path) {
        Ok(old) if old.is_dir() => Err(io::ErrorKind::IsADirectory.into()),
        Ok(old) if !old.is_file() || is_open_stream(path) => {
            pour(&OpenOptions::new().append(true).open(path)?, fill)
        }
        Ok(old) => {
            // Renaming asks only for the folder's permission, and would replace a read-only file.
            OpenOptions::new().write(true).open(path)?;
            replace(&links::target(path), Some(&old), fill)
        }
        Err(error) if error.kind() == io::ErrorKind::NotFound => {
            replace(&links::target(path), None, fill)
        }
        Err(error) => Err(error),
    }
}

/// Whether the path is such as `/dev/stdout`. The shell may have sent that to a file that it holds open.
fn is_open_stream(path: &Path) -> bool {
    links::chain(path).any(|link| link.starts_with("/dev/fd") || link.starts_with("/proc"))
}

fn replace(file: &Path, old: Option<&Metadata>, fill: Fill<'_>) -> io::Result<()> {
    // A draft that the library opened itself would be readable by its owner only.
    let draft = tempfile::Builder::new()
        .prefix(".treelapse")
        .make_in(links::folder_of(file), |path| File::create_new(path))?;
    if let Some(old) = old {
        #[cfg(unix)]
        {
            use std::os::unix::fs::{MetadataExt as _, fchown};
            // Only root may give a file away, but anyone may keep a group that they are in.
            _ = fchown(draft.as_file(), Some(old.uid()), None);
            _ = fchown(draft.as_file(), None, Some(old.gid()));
        }
        draft.as_file().set_permissions(old.permissions())?;
    }
    pour(draft.as_file(), fill)?;
    if old.is_some() {
        // Otherwise a power cut could leave an empty file in place of the old one.
        draft.as_file().sync_all()?;
    }
    draft.persist(file)?;
    Ok(())
}

fn pour(file: &File, fill: Fill<'_>) -> io::Result<()> {
    let mut buffer = BufWriter::new(file);
    fill(&mut buffer)?;
    buffer.flush()
}
