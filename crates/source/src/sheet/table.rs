//! A table whose delimiter and header have been found.

use super::{
    body::Body,
    layout::{self, FIRST_ROWS, Given, Layout},
    number::{Numbers, is_number},
    rows::{Row, Rows},
    words::{header_key, header_words, says_total},
};
use crate::{
    context::Context,
    error::{Problem, ProblemAt, excerpt},
    notice::short_list,
    options::Columns,
};

pub(crate) const TOTAL_NOTE: &str = "the last row looks like a total, and was passed over";
pub(crate) const TITLE_NOTE: &str = "the rows start here; the lines above were passed over";

/// After so many rows that show the decimal mark, a number with the other mark is an error anyway.
const SETTLING_ROWS: usize = 1000;

/// A table whose delimiter and header have been found.
#[derive(Clone, Debug)]
pub(crate) struct Sheet<'text> {
    pub(super) layout: Layout<'text>,
    /// The [key](header_key) of each header.
    keys: Vec<String>,
    may_end_in_total: bool,
    /// Whether a program wrote the numbers, with a decimal point.
    has_typed_numbers: bool,
}

impl<'text> Sheet<'text> {
    /// Finds the table in a text. `is_known` picks out the [keys](header_key) of the headers that
    /// the caller can use, which tell the header from a title above it.
    pub(crate) fn open(
        text: &'text str,
        is_known: impl Fn(&str) -> bool,
    ) -> Result<Self, ProblemAt> {
        Self::open_with(text, Given::default(), is_known)
    }

    /// As [`open`](Self::open), where some of the layout is known.
    pub(crate) fn open_with(
        text: &'text str,
        given: Given,
        is_known: impl Fn(&str) -> bool,
    ) -> Result<Self, ProblemAt> {
        layout::find(text, given, &is_known).map(Self::new).ok_or_else(|| {
            let mut rows = Rows::new(text, given.delimiter.unwrap_or(b','));
            rows.read(&mut Row::default()).err().unwrap_or(Problem::Empty.into())
        })
    }

    fn new(layout: Layout<'text>) -> Self {
        let keys = layout.header.iter().map(|header| header_key(header)).collect();
        Self { layout, keys, may_end_in_total: true, has_typed_numbers: false }
    }

    /// The same table, in which a last row that says "total" is data like any other.
    pub(crate) fn keeping_totals(&self) -> Self {
        Self { may_end_in_total: false, ..self.clone() }
    }

    /// The same table, as one whose cells were apart from the start and fill so many columns.
    /// No delimiter can be astray in it, and `1.234` leaves no doubt.
    pub(super) fn of_grid(mut self, width: usize) -> Self {
        self.layout.most_cells = width;
        if !self.has_header() {
            self.layout.width = width;
        }
        // The last columns may have no header, and still be filled in most rows.
        let mut widths: Vec<_> = self.sample().iter().map(Row::width).collect();
        widths.sort_unstable();
        self.layout.width =
            self.layout.width.max(widths.get(widths.len() / 2).copied().unwrap_or(0));
        Self { has_typed_numbers: true, ..self }
    }

    pub(crate) fn has_header(&self) -> bool {
        !self.layout.header.is_empty()
    }

    /// Whether lines above the table were passed over.
    pub(crate) fn has_title(&self) -> bool {
        self.layout.has_title
    }

    /// The line of the header, from 1, or 0 if there is none.
    pub(crate) fn header_line(&self) -> usize {
        if self.has_header() { self.layout.first_line } else { 0 }
    }

    pub(crate) fn width(&self) -> usize {
        self.layout.width
    }

    pub(crate) fn delimiter(&self) -> u8 {
        self.layout.rows.delimiter
    }

    /// The header of a column, which may be empty.
    pub(crate) fn header(&self, column: usize) -> &str {
        self.layout.header.get(column).map_or("", |header| header)
    }

    /// The [key](header_key) of a column's header.
    pub(crate) fn key(&self, column: usize) -> &str {
        self.keys.get(column).map_or("", |key| key)
    }

    /// The words and numbers of a column's header, in lower case.
    pub(crate) fn words(&self, column: usize) -> Vec<String> {
        header_words(self.header(column))
    }

    /// Whether one of these is a word of a column's header, or all of it.
    pub(crate) fn has_word(&self, column: usize, words: &[&str]) -> bool {
        words.contains(&self.key(column))
            || self.words(column).iter().any(|word| words.contains(&word.as_str()))
    }

    /// What messages call a column.
    pub(crate) fn title(&self, column: usize) -> String {
        match self.header(column) {
            "" => format!("column {}", column + 1),
            header => {
                format!("{:?}", excerpt(&header.split_whitespace().collect::<Vec<_>>().join(" ")))
            }
        }
    }

    /// What messages call some columns.
    pub(crate) fn titles(&self, columns: &[usize]) -> String {
        short_list(&columns.iter().map(|&column| self.title(column)).collect::<Vec<_>>())
    }

    /// The column of the first of these [keys](header_key) that the header has.
    pub(crate) fn column(&self, keys: &[&str]) -> Option<usize> {
        keys.iter().find_map(|key| self.keys.iter().position(|own| own == key))
    }

