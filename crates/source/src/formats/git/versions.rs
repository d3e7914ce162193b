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
    revisions::{Revision, first_parents},
};
use crate::error::Problem;

/// The file in one commit.
#[derive(Clone, Debug)]
pub(super) struct Version {
    pub(super) revision: Revision,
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
        let revisions = first_parents(repository, start, Some(path))?;
        let with_parent = |Revision { commit, parent, .. }: &Revision| match parent {
            Some(parent) => format!("{} {parent}", commit.hash),
            None => commit.hash.clone(),
        };
        let command = ["diff-tree", "--stdin", "--root", "-r", "--raw", "--no-renames", "-z"];
        let compare = Git::new(repository, &command).about(path);
        let listing = compare.fed(revisions.iter().rev().map(with_parent)).bytes()?;

        let (mut fields, mut older, mut current) = (fields(&listing), revisions.iter().rev(), None);
        while let Some(field) = fields.next() {
            let field = String::from_utf8_lossy(field);
            // The hash of a commit is followed by its changes. Each of those is
            // `:OLD_MODE NEW_MODE OLD_HASH NEW_HASH STATUS`, and then its path.
            let Some(change) = field.strip_prefix(':') else {
                current = older.find(|revision| revision.commit.hash == field);
                continue;
            };
            // Where the path was once a folder, the files in it are listed too.
            let is_this_file = fields.next().is_some_and(|changed| path_from(changed) == path);
            let (true, Some(revision), [.., hash, status]) =
                (is_this_file, current, &change.split(' ').collect::<Vec<_>>()[..])
            else {
                continue;
            };
            let content = (*status != "D").then(|| (*hash).to_owned());
            self.changes.push(Version { revision: revision.clone(), path: path.into(), content });
            if *status == "A"
                && let Some(parent) = &revision.parent
                && let Some(earlier) = self.path_in(parent, &revision.commit.hash, path)?
            {
                return Ok(Some((parent.clone(), earlier)));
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
    pub(super) fn at(&mut self, revision: Revision) -> Result<Version, Problem> {
        let (repository, commit) = (&self.place.repository, &revision.commit);
        // Newer changes are not yet in the commit, and older ones all are.
        let newer = self.changes.partition_point(|change| {
            !is_ancestor(repository, &change.revision.commit.hash, &commit.hash)
        });
        let mut nearest = self.changes[newer.min(self.changes.len().saturating_sub(1))..].iter();
        let known = nearest.find(|change| change.content.is_some()).cloned();
        let mut path = known.as_ref().map_or(&self.place.path, |known| &known.path).clone();
        let mut content = hash_at(repository, &commit.hash, &path, "blob")?;
        // Another branch may have renamed it.
        if let (None, Some(known)) = (&content, known)
            && let Some(renamed) = self.path_in(&commit.hash, &known.revision.commit.hash, &path)?
        {
            content = hash_at(repository, &commit.hash, &renamed, "blob")?;
            path = renamed;
        }
        Ok(Version { revision, path, content })
    }
}

fn is_ancestor(repository: &Path, earlier: &str, later: &str) -> bool {
    Git::new(repository, &["merge-base", "--is-ancestor", earlier, later]).output().is_ok()
}
