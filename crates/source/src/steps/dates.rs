//! Step names as dates, in the ways that people and spreadsheets write them.

use super::years::{YEARS, in_full};
use crate::{DateOrder, Problem};

const MONTHS: [&str; 12] = [
    "january",
    "february",
    "march",
    "april",
    "may",
    "june",
    "july",
    "august",
    "september",
    "october",
    "november",
    "december",
];

/// Year, month and day, and then the time. What a name does not give is 0.
pub(super) type Date = [u32; 6];

/// The parts of a name.
#[derive(Default)]
struct Parts {
    /// Each with its count of digits.
    numbers: Vec<(u32, usize)>,
    month: Option<u32>,
    /// The hours to add to a time on the 12-hour clock.
    half_day: Option<u32>,
    /// The other words, in which the names of one series agree.
    words: String,
    has_slash: bool,
    has_dots: bool,
}

impl Parts {
    fn of(name: &str) -> Option<Self> {
        let name = name.to_lowercase();
        let has_dots = name.matches('.').count() >= 2;
        let mut parts = Self { has_slash: name.contains('/'), has_dots, ..Self::default() };
        let class = |byte: &u8| (byte.is_ascii_digit(), byte.is_ascii_alphabetic());
        for run in name.as_bytes().chunk_by(|left, right| class(left) == class(right)) {
            let Ok(run) = str::from_utf8(run) else { continue };
            let month = MONTHS.iter().position(|month| run.len() >= 3 && month.starts_with(run));
            match (run, class(&run.as_bytes()[0]), month) {
                (_, (true, _), _) => parts.numbers.push((run.parse().ok()?, run.len())),
                (_, _, Some(month)) if parts.month.is_none() => {
                    parts.month = Some(month as u32 + 1)
                }
                ("am", ..) => parts.half_day = Some(0),
                ("pm", ..) => parts.half_day = Some(12),
                ("st" | "nd" | "rd" | "th" | "t" | "z", ..) => {}
                (_, (_, true), _) => parts.words.push_str(run),
                _ => {}
            }
        }
        Some(parts)
    }

    fn date(&self, order: DateOrder) -> Option<Date> {
        let (year, month, day, time) = match (self.month, self.numbers.as_slice()) {
            (Some(month), []) => (0, month, 1, &[][..]),
            (Some(month), &[(year, 4)]) => (year, month, 1, &[][..]),
            // `Jan-24` is a year and `24 Jan` a day; either way, spreadsheets list them in order.
            (Some(_), [_]) => return None,
            (Some(month), [(year, 4), (day, ..=2), time @ ..]) => (*year, month, *day, time),
            (Some(month), [(day, ..=2), (last, 2 | 4), time @ ..]) => {
                (in_full(*last), month, *day, time)
            }
            (None, &[(year, 4), (month, ..=2)] | &[(month, ..=2), (year, 4)]) => {
                (year, month, 1, &[][..])
            }
            (None, [(year, 4), (month, ..=2), (day, ..=2), time @ ..]) => {
                (*year, *month, *day, time)
            }
            // Without slashes, three short numbers are more likely a version.
            (None, [(first, ..=2), (second, ..=2), (last, digits), time @ ..])
                if *digits == 4 || (*digits == 2 && self.has_slash) =>
            {
                match order {
                    DateOrder::MonthFirst => (in_full(*last), *first, *second, time),
                    _ => (in_full(*last), *second, *first, time),
                }
            }
            _ => return None,
        };
        let mut date = [year, month, day, 0, 0, 0];
        for (field, (number, _)) in date[3..].iter_mut().zip(time) {
            *field = *number;
        }
        date[3] = self.half_day.map_or(date[3], |hours| date[3] % 12 + hours);
        let is_plausible = year == 0 || (1500..2200).contains(&year);
        (is_plausible && (1..=12).contains(&month) && (1..=31).contains(&day)).then_some(date)
    }
}

/// Whether the text is a year or a date, and nothing else.
pub(crate) fn is_date(text: &str) -> bool {
    Parts::of(text).is_some_and(|parts| {
        let is_year =
            text.len() == 4 && matches!(parts.numbers[..], [(year, _)] if YEARS.contains(&year));
        let is_number = text.replace(',', ".").parse::<f64>().is_ok();
        let orders = [DateOrder::DayFirst, DateOrder::MonthFirst];
        let has_date = orders.iter().any(|&order| parts.date(order).is_some());
        is_year || (!is_number && matches!(parts.words.as_str(), "" | "q") && has_date)
    })
}

/// The date of each name, if all have one.
pub(super) fn as_dates(names: &[&str], order: DateOrder) -> Result<Option<Vec<Date>>, Problem> {
    let parts: Option<Vec<_>> = names.iter().map(|name| Parts::of(name)).collect();
    let Some(parts) = parts.filter(|all| all.windows(2).all(|pair| pair[0].words == pair[1].words))
    else {
        return Ok(None);
    };
    let dates = |order| parts.iter().map(|parts| parts.date(order)).collect::<Option<Vec<_>>>();
    if order != DateOrder::Auto {
        return Ok(dates(order));
    }
    match (dates(DateOrder::DayFirst), dates(DateOrder::MonthFirst)) {
        // Where dates are written with dots, the day comes first.
        (Some(day_first), Some(month_first))
            if !parts.iter().all(|parts| parts.has_dots)
                && ranking(&day_first) != ranking(&month_first) =>
        {
            let differs = (0..names.len()).find(|&index| day_first[index] != month_first[index]);
            Err(Problem::AmbiguousDate(names[differs.unwrap_or(0)].to_owned()))
        }
        (day_first, month_first) => Ok(day_first.or(month_first)),
    }
}

fn ranking(dates: &[Date]) -> Vec<usize> {
    let mut indices: Vec<_> = (0..dates.len()).collect();
    indices.sort_by_key(|&index| dates[index]);
    indices
}
