//! Reading bytes, through gzip if need be, within the limits.

use std::{
    fs::File,
    io::{self, Read, Seek, SeekFrom},
    path::Path,
};

use flate2::read::MultiGzDecoder;
use rayon::prelude::*;

use super::decode::check_is_text;
use crate::{MAX_FILE_BYTES, Problem};

const GZIP_MAGIC: &[u8] = b"\x1f\x8b";

/// How much of a file is enough to tell what it is.
const START_BYTES: u64 = 16 * 1024;

/// Up to this size gzip data is simply unpacked. More is measured before it is given memory.
const TRUSTED_BYTES: u64 = 128 << 20;

/// Larger files are read in pieces of this size, since fresh memory is slow to fill on one core.
const PIECE_BYTES: usize = 4 << 20;

/// The content of a file that looks like text.
#[derive(Debug)]
pub(crate) struct Unpacked(pub(super) Vec<u8>);

impl Unpacked {
    /// Reads a whole file, or whatever else a path can name.
    pub(crate) fn read_file(path: &Path) -> Result<Self, Problem> {
        let mut file = File::open(path)?;
        let size = file.metadata()?.len();
        let in_pieces = usize::try_from(size)
            .ok()
            .filter(|&length| length > PIECE_BYTES && size <= MAX_FILE_BYTES);
        let Some(length) = in_pieces else { return Self::read(file, size) };
        Self::read_start(&mut file)?;
        let mut bytes = vec![0; length];
        bytes.par_chunks_mut(PIECE_BYTES).enumerate().try_for_each(|(number, piece)| {
            let mut file = File::open(path)?;
            file.seek(SeekFrom::Start((number * PIECE_BYTES) as u64))?;
            file.read_exact(piece)
        })?;
        Self::unpack(bytes, MAX_FILE_BYTES)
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
        if !bytes.starts_with(GZIP_MAGIC) {
            check_is_text(&bytes)?;
        }
        reserve(&mut bytes, size)?;
        source.take(limit).read_to_end(&mut bytes)?;
        if bytes.len() as u64 > limit {
            return Err(Problem::FileTooLarge);
        }
        Self::unpack(bytes, limit)
    }

    fn unpack(bytes: Vec<u8>, limit: u64) -> Result<Self, Problem> {
        if bytes.starts_with(GZIP_MAGIC) { gunzip(&bytes, limit) } else { Ok(Self(bytes)) }
    }

    /// Reads only as much as tells what the content is.
    pub(crate) fn read_start(mut source: impl Read) -> Result<Self, Problem> {
        let mut bytes = start_of(&mut source)?;
        if bytes.starts_with(GZIP_MAGIC) {
            let unpacked = MultiGzDecoder::new(bytes.as_slice().chain(source));
            bytes = start_of(unpacked).map_err(Problem::Gzip)?;
        }
        check_is_text(&bytes)?;
        Ok(Self(bytes))
    }
}

fn start_of(source: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::with_capacity(START_BYTES as usize);
    source.take(START_BYTES).read_to_end(&mut bytes)?;
    Ok(bytes)
}

fn reserve(bytes: &mut Vec<u8>, size: u64) -> io::Result<()> {
    let more = usize::try_from(size).unwrap_or(usize::MAX).saturating_sub(bytes.len());
    Ok(bytes.try_reserve_exact(more)?)
}

fn gunzip(packed: &[u8], limit: u64) -> Result<Unpacked, Problem> {
    let mut decoder = MultiGzDecoder::new(packed).take(limit + 1);
    let mut bytes = start_of(&mut decoder).map_err(Problem::Gzip)?;
    check_is_text(&bytes)?;
    (&mut decoder).take(TRUSTED_BYTES).read_to_end(&mut bytes).map_err(Problem::Gzip)?;
    let more = io::copy(&mut decoder, &mut io::sink()).map_err(Problem::Gzip)?;
    let size = bytes.len() as u64 + more;
    if size > limit {
        return Err(Problem::UnpacksTooLarge);
    }
    if more > 0 {
        bytes.clear();
        reserve(&mut bytes, size)?;
        MultiGzDecoder::new(packed).read_to_end(&mut bytes).map_err(Problem::Gzip)?;
    }
    Ok(Unpacked(bytes))
}

#[cfg(test)]
mod tests {
    use flate2::{Compression, read::GzEncoder};

    use super::*;

    const LIMIT: u64 = 100_000;

    fn letters(count: u64) -> impl Read {
        io::repeat(b'a').take(count)
    }

    #[test]
    fn an_endless_stream_is_refused() {
        let result = Unpacked::read_within(io::repeat(b'a'), 0, LIMIT);
        assert!(matches!(result, Err(Problem::FileTooLarge)));
    }

    #[test]
    fn gzip_may_unpack_to_the_limit_and_no_further() {
        let read = |count| {
            Unpacked::read_within(GzEncoder::new(letters(count), Compression::fast()), 0, LIMIT)
        };
        assert_eq!(read(LIMIT).unwrap().0.len() as u64, LIMIT);
        assert!(matches!(read(LIMIT + 1), Err(Problem::UnpacksTooLarge)));
    }
}
