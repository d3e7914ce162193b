//! Reading bytes, and unpacking them if need be, within the limits.

use std::{
    fs::File,
    io::{self, Cursor, Read, Seek, SeekFrom},
    ops::Deref,
    path::Path,
};

use rayon::prelude::*;
use treelapse_tree::TreeBuilder;

use super::{packing::Packing, signature::check_is_readable};
use crate::{MAX_FILE_BYTES, error::Problem};

/// How much of a file is enough to tell what it is.
const START_BYTES: u64 = 16 * 1024;

/// Up to this size data is simply unpacked. More is measured before it is given memory.
const TRUSTED_BYTES: u64 = 128 << 20;

/// Larger files are read in pieces of this size, since fresh memory is slow to fill on one core.
const PIECE_BYTES: usize = 4 << 20;

/// How often a file may be compressed. Twice happens where a server packs what was packed.
const MAX_LAYERS: usize = 3;

/// Real hierarchies shrink to a tenth or a hundredth. Data that grows more than this, and beyond
/// [`ANY_GROWTH_BYTES`], is refused at once, and not after minutes of unpacking.
const MAX_GROWTH: u64 = 500;
const ANY_GROWTH_BYTES: u64 = 256 << 20;

/// The most bytes that so many packed ones may unpack to, in any number of files.
pub(crate) fn growth_limit(packed: u64) -> u64 {
    packed.saturating_mul(MAX_GROWTH).max(ANY_GROWTH_BYTES)
}

/// The most bytes that so many packed ones may unpack to at one go.
pub(crate) fn unpacked_limit(packed: u64) -> u64 {
    growth_limit(packed).min(MAX_FILE_BYTES)
}

/// The refusal of data that is past the [`growth_limit`].
pub(crate) fn grows_too_much() -> Problem {
    Problem::PastLimit(format!(
        "the file unpacks to more than the limit of {} MiB or {MAX_GROWTH} times its size; unpack \
         it first if you trust it",
        ANY_GROWTH_BYTES >> 20
    ))
}

/// Refuses a size that is past the [`unpacked_limit`].
pub(crate) fn check_unpacked_size(size: u64, limit: u64) -> Result<(), Problem> {
    match size {
        _ if size <= limit => Ok(()),
        _ if size > MAX_FILE_BYTES => Err(Problem::UnpacksTooLarge),
        _ => Err(grows_too_much()),
    }
}

/// The content of a file as it is stored: text or a container, perhaps compressed.
#[derive(Debug)]
pub(crate) struct Stored(Vec<u8>);

/// The content of a file, or its start, without compression: text or a container.
#[derive(Debug)]
pub(crate) struct Unpacked(pub(super) Vec<u8>);

impl Deref for Unpacked {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        &self.0
    }
}

impl Stored {
    /// Reads a whole file, or whatever else a path can name.
    pub(crate) fn read_file(path: &Path) -> Result<Self, Problem> {
        let mut file = File::open(path)?;
        let size = file.metadata()?.len();
        let in_pieces = usize::try_from(size)
            .ok()
            .filter(|&length| length > PIECE_BYTES && size <= MAX_FILE_BYTES);
        let Some(length) = in_pieces else { return Self::read(file, size) };
        Stream::open(&mut file)?;
        // Zeroed memory is taken only as it is filled, but its lack would end the program.
        TreeBuilder::check_room(0, length).map_err(|_| Problem::out_of_memory(size))?;
        let mut bytes = vec![0; length];
        bytes.par_chunks_mut(PIECE_BYTES).enumerate().try_for_each(|(number, piece)| {
            let mut file = File::open(path)?;
            file.seek(SeekFrom::Start((number * PIECE_BYTES) as u64))?;
            file.read_exact(piece)
        })?;
        Ok(Self(bytes))
    }

    /// Reads everything. `size` is what the source is said to hold, or 0.
    pub(crate) fn read(source: impl Read, size: u64) -> Result<Self, Problem> {
        Self::read_within(source, size, MAX_FILE_BYTES)
    }

    fn read_within(mut source: impl Read, size: u64, limit: u64) -> Result<Self, Problem> {
        if size > limit {
            return Err(Problem::FileTooLarge);
        }
        let mut bytes = start_of(&mut source)?;
        if Packing::of(&bytes).is_none() {
            check_is_readable(&bytes)?;
        }
        reserve(&mut bytes, size)?;
        source.take(limit).read_to_end(&mut bytes)?;
        if bytes.len() as u64 > limit {
            return Err(Problem::FileTooLarge);
        }
        Ok(Self(bytes))
    }

