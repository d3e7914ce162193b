//! The rows of a regular dump, a block at a time. `None` always means that a file is not regular.

use std::io::Read;

use crate::input::Input;

/// Small enough to stay in the cache while it is split. A regular row is shorter, and so within
/// the limit on labels.
const BLOCK_BYTES: usize = 256 << 10;

/// Gives `take` each row that is not empty.
pub(super) fn each_row(
    file: &Input<'_>,
    mut take: impl FnMut(Row<'_>) -> Option<()>,
) -> Option<()> {
    // A pipe could not be read again.
    if file.is_special() {
        return None;
    }
    file.stream(|reader| Ok(split(reader, &mut take))).ok()?
}

fn split(reader: &mut dyn Read, take: &mut impl FnMut(Row<'_>) -> Option<()>) -> Option<()> {
    let mut block = Vec::with_capacity(BLOCK_BYTES + 1);
    let mut first_bars = None;
    loop {
        let room = BLOCK_BYTES - block.len();
        let is_last = reader.take(room as u64).read_to_end(&mut block).ok()? < room;
        let bars = |row: Option<&[u8]>| memchr::memchr_iter(b'|', row.unwrap_or_default()).count();
        let rows = || block.split(|byte| b"\n\r".contains(byte));
        let first_bars = *first_bars.get_or_insert_with(|| bars(rows().next()));
        // The lenient reader warns of a last row that is cut off.
        let open_row = rows().next_back().filter(|row| is_last && !row.is_empty());
        if open_row.is_some() && bars(open_row) < first_bars {
            return None;
        }
        block.extend(is_last.then_some(b'\n'));
        let whole = memchr::memrchr(b'\n', &block)? + 1;
        let mut start = 0;
        for end in memchr::memchr2_iter(b'\n', b'\r', &block[..whole]) {
            if end > start {
                take(Row(&block[start..end]))?;
            }
            start = end + 1;
        }
        if is_last {
            return Some(());
        }
        block.drain(..whole);
    }
}

/// The fields of a row that have not been taken. Each ends in a tab and a bar, and a tab follows.
pub(super) struct Row<'block>(&'block [u8]);

impl<'block> Row<'block> {
    /// A taxon id, which must be written as it will be printed.
    #[inline]
    pub(super) fn id(&mut self) -> Option<u32> {
        let digits = self.short_text()?;
        if matches!(digits, [] | [b'0', _, ..]) {
            return None;
        }
        digits.iter().try_fold(0_u32, |id, &byte| {
            id.checked_mul(10)?.checked_add(char::from(byte).to_digit(10)?)
        })
    }

    /// A field that is likely to be long.
    #[inline]
    pub(super) fn text(&mut self) -> Option<&'block [u8]> {
        self.up_to(memchr::memchr(b'\t', self.0)?)
    }

    /// A field that is likely to be shorter than a call of `memchr` is worth.
    #[inline]
    pub(super) fn short_text(&mut self) -> Option<&'block [u8]> {
        self.up_to(self.0.iter().position(|&byte| byte == b'\t')?)
    }

    #[inline]
    fn up_to(&mut self, tab: usize) -> Option<&'block [u8]> {
        let (field, rest) = self.0.split_at(tab);
        self.0 = match rest {
            [_, b'|'] => &[],
            [_, b'|', b'\t', rest @ ..] if !rest.starts_with(b"|") => rest,
            _ => return None,
        };
        Some(field)
    }
}
