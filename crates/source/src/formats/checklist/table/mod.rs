//! One file of a checklist, whose cells are asked for by their terms.

mod shown;

use std::borrow::Cow;

use super::{
    dialect::{Dialect, Row},
    terms::{KEYS, LEVELS, Standard, Term, is_null},
};
use crate::{
    context::Context,
    error::{Problem, ProblemAt, excerpt},
    notice::{Notice, NoticeKind, short_list},
    sheet::header_key,
    text::{is_normalised, line_at, normalised},
};

/// How many rows are looked at to find the width of a table that has no header.
const SAMPLE_ROWS: usize = 50;

/// A term as a package declares it.
#[derive(Clone, Debug, Default)]
pub(super) struct Field {
    /// The name of the term, such as `parentNameUsageID`.
    pub(super) name: String,
    pub(super) column: Option<usize>,
    /// The value of each row that has none of its own.
    pub(super) default: String,
}

/// How a tab-separated file with a header treats quotes.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum TabQuotes {
    /// They are text, as ColDP prescribes, unless the header itself is quoted.
    AreText,
    /// No standard is known to apply, so the rows decide.
    MayEnclose,
}

#[derive(Debug)]
pub(super) struct Table<'text> {
    /// What messages call the file.
    pub(super) origin: String,
    pub(super) standard: Standard,
    text: Cow<'text, str>,
    dialect: Dialect,
    /// The byte at which the rows of data start.
    body: usize,
    width: usize,
    fields: Vec<Field>,
    /// The position among the fields of each term and of each level.
    terms: [Option<usize>; KEYS.len()],
    levels: [Option<usize>; LEVELS.len()],
}

/// What a pass over the rows of a table found besides their content.
#[derive(Debug, Default)]
pub(super) struct Pass {
    pub(super) comments: usize,
    /// The offset of the last row, if it has too few cells and no line end.
    pub(super) cut_row: Option<usize>,
}

impl<'text> Table<'text> {
    /// A table whose first row names its terms. So many lines may stand above that row.
    ///
    /// The header also shows the delimiter, since the endings `.csv` and `.tsv` are often wrong.
    pub(super) fn with_header(
        origin: &str,
        text: Cow<'text, str>,
        standard: Standard,
        tab_quotes: TabQuotes,
        title_lines: usize,
    ) -> Result<Self, ProblemAt> {
        let text = if is_normalised(&text) { text } else { normalised(&text).into_owned().into() };
        let start = text.split_inclusive('\n').take(title_lines).map(str::len).sum();
        let (mut dialect, header, length) = header(&text[start..])?;
        let body = start + length;
        let starts_cell = |at: usize| at > 0 && b"\t\n\r".contains(&text.as_bytes()[at - 1]);
        let has_quotes = || memchr::memchr_iter(b'"', text.as_bytes()).any(starts_cell);
        if dialect.quote.is_none() && tab_quotes == TabQuotes::MayEnclose && has_quotes() {
            let quoted = Dialect { quote: Some('"'), ..dialect.clone() };
            dialect = quoted.or_if_better(dialect, &text[start..], header.len());
        }
        let dialect = Dialect { line_end: Some("\n".into()), ..dialect };
        let field = |(column, name)| Field { name, column: Some(column), ..Field::default() };
        let fields: Vec<_> = header.into_iter().enumerate().map(field).collect();
        let dialect = dialect.with_fitting_line_end(&text[body..], fields.len());
        Ok(Self::new(origin, text, standard, dialect, (body, fields.len()), fields))
    }

    /// A table as a `meta.xml` declares it. It may have more columns than fields.
    pub(super) fn declared(
        origin: &str,
        text: String,
        dialect: &Dialect,
        header_lines: usize,
        fields: &[Field],
    ) -> Result<Self, ProblemAt> {
        let text = if is_normalised(&text) { text } else { normalised(&text).into_owned() };
        let mut width = fields.iter().filter_map(|field| field.column).max().map_or(0, |it| it + 1);
        let dialect = dialect.clone().with_fitting_line_end(&text, width);
        let (mut row, mut body) = (Row::default(), 0);
        for _ in 0..header_lines {
            body = Dialect { quote: None, ..dialect.clone() }.split(&text, body, &mut row)?;
        }
        let mut offset = body;
        for _ in 0..SAMPLE_ROWS {
            offset = dialect.split(&text, offset, &mut row)?;
            width = width.max(row.cells.len());
        }
        let fields = fields.to_vec();
        Ok(Self::new(origin, text.into(), Standard::DarwinCore, dialect, (body, width), fields))
    }

