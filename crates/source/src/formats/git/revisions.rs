//! Commits as steps: one that is named, or those of a history.

use std::{ffi::OsStr, num::NonZeroUsize, path::Path};

use treelapse_tree::Commit;

use super::program::Git;
use crate::error::Problem;

/// The command that prints commits for [`Revision::parse`], with a zero byte before each field.
const LIST: [&str; 2] = ["rev-list", "--format=%x00%H%x00%h%x00%P%x00%cs%x00%an%x00%s"];

/// A commit, with the name of its step.
#[derive(Clone, Debug)]
pub(super) struct Revision {
    pub(super) name: String,
    pub(super) commit: Commit,
    /// The hash of the first parent.
    pub(super) parent: Option<String>,
}

impl Revision {
    /// The commit on a line that [`LIST`] printed. It is named by its date and short hash.
    fn parse(line: &str) -> Option<Self> {
        let fields: Vec<_> = line.strip_prefix('\0')?.splitn(6, '\0').collect();
        let [hash, short_hash, parents, date, author, subject] = fields[..] else { return None };
        let mut commit = Commit::default();
        (commit.hash, commit.date) = (hash.to_owned(), date.to_owned());
        commit.author = author.replace(char::is_control, " ");
        commit.subject = subject.replace(char::is_control, " ");
        let parent = parents.split_whitespace().next().map(str::to_owned);
        Some(Self { name: format!("{date} {short_hash}"), commit, parent })
    }

    /// The commit that git knows by this name.
    pub(super) fn named(repository: &Path, name: &str) -> Result<Self, Problem> {
        let verify = |revision: &str| {
            let command = ["rev-parse", "--verify", "--quiet", "--end-of-options", revision];
            Git::new(repository, &command).text()
        };
        let unknown = || Problem::Git(format!("there is no revision {name:?}"));
        // In `:/fix^{commit}` the ending would be part of the text that is searched for.
        let hash = match verify(name).and_then(|object| verify(&format!("{object}^{{commit}}"))) {
            Ok(hash) if !hash.starts_with('^') => hash,
            Err(Problem::Git(message)) if !message.is_empty() => return Err(Problem::Git(message)),
            Ok(_) | Err(Problem::Git(_)) => return Err(unknown()),
            Err(problem) => return Err(problem),
        };
        let revision = with_hashes(repository, [hash.as_str()])?.pop().ok_or_else(unknown)?;
        Ok(Self { name: name.to_owned(), ..revision })
    }
}

fn list(repository: &Path, arguments: &[&str]) -> Git {
    Git::new(repository, &[&LIST, arguments].concat())
}

fn parse_all(list: Git) -> Result<Vec<Revision>, Problem> {
    Ok(list.text()?.split('\n').filter_map(Revision::parse).collect())
}

/// The commits that have these hashes, each once.
pub(super) fn with_hashes<'hash>(
    repository: &Path,
    hashes: impl IntoIterator<Item = &'hash str>,
) -> Result<Vec<Revision>, Problem> {
    parse_all(list(repository, &["--no-walk=unsorted", "--stdin"]).fed(hashes.into_iter()))
}

/// The commit `start`, its first parent and so on, the oldest first. With a path, these are only
/// the commits that changed it.
pub(super) fn first_parents(
    repository: &Path,
    start: &str,
    path: Option<&OsStr>,
) -> Result<Vec<Revision>, Problem> {
    let arguments = ["--first-parent", "--reverse", start];
    parse_all(match path {
        Some(path) => list(repository, &arguments).about(path),
        None => list(repository, &[&arguments[..], &["--"]].concat()),
    })
}

/// So many items at equal distances. The last is among them, and the first if there are two.
pub(super) fn spread<T: Clone>(items: &[T], count: NonZeroUsize) -> Vec<T> {
    let count = count.get().min(items.len());
    let last = items.len().saturating_sub(1);
    let from_the_end = |number: usize| items[last - number * last / (count - 1).max(1)].clone();
    (0..count).rev().map(from_the_end).collect()
}
