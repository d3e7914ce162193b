//! A whole zstd file. The decoder knows single frames, and leaves their checksums to its caller.

use std::io::{self, BufRead, Read};

use ruzstd::decoding::{
    BlockDecodingStrategy, FrameDecoder,
    errors::{FrameDecoderError, ReadFrameHeaderError},
};

/// The most blocks, of at most 128 KiB each, that the decoder may hold before it gives any out.
///
/// It keeps a whole window, for which `zstd --long` declares up to 2 GiB whatever the size of the
/// data. So a long window is no fault, but data that fills more than 512 MiB of it is refused.
const MAX_HELD_BLOCKS: usize = 4096;

/// Reads the frames one after another.
pub(super) struct Frames<Packed> {
    packed: Packed,
    decoder: FrameDecoder,
    is_in_frame: bool,
    /// How many blocks were decoded since the last bytes were given out.
    held_blocks: usize,
}

impl<Packed: BufRead> Frames<Packed> {
    pub(super) fn new(packed: Packed) -> Self {
        Self { packed, decoder: FrameDecoder::new(), is_in_frame: false, held_blocks: 0 }
    }

    fn start_frame(&mut self) -> io::Result<()> {
        // A new decoder takes memory as the data comes. A used one would take the whole window.
        (self.decoder, self.held_blocks) = (FrameDecoder::new(), 0);
        self.decoder.set_max_window_size(u64::MAX);
        match self.decoder.init(&mut self.packed) {
            Ok(()) => self.is_in_frame = true,
            Err(FrameDecoderError::ReadFrameHeaderError(ReadFrameHeaderError::SkipFrame {
                length,
                ..
            })) => {
                let length = u64::from(length);
                if io::copy(&mut (&mut self.packed).take(length), &mut io::sink())? < length {
                    return Err(io::ErrorKind::UnexpectedEof.into());
                }
            }
            Err(error) => return Err(io::Error::other(error)),
        }
        Ok(())
    }

    fn end_frame(&mut self) -> io::Result<()> {
        self.is_in_frame = false;
        let stated = self.decoder.get_checksum_from_data();
        if stated.is_some() && stated != self.decoder.get_calculated_checksum() {
            return Err(io::Error::other("the checksum is wrong"));
        }
        Ok(())
    }
}

impl<Packed: BufRead> Read for Frames<Packed> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            if !self.is_in_frame {
                if self.packed.fill_buf()?.is_empty() {
                    return Ok(0);
                }
                self.start_frame()?;
            } else if self.decoder.can_collect() > 0 {
                self.held_blocks = 0;
                return self.decoder.read(buffer);
            } else if self.decoder.is_finished() {
                self.end_frame()?;
            } else if self.held_blocks > MAX_HELD_BLOCKS {
                return Err(io::Error::new(
                    io::ErrorKind::OutOfMemory,
                    "the zstd data needs a window past the limit of 512 MiB; unpack it first",
                ));
            } else {
                self.held_blocks += 1;
                let one_block = BlockDecodingStrategy::UptoBlocks(1);
                self.decoder
                    .decode_blocks(&mut self.packed, one_block)
                    .map_err(io::Error::other)?;
            }
        }
    }
}
