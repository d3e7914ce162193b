//! Giving columns their roles: first by the user's word, then by their cells and headers.

use super::{
    profile::{Kind, Profile},
    sample::Sample,
    table::Sheet,
};
use crate::error::ProblemAt;

/// The headers of a column of steps, as keys. The first leaves no doubt, and the others do.
pub(crate) const STEP: &[&str] = &[
    "step",
    "snapshot",
    "date",
    "year",
    "fiscalyear",
    "period",
    "version",
    "release",
    "time",
    "timestamp",
    "quarter",
    "month",
    "week",
    "day",
];

/// The words by which a header promises ids.
const ID_WORDS: &[&str] = &[
    "id",
    "ids",
    "uid",
    "uuid",
    "guid",
    "taxid",
    "nodeid",
    "childid",
    "key",
    "code",
    "identifier",
    "accession",
    "sku",
    "no",
    "nr",
    "nummer",
    "kennung",
    "código",
    "codigo",
    "codice",
    "kod",
];

/// How words end that promise ids, where they are written as one: `Artikelnummer`.
const ID_ENDINGS: &[&str] = &["nummer", "code", "taxid", "taxonid", "parentid"];

/// The things whose `number` is an id. That of others, such as cells, may be a count.
const NUMBERED: &[&str] = &["account", "part", "item", "article", "serial", "id", "code"];

/// So many numbers that count up by one are no quantities, in whatever column.
const LONG_COUNT: usize = 10;

/// What the user said about a role.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Wish {
    Open,
    Declined,
    Column(usize),
}

impl Wish {
    /// The column that was named, or the one that is found if the role was left open.
    pub(crate) fn or_find(self, find: impl FnOnce() -> Option<usize>) -> Option<usize> {
        match self {
            Self::Open => find(),
            Self::Declined => None,
            Self::Column(column) => Some(column),
        }
    }

    pub(crate) fn column(self) -> Option<usize> {
        self.or_find(|| None)
    }
}

/// The columns of a table, and which of them have a role so far.
#[derive(Clone, Debug)]
pub(crate) struct Picker<'table> {
    pub(crate) sheet: &'table Sheet<'table>,
    pub(crate) sample: &'table Sample<'table>,
    pub(crate) profiles: &'table [Profile<'table>],
    is_taken: Vec<bool>,
}

/// The profile of each column.
pub(crate) fn profiles<'rows>(sheet: &Sheet<'_>, sample: &'rows Sample<'_>) -> Vec<Profile<'rows>> {
    (0..sheet.width()).map(|column| Profile::of(&sample.rows, column)).collect()
}

impl<'table> Picker<'table> {
    pub(crate) fn new(
        sheet: &'table Sheet<'table>,
        sample: &'table Sample<'table>,
        profiles: &'table [Profile<'table>],
    ) -> Self {
        Self { sheet, sample, profiles, is_taken: vec![false; sheet.width()] }
    }

    pub(crate) fn take(&mut self, column: usize) -> usize {
        self.is_taken[column] = true;
        column
    }

    pub(crate) fn is_free(&self, column: usize) -> bool {
        !self.is_taken[column]
    }

    pub(crate) fn kind(&self, column: usize) -> Kind {
        self.profiles[column].kind
    }

    /// Takes the column that an option names.
    pub(crate) fn wish(&mut self, name: &Option<String>) -> Result<Wish, ProblemAt> {
        Ok(match name {
            None => Wish::Open,
            Some(_) if self.sheet.is_declined(name.as_deref()) => Wish::Declined,
            Some(name) => Wish::Column(self.take(self.sheet.named_column(name)?)),
        })
    }

    /// The free column with the first of these keys.
    pub(crate) fn with_header(&self, keys: &[&str]) -> Option<usize> {
        keys.iter().filter_map(|key| self.sheet.column(&[key])).find(|&column| self.is_free(column))
    }

    /// Takes the free column with the first of these keys.
    pub(crate) fn by_header(&mut self, keys: &[&str]) -> Option<usize> {
        self.with_header(keys).map(|column| self.take(column))
    }

    /// The free columns that pass a test. An unnamed one of row numbers or stray cells never does.
    pub(crate) fn free(&self, passes: impl Fn(usize) -> bool) -> Vec<usize> {
        let is_aside = |column: usize| {
            let is_row_number = column == 0 && self.kind(column) == Kind::Numbers;
            let is_stray = self.profiles[column].filled * 2 <= self.sample.rows.len();
            self.is_unnamed(column) && (is_row_number || is_stray)
        };
        (0..self.sheet.width())
            .filter(|&column| self.is_free(column) && !is_aside(column) && passes(column))
            .collect()
    }

    /// Whether the table has a header, and this column has none.
    pub(crate) fn is_unnamed(&self, column: usize) -> bool {
        self.sheet.has_header() && self.sheet.header(column).is_empty()
    }

    pub(crate) fn is_headed_as_id(&self, column: usize) -> bool {
        let words = self.sheet.words(column);
        // `No` and `Key` promise ids only at the end: `No. of staff` is a number, and `Key account` a name.
        let ends_so = |last: &String| {
            ID_WORDS.contains(&last.as_str())
                || ID_ENDINGS.iter().any(|ending| last.ends_with(ending))
        };
        words.last().is_some_and(ends_so)
            || matches!(&words[..], [.., thing, last] if last == "number" && NUMBERED.contains(&thing.as_str()))
            || words.first().is_some_and(|first| ["id", "code", "código"].contains(&first.as_str()))
    }

    /// The free columns whose numbers may be quantities: no ids, row numbers or years.
    pub(crate) fn quantities(&self) -> Vec<usize> {
        self.free(|column| {
            let profile = &self.profiles[column];
            let is_padded = |text: &str| {
                text.len() > 1
                    && text.starts_with('0')
                    && text.bytes().all(|byte| byte.is_ascii_digit())
            };
            profile.kind == Kind::Numbers
                && !self.is_headed_as_id(column)
                && !STEP.contains(&self.sheet.key(column))
                && profile.share(is_padded) == 0.0
                && !((column == 0 || (self.sheet.has_header() && profile.filled >= LONG_COUNT))
                    && profile.is_counter())
        })
    }
}
