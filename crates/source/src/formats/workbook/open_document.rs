//! The sheets of an ods file.
//!
//! calamine reads ods too, but it gives no merged cells and no codes as they are shown, and it
//! expands repeated rows in memory before anything could count them.

use std::io::{BufReader, Read};

use foldhash::HashSet;
use quick_xml::{
    Reader,
    escape::resolve_predefined_entity,
    events::{BytesStart, Event},
};

use super::{
    cells::{Cells, Page, Place, Wanted, number},
    limits::{Budget, damaged},
    marks::{Marks, attribute},
};
use crate::{error::ProblemAt, formats::found::check_label};

/// No spreadsheet program lets a run of spaces in a cell be longer.
const MOST_SPACES: u32 = 32_767;

/// A cell whose end has not been read yet.
#[derive(Default)]
struct OpenCell {
    text: String,
    paragraphs: usize,
    /// The number or date that the text shows.
    value: Option<String>,
    is_number: bool,
    is_percentage: bool,
    /// Whether it has a formula but no value. If it has no paragraph either, it was never computed.
    is_uncomputed: bool,
    repeats: u32,
    rows_spanned: u32,
}

#[derive(Default)]
struct State {
    pages: Vec<Page>,
    is_wanted: bool,
    merged: Vec<(Place, u32)>,
    place: Place,
    row_repeats: u32,
    cell: Option<OpenCell>,
    /// How many comments, drawings or tables within a cell are open. Their text is not the cell's.
    asides: usize,
    /// How many groups of rows are open.
    group_depth: usize,
    /// The name of the last style, and those of the styles that hide a sheet.
    style: String,
    hiding_styles: HashSet<String>,
    /// How many elements are open.
    depth: usize,
}

pub(super) fn pages(
    content: impl Read,
    wanted: Wanted<'_>,
    budget: &mut Budget,
) -> Result<Vec<Page>, ProblemAt> {
    let mut reader = Reader::from_reader(BufReader::new(content));
    reader.config_mut().expand_empty_elements = true;
    let (mut state, mut buffer) = (State::default(), Vec::new());
    loop {
        buffer.clear();
        match reader.read_event_into(&mut buffer).map_err(damaged)? {
            Event::Start(element) => state.start(&element, wanted)?,
            Event::End(element) => state.end(element.local_name().as_ref(), budget)?,
            Event::Text(text) => state.write(&text.xml10_content())?,
            Event::GeneralRef(entity) => match entity.resolve_char_ref().map_err(damaged)? {
                Some(letter) => state.write(letter.encode_utf8(&mut [0; 4]))?,
                None => state.write(resolve_predefined_entity(&entity).unwrap_or_default())?,
            },
            Event::Eof if state.pages.is_empty() => return Err(damaged("it has no sheet")),
            Event::Eof if state.depth > 0 => return Err(damaged("its content is cut off")),
            Event::Eof => return Ok(state.pages),
            _ => {}
        }
    }
}

fn count(element: &BytesStart<'_>, name: &str) -> u32 {
    attribute(element, name).and_then(|count| count.parse().ok()).unwrap_or(1).max(1)
}

fn is_aside(name: &str) -> bool {
    matches!(name, "annotation" | "frame" | "custom-shape" | "shapes")
}

impl State {
    fn write(&mut self, text: &str) -> Result<(), ProblemAt> {
        if let Some(cell) =
            self.cell.as_mut().filter(|cell| cell.paragraphs > 0 && self.asides == 0)
        {
            cell.text.push_str(text);
            check_label(&cell.text)?;
        }
        Ok(())
    }

