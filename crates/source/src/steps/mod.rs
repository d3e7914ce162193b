//! The names of steps, and their order.

mod dates;
mod names;
mod numbers;
mod years;

use std::cmp::Ordering;

pub(crate) use dates::is_date;
pub(crate) use names::{UniqueNames, has_tree_ending, name_pattern, step_name};

use crate::{DateOrder, Problem};

/// The most words that may stand beside the year in a step's name. More make it a title.
const MAX_REMARK_WORDS: usize = 3;

/// What makes a text a possible name of a step, from the surest down.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum StepKind {
    /// A year or a date and nothing else: `2024`, `31.01.2024`, `Q1 2024`.
    Date,
    /// A year with a remark, or a span of years: `2024 (est.)`, `2022/23`, `FY24`, `pop2020`.
    Year,
    /// Any other number: `-100`, `0.25`.
    Number,
}

impl StepKind {
    /// The kind of a header or a cell, if it could name a step.
    pub(crate) fn of(text: &str) -> Option<Self> {
        let words = text.split(|sign: char| !sign.is_alphabetic()).filter(|word| !word.is_empty());
        if is_date(text) {
            Some(Self::Date)
        } else if numbers::number(text).is_some() {
            Some(Self::Number)
        } else {
            (words.count() <= MAX_REMARK_WORDS && years::year_in(text).is_some())
                .then_some(Self::Year)
        }
    }
}

/// The positions of the headers that name steps in time, if they name at least two times.
///
/// `pop2020` and `area2020` are two facts about one time, and so no steps.
pub(crate) fn dated_headers(headers: &[&str]) -> Vec<usize> {
    let is_dated =
        |&at: &usize| StepKind::of(headers[at]).is_some_and(|kind| kind < StepKind::Number);
    let dated: Vec<_> = (0..headers.len()).filter(is_dated).collect();
    let time = |at: usize| {
        if is_date(headers[at]) { Err(headers[at]) } else { Ok(years::year_in(headers[at])) }
    };
    let has_two_times = dated.iter().any(|&at| time(at) != time(dated[0]));
    if has_two_times { dated } else { Vec::new() }
}

/// Sorts items by their names: as dates or numbers if all are, by year if each has one, and else
/// in natural order.
pub(crate) fn sort_by_name<T>(
    items: &mut Vec<T>,
    name: impl Fn(&T) -> &str,
    date_order: DateOrder,
) -> Result<(), Problem> {
    items.sort_by(|first, second| names::natural_order(name(first), name(second)));
    sort_by_meaning(items, name, date_order)
}

/// Sorts the steps of a table if their names imply an order. `before` and `after` stay as they came.
pub(crate) fn sort_if_numbered<T>(
    items: &mut Vec<T>,
    name: impl Fn(&T) -> &str,
    date_order: DateOrder,
) -> Result<(), Problem> {
    let names: Vec<_> = items.iter().map(&name).collect();
    if numbers::are_rising(&names) && numbers::as_quantities(&names).is_none() {
        // They may be versions or quantities, and as quantities they are in order already.
        return Ok(());
    }
    if names.windows(2).all(|pair| name_pattern(pair[0]) == name_pattern(pair[1])) {
        items.sort_by(|first, second| names::natural_order(name(first), name(second)));
    }
    sort_by_meaning(items, name, date_order)
}

/// Sorts by the dates, numbers or years that all the names give. Ties stay as they came.
fn sort_by_meaning<T>(
    items: &mut Vec<T>,
    name: impl Fn(&T) -> &str,
    date_order: DateOrder,
) -> Result<(), Problem> {
    let names: Vec<_> = items.iter().map(name).collect();
    if let Some(dates) = dates::as_dates(&names, date_order)? {
        sort_by_keys(items, dates, Ord::cmp);
    } else if let Some(numbers) = numbers::as_quantities(&names) {
        sort_by_keys(items, numbers, f64::total_cmp);
    } else if let Some(years) = names.iter().map(|name| years::year_in(name)).collect() {
        sort_by_keys(items, years, Ord::cmp);
    }
    Ok(())
}

fn sort_by_keys<T, Key>(items: &mut Vec<T>, keys: Vec<Key>, order: fn(&Key, &Key) -> Ordering) {
    let mut keyed: Vec<_> = keys.into_iter().zip(items.drain(..)).collect();
    keyed.sort_by(|(first, _), (second, _)| order(first, second));
    items.extend(keyed.into_iter().map(|(_, item)| item));
}
