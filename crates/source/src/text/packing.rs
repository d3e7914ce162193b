//! The kinds of compression, and a reader for each.

use std::io::{self, BufRead, BufReader, Read};

use flate2::bufread::GzDecoder;

use crate::error::Problem;

/// The endings of compressed files.
pub(crate) const PACKED_ENDINGS: [&str; 4] = ["bz2", "gz", "xz", "zst"];

/// Compressed data is read in pieces of this size.
const BUFFER_BYTES: usize = 64 * 1024;

/// A way to compress one file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Packing {
    Gzip,
    Bzip2,
    Xz,
    Zstd,
}

impl Packing {
    pub(super) fn of(start: &[u8]) -> Option<Self> {
        match start {
            [0x1f, 0x8b, ..] => Some(Self::Gzip),
            [b'B', b'Z', b'h', b'1'..=b'9', b'1', b'A', b'Y', ..]
            | [b'B', b'Z', b'h', b'1'..=b'9', 0x17, b'r', b'E', ..] => Some(Self::Bzip2),
            [0xfd, b'7', b'z', b'X', b'Z', ..] => Some(Self::Xz),
            // The second is a frame to be skipped, which parallel compressors start with.
            [0x28, 0xb5, 0x2f, 0xfd, ..] | [0x50..=0x5f, 0x2a, 0x4d, 0x18, ..] => Some(Self::Zstd),
            _ => None,
        }
    }

    /// A reader of what `packed` unpacks to.
    pub(super) fn reader<'source>(
        self,
        packed: impl Read + 'source,
    ) -> Result<Box<dyn Read + 'source>, Problem> {
        let packed = BufReader::with_capacity(BUFFER_BYTES, packed);
        match self {
            Self::Gzip => Ok(Box::new(GzipMembers(Some(GzDecoder::new(packed))))),
            #[cfg(feature = "archives")]
            Self::Bzip2 => Ok(Box::new(bzip2::bufread::MultiBzDecoder::new(packed))),
            #[cfg(feature = "archives")]
            Self::Xz => {
                /// The memory that the decoder may take. `xz -9` needs 65 MiB.
                const WINDOW_KIB: u32 = 512 * 1024;
                Ok(Box::new(lzma_rust2::XzReader::new_mem_limit(packed, true, WINDOW_KIB)))
            }
            #[cfg(feature = "archives")]
            Self::Zstd => Ok(Box::new(super::zstd::Frames::new(packed))),
            #[cfg(not(feature = "archives"))]
            Self::Bzip2 | Self::Xz | Self::Zstd => Err(Problem::MissingFeature("archives")),
        }
    }

    /// What an error of its reader means.
    pub(super) fn problem(self, error: io::Error) -> Problem {
        let form = match self {
            _ if error.kind() == io::ErrorKind::OutOfMemory => return error.into(),
            Self::Gzip => return Problem::Gzip(error),
            Self::Bzip2 => "bzip2",
            Self::Xz => "xz",
            Self::Zstd => "zstd",
        };
        Problem::malformed(form, format!("the data is damaged or cut off ({error})"))
    }
}

/// Reads gzip members one after another, and passes over the padding that tapes, block devices and
/// some servers put after one.
struct GzipMembers<Packed>(Option<GzDecoder<Packed>>);

impl<Packed: BufRead> Read for GzipMembers<Packed> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(member) = &mut self.0 {
            let count = member.read(buffer)?;
            if count > 0 || buffer.is_empty() {
                return Ok(count);
            }
            let has_more = skip_padding(member.get_mut())?;
            self.0 =
                self.0.take().filter(|_| has_more).map(|done| GzDecoder::new(done.into_inner()));
        }
        Ok(0)
    }
}

/// Passes over zeros and white space, and says whether anything follows.
fn skip_padding(packed: &mut impl BufRead) -> io::Result<bool> {
    loop {
        let bytes = packed.fill_buf()?;
        let padding =
            bytes.iter().take_while(|&&byte| byte == 0 || byte.is_ascii_whitespace()).count();
        if padding == 0 {
            return Ok(!bytes.is_empty());
        }
        packed.consume(padding);
    }
}
