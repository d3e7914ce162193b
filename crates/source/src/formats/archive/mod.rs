//! Zip and tar archives, as folders in memory.
//!
//! The path of a member is only ever looked up in the archive's own list. It never reaches the file
//! system, so `../x` and `/etc/x` are names like any other.

mod listing;
#[cfg(feature = "archives")]
mod tar;
#[cfg(feature = "archives")]
mod zip;

use std::{
    io::Read,
    path::PathBuf,
    sync::{
        Arc,
        atomic::{AtomicU64, Ordering},
    },
};

use listing::{Listing, Member};

use crate::{
    error::Problem,
    notice::{Notice, NoticeKind},
    text::{Stored, Unpacked, check_unpacked_size, grows_too_much, growth_limit},
};

/// How deep archives may lie within each other. A folder of zipped releases, zipped, has 2 levels.
const MAX_LEVELS: usize = 2;

/// The files of an archive. A path starts with `/`, and the top folder's is empty.
#[derive(Debug)]
pub(crate) struct Archive {
    /// The file on disk that it is, if it is one.
    pub(crate) file: Option<PathBuf>,
    listing: Listing,
    store: Store,
    /// 1, or 2 if it lies in another archive.
    level: usize,
    /// Whether it is a tar archive that lacks its end mark.
    may_be_cut: bool,
    /// How many more bytes may be unpacked. It is shared with the archives within, whose own limits
    /// would multiply.
    allowance: Arc<AtomicU64>,
}

/// Where the content of the members is.
#[derive(Debug)]
enum Store {
    /// Still packed, since each can be unpacked alone.
    #[cfg(feature = "archives")]
    Zip(zip::Members),
    /// Unpacked, since they come as one stream.
    Tar(Vec<Vec<u8>>),
}

#[cfg(not(feature = "archives"))]
impl Archive {
    pub(crate) fn zip(_: Unpacked, _: Option<&Self>) -> Result<Self, Problem> {
        Err(Problem::MissingFeature("archives"))
    }

    pub(crate) fn tar(_: &Stored, _: Option<&Self>, _: fn(&str) -> bool) -> Result<Self, Problem> {
        Err(Problem::MissingFeature("archives"))
    }
}

#[cfg(feature = "archives")]
impl Archive {
    /// Opens a zip archive that lies in `outer`, or in none.
    pub(crate) fn zip(bytes: Unpacked, outer: Option<&Self>) -> Result<Self, Problem> {
        let size = bytes.len() as u64;
        let (listing, members) = zip::open(bytes)?;
        Self::new(listing, Store::Zip(members), size, outer)
    }

    /// Opens a tar archive, and keeps the content of the members whose file name `is_needed`.
    pub(crate) fn tar(
        stored: &Stored,
        outer: Option<&Self>,
        is_needed: fn(&str) -> bool,
    ) -> Result<Self, Problem> {
        let pass = tar::open(stored, is_needed)?;
        outer.map(|outer| outer.spend(pass.all_bytes)).transpose()?;
        let archive = Self::new(pass.listing, Store::Tar(pass.contents), stored.size(), outer)?;
        Ok(Self { may_be_cut: !pass.has_end, ..archive })
    }
}

impl Archive {
    fn new(
        listing: Listing,
        store: Store,
        size: u64,
        outer: Option<&Self>,
    ) -> Result<Self, Problem> {
        let level = outer.map_or(0, |outer| outer.level) + 1;
        if level > MAX_LEVELS {
            return Err(Problem::PastLimit(format!(
                "archives are nested deeper than the limit of {MAX_LEVELS} levels"
            )));
        }
        let own = || Arc::new(AtomicU64::new(growth_limit(size)));
        let allowance = outer.map_or_else(own, |outer| outer.allowance.clone());
        Ok(Self { file: None, listing, store, level, may_be_cut: false, allowance })
    }

    /// What the user should know of the archive, which messages call `origin`.
    pub(crate) fn warning(&self, origin: &str) -> Option<Notice> {
        let words = "the archive has no end mark, so it may be cut off and lack members";
        self.may_be_cut.then(|| Notice::about(NoticeKind::Assumed, origin, words))
    }

    /// Counts bytes that were unpacked from a member, and fails once they are too many in all.
    pub(crate) fn spend(&self, bytes: u64) -> Result<(), Problem> {
        let less = |left: u64| left.checked_sub(bytes);
        let outcome = self.allowance.try_update(Ordering::Relaxed, Ordering::Relaxed, less);
        outcome.map(drop).map_err(|_| grows_too_much())
    }

    pub(crate) fn is_folder(&self, path: &str) -> bool {
        self.listing.get(path).is_none()
    }

    /// Whether the member is there, but has no content to read.
    pub(crate) fn is_special(&self, path: &str) -> bool {
        self.listing.get(path) == Some(Member::Special)
    }

    /// The names of the files and folders in a folder.
    pub(crate) fn names_in(&self, folder: &str) -> Vec<&str> {
        self.listing.names_in(folder)
    }

    /// Refuses to read these files if together they unpack to too much.
    pub(crate) fn check_size<'path>(
        &self,
        paths: impl Iterator<Item = &'path str>,
    ) -> Result<(), Problem> {
        let size = paths.map(|path| self.listing.size(path)).fold(0, u64::saturating_add);
        check_unpacked_size(size, self.listing.size_limit)
    }

    /// Gives `take` a reader of a member, and its size.
    pub(crate) fn read<T>(
        &self,
        path: &str,
        take: impl FnOnce(&mut dyn Read, u64) -> Result<T, Problem>,
    ) -> Result<T, Problem> {
        let Some(Member::File { index, size }) = self.listing.get(path) else {
            return Err(Problem::Unsupported("a link or a folder in an archive, not a file"));
        };
        check_unpacked_size(size, self.listing.size_limit)?;
        match &self.store {
            #[cfg(feature = "archives")]
            Store::Zip(members) => members.read(index, size, take),
            Store::Tar(members) => take(&mut members[index].as_slice(), size),
        }
    }
}
