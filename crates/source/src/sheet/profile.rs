//! What one column of a sample holds.

use std::sync::OnceLock;

use foldhash::HashMap;

use super::{
    number::{is_missing, is_number},
    rows::Row,
    words::{is_time, says_total},
};

/// What programs write where a label is missing. `None` and `Na` may well be labels.
const NO_LABEL: [&str; 11] =
    ["NA", "N/A", "n/a", "#N/A", "<NA>", "NULL", "null", "NaN", "nan", "\\N", "-"];

const ANSWERS: &[&str] = &[
    "true",
    "false",
    "yes",
    "no",
    "t",
    "f",
    "y",
    "n",
    "ja",
    "nein",
    "wahr",
    "falsch",
    "oui",
    "non",
    "vrai",
    "faux",
    "sí",
    "sim",
    "não",
    "verdadero",
    "verdadeiro",
    "vero",
    "falso",
];

/// How many of the different values are tested for what they are.
const TESTED_VALUES: usize = 100;

/// Labels have fewer words than this on average, and sentences more.
const PROSE_WORDS: usize = 12;

/// The longest abbreviation beside which `NA` is one too: `LATAM`.
const ABBREVIATION_LETTERS: usize = 5;

/// The parts of the world, beside which `NA` is North America.
const REGIONS: [&str; 8] =
    ["Europ", "Asia", "Afri", "Oceania", "Pacific", "Latin", "South Am", "Middle East"];

/// What most cells of a column are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Empty,
    Numbers,
    Dates,
    /// Yes or no.
    Answers,
    /// Web or mail addresses.
    Addresses,
    Sentences,
    Labels,
}

/// A column of a sample, with a small number in place of each text.
#[derive(Clone, Debug)]
pub(crate) struct Profile<'rows> {
    /// For each row, the position of its cell in `values`, or [`BLANK`](Self::BLANK).
    pub(crate) cells: Vec<u32>,
    /// The different texts as they first came, after one for the blank.
    values: Vec<&'rows str>,
    /// Which of them are a word for a total, which may close any group.
    is_total: Vec<bool>,
    /// How many rows are not blank.
    pub(crate) filled: usize,
    pub(crate) kind: Kind,
    /// Whether `NA` is a name here, as North America is beside `EMEA` and `APAC`.
    pub(crate) is_na_a_name: bool,
    /// The number of each text by its spelling as an id, once another column has been looked up in it.
    pub(crate) by_id: OnceLock<HashMap<Box<str>, u32>>,
}

/// Whether a cell says that it has no label.
#[inline]
pub(crate) fn is_no_label(cell: &str) -> bool {
    cell.len() <= 4 && (cell.is_empty() || NO_LABEL.contains(&cell))
}

impl<'rows> Profile<'rows> {
    pub(crate) const BLANK: u32 = 0;

