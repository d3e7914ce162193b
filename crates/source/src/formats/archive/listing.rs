//! The members of an archive, by their paths.

use std::collections::BTreeMap;

use crate::error::Problem;

/// The most members that an archive may have.
const MAX_MEMBERS: usize = 100_000;

/// No file system has longer paths, and all of them are kept in memory.
const MAX_PATH_BYTES: usize = 4096;

/// What is not a folder.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Member {
    /// `index` is where its content is in the store.
    File { index: usize, size: u64 },
    /// A link, a device, or a file whose content was not kept.
    Special,
}

/// Folders are not listed. They follow from the paths of their members.
#[derive(Debug)]
pub(super) struct Listing {
    members: BTreeMap<String, Member>,
    /// The most bytes that may be unpacked from the archive.
    pub(super) size_limit: u64,
}

impl Listing {
    pub(super) fn new(size_limit: u64) -> Self {
        Self { members: BTreeMap::new(), size_limit }
    }

    /// Lists a member under its name as stored. It replaces an earlier one, as in unpacking.
    pub(super) fn add(&mut self, name: &str, member: Member) -> Result<(), Problem> {
        if name.len() > MAX_PATH_BYTES {
            return Err(Problem::PastLimit(format!(
                "a path in the archive is longer than the limit of {MAX_PATH_BYTES} bytes"
            )));
        }
        let path = path_of(name);
        // The archiver of macOS keeps the attributes of files in this folder.
        if !path.is_empty() && !path.starts_with("/__MACOSX/") {
            self.members.insert(path, member);
        }
        Ok(())
    }

    pub(super) fn get(&self, path: &str) -> Option<Member> {
        self.members.get(path).copied()
    }

    pub(super) fn size(&self, path: &str) -> u64 {
        match self.get(path) {
            Some(Member::File { size, .. }) => size,
            Some(Member::Special) | None => 0,
        }
    }

    pub(super) fn names_in(&self, folder: &str) -> Vec<&str> {
        let prefix = format!("{folder}/");
        let below =
            self.members.range(prefix.clone()..).map_while(|(path, _)| path.strip_prefix(&prefix));
        let mut names: Vec<_> = below.filter_map(|path| path.split('/').next()).collect();
        names.sort_unstable();
        names.dedup();
        names
    }
}

/// A name as stored, with `/` before each of its parts.
pub(super) fn path_of(name: &str) -> String {
    let parts = name.split(['/', '\\']).filter(|part| !matches!(*part, "" | "."));
    parts.flat_map(|part| ["/", part]).collect()
}

pub(super) fn check_member_count(count: usize) -> Result<(), Problem> {
    if count > MAX_MEMBERS {
        return Err(Problem::PastLimit(format!(
            "the archive has more members than the limit of {MAX_MEMBERS}"
        )));
    }
    Ok(())
}
