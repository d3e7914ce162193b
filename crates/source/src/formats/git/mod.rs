//! The history of a folder or of one file in a repository, through the `git` program.
//!
//! A step of a folder is its tree of files at a commit. A step of a file is its content at a
//! commit, which is then read like any other file.

mod blob;
mod entry;
mod files;
mod place;
mod program;
mod renames;
mod revisions;
mod versions;

use std::{num::NonZeroUsize, path::Path, sync::Arc};

use entry::hash_at;
pub(crate) use files::{Recorder, read};
use place::{Kind, Place};
use program::Git;
use revisions::{Commit, first_parents, spread, tags};
use versions::{History, Version};

use crate::{
    error::{Problem, ProblemAt},
    input::{Content, Fetch, Input, file_name},
    notice::{Notice, NoticeKind},
    options::{InputFormat, LoadOptions, Revisions},
};

/// How many commits stand in for the tags of a repository that has none: enough to show a course,
/// and few enough to tell apart in one picture.
const COMMITS_WITHOUT_TAGS: NonZeroUsize = NonZeroUsize::new(20).expect("20 is not 0");

/// An input for each step that the options ask for, of a folder or a file.
pub(crate) fn commits(
    given: &Path,
    options: &LoadOptions,
    notices: &mut Vec<Notice>,
) -> Result<Vec<Input<'static>>, ProblemAt> {
    let place = Place::of(given)?;
    let mut note = |message: &str| {
        notices.push(Notice::new(NoticeKind::Assumed, format!("{}: {message}", given.display())));
    };
    if !matches!(options.revisions, Revisions::Listed(_)) && place.is_shallow()? {
        note("this clone is shallow, so older steps are missing; git fetch --unshallow gets them");
    }
    let origin = |commit: &Commit| format!("{} at {}", given.display(), commit.name);
    Ok(match place.kind {
        Kind::Folder => {
            if options.version_format != InputFormat::Auto {
                return Err(Problem::Unusable(format!(
                    "with --git, a folder is read as its files; the form {} can be given for one file",
                    options.version_format
                )).into());
            }
            let commits = folder_commits(&place, &options.revisions, &mut note)?;
            let input = |(commit, hash): (&Commit, _)| {
                let content = Content::Commit(place.repository.clone(), hash);
                Input::new(&commit.name, origin(commit), content)
            };
            commits.iter().zip(folder_hashes(&place, &commits)?).map(input).collect()
        }
        Kind::File => {
            let input = |Version { commit, path, content }| Input {
                file_name: file_name(Path::new(&path)),
                ..Input::new(&commit.name, origin(&commit), fetched(&place, content))
            };
            file_versions(&place, &options.revisions, &mut note)?.into_iter().map(input).collect()
        }
    })
}

fn folder_commits(
    place: &Place,
    revisions: &Revisions,
    note: &mut dyn FnMut(&str),
) -> Result<Vec<Commit>, Problem> {
    let repository = &place.repository;
    let commits = match revisions {
        Revisions::Tags => tags(repository)?,
        Revisions::Listed(names) => {
            names.iter().map(|name| Commit::named(repository, name)).collect::<Result<_, _>>()?
        }
        Revisions::Spread(count) => spread(&first_parents(repository)?, *count),
    };
    if !commits.is_empty() {
        return Ok(commits);
    }
    note(
        "no tags, so the steps are commits spread over the history; --commits or --revisions picks \
         others",
    );
    Ok(spread(&first_parents(repository)?, COMMITS_WITHOUT_TAGS))
}

/// What git is to list for the folder in each commit. Where a commit lacks it, it is empty.
fn folder_hashes(place: &Place, commits: &[Commit]) -> Result<Vec<String>, Problem> {
    let Place { repository, path, .. } = place;
    if path.is_empty() {
        return Ok(commits.iter().map(|commit| commit.hash.clone()).collect());
    }
    let hashes = commits.iter().map(|commit| hash_at(repository, &commit.hash, path, "tree"));
    let hashes = hashes.collect::<Result<Vec<_>, _>>()?;
    if hashes.iter().all(Option::is_none) {
        return Err(Problem::Unusable(match hash_at(repository, "HEAD", path, "tree") {
            Ok(Some(_)) => "none of these commits has this folder; --commits or --revisions picks \
                            others"
                .into(),
            _ => "git does not track this folder in any of these commits; without --git its files \
                  are the steps, and --scan shows the folder itself"
                .into(),
        }));
    }
    let empty = Git::new(repository, &["hash-object", "-t", "tree", "--stdin"]).text()?;
    Ok(hashes.into_iter().map(|hash| hash.unwrap_or_else(|| empty.clone())).collect())
}

fn file_versions(
    place: &Place,
    revisions: &Revisions,
    note: &mut dyn FnMut(&str),
) -> Result<Vec<Version>, Problem> {
    let mut history = History::of(place)?;
    let versions = match revisions {
        Revisions::Listed(names) if !names.is_empty() => (names.iter())
            .map(|name| history.at(Commit::named(&place.repository, name)?))
            .collect::<Result<_, _>>()?,
        Revisions::Spread(count) => spread(&history.versions(), *count),
        Revisions::Tags | Revisions::Listed(_) => history.versions(),
    };
    if versions.is_empty() {
        return Err(Problem::Unusable("git does not track this file: no commit has it".into()));
    }
    if history.may_be_older {
        note("git could not compare contents, so versions under an earlier name may be missing");
    }
    Ok(versions)
}

/// A commit that lacks the file is an error only once it is read, so `--skip-bad` can leave it out.
fn fetched(place: &Place, hash: Option<String>) -> Content<'static> {
    let repository = place.repository.clone();
    let bytes = Arc::new(move || match &hash {
        Some(hash) => Ok(blob::read(&repository, hash)?),
        None => Err(Problem::Unusable("the file is not in this commit".into()).into()),
    });
    Content::Fetched(Fetch { file: place.repository.join(&place.path), bytes })
}
