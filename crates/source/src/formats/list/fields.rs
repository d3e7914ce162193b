//! What programs print before a path: sizes, dates, permissions and checksums.

use super::size::{is_size, is_unit};

/// No listing has more fields than `find -ls`, which has ten.
pub(super) const MOST_FIELDS: usize = 12;

/// The length of an MD5 sum, the shortest in use.
const SHORTEST_CHECKSUM: usize = 32;

const MONTHS: [&str; 12] =
    ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];

/// The types of entry that `find -printf %y` and `git ls-tree` print.
const TYPES: [&str; 6] = ["f", "d", "l", "blob", "tree", "commit"];

/// What all the words of one column are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Field {
    Number,
    Unit,
    Date,
    Month,
    /// The time of day, for which `ls` gives the year if it is long ago.
    Time,
    Permissions,
    Checksum,
    Type,
    /// A user or a group.
    Word,
}

impl Field {
    fn of(words: &[&str]) -> Self {
        let all = |passes: &dyn Fn(&str) -> bool| words.iter().all(|word| passes(word));
        let any = |passes: &dyn Fn(&str) -> bool| words.iter().any(|word| passes(word));
        if any(&is_time) && all(&|word| is_time(word) || is_digits(word, 4)) {
            Self::Time
        } else if all(&is_checksum) {
            Self::Checksum
        } else if all(&is_day) {
            Self::Date
        } else if any(&is_size) && all(&|word| word == "-" || is_size(word)) {
            Self::Number
        } else if all(&is_unit) {
            Self::Unit
        } else if all(&|word| MONTHS.contains(&word)) {
            Self::Month
        } else if all(&is_permissions) {
            Self::Permissions
        } else if all(&|word| TYPES.contains(&word)) {
            Self::Type
        } else {
            Self::Word
        }
    }
}

/// Whether a word may be the first field of a line.
pub(super) fn may_lead(word: &str) -> bool {
    Field::of(&[word]) != Field::Word
}

fn is_digits(word: &str, count: usize) -> bool {
    word.len() == count && word.bytes().all(|byte| byte.is_ascii_digit())
}

/// `10:00`, `10:00:59.5`, or a time zone such as `+0100`.
fn is_time(word: &str) -> bool {
    let clock = word.split_once(':').is_some_and(|(hours, rest)| {
        (is_digits(hours, 1) || is_digits(hours, 2))
            && rest.get(..2).is_some_and(|minutes| is_digits(minutes, 2))
    });
    clock || word.strip_prefix(['+', '-']).is_some_and(|zone| is_digits(zone, 4))
}

/// `2024-01-31`, with any time joined to it, or the seconds since 1970 with their fraction.
fn is_day(word: &str) -> bool {
    let numbers: Vec<_> = word.split(['-', 'T', '+']).take(3).collect();
    let is_epoch = word.split_once('.').is_some_and(|(seconds, _)| is_digits(seconds, 10));
    is_epoch
        || matches!(numbers[..], [year, month, day] if is_digits(year, 4) && is_digits(month, 2) && is_digits(day, 2))
}

fn is_checksum(word: &str) -> bool {
    word.len() >= SHORTEST_CHECKSUM && word.bytes().all(|byte| byte.is_ascii_hexdigit())
}

fn is_permissions(word: &str) -> bool {
    let word = word.trim_end_matches(['.', '+', '@']);
    word.len() == "drwxr-xr-x".len()
        && word.starts_with(['-', 'b', 'c', 'd', 'h', 'l', 'p', 's'])
        && word.bytes().skip(1).all(|byte| b"-rwxsStT".contains(&byte))
}

/// The fields that every line of a listing starts with.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Fields {
    pub(super) kinds: Vec<Field>,
    /// The position of the one that is the value.
    pub(super) size: Option<usize>,
}

impl Fields {
    /// One size, as `du` prints it.
    pub(super) fn size_only() -> Self {
        Self { kinds: vec![Field::Number], size: Some(0) }
    }

    /// The fields that these rows of words start with, if they have any in common.
    pub(super) fn find(rows: &[Vec<&str>]) -> Option<Self> {
        use Field::{Date, Month, Number, Permissions, Time, Word};
        let mut kinds = Vec::new();
        for column in 0..rows.iter().map(Vec::len).min()? {
            let words: Vec<_> = rows.iter().map(|row| row[column]).collect();
            let kind = match (Field::of(&words), kinds.as_slice()) {
                (Number, [.., Month, Number]) => Time,
                (kind, _) => kind,
            };
            let has = |kind| kinds.contains(&kind);
            // After the time, only a size that has not come yet is no part of the name.
            let ends = match kind {
                Word => !has(Permissions) || has(Time),
                Number => has(Time) && has(Number),
                Date | Month => has(Time),
                _ => false,
            };
            if ends {
                break;
            }
            kinds.push(kind);
        }
        while kinds.pop_if(|kind| *kind == Word).is_some() {}
        (!kinds.is_empty()).then(|| Self { size: size_among(&kinds), kinds })
    }

    pub(super) fn has(&self, kind: Field) -> bool {
        self.kinds.contains(&kind)
    }

    pub(super) fn number_count(&self) -> usize {
        self.kinds.iter().filter(|&&kind| kind == Field::Number).count()
    }

    /// What follows the fields of a line, and its size with any unit.
    pub(super) fn split<'line>(&self, line: &'line str) -> (&'line str, &'line str) {
        let (mut rest, mut size, mut from_size) = (line.trim_start(), "", "");
        for (position, &kind) in self.kinds.iter().enumerate() {
            let end = rest.bytes().position(|byte| matches!(byte, b' ' | b'\t'));
            let (word, after) = rest.split_at(end.unwrap_or(rest.len()));
            if Some(position) == self.size {
                (size, from_size) = (word, rest);
            } else if kind == Field::Unit && position.checked_sub(1) == self.size {
                size = &from_size[..from_size.len().saturating_sub(after.len())];
            }
            rest = after.trim_start();
        }
        (rest, size)
    }
}

fn size_among(kinds: &[Field]) -> Option<usize> {
    let position = |wanted| kinds.iter().position(|&kind| kind == wanted);
    let mut numbers = (0..kinds.len()).filter(|&at| kinds[at] == Field::Number);
    match (position(Field::Permissions), position(Field::Checksum)) {
        // The count of links comes before the size, and the day of the month before the time.
        (Some(_), _) => {
            let is_day = |at: usize| {
                matches!(
                    kinds[at + 1..],
                    [Field::Time, ..] | [Field::Month | Field::Word, Field::Time, ..]
                )
            };
            numbers.rfind(|&at| !is_day(at))
        }
        // Git prints a mode before the checksum, and a stage or a size after it.
        (_, Some(checksum)) => numbers.find(|&at| at > checksum && kinds.contains(&Field::Type)),
        _ => numbers.next(),
    }
}
