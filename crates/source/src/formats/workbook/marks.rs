//! What an xlsx sheet says beside the values of its cells, and calamine does not tell: how its rows
//! are grouped, and which formulas were never computed.

use std::io::{BufReader, Cursor, Read};

use foldhash::HashMap;
use quick_xml::{
    Reader,
    events::{BytesStart, Event},
};
use zip::ZipArchive;

use super::limits::{Budget, damaged};
use crate::error::ProblemAt;

/// What is known of a sheet beside its cells.
#[derive(Debug, Default)]
pub(super) struct Marks {
    /// The outline level of each row that is in a group, from 1, by the row's number from 0.
    pub(super) levels: HashMap<u32, u8>,
    /// Whether the sheet's settings put the row of a group below its members, as Excel's default does.
    pub(super) has_summaries_below: bool,
    /// How many formulas have no stored value, and the row of the first.
    pub(super) uncomputed: Option<(usize, u32)>,
}

impl Marks {
    pub(super) fn add_uncomputed(&mut self, row: u32) {
        self.uncomputed.get_or_insert((0, row)).0 += 1;
    }
}

/// The value of the attribute of this name, less any prefix.
pub(super) fn attribute(element: &BytesStart<'_>, name: &str) -> Option<String> {
    let found =
        element.attributes().flatten().find(|found| found.key.local_name().as_ref() == name)?;
    Some(quick_xml::escape::unescape(&found.value).ok()?.into_owned())
}

/// Gives `take` each event of a part. An empty element gives a start and an end.
fn for_each_event(
    part: impl Read,
    mut take: impl FnMut(Event<'_>) -> Result<(), ProblemAt>,
) -> Result<(), ProblemAt> {
    let (mut reader, mut buffer) = (Reader::from_reader(BufReader::new(part)), Vec::new());
    reader.config_mut().expand_empty_elements = true;
    loop {
        buffer.clear();
        match reader.read_event_into(&mut buffer).map_err(damaged)? {
            Event::Eof => return Ok(()),
            event => take(event)?,
        }
    }
}

/// The position among the members of each sheet's part, by the name of the sheet.
pub(super) fn sheet_parts(
    zip: &mut ZipArchive<Cursor<&[u8]>>,
    names: &[String],
) -> Result<HashMap<String, usize>, ProblemAt> {
    let positions: HashMap<_, _> = names.iter().map(String::as_str).zip(0..).collect();
    let mut pairs = |part: &str, wanted: &str, [key, value]: [&str; 2]| {
        let mut pairs = HashMap::default();
        let Some(&position) = positions.get(part) else { return Ok(pairs) };
        for_each_event(zip.by_index(position).map_err(damaged)?, |event| {
            if let Event::Start(element) = event
                && element.local_name().as_ref() == wanted
            {
                pairs.extend(attribute(&element, key).zip(attribute(&element, value)));
            }
            Ok(())
        })
        .map(|()| pairs)
    };
    let ids = pairs("xl/workbook.xml", "sheet", ["name", "id"])?;
    let targets = pairs("xl/_rels/workbook.xml.rels", "Relationship", ["Id", "Target"])?;
    let part = |(name, id)| {
        let target = targets.get(&id)?.to_lowercase().replace('\\', "/");
        let path = target.strip_prefix('/').map_or_else(|| format!("xl/{target}"), str::to_owned);
        Some((name, *positions.get(path.as_str())?))
    };
    Ok(ids.into_iter().filter_map(part).collect())
}

/// A cell whose end has not been read yet.
#[derive(Default)]
struct OpenCell {
    has_formula: bool,
    /// A formula may give the empty text, which is stored as an empty value.
    is_text: bool,
    is_in_value: bool,
    has_value: bool,
}

pub(super) fn of_sheet(part: impl Read, budget: &mut Budget) -> Result<Marks, ProblemAt> {
    let mut marks = Marks { has_summaries_below: true, ..Marks::default() };
    let (mut next_row, mut cell) = (0_u32, OpenCell::default());
    for_each_event(part, |event| {
        match event {
            Event::Start(element) => match element.local_name().as_ref() {
                "outlinePr" => {
                    let setting = attribute(&element, "summaryBelow");
                    marks.has_summaries_below = !matches!(setting.as_deref(), Some("0" | "false"));
                }
                "row" => {
                    let number = attribute(&element, "r").and_then(|number| number.parse().ok());
                    next_row = number.unwrap_or(next_row.saturating_add(1)).max(1);
                    let level = attribute(&element, "outlineLevel").and_then(|it| it.parse().ok());
                    if let Some(level) = level.filter(|&level| level > 0) {
                        budget.spend(1, 0)?;
                        marks.levels.insert(next_row - 1, level);
                    }
                }
                "c" => {
                    let is_text = attribute(&element, "t").is_some_and(|kind| kind == "str");
                    cell = OpenCell { is_text, ..OpenCell::default() };
                }
                "f" => cell.has_formula = true,
                "v" => (cell.is_in_value, cell.has_value) = (true, cell.is_text),
                "is" => cell.has_value = true,
                _ => {}
            },
            Event::Text(_) => cell.has_value |= cell.is_in_value,
            Event::End(element) => match element.local_name().as_ref() {
                "c" if cell.has_formula && !cell.has_value => {
                    marks.add_uncomputed(next_row.saturating_sub(1));
                }
                _ => cell.is_in_value = false,
            },
            _ => {}
        }
        Ok(())
    })?;
    Ok(marks)
}