    fn new(
        origin: &str,
        text: Cow<'text, str>,
        standard: Standard,
        dialect: Dialect,
        (body, width): (usize, usize),
        fields: Vec<Field>,
    ) -> Self {
        let (origin, terms, levels) = (origin.to_owned(), [None; _], [None; _]);
        let mut table =
            Self { origin, standard, text, dialect, body, width, fields, terms, levels };
        table.find_terms();
        table
    }

    fn find_terms(&mut self) {
        let keys: Vec<_> = self.fields.iter().map(|field| header_key(&field.name)).collect();
        let find = |key: &str| keys.iter().position(|own| own == key);
        self.terms = KEYS.map(|(_, keys)| keys.iter().find_map(|key| find(key)));
        let is_term = |level| level != "species" || self.standard == Standard::Coldp;
        self.levels = LEVELS.map(|level| find(level).filter(|_| is_term(level)));
    }

    /// Gives a term a value for the rows that have none.
    pub(super) fn set_default(&mut self, name: &str, default: &str) {
        let key = header_key(name);
        match self.fields.iter_mut().find(|field| header_key(&field.name) == key) {
            Some(field) => field.default = default.into(),
            None => {
                self.fields.push(Field { name: name.into(), column: None, default: default.into() })
            }
        }
        self.find_terms();
    }

    pub(super) fn has(&self, term: Term) -> bool {
        self.terms[term as usize].is_some()
    }

    pub(super) fn has_levels(&self) -> bool {
        self.has(Term::HigherClassification) || self.levels.iter().any(Option::is_some)
    }

    /// Fails unless the table has a term. The error calls it `name`.
    pub(super) fn require(&self, term: Term, name: &str) -> Result<(), ProblemAt> {
        if self.has(term) {
            return Ok(());
        }
        let names: Vec<_> =
            self.fields.iter().map(|it| format!("{:?}", excerpt(&it.name))).collect();
        Err(Problem::MissingColumn { wanted: name.into(), found: short_list(&names) }.into())
    }

    /// The trimmed value of a term in a row, which is empty if the table lacks the term.
    #[inline]
    pub(super) fn get<'row>(&'row self, row: &Row<'row>, term: Term) -> Cow<'row, str> {
        self.terms[term as usize].map(|field| self.value(row, field)).unwrap_or_default()
    }

    /// The value of a term that holds a name and not an id. `NA` may be an id, but is no name.
    #[inline]
    pub(super) fn name<'row>(&'row self, row: &Row<'row>, term: Term) -> Cow<'row, str> {
        self.as_name(self.get(row, term))
    }

