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
mod tags;
mod versions;

use std::{fmt::Display, num::NonZeroUsize, path::Path, sync::Arc};

use entry::hash_at;
pub(crate) use files::{Recorder, read};
use place::{Kind, Place};
use program::Git;
use rayon::prelude::*;
use revisions::{Revision, first_parents, spread};
use tags::{Families, Tags};
use treelapse_tree::words::counted;
use versions::{History, Version};

use crate::{
    discover::Reading,
    error::{Problem, ProblemAt},
    input::{Content, Fetch, Input, file_name},
    notice::{Notice, NoticeKind},
    options::{InputFormat, LoadOptions, Revisions},
    plan::Flag,
    remedy::Remedy,
};

/// How many commits stand in for the tags of a repository that has none: enough to show a course,
/// and few enough to tell apart in one picture.
const COMMITS_WITHOUT_TAGS: NonZeroUsize = NonZeroUsize::new(20).expect("20 is not 0");

/// Whether a folder is a repository, or `HEAD` has files in it. Git is run only where a repository
/// may be.
pub(crate) fn tracks(folder: &Path) -> Result<bool, Problem> {
    let is_bare = folder.join("HEAD").is_file() && folder.join("objects").is_dir();
    if !is_bare && !folder.canonicalize()?.ancestors().any(|above| above.join(".git").exists()) {
        return Ok(false);
    }
    // Inside `.git`, this command lists the top of the repository wherever it is run.
    let is_internal = !is_bare && folder.canonicalize()?.iter().any(|part| part == ".git");
    Ok(!is_internal && !Git::new(folder, &["ls-tree", "HEAD", "--"]).bytes()?.is_empty())
}

/// An input for each step that the options ask for, of a folder or a file.
pub(crate) fn commits(
    given: &Path,
    options: &LoadOptions,
    notices: &mut Vec<Notice>,
) -> Result<Vec<Input<'static>>, ProblemAt> {
    let place = Place::of(given)?;
    let mut choice = Choice { given, place: &place, options, notices };
    if !matches!(options.revisions, Revisions::Listed(_)) && place.is_shallow()? {
        let cause = "this clone is shallow, so older steps are missing";
        choice.note(format!("{cause}; git fetch --unshallow gets them"), []);
    }
    let input = |Revision { name, commit, .. }, content| {
        let origin = format!("{} at {name}", given.display());
        Input { commit: Some(commit), ..Input::new(&name, origin, content) }
    };
    Ok(match place.kind {
        Kind::Folder => {
            let content = |hash| Content::Commit(place.repository.clone(), hash);
            let steps = choice.of_folder()?.into_iter();
            steps.map(|(revision, hash)| input(revision, content(hash))).collect()
        }
        Kind::File => {
            let version = |Version { revision, path, content }| Input {
                file_name: file_name(Path::new(&path)),
                ..input(revision, fetched(&place, content))
            };
            choice.of_file()?.into_iter().map(version).collect()
        }
    })
}

/// The choice of the commits that become steps.
struct Choice<'load> {
    given: &'load Path,
    place: &'load Place,
    options: &'load LoadOptions,
    notices: &'load mut Vec<Notice>,
}

