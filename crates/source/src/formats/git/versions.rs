//! The versions of one file, through its renames.
//!
//! The history is that of the first parents of `HEAD`. The commits of branches that ran side by
//! side have no order, and would show changes that nobody made, back and forth. `git log --follow`
//! is not used, since it also follows a file into the one that it was copied from.

use std::{
    ffi::{OsStr, OsString},
    path::Path,
};

use super::{
    entry::hash_at,
    place::Place,
    program::{Git, fields, path_from},
    renames::{Renames, Search},
    revisions::{Commit, LOG_FORMAT},
};
use crate::error::Problem;

/// The file in one commit.
#[derive(Clone, Debug)]
pub(super) struct Version {
    pub(super) commit: Commit,
    pub(super) path: OsString,
    /// The hash of the content, if the commit has the file.
    pub(super) content: Option<String>,
}

/// All that happened to a file.
pub(super) struct History<'place> {
    place: &'place Place,
    /// Each commit that added, changed, renamed or deleted it, the newest first.
    changes: Vec<Version>,
    /// Whether it may have had an earlier name that git could not find.
    pub(super) may_be_older: bool,
}

impl<'place> History<'place> {
    pub(super) fn of(place: &'place Place) -> Result<Self, Problem> {
        let mut history = Self { place, changes: Vec::new(), may_be_older: false };
        let mut next = Some(("HEAD".to_owned(), place.path.clone()));
        while let Some((start, path)) = next {
            next = history.follow(&start, &path)?;
        }
        Ok(history)
    }

    /// Goes back from a commit for as long as the file has this path. If it got the path by a
    /// rename, this gives the commit before that, and the path there.
    fn follow(&mut self, start: &str, path: &OsStr) -> Result<Option<(String, OsString)>, Problem> {
        let repository = &self.place.repository;
        let command = ["log", "--first-parent", "-m", "--raw", "--no-abbrev", "--no-renames", "-z"];
        let arguments = [&command[..], &["--no-color", LOG_FORMAT, start]].concat();
        let log = Git::new(repository, &arguments).about(path).bytes()?;
        // The contents need their full hashes, which gives the commits' names theirs too.
        let short = Git::new(repository, &["rev-parse", "--short", start]).text()?.len();
        let (mut fields, mut commit) = (fields(&log), None);
        while let Some(field) = fields.next() {
            let field = String::from_utf8_lossy(field);
            // A change is `:OLD_MODE NEW_MODE OLD_HASH NEW_HASH STATUS`, and then its path.
            let Some(change) = field.trim_start().strip_prefix(':') else {
                commit = Commit::logged(&field).map(|commit| commit.shortened(short));
                continue;
            };
            // Where the path was once a folder, the files in it are listed too.
            let is_this_file = fields.next().is_some_and(|changed| path_from(changed) == path);
            let (true, Some(commit), [.., hash, status]) =
                (is_this_file, &commit, &change.split(' ').collect::<Vec<_>>()[..])
            else {
                continue;
            };
            let content = (*status != "D").then(|| (*hash).to_owned());
            self.changes.push(Version { commit: commit.clone(), path: path.to_owned(), content });
            if *status == "A"
                && let Ok(parent) = Commit::named(repository, &format!("{}^", commit.hash))
                && let Some(earlier) = self.path_in(&parent.hash, &commit.hash, path)?
            {
                return Ok(Some((parent.hash, earlier)));
            }
        }
        Ok(None)
    }

    /// The path in the commit `other` of the file that `known` has at `path`, if it is another one.
    fn path_in(
        &mut self,
        other: &str,
        known: &str,
        path: &OsStr,
    ) -> Result<Option<OsString>, Problem> {
        let renames = Renames::between(&self.place.repository, other, known)?;
        let found = renames.pairs().find(|&(_, new)| path_from(new) == path);
        self.may_be_older |= found.is_none() && renames.search != Search::Full;
        Ok(found.map(|(old, _)| path_from(old)))
    }

    /// Each version that differs from the one before, the oldest first.
    pub(super) fn versions(&self) -> Vec<Version> {
        let present = self.changes.iter().rev().filter(|change| change.content.is_some());
        let mut versions: Vec<_> = present.cloned().collect();
        versions.dedup_by(|later, earlier| later.content == earlier.content);
        versions
    }

    /// The file in any commit, under the name that it has there.
    pub(super) fn at(&mut self, commit: Commit) -> Result<Version, Problem> {
        let repository = &self.place.repository;
        // Newer changes are not yet in the commit, and older ones all are.
        let newer = self
            .changes
            .partition_point(|change| !is_ancestor(repository, &change.commit.hash, &commit.hash));
        let mut nearest = self.changes[newer.min(self.changes.len().saturating_sub(1))..].iter();
        let known = nearest.find(|change| change.content.is_some()).cloned();
        let mut path = known.as_ref().map_or(&self.place.path, |known| &known.path).clone();
        let mut content = hash_at(repository, &commit.hash, &path, "blob")?;
        // Another branch may have renamed it.
        if let (None, Some(known)) = (&content, known)
            && let Some(renamed) = self.path_in(&commit.hash, &known.commit.hash, &path)?
        {
            content = hash_at(repository, &commit.hash, &renamed, "blob")?;
            path = renamed;
        }
        Ok(Version { commit, path, content })
    }
}

fn is_ancestor(repository: &Path, earlier: &str, later: &str) -> bool {
    Git::new(repository, &["merge-base", "--is-ancestor", earlier, later]).output().is_ok()
}
