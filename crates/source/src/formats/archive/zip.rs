//! Zip archives, whose members are unpacked one by one when they are read.

use std::{
    fmt::Display,
    io::{self, Cursor, Read},
    sync::Arc,
};

use zip::{ZipArchive, result::ZipError};

use super::listing::{Listing, Member, check_member_count};
use crate::{
    error::Problem,
    text::{Unpacked, unpacked_limit},
};

/// The archive's bytes, which the reading threads share.
#[derive(Clone, Debug)]
struct Shared(Arc<Unpacked>);

impl AsRef<[u8]> for Shared {
    fn as_ref(&self) -> &[u8] {
        &self.0
    }
}

#[derive(Debug)]
pub(super) struct Members(ZipArchive<Cursor<Shared>>);

pub(super) fn open(bytes: Unpacked) -> Result<(Listing, Members), Problem> {
    let mut listing = Listing::new(unpacked_limit(bytes.len() as u64));
    let archive = ZipArchive::new(Cursor::new(Shared(bytes.into()))).map_err(damaged)?;
    check_member_count(archive.len())?;
    if archive.has_duplicate_names() {
        return Err(Problem::malformed("zip", "two of its members have the same name"));
    }
    for index in 0..archive.len() {
        let entry = archive.by_index_data(index).map_err(damaged)?;
        let file = Member::File { index, size: entry.size() };
        if !entry.is_dir() {
            let member = if entry.is_symlink() { Member::Special } else { file };
            listing.add(&entry.name().map_err(damaged)?, member)?;
        }
    }
    Ok((listing, Members(archive)))
}

impl Members {
    pub(super) fn read<T>(
        &self,
        index: usize,
        size: u64,
        take: impl FnOnce(&mut dyn Read, u64) -> Result<T, Problem>,
    ) -> Result<T, Problem> {
        let mut archive = self.0.clone();
        let file = archive.by_index(index).map_err(|error| match error {
            ZipError::Io(_) | ZipError::InvalidArchive(_) => damaged(error),
            _ => Problem::Unusable(format!(
                "this member cannot be unpacked ({error}); unpack the archive with another program"
            )),
        })?;
        // The limits were checked against the stated size, so more than that must not be read.
        let mut reader = file.take(size.saturating_add(1));
        match take(&mut reader, size) {
            _ if reader.limit() == 0 => {
                Err(Problem::malformed("zip", "this member is larger than the archive says"))
            }
            Err(Problem::Io(error)) if error.kind() != io::ErrorKind::OutOfMemory => {
                Err(damaged(error))
            }
            outcome => outcome,
        }
    }
}

fn damaged(error: impl Display) -> Problem {
    Problem::malformed("zip", format!("the archive is damaged or cut off ({error})"))
}
