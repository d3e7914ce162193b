//! How much a workbook may hold. A small file can claim billions of cells.

use std::{
    fmt::Display,
    io::{self, Cursor, Read, Write},
};

use memchr::memmem;
use zip::ZipArchive;

use crate::{
    MAX_FILE_BYTES, MAX_LABEL_BYTES,
    error::{Problem, ProblemAt},
};

/// The most cells that all sheets may span together, the blank ones among the others included.
pub(super) const MAX_CELLS: usize = 30_000_000;

/// The most text that the cells may have together. One shared string can stand in all of them.
pub(super) const MAX_TEXT_BYTES: usize = 1 << 30;

/// The most that a part may unpack to if it is kept whole: the shared strings or the styles.
const MAX_KEPT_BYTES: u64 = 256 << 20;

/// The longest that a label within the limit can be, with every letter escaped.
const MAX_RUN_BYTES: usize = 8 * MAX_LABEL_BYTES;

/// What a workbook has used of its limits so far.
#[derive(Debug, Default)]
pub(super) struct Budget {
    cells: usize,
    bytes: usize,
}

impl Budget {
    /// Fails if so many more cells would be too many.
    pub(super) fn check(&self, cells: usize) -> Result<(), Problem> {
        if self.cells.saturating_add(cells) > MAX_CELLS { Err(too_many_cells()) } else { Ok(()) }
    }

    /// To be called before the memory is taken.
    pub(super) fn spend(&mut self, cells: usize, bytes: usize) -> Result<(), Problem> {
        self.cells = self.cells.saturating_add(cells);
        self.bytes = self.bytes.saturating_add(bytes);
        if self.cells > MAX_CELLS {
            Err(too_many_cells())
        } else if self.bytes > MAX_TEXT_BYTES {
            Err(Problem::PastLimit(format!(
                "the cells hold more text than the limit of {} GiB",
                MAX_TEXT_BYTES >> 30
            )))
        } else {
            Ok(())
        }
    }
}

pub(super) fn damaged(cause: impl Display) -> ProblemAt {
    Problem::malformed("as a workbook", cause).into()
}

pub(super) fn too_many_cells() -> Problem {
    Problem::PastLimit(format!("the sheets span more cells than the limit of {MAX_CELLS}"))
}

/// Measures the parts of a zip file by unpacking them to nowhere, since their stated sizes may lie.
///
/// Returns for each part whether it may have formulas or grouped rows. Only such a sheet has to be
/// parsed a second time for its marks.
pub(super) fn check_unpacked(
    zip: &mut ZipArchive<Cursor<&[u8]>>,
    names: &[String],
) -> Result<Vec<bool>, ProblemAt> {
    if zip.decompressed_size().is_some_and(|size| size > MAX_FILE_BYTES.into()) {
        return Err(Problem::UnpacksTooLarge.into());
    }
    let (mut left, mut has_marks) = (MAX_FILE_BYTES, Vec::new());
    for (number, name) in names.iter().enumerate() {
        let part = zip.by_index(number).map_err(damaged)?;
        let is_kept =
            ["sharedstrings", "styles", "workbook."].iter().any(|kept| name.contains(kept));
        let most = if is_kept { left.min(MAX_KEPT_BYTES) } else { left };
        let mut runs = Runs::default();
        let size = io::copy(&mut part.take(most + 1), &mut runs).map_err(damaged)?;
        if name.ends_with(".xml") && runs.longest > MAX_RUN_BYTES {
            return Err(Problem::LabelTooLong.into());
        }
        if size > left {
            return Err(Problem::UnpacksTooLarge.into());
        } else if size > most {
            let limit =
                format!("{name} unpacks to more than the limit of {} MiB", MAX_KEPT_BYTES >> 20);
            return Err(Problem::PastLimit(limit).into());
        }
        left -= size;
        has_marks.push(runs.has_marks);
    }
    Ok(has_marks)
}

/// Measures the longest text between two tags, which an XML reader must hold at once.
#[derive(Default)]
struct Runs {
    current: usize,
    longest: usize,
    has_marks: bool,
    /// The end of the last piece, since a mark may lie across two.
    tail: Vec<u8>,
}

/// Whether XML has the end of a formula, or a row that is in a group.
fn has_marks(xml: &[u8]) -> bool {
    const LEVEL: &[u8] = b"outlineLevel=";
    let is_grouped = |at| xml.get(at + LEVEL.len() + 1).is_some_and(|&digit| digit != b'0');
    [b"/f>", b":f>"].iter().any(|end| memmem::find(xml, *end).is_some())
        || memmem::find_iter(xml, LEVEL).any(is_grouped)
}

impl Write for Runs {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        // The pieces are far shorter than the limit, so a run within one does not matter.
        self.current = match memchr::memrchr(b'<', bytes) {
            Some(tag) => bytes.len() - tag,
            None => self.current + bytes.len(),
        };
        self.longest = self.longest.max(self.current);
        if !self.has_marks {
            const OVERLAP: usize = 16;
            self.tail.extend(bytes.iter().take(OVERLAP));
            self.has_marks = has_marks(&self.tail) || has_marks(bytes);
            self.tail.extend(bytes.iter().skip(bytes.len().saturating_sub(OVERLAP).max(OVERLAP)));
            self.tail.drain(..self.tail.len().saturating_sub(OVERLAP));
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
