//! The rows of a crosswalk, from delimited text or from each sheet of a workbook.

use super::cells::{Cell, Cells};
use crate::{
    context::Context,
    discover::{self, Opened},
    error::{Problem, ProblemAt},
    formats::workbook,
    input::Input,
    options::LoadOptions,
    sheet::Sheet,
    text::{decode, normalised},
};

/// Only so many columns are read, since each is tried against each of the others.
const MOST_COLUMNS: usize = 64;

/// One table, whatever its columns mean.
#[derive(Debug)]
pub(super) struct Table {
    /// What messages call each column.
    pub(super) titles: Vec<String>,
    /// The words of each header, in lower case.
    pub(super) header_words: Vec<Vec<String>>,
    /// Whether the first row was taken for a header. It is kept, since two names can look like one.
    pub(super) has_header: bool,
    /// The cells by column.
    pub(super) columns: Vec<Vec<Cell>>,
}

pub(super) fn read(
    input: &Input<'_>,
    cells: &mut Cells,
    context: &mut Context<'_>,
) -> Result<Vec<Table>, ProblemAt> {
    let bytes = match discover::open(input)? {
        Opened::Workbook(bytes) => bytes,
        Opened::Text(bytes) => {
            let text = decode(bytes, context)?;
            let table = Table::new(&Sheet::open(&normalised(&text), |_| false)?, cells, context)?;
            return Ok(vec![table]);
        }
        Opened::Archive(_) => {
            return Err(Problem::Unsupported("an archive, and a crosswalk is one table").into());
        }
    };
    let mut tables = Vec::new();
    // `--sheet` names a sheet of the steps, and not of this workbook.
    for (name, grid) in workbook::grids(&bytes, &LoadOptions::default())? {
        // A sheet of remarks holds no table, and is no fault.
        if let Ok(sheet) = grid.open(|_| false) {
            tables
                .push(Table::new(&sheet, cells, context).map_err(|problem| problem.within(name))?);
        }
    }
    Ok(tables)
}

impl Table {
    fn new(sheet: &Sheet<'_>, cells: &mut Cells, context: &Context<'_>) -> Result<Self, ProblemAt> {
        let positions = 0..sheet.width().min(MOST_COLUMNS);
        let header =
            |column| Vec::from_iter(sheet.has_header().then(|| cells.add(sheet.header(column))));
        let mut columns: Vec<_> = positions.clone().map(header).collect();
        // That a title or a blank row was passed over is not worth a note here.
        sheet.for_each_row(&mut Context::new("", context.options), |row| {
            for (position, column) in columns.iter_mut().enumerate() {
                column.push(cells.add(row.cell(position)));
            }
            Ok(())
        })?;
        Ok(Self {
            titles: positions.clone().map(|column| sheet.title(column)).collect(),
            header_words: positions.map(|column| sheet.words(column)).collect(),
            has_header: sheet.has_header(),
            columns,
        })
    }

    /// The cells of two columns, row by row.
    pub(super) fn pairs(
        &self,
        [old, new]: [usize; 2],
    ) -> impl Iterator<Item = (Cell, Cell)> + Clone {
        self.columns[old].iter().copied().zip(self.columns[new].iter().copied())
    }
}
