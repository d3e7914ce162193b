//! The year within a name that says more: `2024 (est.)`, `FY2022/23`, `codes_2017_final`.

use std::ops::Range;

/// The numbers of four digits that are taken for years.
pub(super) const YEARS: Range<u32> = 1800..2200;

/// A year, and the month and day that follow it as in `2024-03-31`, or else zeros.
pub(super) type Day = [u32; 3];

/// The year of a name that has one, or one span of years, which counts as its start.
pub(super) fn year_in(name: &str) -> Option<Day> {
    let runs = name.split(|sign: char| !sign.is_ascii_digit()).filter(|run| !run.is_empty());
    let runs: Vec<_> = runs.collect();
    let mut days = (0..runs.len()).filter_map(|at| day_at(&runs[at..]));
    let Some(first) = days.next() else { return short_fiscal_year(name) };
    // `2020 [YR2020]` repeats its year, and `2022-2023` ends in the next.
    days.all(|[year, ..]| year == first[0] || year == first[0] + 1).then_some(first)
}

fn day_at(runs: &[&str]) -> Option<Day> {
    let (year, month, day) = match *runs {
        [compact, ..] if compact.len() == 8 => (&compact[..4], &compact[4..6], &compact[6..]),
        [year, month, day, ..] if year.len() == 4 && month.len() == 2 && day.len() == 2 => {
            (year, month, day)
        }
        [year, ..] if year.len() == 4 => (year, "0", "0"),
        _ => return None,
    };
    let [year, month, day] = [year.parse().ok()?, month.parse().ok()?, day.parse().ok()?];
    let is_day = (1..=12).contains(&month) && (1..=31).contains(&day);
    let is_year = YEARS.contains(&year) && (is_day || runs[0].len() == 4);
    is_year.then_some(if is_day { [year, month, day] } else { [year, 0, 0] })
}

/// The year of `FY24` or `FY 23/24`.
fn short_fiscal_year(name: &str) -> Option<Day> {
    let rest = name.strip_prefix("FY").or_else(|| name.strip_prefix("fy"))?;
    let digits = rest.trim_start_matches([' ', '\'']).split(|sign: char| !sign.is_ascii_digit());
    let digits = digits.take(1).find(|digits| digits.len() == 2)?;
    Some([in_full(digits.parse().ok()?), 0, 0])
}

/// A year of two digits as one from 1970 to 2069.
pub(super) fn in_full(year: u32) -> u32 {
    if year < 100 { 1970 + (year + 30) % 100 } else { year }
}