    pub(crate) fn of(rows: &'rows [Row<'_>], column: usize) -> Self {
        let texts = || rows.iter().map(|row| row.cell(column));
        let is_abbreviation = |text: &str| {
            (2..=ABBREVIATION_LETTERS).contains(&text.len())
                && text.starts_with(|first: char| first.is_ascii_uppercase())
                && !text.contains(char::is_lowercase)
        };
        let is_region = |text: &str| REGIONS.iter().any(|region| text.contains(region));
        let others = texts().filter(|text| !is_no_label(text));
        let is_na_a_name = texts().any(|text| text == "NA")
            && others.clone().filter(|text| is_abbreviation(text) || is_region(text)).count() * 3
                >= others.count().max(1) * 2;

        let (mut values, mut positions) = (vec![""], HashMap::default());
        let position_of = |text: &'rows str| {
            if is_no_label(text) && !(is_na_a_name && text == "NA") {
                return Self::BLANK;
            }
            *positions.entry(text).or_insert_with(|| {
                values.push(text);
                values.len() as u32 - 1
            })
        };
        let cells: Vec<_> = texts().map(position_of).collect();
        let filled = cells.iter().filter(|&&cell| cell != Self::BLANK).count();
        let is_total = values.iter().map(|text| says_total(text)).collect();
        let mut profile = Self {
            cells,
            values,
            is_total,
            filled,
            kind: Kind::Empty,
            is_na_a_name,
            by_id: OnceLock::new(),
        };
        profile.kind = profile.find_kind();
        profile
    }

    fn find_kind(&self) -> Kind {
        let is_answer = |text: &str| ANSWERS.iter().any(|answer| text.eq_ignore_ascii_case(answer));
        let is_address = |text: &str| {
            !text.contains(' ')
                && (text.contains("://")
                    || text.split_once('@').is_some_and(|(user, host)| {
                        !user.is_empty() && host.contains('.') && !text.contains('/')
                    }))
        };
        let words: usize = self
            .tested()
            .map(|text| text.split_whitespace().filter(|word| word.len() > 1).count())
            .sum();
        if self.filled == 0 {
            Kind::Empty
        } else if self.mostly(|text| is_number(text) || is_missing(text)) {
            Kind::Numbers
        } else if self.mostly(is_time) {
            Kind::Dates
        } else if self.tested().all(is_answer) {
            Kind::Answers
        } else if self.mostly(is_address) {
            Kind::Addresses
        } else if words >= PROSE_WORDS * self.tested().count() {
            Kind::Sentences
        } else {
            Kind::Labels
        }
    }

    /// The different texts, as they first came.
    pub(crate) fn values(&self) -> &[&'rows str] {
        &self.values[1..]
    }

    /// The text that a number of [`cells`](Self::cells) stands for.
    pub(crate) fn text(&self, cell: u32) -> &'rows str {
        self.values[cell as usize]
    }

    /// Whether a row has a cell that is neither blank nor a word for a total.
    pub(crate) fn is_label(&self, row: usize) -> bool {
        self.cells[row] != Self::BLANK && !self.is_total[self.cells[row] as usize]
    }

    pub(crate) fn distinct(&self) -> usize {
        self.values.len() - 1
    }

    fn tested(&self) -> impl Iterator<Item = &'rows str> + Clone {
        self.values().iter().copied().step_by(self.distinct().div_ceil(TESTED_VALUES).max(1))
    }

    /// The share of the different texts that pass a test, which is tried on some of them.
    pub(crate) fn share(&self, passes: impl Fn(&str) -> bool) -> f64 {
        self.tested().filter(|text| passes(text)).count() as f64
            / self.tested().count().max(1) as f64
    }

    pub(crate) fn mostly(&self, passes: impl Fn(&str) -> bool) -> bool {
        self.share(passes) > 0.5
    }

    pub(crate) fn all(&self, passes: impl Fn(&str) -> bool) -> bool {
        self.filled > 0 && self.tested().all(passes)
    }

    /// Whether two columns are of kinds that could hold the same texts. Numbers may refer to a
    /// column that has other codes too.
    pub(crate) fn may_share_texts_with(&self, other: &Self) -> bool {
        (self.kind == Kind::Numbers) == (other.kind == Kind::Numbers)
            || (self.has_serials() && other.has_serials())
    }

    /// Whether the cells are written like ids: `0042`, `ZB-17` or `GCF_000005845.2`.
    pub(crate) fn has_tokens(&self) -> bool {
        let is_token = |text: &str| {
            text.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"_-.:".contains(&byte))
                && (text.contains(|letter: char| letter.is_ascii_digit())
                    || !text.contains(char::is_lowercase))
        };
        self.share(is_token) >= 0.8
    }

    /// Whether the cells are tokens with digits in them, which words such as `EMEA` are not.
    pub(crate) fn has_serials(&self) -> bool {
        self.has_tokens()
            && self.mostly(|text| text.contains(|letter: char| letter.is_ascii_digit()))
    }

    /// Whether the cells only number the rows, as `1, 2, 3` does but for a gap here and there.
    pub(crate) fn is_counter(&self) -> bool {
        let numbers = self.cells.iter().filter(|&&cell| cell != Self::BLANK);
        let numbers: Option<Vec<u64>> = numbers.map(|&cell| self.text(cell).parse().ok()).collect();
        numbers.is_some_and(|numbers| {
            let steps =
                numbers.windows(2).filter(|pair| pair[1].wrapping_sub(pair[0]) == 1).count();
            numbers.len() > 2 && numbers[0] <= 2 && steps * 10 >= (numbers.len() - 1) * 9
        })
    }
}