    fn start(&mut self, element: &BytesStart<'_>, wanted: Wanted<'_>) -> Result<(), ProblemAt> {
        self.depth += 1;
        match element.local_name().as_ref() {
            name if is_aside(name) => self.asides += 1,
            _ if self.asides > 0 => {}
            "table" => {
                let name = attribute(element, "name").unwrap_or_default();
                (self.is_wanted, self.place) = (wanted(&name, self.pages.len() + 1), (0, 0));
                let style = attribute(element, "style-name");
                let is_hidden = style.is_some_and(|style| self.hiding_styles.contains(&style));
                self.pages.push(Page {
                    name,
                    is_hidden,
                    cells: Cells::default(),
                    marks: Marks::default(),
                });
            }
            "style" => self.style = attribute(element, "name").unwrap_or_default(),
            "table-properties" if attribute(element, "display").is_some_and(|it| it == "false") => {
                self.hiding_styles.insert(self.style.clone());
            }
            "table-row-group" => self.group_depth += 1,
            "table-row" => self.row_repeats = count(element, "number-rows-repeated"),
            "table-cell" | "covered-table-cell" => {
                let number = attribute(element, "value");
                let kind = attribute(element, "value-type");
                self.cell = Some(OpenCell {
                    is_percentage: kind.as_deref() == Some("percentage"),
                    is_uncomputed: number.is_none()
                        && kind.as_deref() != Some("string")
                        && attribute(element, "formula").is_some(),
                    is_number: number.is_some(),
                    value: number.or_else(|| attribute(element, "date-value")),
                    repeats: count(element, "number-columns-repeated"),
                    rows_spanned: count(element, "number-rows-spanned"),
                    ..OpenCell::default()
                });
            }
            "p" => {
                self.write(" ")?;
                self.cell.iter_mut().for_each(|cell| cell.paragraphs += 1);
            }
            "s" => self.write(&" ".repeat(count(element, "c").min(MOST_SPACES) as usize))?,
            "tab" => self.write("\t")?,
            "line-break" => self.write(" ")?,
            _ => {}
        }
        Ok(())
    }

    fn end(&mut self, name: &str, budget: &mut Budget) -> Result<(), ProblemAt> {
        self.depth = self.depth.saturating_sub(1);
        let (Some(page), (row, column)) = (self.pages.last_mut(), self.place) else {
            return Ok(());
        };
        match name {
            _ if is_aside(name) => self.asides = self.asides.saturating_sub(1),
            _ if self.asides > 0 => {}
            "table" => page.cells.merge(&std::mem::take(&mut self.merged), budget)?,
            "table-row-group" => self.group_depth = self.group_depth.saturating_sub(1),
            "table-row" => self.place = (row.saturating_add(self.row_repeats), 0),
            "table-cell" | "covered-table-cell" => {
                let Some(cell) = self.cell.take() else { return Ok(()) };
                self.place.1 = column.saturating_add(cell.repeats);
                let text = cell.shown();
                if cell.is_uncomputed && cell.paragraphs == 0 && cell.value.is_none() {
                    page.marks.add_uncomputed(row);
                }
                if !self.is_wanted || text.trim().is_empty() {
                    return Ok(());
                }
                budget.check(self.row_repeats as usize * cell.repeats as usize)?;
                if cell.rows_spanned > 1 {
                    self.merged.push(((row, column), row.saturating_add(cell.rows_spanned - 1)));
                }
                for row in row..row.saturating_add(self.row_repeats) {
                    if self.group_depth > 0 {
                        page.marks
                            .levels
                            .insert(row, self.group_depth.try_into().unwrap_or(u8::MAX));
                    }
                    for column in column..self.place.1 {
                        page.cells.push((row, column), &text, budget)?;
                    }
                }
            }
            _ => {}
        }
        Ok(())
    }
}

impl OpenCell {
    /// A number is shown as it was written only if that is just its digits, as in the code `0110`.
    fn shown(&self) -> String {
        let Some(value) = &self.value else { return self.text.clone() };
        let is_code =
            |number| self.text.trim().parse() == Ok(number) && !self.text.contains(['e', 'E']);
        match value.parse::<f64>() {
            Ok(parsed) if self.is_percentage => number(parsed, "%"),
            Ok(parsed) if self.is_number && is_code(parsed) => self.text.trim().to_owned(),
            Ok(parsed) if self.is_number => number(parsed, ""),
            _ => value.trim_end_matches("T00:00:00").to_owned(),
        }
    }
}