    /// The content, unpacked as it is read.
    pub(crate) fn stream(&self) -> Result<Stream<'_>, Problem> {
        Stream::open(self.0.as_slice())
    }

    pub(crate) fn size(&self) -> u64 {
        self.0.len() as u64
    }

    pub(crate) fn unpack(self) -> Result<Unpacked, Problem> {
        let limit = unpacked_limit(self.size());
        self.unpack_within(limit)
    }

    fn unpack_within(self, limit: u64) -> Result<Unpacked, Problem> {
        let Some(packing) = Packing::of(&self.0) else { return Ok(Unpacked(self.0)) };
        let damaged = |error| packing.problem(error);
        let mut stream = self.stream()?.into_reader().take(limit + 1);
        let mut bytes = Vec::new();
        (&mut stream).take(TRUSTED_BYTES).read_to_end(&mut bytes).map_err(damaged)?;
        let more = io::copy(&mut stream, &mut io::sink()).map_err(damaged)?;
        let size = bytes.len() as u64 + more;
        check_unpacked_size(size, limit)?;
        if more > 0 {
            bytes.clear();
            reserve(&mut bytes, size)?;
            self.stream()?.into_reader().read_to_end(&mut bytes).map_err(damaged)?;
        }
        Ok(Unpacked(bytes))
    }
}

/// Content without compression, of which only the start has been read.
pub(crate) struct Stream<'source> {
    /// As much as tells what the content is.
    pub(crate) start: Unpacked,
    rest: Box<dyn Read + 'source>,
}

impl<'source> Stream<'source> {
    pub(crate) fn open(mut source: impl Read + 'source) -> Result<Self, Problem> {
        let mut stream = Self { start: Unpacked(start_of(&mut source)?), rest: Box::new(source) };
        for _ in 0..=MAX_LAYERS {
            let Some(packing) = Packing::of(&stream.start) else {
                return check_is_readable(&stream.start).map(|()| stream);
            };
            let mut rest = packing.reader(stream.into_reader())?;
            let start = start_of(&mut rest).map_err(|error| packing.problem(error))?;
            stream = Self { start: Unpacked(start), rest };
        }
        Err(Problem::PastLimit(format!(
            "the file is compressed more often than the limit of {MAX_LAYERS} times"
        )))
    }

    /// Gives `take` a reader of all that a source of this size unpacks to, within the limit.
    pub(crate) fn read_with<T>(
        source: impl Read + 'source,
        size: u64,
        take: impl FnOnce(&mut dyn Read) -> T,
    ) -> Result<T, Problem> {
        let limit = unpacked_limit(size);
        let mut reader = Self::open(source)?.into_reader().take(limit + 1);
        let outcome = take(&mut reader);
        check_unpacked_size(limit + 1 - reader.limit(), limit).map(|()| outcome)
    }

    /// A reader of all of it, from the start.
    pub(crate) fn into_reader(self) -> impl Read + 'source {
        Cursor::new(self.start.0).chain(self.rest)
    }
}

fn start_of(source: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::with_capacity(START_BYTES as usize);
    source.take(START_BYTES).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// Makes room for so many bytes in all, or fails where the memory is lacking.
pub(crate) fn reserve(bytes: &mut Vec<u8>, size: u64) -> Result<(), Problem> {
    let more = usize::try_from(size).unwrap_or(usize::MAX).saturating_sub(bytes.len());
    bytes.try_reserve_exact(more).map_err(|_| Problem::out_of_memory(size))
}

#[cfg(test)]
mod tests {
    use flate2::{Compression, read::GzEncoder};

    use super::*;

    const LIMIT: u64 = 100_000;

    #[test]
    fn an_endless_stream_is_refused() {
        let result = Stored::read_within(io::repeat(b'a'), 0, LIMIT);
        assert!(matches!(result, Err(Problem::FileTooLarge)));
    }

    #[test]
    fn gzip_may_unpack_to_the_limit_and_no_further() {
        let read = |count| {
            let packed = GzEncoder::new(io::repeat(b'a').take(count), Compression::fast());
            Stored::read(packed, 0)?.unpack_within(LIMIT)
        };
        assert_eq!(read(LIMIT).unwrap().len() as u64, LIMIT);
        assert!(matches!(read(LIMIT + 1), Err(Problem::PastLimit(_))));
    }
}