    /// The names that a row has at the [`LEVELS`], from the top down, each with its level.
    pub(super) fn levels<'row>(
        &'row self,
        row: &Row<'row>,
    ) -> impl DoubleEndedIterator<Item = (u8, Cow<'row, str>)> {
        let fields =
            self.levels.iter().enumerate().filter_map(|(level, field)| Some((level, (*field)?)));
        let names =
            fields.map(|(level, field)| (level as u8, self.as_name(self.value(row, field))));
        names.filter(|(_, name)| !name.is_empty())
    }

    #[inline]
    fn value<'row>(&'row self, row: &Row<'row>, field: usize) -> Cow<'row, str> {
        let Field { column, default, .. } = &self.fields[field];
        let cell: Cow<'row, str> = match column.and_then(|column| row.cells.get(column)) {
            Some(Cow::Borrowed(cell)) => cell.trim().into(),
            Some(Cow::Owned(cell)) => cell.trim().to_owned().into(),
            None => "".into(),
        };
        if cell.is_empty() { default.as_str().into() } else { cell }
    }

    /// A name on one line, without the escapes of ColDP's tab-separated files.
    fn as_name<'row>(&self, cell: Cow<'row, str>) -> Cow<'row, str> {
        if is_null(&cell) {
            return "".into();
        }
        if memchr::memchr3(b'\\', b'\n', b'\r', cell.as_bytes()).is_none() {
            return cell;
        }
        let cell = cell.replace("\r\n", " ").replace(['\n', '\r'], " ");
        if self.standard != Standard::Coldp || self.dialect.quote.is_some() {
            return cell.into();
        }
        let unescaped =
            |part: &str| part.replace(r"\t", " ").replace(r"\n", " ").replace(r"\r", " ");
        cell.split(r"\\").map(unescaped).collect::<Vec<_>>().join(r"\").into()
    }

    /// About how many rows there are. Blank lines do not inflate it by much.
    pub(super) fn row_estimate(&self) -> usize {
        memchr::memchr_iter(b'\n', self.text.as_bytes()).count().min(self.text.len() / 32)
    }

    pub(super) fn line_of(&self, offset: usize) -> usize {
        line_at(&self.text, offset)
    }

    /// Tells the user of an assumption about the row at an offset.
    pub(super) fn note(&self, offset: usize, message: &str, context: &mut Context<'_>) {
        let place = format!("{}:{}", self.origin, self.line_of(offset));
        context.notices.push(Notice::about(NoticeKind::Assumed, &place, message));
    }

    /// The row at an offset that [`for_each_row`](Self::for_each_row) has visited.
    pub(super) fn row_at(&self, offset: usize) -> Result<Row<'_>, ProblemAt> {
        let mut row = Row::default();
        self.dialect.split(&self.text, offset, &mut row).map(|_| row)
    }

    /// Visits the rows of data, and puts a problem at the line of its row.
    pub(super) fn for_each_row<'row>(
        &'row self,
        mut visit: impl FnMut(&Row<'row>) -> Result<(), Problem>,
    ) -> Result<Pass, ProblemAt> {
        let (mut row, mut offset, mut pass) = (Row::default(), self.body, Pass::default());
        while offset < self.text.len() {
            offset = self.dialect.split(&self.text, offset, &mut row)?;
            let at_row = |problem: Problem| problem.on_line(self.line_of(row.offset));
            if row.is_blank() || self.repeats_header(&row) {
                continue;
            }
            if row.cells.len() > self.width && row.filled_width() > self.width {
                let (found, expected) = (row.filled_width(), self.width);
                return Err(at_row(Problem::ExtraCells { found, expected }));
            }
            if self.width > 1 && row.cells.len() == 1 && row.cells[0].starts_with('#') {
                pass.comments += 1;
                continue;
            }
            let is_open = offset == self.text.len() && !self.text.ends_with(['\n', '\r']);
            if is_open && row.cells.len() < self.width {
                pass.cut_row = Some(row.offset);
            }
            visit(&row).map_err(at_row)?;
        }
        Ok(pass)
    }

    /// Files that were joined with `cat` have their header several times.
    fn repeats_header(&self, row: &Row<'_>) -> bool {
        let cells = row.cells.iter().map(|cell| cell.trim());
        cells.eq(self.fields.iter().filter(|it| it.column.is_some()).map(|it| it.name.as_str()))
    }

    /// The first rows, or fewer if one is broken.
    pub(super) fn first_rows(&self, count: usize) -> Vec<Row<'_>> {
        let mut offset = self.body;
        let rows = std::iter::from_fn(|| {
            let mut row = Row::default();
            let start = Some(offset).filter(|&start| start < self.text.len())?;
            offset = self.dialect.split(&self.text, start, &mut row).ok()?;
            Some(row)
        });
        rows.filter(|row| !row.is_blank()).take(count).collect()
    }

    /// The fields that are no term of the hierarchy.
    pub(super) fn other_fields(&self) -> impl Iterator<Item = &Field> {
        let is_used = |at| self.terms.iter().chain(&self.levels).any(|&used| used == Some(at));
        self.fields.iter().enumerate().filter(move |&(at, _)| !is_used(at)).map(|(_, field)| field)
    }
}

/// The dialect that the first line of a text shows, its cells, and the byte after it.
pub(super) fn header(text: &str) -> Result<(Dialect, Vec<String>, usize), ProblemAt> {
    let start = text.len() - text.trim_start_matches(['\n', '\r']).len();
    let line = text[start..].split(['\n', '\r']).next().unwrap_or_default();
    let delimiters = ['|', ';', ',', '\t'].into_iter();
    let delimiter = delimiters.max_by_key(|&mark| line.matches(mark).count()).unwrap_or('\t');
    let quote = (delimiter != '\t' || line.starts_with('"')).then_some('"');
    let (dialect, mut row) =
        (Dialect { delimiter: delimiter.into(), quote, line_end: None }, Row::default());
    let body = dialect.split(text, start, &mut row)?;
    Ok((dialect, row.cells.iter().map(|cell| cell.trim().to_owned()).collect(), body))
}
