//! Where a path lies in its repository, and whether it is a file or a folder.

use std::{
    ffi::{OsStr, OsString},
    fs,
    path::{Component, Path, PathBuf},
};

use super::{
    entry::hash_at,
    program::{Git, path_from},
};
use crate::error::Problem;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    File,
    Folder,
}

/// A path within a repository. It may be one that only the history still has.
#[derive(Debug)]
pub(super) struct Place {
    /// The top of the working tree, or the folder of a bare repository.
    pub(super) repository: PathBuf,
    /// The way down from there, with `/` on every system. It is empty for the whole repository.
    pub(super) path: OsString,
    pub(super) kind: Kind,
}

impl Place {
    pub(super) fn of(given: &Path) -> Result<Self, Problem> {
        // Git holds a link as the text of its target; the history that is meant is the target's.
        let target = given.is_symlink().then(|| given.canonicalize().ok()).flatten();
        let given = target.as_deref().unwrap_or(given);
        let above = given.ancestors().find(|above| above.is_dir()).unwrap_or(Path::new(""));
        let folder = if above.as_os_str().is_empty() { Path::new(".") } else { above };
        let missing = fs::metadata(given).err();
        let found = Self::below(folder, given.strip_prefix(above).unwrap_or(given));
        let Some(missing) = missing else {
            let kind = if given.is_dir() { Kind::Folder } else { Kind::File };
            return found.map(|(repository, path)| Self { repository, path, kind });
        };
        let in_history = found.ok().and_then(|(repository, path)| Self::former(repository, path));
        in_history.ok_or(Problem::Io(missing))
    }

    /// The top of a folder's repository, and the way from there to something below that folder.
    fn below(folder: &Path, rest: &Path) -> Result<(PathBuf, OsString), Problem> {
        let way_up = Git::new(folder, &["rev-parse", "--show-cdup"]).text()?;
        let way_down = Git::new(folder, &["rev-parse", "--show-prefix"]).bytes()?;
        let way_down = way_down.strip_suffix(b"\n").unwrap_or(&way_down);
        let mut path = path_from(way_down.strip_suffix(b"/").unwrap_or(way_down));
        for part in rest.components().filter(|part| *part != Component::CurDir) {
            if !path.is_empty() {
                path.push("/");
            }
            path.push(part);
        }
        Ok((folder.join(way_up), path))
    }

    /// A path that is not on disk, if the last commit that changed it, or its parent, has it.
    fn former(repository: PathBuf, path: OsString) -> Option<Self> {
        let last_change = ["rev-list", "--first-parent", "--parents", "--max-count=1", "HEAD"];
        let commits = Git::new(&repository, &last_change).about(&path).text().ok()?;
        let kind = commits.split_whitespace().find_map(|commit| {
            let has = |kind| matches!(hash_at(&repository, commit, &path, kind), Ok(Some(_)));
            has("blob").then_some(Kind::File).or_else(|| has("tree").then_some(Kind::Folder))
        })?;
        Some(Self { repository, path, kind })
    }

    /// The path, unless this is the whole repository.
    pub(super) fn part(&self) -> Option<&OsStr> {
        Some(self.path.as_os_str()).filter(|path| !path.is_empty())
    }

    /// Whether the clone was made without its older history.
    pub(super) fn is_shallow(&self) -> Result<bool, Problem> {
        Ok(Git::new(&self.repository, &["rev-parse", "--is-shallow-repository"]).text()? == "true")
    }
}
