//! The tags that become steps: which are in the history of `HEAD`, and which belong together.

use std::{cmp::Reverse, iter::successors, path::Path};

use foldhash::{HashMap, HashSet};
use treelapse_tree::words::{counted, listed};

use super::{
    program::Git,
    revisions::{Revision, with_hashes},
};
use crate::{error::Problem, options::DateOrder, plan::Flag, remedy::Remedy, steps::sort_by_name};

/// The tags of a repository that match a glob.
#[derive(Debug, Default)]
pub(super) struct Tags {
    /// Those in the history, the oldest first. Each is an ancestor of the next, or on its commit.
    pub(super) steps: Vec<Revision>,
    /// How many are on commits that `HEAD` does not descend from.
    outside: usize,
    /// How many are on branches that were merged into the history.
    on_branches: usize,
}

impl Tags {
    pub(super) fn of(repository: &Path, glob: Option<&str>) -> Result<Self, Problem> {
        let mut tags = all(repository)?;
        if let Some(glob) = glob {
            let command = ["rev-parse", "--symbolic", &format!("--tags={glob}")];
            let matching = Git::new(repository, &command).text()?;
            // Git takes a glob without a wildcard for a folder of tags.
            let matching: HashSet<_> = matching.lines().chain([glob]).collect();
            tags.retain(|tag| matching.contains(tag.name.as_str()));
        }
        if tags.is_empty() {
            return Ok(Self::default());
        }
        let command = ["rev-list", "--parents", "--topo-order", "--reverse", "HEAD", "--"];
        let listing = Git::new(repository, &command).text()?;
        let ancestry = Ancestry::parse(&listing);
        let count = tags.len();
        tags.retain(|tag| ancestry.positions.contains_key(tag.hash.as_str()));
        let ancestors = tags.len();

        let position = |tag: &Tag| ancestry.positions[tag.hash.as_str()];
        let line = ancestry.line_of_releases(&tags.iter().map(position).collect::<Vec<_>>());
        tags.retain(|tag| line.contains(&position(tag)));
        sort_by_name(&mut tags, |tag| &tag.name, DateOrder::DayFirst)?;
        tags.sort_by_key(position);
        let (outside, on_branches) = (count - ancestors, ancestors - tags.len());
        Ok(Self { steps: revisions(repository, &tags)?, outside, on_branches })
    }

    /// A sentence that counts the tags which are no steps, if there are any.
    pub(super) fn left_out(&self) -> Option<String> {
        let tags = |count| counted(count, "tag", "tags");
        let outside = format!("{} outside the history of HEAD", tags(self.outside));
        let on_branches = format!("{} on branches that were merged into", tags(self.on_branches));
        match (self.outside, self.on_branches) {
            (0, 0) => None,
            (_, 0) => Some(format!("left out {outside}")),
            (0, _) => Some(format!("left out {on_branches} the history of HEAD")),
            _ => Some(format!("left out {outside}, and {on_branches} it")),
        }
    }
}

struct Tag {
    name: String,
    /// The hash of its commit.
    hash: String,
}

fn all(repository: &Path) -> Result<Vec<Tag>, Problem> {
    let listing = match Git::new(repository, &["show-ref", "--tags", "--dereference"]).text() {
        // Git fails without a word where there is no tag.
        Err(Problem::Git(message)) if message.is_empty() => String::new(),
        listing => listing?,
    };
    // An annotated tag has a second line, which gives the commit behind it and replaces the first.
    let lines = listing.lines().filter_map(|line| line.split_once(" refs/tags/"));
    let hashes: HashMap<_, _> =
        lines.map(|(hash, name)| (name.trim_end_matches("^{}"), hash)).collect();
    Ok(hashes
        .into_iter()
        .map(|(name, hash)| Tag { name: name.into(), hash: hash.into() })
        .collect())
}

fn revisions(repository: &Path, tags: &[Tag]) -> Result<Vec<Revision>, Problem> {
    if tags.is_empty() {
        return Ok(Vec::new());
    }
    let commits = with_hashes(repository, tags.iter().map(|tag| tag.hash.as_str()))?;
    let by_hash: HashMap<_, _> = commits.iter().map(|it| (&it.commit.hash, it)).collect();
    let revision =
        |tag: &Tag| Some(Revision { name: tag.name.clone(), ..(*by_hash.get(&tag.hash)?).clone() });
    Ok(tags.iter().filter_map(revision).collect())
}

/// `HEAD` and all its ancestors. Parents come before their children, so `HEAD` is the last.
#[derive(Default)]
struct Ancestry<'listing> {
    positions: HashMap<&'listing str, usize>,
    parents: Vec<Vec<usize>>,
}

