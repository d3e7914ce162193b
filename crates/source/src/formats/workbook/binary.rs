//! What an xls file says beside the values of its cells, and calamine does not tell: which numbers
//! are percentages, and how the rows are grouped. The records are those of [MS-XLS], section 2.4.

use std::io::{Cursor, Read};

use foldhash::{HashMap, HashSet};

use super::{
    cells::{Place, is_percentage},
    marks::Marks,
};

/// The types of the records that matter.
const BEGIN: u16 = 0x0809;
const END: u16 = 0x000a;
const SHEET: u16 = 0x0085;
const FORMAT: u16 = 0x041e;
const STYLE: u16 = 0x00e0;
const SHEET_SETTINGS: u16 = 0x0081;
const ROW: u16 = 0x0208;
const NUMBER: u16 = 0x0203;
const SHORT_NUMBER: u16 = 0x027e;
const SHORT_NUMBERS: u16 = 0x00bd;
const FORMULA: u16 = 0x0006;

/// The built-in number formats `0%` and `0.00%`.
const PERCENT_FORMATS: [u16; 2] = [9, 10];

/// What is known of one sheet.
#[derive(Debug, Default)]
pub(super) struct Extras {
    pub(super) percentages: HashSet<Place>,
    pub(super) marks: Marks,
}

/// The extras of each sheet, in the order of the workbook. A file from before Excel 97 has none.
///
/// calamine has read the file by now and refused any damage, so a short record is just passed over.
pub(super) fn extras(bytes: &[u8]) -> Vec<Extras> {
    let mut stream = Vec::new();
    let file = cfb::CompoundFile::open(Cursor::new(bytes));
    let part = file.and_then(|mut file| {
        file.open_stream("/Workbook")?.take(bytes.len() as u64).read_to_end(&mut stream)
    });
    if part.is_err() {
        return Vec::new();
    }
    let mut reader =
        Reader { percent_formats: PERCENT_FORMATS.into_iter().collect(), ..Reader::default() };
    let mut offset = 0;
    while let Some((kind, length)) = word(&stream, offset).zip(word(&stream, offset + 2)) {
        let end = offset + 4 + usize::from(length);
        reader.add(kind, offset, stream.get(offset + 4..end).unwrap_or_default());
        offset = end;
    }
    reader.sheets
}

fn word(bytes: &[u8], offset: usize) -> Option<u16> {
    bytes.get(offset..)?.first_chunk().copied().map(u16::from_le_bytes)
}

#[derive(Default)]
struct Reader {
    sheets: Vec<Extras>,
    /// The position of each sheet, by the offset of its first record.
    starts: HashMap<usize, usize>,
    /// The sheet that is being read, and how many parts are open. A chart is a part within a sheet.
    sheet: Option<usize>,
    depth: usize,
    percent_formats: HashSet<u16>,
    /// The number format of each style.
    styles: Vec<u16>,
}

impl Reader {
    fn add(&mut self, kind: u16, offset: usize, data: &[u8]) -> Option<()> {
        match kind {
            BEGIN => {
                if self.depth == 0 {
                    self.sheet = self.starts.get(&offset).copied();
                }
                self.depth += 1;
            }
            END => self.depth = self.depth.saturating_sub(1),
            SHEET => {
                self.starts
                    .insert(u32::from_le_bytes(*data.first_chunk()?) as usize, self.sheets.len());
                self.sheets.push(Extras::default());
            }
            FORMAT => {
                // The marks that matter are ASCII, so of a wide character only the low byte is kept.
                let width = if data.get(4)? & 1 == 1 { 2 } else { 1 };
                let narrow =
                    data[5..].chunks(width).filter(|sign| sign[1..].iter().all(|&high| high == 0));
                if is_percentage(&narrow.map(|sign| char::from(sign[0])).collect::<String>()) {
                    self.percent_formats.insert(word(data, 0)?);
                }
            }
            STYLE => self.styles.push(word(data, 2)?),
            _ if self.depth == 1 => self.add_to_sheet(kind, data)?,
            _ => {}
        }
        Some(())
    }

    fn add_to_sheet(&mut self, kind: u16, data: &[u8]) -> Option<()> {
        let Extras { percentages, marks } = self.sheets.get_mut(self.sheet?)?;
        let first = word(data, 0)?;
        match kind {
            SHEET_SETTINGS => marks.has_summaries_below = first & 0x40 != 0,
            ROW if data.get(12)? & 7 > 0 => _ = marks.levels.insert(first.into(), data[12] & 7),
            NUMBER | SHORT_NUMBER | SHORT_NUMBERS | FORMULA => {
                // A run of short numbers has six bytes for each: the style and the value.
                let count =
                    if kind == SHORT_NUMBERS { data.len().saturating_sub(6) / 6 } else { 1 };
                for (position, column) in (0..count).zip(u32::from(word(data, 2)?)..) {
                    let format = self.styles.get(usize::from(word(data, 4 + 6 * position)?));
                    if format.is_some_and(|format| self.percent_formats.contains(format)) {
                        percentages.insert((first.into(), column));
                    }
                }
            }
            _ => {}
        }
        Some(())
    }
}