    /// The column that a user named, by its header or by its number from 1.
    pub(crate) fn named_column(&self, name: &str) -> Result<usize, ProblemAt> {
        let number = name.trim_start_matches('#').parse::<usize>().ok();
        let by_number =
            number.and_then(|number| number.checked_sub(1)).filter(|&at| at < self.width());
        // `#3` is the third column even where another is headed `3`.
        let is_marked_number = name.starts_with('#') && number.is_some();
        let key = Some(header_key(name)).filter(|key| !key.is_empty() && !is_marked_number);
        (self.layout.header.iter().position(|header| header == name))
            .or_else(|| self.column(&[&key?]))
            .or(by_number)
            .ok_or_else(|| self.missing_column(format!("{name:?}")))
    }

    /// For each column, a name that [`named_column`](Self::named_column) takes back to it.
    pub(crate) fn names(&self) -> Vec<String> {
        let mut seen = foldhash::HashSet::default();
        let keys: foldhash::HashSet<_> = self.keys.iter().collect();
        let name = |column: usize| {
            let (header, number) = (self.header(column), (column + 1).to_string());
            let is_plain = !header.contains(|letter: char| letter == ',' || letter.is_control());
            match header {
                "" | Columns::NONE => {}
                _ if is_plain && seen.insert(header) => return header.to_owned(),
                _ => {}
            }
            if keys.contains(&number) { format!("#{number}") } else { number }
        };
        (0..self.width()).map(name).collect()
    }

    pub(crate) fn has_exact_header(&self, header: &str) -> bool {
        self.layout.header.iter().any(|own| own == header)
    }

    /// Whether the user asked for no column in a role.
    pub(crate) fn is_declined(&self, name: Option<&str>) -> bool {
        name == Some(Columns::NONE) && !self.has_exact_header(Columns::NONE)
    }

    /// The error for a column that is not there, which lists those that are.
    pub(crate) fn missing_column(&self, wanted: impl Into<String>) -> ProblemAt {
        let found = self.titles(&(0..self.width()).collect::<Vec<_>>());
        Problem::MissingColumn { wanted: wanted.into(), found }.into()
    }

    /// The first few rows.
    pub(crate) fn sample(&self) -> Vec<Row<'text>> {
        self.layout.rows.clone().until_broken().take(FIRST_ROWS).collect()
    }

    /// Finds out how the numbers in these columns are written. It may have to read all rows.
    pub(crate) fn numbers(
        &self,
        columns: &[usize],
        context: &mut Context<'_>,
    ) -> Result<Numbers, ProblemAt> {
        if columns.is_empty() {
            return Ok(Numbers::WITH_POINT);
        }
        let (mut rows, mut row) = (self.layout.rows.clone(), Row::default());
        let mut survey = Numbers::survey();
        if self.has_typed_numbers {
            survey.add("0.5", 0);
        }
        while !(rows.line > SETTLING_ROWS && survey.is_settled()) && rows.read(&mut row)? {
            for &column in columns {
                survey.add(row.cell(column), row.line);
            }
        }
        survey.conclude(self.delimiter(), context)
    }

    /// Visits the rows of data, less a total at the end, and accounts for the others.
    pub(crate) fn for_each_row(
        &self,
        context: &mut Context<'_>,
        mut visit: impl FnMut(&Row<'text>) -> Result<(), ProblemAt>,
    ) -> Result<(), ProblemAt> {
        let mut body = self.body();
        let (mut row, mut is_first) = (Row::default(), true);
        self.note_title(context);
        while body.read(&mut row)? {
            if self.may_end_in_total && !is_first && is_total(&row) && body.is_at_end() {
                context.note_at(row.line, TOTAL_NOTE);
            } else {
                visit(&row)?;
                is_first = false;
            }
        }
        context.add_tally(body.tally);
        Ok(())
    }

    /// Tells the user of any lines above the table.
    pub(crate) fn note_title(&self, context: &mut Context<'_>) {
        if self.has_title() {
            context.note_at(self.layout.first_line, TITLE_NOTE);
        }
    }

    /// Notes a last row that has no line end, and fewer cells than the first rows all have.
    pub(crate) fn note_if_cut(&self, context: &mut Context<'_>) {
        let Some((_, last)) = self.layout.rows.rest.rsplit_once(['\n', '\r']) else { return };
        let Some(last) = Rows { rest: last, ..self.layout.rows.clone() }.until_broken().next()
        else {
            return;
        };
        let mut first = self.sample();
        first.pop();
        let is_short = |row: &Row<'_>| row.cells().len() < self.width();
        // The end of a quoted cell of several lines looks like a short row too.
        let is_one_line = !last.cells().any(|cell| cell.contains('"'));
        if is_short(&last) && is_one_line && first.len() > 1 && !first.iter().any(is_short) {
            context.note("the last row lacks cells and a line end, so the file may be cut off");
        }
    }

    /// The rows of data.
    pub(crate) fn body(&self) -> Body<'_, 'text> {
        Body::new(&self.layout)
    }
}

fn is_total(row: &Row<'_>) -> bool {
    let mut filled = row.filled().peekable();
    filled.next().is_some_and(says_total) && filled.peek().is_some() && filled.all(is_number)
}
