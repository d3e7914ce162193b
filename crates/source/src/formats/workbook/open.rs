//! From the bytes of a workbook to the cells of its sheets.

use std::io::{Cursor, Read};

use calamine::{
    Data, DataRef, Dimensions, Reader, SheetType, SheetVisible, Xls, XlsOptions, Xlsb, Xlsx,
};
use foldhash::HashMap;
use zip::ZipArchive;

use super::{
    binary,
    cells::{Cells, Page, Place, Wanted, shown},
    kind::{Zipped, member_names},
    limits::{Budget, MAX_CELLS, check_unpacked, damaged, too_many_cells},
    marks::{self, Marks},
    open_document,
};
use crate::error::{Problem, ProblemAt};

pub(super) fn pages(
    bytes: &[u8],
    wanted: Wanted<'_>,
    budget: &mut Budget,
) -> Result<Vec<Page>, ProblemAt> {
    if !bytes.starts_with(b"PK") {
        return xls(bytes, wanted, budget);
    }
    let mut zip = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let names = member_names(&zip);
    let has_marks = check_unpacked(&mut zip, &names)?;
    match Zipped::of(&names) {
        Some(Zipped::Xlsb) => xlsb(bytes, wanted, budget),
        Some(Zipped::OpenDocument { content, mimetype }) => {
            let mut kind = Vec::new();
            zip.by_index(mimetype)
                .map_err(damaged)?
                .take(100)
                .read_to_end(&mut kind)
                .map_err(damaged)?;
            if !kind.starts_with(b"application/vnd.oasis.opendocument.spreadsheet") {
                return Err(Problem::Unsupported("an OpenDocument file, but no spreadsheet").into());
            }
            open_document::pages(zip.by_index(content).map_err(damaged)?, wanted, budget)
        }
        Some(Zipped::Xlsx) | None => {
            let mut pages = xlsx(bytes, wanted, budget)?;
            let parts = marks::sheet_parts(&mut zip, &names)?;
            for (page, number) in pages.iter_mut().zip(1..) {
                let part = parts.get(&page.name).filter(|&&part| has_marks[part]);
                if let Some(&part) = part.filter(|_| wanted(&page.name, number)) {
                    page.marks = marks::of_sheet(zip.by_index(part).map_err(damaged)?, budget)?;
                }
            }
            Ok(pages)
        }
    }
}

/// A page for each sheet, in which `fill` puts the cells of those that are wanted.
fn each_page(
    sheets: Vec<calamine::Sheet>,
    wanted: Wanted<'_>,
    fill: &mut dyn FnMut(&str, &mut Cells) -> Result<(), ProblemAt>,
) -> Result<Vec<Page>, ProblemAt> {
    let page = |(sheet, number): (calamine::Sheet, usize)| {
        let mut cells = Cells::default();
        if sheet.typ == SheetType::WorkSheet && wanted(&sheet.name, number) {
            fill(&sheet.name, &mut cells).map_err(|problem| problem.within(&sheet.name))?;
        }
        let is_hidden = sheet.visible != SheetVisible::Visible;
        Ok(Page { name: sheet.name, is_hidden, cells, marks: Marks::default() })
    };
    sheets.into_iter().zip(1..).map(page).collect()
}

fn merged(areas: Vec<Dimensions>) -> Vec<(Place, u32)> {
    areas.into_iter().map(|area| (area.start, area.end.0)).collect()
}

fn xlsx(bytes: &[u8], wanted: Wanted<'_>, budget: &mut Budget) -> Result<Vec<Page>, ProblemAt> {
    let mut book = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    each_page(book.sheets_metadata().to_vec(), wanted, &mut |name, cells| {
        let mut reader = book.worksheet_cells_reader(name).map_err(damaged)?;
        while let Some((cell, style)) = reader.next_cell_with_style_id().map_err(damaged)? {
            let style = reader.styles().get(style);
            let format = style
                .and_then(|style| style.number_format.as_ref())
                .map_or("", |format| &format.format_code);
            let indent = style.and_then(|style| style.alignment.as_ref()?.indent).unwrap_or(0);
            let place = cell.get_position();
            let mut push_text = |text: &str| match indent {
                0 => cells.push(place, text, budget),
                _ => cells.push(place, &("  ".repeat(indent.into()) + text), budget),
            };
            match cell.get_value() {
                DataRef::Empty => {}
                DataRef::SharedString(text) => push_text(text)?,
                DataRef::String(text) => push_text(text)?,
                other => cells.push(place, &shown(&Data::from(other.clone()), format), budget)?,
            }
        }
        drop(reader);
        let areas = book.merge_cells_by_sheet_name(name).map_err(damaged)?;
        Ok(cells.merge(&merged(areas), budget)?)
    })
}

fn xlsb(bytes: &[u8], wanted: Wanted<'_>, budget: &mut Budget) -> Result<Vec<Page>, ProblemAt> {
    let mut book = Xlsb::new(Cursor::new(bytes)).map_err(damaged)?;
    each_page(book.sheets_metadata().to_vec(), wanted, &mut |name, cells| {
        let mut reader = book.worksheet_cells_reader(name).map_err(damaged)?;
        while let Some(cell) = reader.next_cell().map_err(damaged)? {
            cells.push(
                cell.get_position(),
                &shown(&cell.get_value().clone().into(), ""),
                budget,
            )?;
        }
        Ok(())
    })
}

fn xls(bytes: &[u8], wanted: Wanted<'_>, budget: &mut Budget) -> Result<Vec<Page>, ProblemAt> {
    let mut options = XlsOptions::default();
    options.max_cells = MAX_CELLS;
    let mut book =
        Xls::new_with_options(Cursor::new(bytes), options).map_err(|error| match error {
            calamine::XlsError::CellLimitExceeded { .. } => too_many_cells().into(),
            other => damaged(other),
        })?;
    let sheets = book.sheets_metadata().to_vec();
    let names = sheets.iter().map(|sheet| sheet.name.clone());
    let mut extras: HashMap<_, _> = names.zip(binary::extras(bytes)).collect();
    let mut pages = each_page(sheets, wanted, &mut |name, cells| {
        let range = book.worksheet_range(name).map_err(damaged)?;
        let (top, left) = range.start().unwrap_or_default();
        let percentages = extras.get(name).map(|extras| &extras.percentages);
        for (row, column, data) in range.used_cells() {
            let place = (top + row as u32, left + column as u32);
            let format = if percentages.is_some_and(|all| all.contains(&place)) { "%" } else { "" };
            cells.push(place, &shown(data, format), budget)?;
        }
        let areas = book.merge_cells_by_sheet_name(name).map_err(damaged)?;
        Ok(cells.merge(&merged(areas), budget)?)
    })?;
    for page in &mut pages {
        page.marks = extras.remove(&page.name).unwrap_or_default().marks;
    }
    Ok(pages)
}
