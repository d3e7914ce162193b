//! Choosing commits: the tags, those that are named, or some that are spread over the history.

use std::{num::NonZeroUsize, path::Path};

use foldhash::HashMap;

use super::program::Git;
use crate::{error::Problem, options::DateOrder, steps::sort_by_name};

/// How `git log` is to print a commit for [`Commit::logged`]: its hash, its date, its short hash.
pub(super) const LOG_FORMAT: &str = "--format=%H %cs %h";

#[derive(Clone, Debug)]
pub(super) struct Commit {
    /// The name of its step.
    pub(super) name: String,
    pub(super) hash: String,
}

impl Commit {
    /// The commit of a line in [`LOG_FORMAT`], named by its date and short hash.
    pub(super) fn logged(line: &str) -> Option<Self> {
        let (hash, name) = line.trim().split_once(' ')?;
        Some(Self { name: name.to_owned(), hash: hash.to_owned() })
    }

    /// The same, with only so many digits of the full hash that its name ends in.
    pub(super) fn shortened(self, digits: usize) -> Self {
        let surplus = self.hash.get(digits..).unwrap_or_default();
        Self { name: self.name.strip_suffix(surplus).unwrap_or(&self.name).to_owned(), ..self }
    }

    /// The commit that git knows by this name.
    pub(super) fn named(repository: &Path, name: &str) -> Result<Self, Problem> {
        let verify = |revision: &str| {
            let command = ["rev-parse", "--verify", "--quiet", "--end-of-options", revision];
            Git::new(repository, &command).text()
        };
        // In `:/fix^{commit}` the ending would be part of the text that is searched for.
        match verify(name).and_then(|object| verify(&format!("{object}^{{commit}}"))) {
            Ok(hash) if !hash.starts_with('^') => Ok(Self { name: name.to_owned(), hash }),
            Err(Problem::Git(message)) if !message.is_empty() => Err(Problem::Git(message)),
            Ok(_) | Err(Problem::Git(_)) => {
                Err(Problem::Git(format!("there is no revision {name:?}")))
            }
            Err(problem) => Err(problem),
        }
    }
}

/// The tags of commits, with ancestors first and otherwise by date.
pub(super) fn tags(repository: &Path) -> Result<Vec<Commit>, Problem> {
    let history =
        Git::new(repository, &["rev-list", "--tags", "--date-order", "--reverse"]).text()?;
    if history.is_empty() {
        return Ok(Vec::new());
    }
    let positions: HashMap<_, _> = history.lines().zip(0_usize..).collect();
    // An annotated tag has a second line, which gives the commit behind it.
    let peeled = Git::new(repository, &["show-ref", "--tags", "--dereference"]).text()?;
    let mut tags: Vec<_> = (peeled.lines().filter_map(|line| line.split_once(" refs/tags/")))
        .filter(|(hash, _)| positions.contains_key(hash))
        .map(|(hash, name)| Commit { name: name.trim_end_matches("^{}").into(), hash: hash.into() })
        .collect();
    sort_by_name(&mut tags, |tag| &tag.name, DateOrder::DayFirst)?;
    tags.sort_by_key(|tag| positions.get(tag.hash.as_str()).copied());
    Ok(tags)
}

/// `HEAD`, its first parent and so on, the oldest first.
pub(super) fn first_parents(repository: &Path) -> Result<Vec<Commit>, Problem> {
    let log = Git::new(repository, &["log", "--first-parent", "--reverse", LOG_FORMAT]).text()?;
    Ok(log.lines().filter_map(Commit::logged).collect())
}

/// So many items at equal distances. The last is among them, and the first if there are two.
pub(super) fn spread<T: Clone>(items: &[T], count: NonZeroUsize) -> Vec<T> {
    let count = count.get().min(items.len());
    let last = items.len().saturating_sub(1);
    let from_the_end = |number: usize| items[last - number * last / (count - 1).max(1)].clone();
    (0..count).rev().map(from_the_end).collect()
}
