//! Tar archives, which are read in one pass since they have no index.

use std::io::{self, Read};

use tar::{Entry, EntryType};

use super::listing::{Listing, Member, check_member_count, path_of};
use crate::{
    error::Problem,
    text::{Stored, check_unpacked_size, reserve, unpacked_limit},
};

/// So much is kept without knowing what follows, which is enough for a dump of the NCBI Taxonomy.
/// An archive with more is measured to its end, and then read again.
const TRUSTED_BYTES: u64 = 768 << 20;

/// The members, and the content of those that are needed.
pub(super) fn open(stored: &Stored, is_needed: fn(&str) -> bool) -> Result<Pass, Problem> {
    let mut pass = Pass::over(stored, is_needed, TRUSTED_BYTES)?;
    if pass.needed_bytes > TRUSTED_BYTES {
        drop(pass);
        pass = Pass::over(stored, is_needed, u64::MAX)?;
    }
    Ok(pass)
}

/// What one pass over the archive has found so far.
pub(super) struct Pass {
    pub(super) listing: Listing,
    pub(super) contents: Vec<Vec<u8>>,
    pub(super) all_bytes: u64,
    /// Whether the block of zeros that ends an archive was found.
    pub(super) has_end: bool,
    needed_bytes: u64,
}

impl Pass {
    /// Reads all members, but keeps no more than `most_kept` bytes of them.
    fn over(stored: &Stored, is_needed: fn(&str) -> bool, most_kept: u64) -> Result<Self, Problem> {
        let limit = unpacked_limit(stored.size());
        let listing = Listing::new(limit);
        let mut pass =
            Self { listing, contents: Vec::new(), all_bytes: 0, has_end: false, needed_bytes: 0 };
        let mut reader = stored.stream()?.into_reader().take(limit + 1);
        let mut watched = Watched { reader: &mut reader, is_exhausted: false };
        let mut archive = tar::Archive::new(&mut watched);
        let outcome =
            archive.entries().map_err(damaged)?.zip(1..).try_for_each(|(entry, count)| {
                check_member_count(count)?;
                pass.add(entry.map_err(damaged)?, is_needed, most_kept)
            });
        pass.has_end = !watched.is_exhausted;
        // The checksum of the compression comes last.
        let outcome =
            outcome.and_then(|()| io::copy(&mut reader, &mut io::sink()).map_err(damaged));
        check_unpacked_size(limit + 1 - reader.limit(), limit)?;
        outcome.map(|_| pass)
    }

    fn add(
        &mut self,
        mut entry: Entry<'_, impl Read>,
        is_needed: fn(&str) -> bool,
        most_kept: u64,
    ) -> Result<(), Problem> {
        let name = String::from_utf8_lossy(&entry.path_bytes()).into_owned();
        let size = entry.size();
        self.all_bytes = self.all_bytes.saturating_add(size);
        check_unpacked_size(self.all_bytes, self.listing.size_limit)?;
        let member = match entry.header().entry_type() {
            EntryType::Directory | EntryType::XGlobalHeader => return Ok(()),
            // Before POSIX, a folder was a file whose name ends in a slash.
            _ if name.ends_with('/') => return Ok(()),
            _ if !is_needed(name.rsplit(['/', '\\']).next().unwrap_or_default()) => Member::Special,
            // Equal files may be stored once, with hard links to the first.
            EntryType::Link => (entry.link_name_bytes())
                .and_then(|target| self.listing.get(&path_of(&String::from_utf8_lossy(&target))))
                .unwrap_or(Member::Special),
            EntryType::Regular | EntryType::Continuous | EntryType::GNUSparse => {
                self.needed_bytes += size;
                let mut content = Vec::new();
                if self.needed_bytes <= most_kept {
                    reserve(&mut content, size)?;
                    if (entry.read_to_end(&mut content).map_err(damaged)? as u64) < size {
                        return Err(damaged(io::ErrorKind::UnexpectedEof.into()));
                    }
                }
                self.contents.push(content);
                Member::File { index: self.contents.len() - 1, size }
            }
            _ => Member::Special,
        };
        self.listing.add(&name, member)
    }
}

/// Notes whether a reader came to its end. The tar crate stops at the block that ends an archive,
/// and so reads to the end only if that is missing.
struct Watched<Reader> {
    reader: Reader,
    is_exhausted: bool,
}

impl<Reader: Read> Read for Watched<Reader> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.reader.read(buffer)?;
        self.is_exhausted |= count == 0 && !buffer.is_empty();
        Ok(count)
    }
}

fn damaged(error: io::Error) -> Problem {
    Problem::malformed("tar", format!("the archive is damaged or cut off ({error})"))
}