impl<'listing> Ancestry<'listing> {
    /// Reads lines of a commit's hash and the hashes of its parents.
    fn parse(listing: &'listing str) -> Self {
        let mut ancestry = Self::default();
        for line in listing.lines() {
            let (hash, parents) = line.split_once(' ').unwrap_or((line, ""));
            let parents = parents.split(' ').filter_map(|parent| ancestry.positions.get(parent));
            ancestry.parents.push(parents.copied().collect());
            ancestry.positions.insert(hash, ancestry.parents.len() - 1);
        }
        ancestry
    }

    /// The commits whose tags become steps, given the commit of each tag.
    ///
    /// These are the first parents of `HEAD`, unless most tags lie elsewhere. A project then makes
    /// its releases on branches, and the line goes through as many of those as it can without
    /// missing a tag of the first parents.
    fn line_of_releases(&self, tagged: &[usize]) -> HashSet<usize> {
        let head = self.parents.len().checked_sub(1);
        let first_parents: HashSet<_> =
            successors(head, |&commit| self.parents[commit].first().copied()).collect();
        let on_branches = tagged.iter().filter(|commit| !first_parents.contains(commit)).count();
        if 2 * on_branches <= tagged.len() {
            return first_parents;
        }
        // The worth of a commit is that of its own tags, and then that of the best line up to it.
        let mut worths = vec![0; self.parents.len()];
        for commit in tagged {
            worths[*commit] += if first_parents.contains(commit) { tagged.len() } else { 1 };
        }
        let best_parent = |commit: usize, worths: &[usize]| {
            self.parents[commit].iter().copied().min_by_key(|&parent| Reverse(worths[parent]))
        };
        for commit in 0..worths.len() {
            worths[commit] += best_parent(commit, &worths).map_or(0, |parent| worths[parent]);
        }
        successors(head, |&commit| best_parent(commit, &worths)).collect()
    }
}

/// The tags that differ only in their version, such as those of one package among several.
#[derive(Debug)]
pub(super) struct Families {
    /// The glob of each family and how many tags it has, the largest first.
    globs: Vec<(String, usize)>,
}

impl Families {
    /// A family has at least two tags.
    pub(super) fn of(tags: &[Revision]) -> Self {
        let mut counts = HashMap::<_, usize>::default();
        for prefix in tags.iter().filter_map(|tag| before_version(&tag.name)) {
            *counts.entry(prefix).or_default() += 1;
        }
        // The glob of `grep-` also matches the tags of a family `grep-2d-`.
        let size = |prefix: &str| {
            let rests = tags.iter().filter_map(|tag| tag.name.strip_prefix(prefix));
            rests.filter(|rest| rest.starts_with(|sign: char| sign.is_ascii_digit())).count()
        };
        let families = counts.into_iter().filter(|&(_, count)| count > 1);
        // The name of a tag cannot hold a character that has a meaning in a glob.
        let mut globs: Vec<_> =
            families.map(|(prefix, _)| (format!("{prefix}[0-9]*"), size(prefix))).collect();
        globs.sort_by(|left, right| right.1.cmp(&left.1).then_with(|| left.0.cmp(&right.0)));
        Self { globs }
    }

    /// A sentence that says that the steps mix several families, if they do.
    pub(super) fn mixed(&self) -> Option<String> {
        let names = listed(self.globs.iter().map(|(glob, _)| shown(glob)), 3);
        let count = self.globs.len();
        (count > 1).then(|| format!("the steps mix {count} families of tags: {names}"))
    }

    pub(super) fn remedies(&self) -> impl Iterator<Item = Remedy> {
        self.globs.iter().map(|(glob, count)| {
            Remedy::new(format!("take only the {count} tags {}", shown(glob)), [(Flag::Tags, glob)])
        })
    }
}

/// A family's glob as a sentence has it, such as `vN.N`.
fn shown(glob: &str) -> String {
    glob.replace("[0-9]*", "N.N")
}

/// What precedes the version in a tag: `v` in `v1.2`, and `grep-pcre2-` in `grep-pcre2-0.1.0`.
fn before_version(tag: &str) -> Option<&str> {
    let mut prefixes = tag.match_indices(|sign: char| sign.is_ascii_digit()).map(|it| &tag[..it.0]);
    let ends_a_name = |prefix: &&str| {
        !prefix.strip_suffix(['v', 'V']).unwrap_or(prefix).ends_with(char::is_alphanumeric)
            && !prefix.trim_end_matches(['.', '_']).ends_with(|sign: char| sign.is_ascii_digit())
    };
    prefixes.clone().find(ends_a_name).or_else(|| prefixes.next())
}

#[test]
fn a_family_is_named_by_what_precedes_the_version() {
    for (tag, prefix) in [
        ("1.2.0rc1", ""),
        ("v1.2", "v"),
        ("grep-pcre2-0.1.0", "grep-pcre2-"),
        ("@scope/h2@3.0.1", "@scope/h2@"),
        ("service/s3/v1.4.0", "service/s3/v"),
        ("go1.21.3", "go"),
        ("REL9_6_1", "REL"),
    ] {
        assert_eq!(before_version(tag), Some(prefix));
    }
    assert_eq!(before_version("nightly"), None);
}
