//! The file tree of a repository at chosen commits, through the `git` program.

use std::{
    io,
    num::NonZeroUsize,
    path::Path,
    process::{Command, Stdio},
};

use foldhash::HashMap;
use treelapse_tree::{ChildOrder, PathBuilder, Tree};

use super::{add_path, finish_paths};
use crate::{
    DateOrder, LoadOptions, Notice, NoticeKind, Problem, Revisions,
    context::Context,
    error::Flaw,
    input::{Content, Input},
    steps::sort_by_name,
    text::normalised,
};

/// How many commits stand in for the tags of a repository that has none.
const COMMITS_WITHOUT_TAGS: NonZeroUsize = NonZeroUsize::new(20).expect("20 is not 0");

struct Commit {
    name: String,
    hash: String,
}

/// An input for each commit that the options ask for.
pub(crate) fn commits(
    repository: &Path,
    options: &LoadOptions,
    notices: &mut Vec<Notice>,
) -> Result<Vec<Input<'static>>, Flaw> {
    let mut commits = match &options.revisions {
        Revisions::Tags => tags(repository)?,
        Revisions::Listed(names) => {
            names.iter().map(|name| resolve(repository, name)).collect::<Result<_, _>>()?
        }
        Revisions::Spread(count) => spread(repository, *count)?,
    };
    if commits.is_empty() {
        commits = spread(repository, COMMITS_WITHOUT_TAGS)?;
        let message = format!(
            "{}: no tags, so the steps are commits spread over the history; --commits or --revisions picks others",
            repository.display()
        );
        notices.push(Notice::new(NoticeKind::Assumed, message));
    }
    let input = |Commit { name, hash }| {
        let origin = format!("{} at {name}", repository.display());
        Input::new(&name, origin, Content::Commit(repository.to_owned(), hash))
    };
    Ok(commits.into_iter().map(input).collect())
}

/// The files of a commit with their sizes. A submodule is a leaf without a size.
pub(super) fn read(repository: &Path, hash: &str, context: &Context<'_>) -> Result<Tree, Flaw> {
    let listing = git(repository, &["ls-tree", "-r", "-l", "-z", hash])?;
    let mut builder = PathBuilder::new();
    for (details, path) in
        normalised(&listing).split('\0').filter_map(|entry| entry.split_once('\t'))
    {
        let size = details.rsplit(' ').next().and_then(|size| size.parse().ok());
        add_path(&mut builder, path.split('/'), size)?;
    }
    finish_paths(builder, ChildOrder::Label, context)
}

/// The tags of commits, with ancestors first and otherwise by date.
fn tags(repository: &Path) -> Result<Vec<Commit>, Problem> {
    let history = git(repository, &["rev-list", "--tags", "--date-order", "--reverse"])?;
    if history.is_empty() {
        return Ok(Vec::new());
    }
    let positions: HashMap<_, _> = history.lines().zip(0_usize..).collect();
    // An annotated tag has a second line, which gives the commit behind it.
    let peeled = git(repository, &["show-ref", "--tags", "--dereference"])?;
    let mut tags: Vec<_> = (peeled.lines().filter_map(|line| line.split_once(" refs/tags/")))
        .filter(|(hash, _)| positions.contains_key(hash))
        .map(|(hash, name)| Commit { name: name.trim_end_matches("^{}").into(), hash: hash.into() })
        .collect();
    sort_by_name(&mut tags, |tag| &tag.name, DateOrder::DayFirst)?;
    tags.sort_by_key(|tag| positions.get(tag.hash.as_str()).copied());
    Ok(tags)
}

fn resolve(repository: &Path, name: &str) -> Result<Commit, Problem> {
    let wanted = format!("{name}^{{commit}}");
    match git(repository, &["rev-parse", "--verify", "--quiet", "--end-of-options", &wanted]) {
        Ok(hash) => Ok(Commit { name: name.to_owned(), hash: hash.trim().to_owned() }),
        Err(Problem::Git(message)) if message.is_empty() => {
            Err(Problem::Git(format!("there is no revision {name:?}")))
        }
        Err(problem) => Err(problem),
    }
}

/// Commits at equal distances, the first and the last among them, named by date and short hash.
fn spread(repository: &Path, count: NonZeroUsize) -> Result<Vec<Commit>, Problem> {
    let listing = git(repository, &["log", "--first-parent", "--format=%H %cs %h"])?;
    let newest_first: Vec<_> = listing.lines().filter_map(|line| line.split_once(' ')).collect();
    let count = count.get().min(newest_first.len());
    let commit = |number: usize| {
        let (hash, name) = newest_first[number * (newest_first.len() - 1) / (count - 1).max(1)];
        Commit { name: name.to_owned(), hash: hash.to_owned() }
    };
    Ok((0..count).rev().map(commit).collect())
}

/// Runs a command that only reads, and returns what it prints.
fn git(repository: &Path, arguments: &[&str]) -> Result<String, Problem> {
    let output = Command::new("git")
        // Checking signatures would run a program that the repository's settings name.
        .args(["-c", "log.showSignature=false", "-C"])
        .arg(repository)
        .args(arguments)
        // Within a hook, these would point at another repository.
        .env_remove("GIT_DIR")
        .env_remove("GIT_WORK_TREE")
        // A partial clone would otherwise download every file to learn its size.
        .env("GIT_NO_LAZY_FETCH", "1")
        .stdin(Stdio::null())
        .output()
        .map_err(|error| match error.kind() {
            io::ErrorKind::NotFound => Problem::Git("the program is not installed".into()),
            _ => Problem::Io(error),
        })?;
    if !output.status.success() {
        let message = String::from_utf8_lossy(&output.stderr);
        return Err(Problem::Git(message.trim().trim_start_matches("fatal: ").to_owned()));
    }
    Ok(String::from_utf8_lossy(&output.stdout).into_owned())
}
