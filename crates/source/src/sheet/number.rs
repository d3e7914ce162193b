//! Numbers with decimal commas, thousands separators and the signs of accountants.

use crate::{
    context::Context,
    error::{Problem, ProblemAt, excerpt},
    options::DecimalMark,
    plan::Flag,
    remedy::Remedy,
};

/// What programs write for a value that they do not have.
const MISSING: [&str; 16] = [
    "", "-", "--", "..", "...", "…", ":", "–", "—", "na", "n/a", "#n/a", "nan", "null", "none",
    "\\n",
];

pub(crate) fn is_missing(cell: &str) -> bool {
    MISSING.iter().any(|word| cell.eq_ignore_ascii_case(word))
}

/// Whether the cell is a number with either decimal mark.
pub(crate) fn is_number(cell: &str) -> bool {
    read(cell, '.').or_else(|| read(cell, ',')).is_some()
}

/// Whether the last number is the sum of the others, but for the rounding of binary fractions.
pub(crate) fn is_sum(last: f64, others: f64) -> bool {
    (last - others).abs() <= 1e-9 * last.abs()
}

/// How the numbers of a column are written.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Numbers {
    mark: char,
}

impl Numbers {
    pub(super) const WITH_POINT: Self = Self { mark: '.' };

    /// Starts to gather evidence from the cells of a column.
    pub(crate) fn survey() -> Survey {
        Survey::default()
    }

    /// The way that reads the most of these cells, for numbers that nobody will see.
    pub(crate) fn likeliest(cells: &[&str]) -> Self {
        let count = |mark| cells.iter().filter(|cell| read(cell, mark).is_some()).count();
        Self { mark: if count(',') > count('.') { ',' } else { '.' } }
    }

    /// The number in a cell, or `None` if the cell says that there is none.
    pub(crate) fn parse(self, cell: &str, line: usize) -> Result<Option<f64>, ProblemAt> {
        match read(cell, self.mark) {
            None if is_missing(cell) => Ok(None),
            None => Err(Problem::NotANumber(excerpt(cell)).on_line(line)),
            number => Ok(number),
        }
    }
}

#[derive(Debug, Default)]
pub(crate) struct Survey {
    /// How many cells are numbers with a decimal point only, and how many with a comma only.
    points: usize,
    commas: usize,
    /// The first cell that the two marks read differently, and its line.
    ambiguous: Option<(String, usize)>,
    /// Whoever writes `1.200` for 1.2 does not write `800` beside it, so both together mean doubt.
    has_whole: bool,
    has_padded: bool,
}

impl Survey {
    pub(crate) fn add(&mut self, cell: &str, line: usize) {
        if !cell.contains(['.', ',']) {
            self.has_whole |= cell.starts_with(|first| matches!(first, '1'..='9'));
            return;
        }
        match (read(cell, '.'), read(cell, ',')) {
            (Some(_), None) => self.points += 1,
            (None, Some(_)) => self.commas += 1,
            (Some(_), Some(_)) => {
                self.has_padded |= cell.contains('.') && cell.ends_with('0');
                self.ambiguous.get_or_insert_with(|| (cell.into(), line));
            }
            _ => {}
        }
    }

    /// Whether the cells so far show one mark, and never the other.
    pub(super) fn is_settled(&self) -> bool {
        (self.points > 0) != (self.commas > 0)
    }

    /// Settles the decimal mark. The delimiter of the table hints at where it was saved.
    pub(crate) fn conclude(
        self,
        delimiter: u8,
        context: &mut Context<'_>,
    ) -> Result<Numbers, ProblemAt> {
        context.uses(Flag::Decimal);
        let mark = match (context.options.decimal_mark, self.ambiguous) {
            (DecimalMark::Point, _) => '.',
            (DecimalMark::Comma, _) => ',',
            _ if self.commas > self.points => ',',
            (_, Some((cell, line))) if self.points == 0 => {
                let hints_at_comma = delimiter == b';' || (delimiter != b',' && cell.contains(','));
                if hints_at_comma || (self.has_whole && self.has_padded) {
                    return Err(Problem::AmbiguousNumber(cell).on_line(line));
                }
                let number = read(&cell, '.').unwrap_or_default();
                context.note_at(line, format!("{cell:?} was read as {number}"));
                context.offer(Remedy::new("read it the other way", [(Flag::Decimal, "comma")]));
                '.'
            }
            _ => '.',
        };
        Ok(Numbers { mark })
    }
}

/// The finite number that a cell holds, if `mark` is the decimal mark.
fn read(cell: &str, mark: char) -> Option<f64> {
    let plain = if mark == '.' || !cell.contains('.') { cell.parse().ok() } else { None };
    plain.or_else(|| read_formatted(cell, mark)).filter(|number: &f64| number.is_finite())
}

fn read_formatted(cell: &str, mark: char) -> Option<f64> {
    if !cell.contains(|letter: char| letter.is_ascii_digit()) {
        return None;
    }
    let is_decoration = |letter: char| letter.is_whitespace() || "$€£¥₹%+".contains(letter);
    let text = cell.trim_matches(is_decoration);
    let magnitude = (text.strip_prefix(['-', '−', '–']))
        .or_else(|| text.strip_suffix('-'))
        .or_else(|| text.strip_prefix('(')?.strip_suffix(')'));
    let digits = magnitude.unwrap_or(text).trim_matches(is_decoration);
    let (whole, fraction) = digits.split_once(mark).unwrap_or((digits, ""));

    let groups: Vec<_> =
        whole.split(['.', ',', ' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’']).collect();
    let is_well_grouped = match groups.as_slice() {
        [first, middle @ .., last] => {
            // In India, the groups before the last have two digits.
            (1..=3).contains(&first.len())
                && !first.starts_with('0')
                && middle.iter().all(|group| matches!(group.len(), 2 | 3))
                && last.len() == 3
                && groups.iter().all(|group| group.bytes().all(|byte| byte.is_ascii_digit()))
        }
        _ => !digits.starts_with('-'),
    };
    let point = if whole.len() < digits.len() { "." } else { "" };
    let number: f64 = format!("{}{point}{fraction}", groups.concat()).parse().ok()?;
    is_well_grouped.then_some(if magnitude.is_some() { -number } else { number })
}