impl Choice<'_> {
    fn note(&mut self, text: impl Display, remedies: impl IntoIterator<Item = Remedy>) {
        let notice = Notice::about(NoticeKind::Assumed, &self.given.display().to_string(), text);
        self.notices.push(notice.offering(remedies));
    }

    /// The commits that the user has chosen by their names or by a glob of tags, if any.
    fn stated(&mut self) -> Result<Option<Vec<Revision>>, ProblemAt> {
        let (repository, LoadOptions { revisions, tags, .. }) =
            (&self.place.repository, self.options);
        if let Revisions::Listed(names) = revisions
            && !names.is_empty()
        {
            let idle = || Notice::idle(Flag::Tags, "the revisions are given by name");
            self.notices.extend(tags.is_some().then(idle));
            let named = names.iter().map(|name| Revision::named(repository, name));
            return Ok(Some(named.collect::<Result<_, _>>()?));
        }
        let Some(glob) = tags else { return Ok(None) };
        let matching = Tags::of(repository, Some(glob))?;
        if matching.steps.is_empty() {
            let left_out = matching.left_out().map(|it| format!(" ({it})")).unwrap_or_default();
            let cause = format!("no tag in the history of HEAD matches {glob:?}{left_out}");
            let families = Families::of(&Tags::of(repository, None)?.steps);
            let refusal = ProblemAt::from(Problem::Unusable(cause));
            return Err(families.remedies().fold(refusal, ProblemAt::offering));
        }
        self.count_left_out(&matching);
        Ok(Some(match revisions {
            Revisions::Spread(count) => spread(&matching.steps, *count),
            _ => matching.steps,
        }))
    }

    fn count_left_out(&mut self, tags: &Tags) {
        if let Some(text) = tags.left_out() {
            self.note(text, [Remedy::asking("name the steps", Flag::Revisions, "REV,...")]);
        }
    }

    /// Each commit, with the hash that git is to list for the folder in it.
    fn of_folder(&mut self) -> Result<Vec<(Revision, String)>, ProblemAt> {
        let (place, form) = (self.place, self.options.version_format);
        if form != InputFormat::Auto {
            let cause = "the history of a folder is that of its files' names and sizes";
            let cause = format!("{cause}; the form {form} can be given for one file");
            return Err(Problem::Unusable(cause).into());
        }
        let steps = match (self.stated()?, &self.options.revisions) {
            (Some(revisions), _) => folders_in(place, revisions)?,
            (None, Revisions::Spread(count)) => {
                let history = first_parents(&place.repository, "HEAD", None)?;
                folders_in(place, spread(&history, *count))?
            }
            (None, _) => self.tags_or_commits()?,
        };
        steps.ok_or_else(|| lacks_folder(self.given, place))
    }

    fn tags_or_commits(&mut self) -> Result<Option<Vec<(Revision, String)>>, Problem> {
        let place = self.place;
        let tags = Tags::of(&place.repository, None)?;
        self.count_left_out(&tags);
        let (families, has_tags) = (Families::of(&tags.steps), !tags.steps.is_empty());
        if let Some(steps) = folders_in(place, tags.steps)? {
            if let Some(text) = families.mixed() {
                self.note(text, families.remedies());
            }
            return Ok(Some(steps));
        }
        let (text, changed) = if has_tags {
            ("no tag has this folder, so the steps are commits that changed it", place.part())
        } else {
            ("the history has no tags, so the steps are commits spread over it", None)
        };
        self.note(text, [another_count()]);
        let history = first_parents(&place.repository, "HEAD", changed)?;
        folders_in(place, spread(&history, COMMITS_WITHOUT_TAGS))
    }

    fn of_file(&mut self) -> Result<Vec<Version>, ProblemAt> {
        let (stated, mut history) = (self.stated()?, History::of(self.place)?);
        let is_by_tags =
            stated.is_some() && !matches!(self.options.revisions, Revisions::Listed(_));
        let mut versions = match (stated, &self.options.revisions) {
            (Some(revisions), _) => {
                revisions.into_iter().map(|it| history.at(it)).collect::<Result<_, _>>()?
            }
            (None, Revisions::Spread(count)) => spread(&history.versions(), *count),
            (None, _) => history.versions(),
        };
        let count = versions.len();
        versions.retain(|version| !is_by_tags || version.content.is_some());
        if versions.is_empty() {
            let cause = match count {
                0 => "git does not track this file: no commit has it",
                _ => "none of these tags has this file",
            };
            return Err(Problem::Unusable(cause.into()).into());
        }
        if versions.len() < count {
            let tags = counted(count - versions.len(), "tag", "tags");
            self.note(format!("left out {tags} without this file"), []);
        }
        if history.may_be_older {
            let cause = "git could not compare contents";
            self.note(format!("{cause}, so versions under an earlier name may be missing"), []);
        }
        Ok(versions)
    }
}

fn another_count() -> Remedy {
    Remedy::asking("choose the number of commits", Flag::Commits, "N")
}

/// Each commit with the hash of the folder in it, or `None` if no commit has the folder. Where only
/// some lack it, it is empty in those.
fn folders_in(
    place: &Place,
    revisions: Vec<Revision>,
) -> Result<Option<Vec<(Revision, String)>>, Problem> {
    let hash = |Revision { commit, .. }: &Revision| match place.part() {
        Some(path) => hash_at(&place.repository, &commit.hash, path, "tree"),
        None => Ok(Some(commit.hash.clone())),
    };
    let hashes = revisions.par_iter().map(hash).collect::<Result<Vec<_>, _>>()?;
    if hashes.iter().all(Option::is_none) {
        return Ok(None);
    }
    let empty = Git::new(&place.repository, &["hash-object", "-t", "tree", "--stdin"]).text()?;
    let hashes = hashes.into_iter().map(|hash| hash.unwrap_or_else(|| empty.clone()));
    Ok(Some(revisions.into_iter().zip(hashes).collect()))
}

fn lacks_folder(given: &Path, place: &Place) -> ProblemAt {
    let refusal = |cause: &str| ProblemAt::from(Problem::Unusable(cause.into()));
    match hash_at(&place.repository, "HEAD", &place.path, "tree") {
        Ok(Some(_)) => refusal("none of these commits has this folder").offering(another_count()),
        _ => refusal("git does not track this folder in any of these commits")
            .offering(Reading::Files.remedy(given))
            .offering(Reading::Scan.remedy(given)),
    }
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
