//! The names of steps, and their order.

mod dates;
mod names;

pub(crate) use dates::is_date;
pub(crate) use names::{UniqueNames, has_tree_ending, name_pattern, step_name};

use crate::{DateOrder, Problem};

/// Sorts items by their names: as dates if all are dates, and else in natural order.
pub(crate) fn sort_by_name<T>(
    items: &mut Vec<T>,
    name: impl Fn(&T) -> &str,
    date_order: DateOrder,
) -> Result<(), Problem> {
    items.sort_by(|first, second| names::natural_order(name(first), name(second)));
    if let Some(dates) = dates::as_dates(&items.iter().map(name).collect::<Vec<_>>(), date_order)? {
        let mut dated: Vec<_> = dates.into_iter().zip(items.drain(..)).collect();
        dated.sort_by_key(|(date, _)| *date);
        items.extend(dated.into_iter().map(|(_, item)| item));
    }
    Ok(())
}

/// Sorts the steps of a table if their names imply an order. `before` and `after` stay as they came.
pub(crate) fn sort_if_numbered<T>(
    items: &mut Vec<T>,
    name: impl Fn(&T) -> &str,
    date_order: DateOrder,
) -> Result<(), Problem> {
    let names: Vec<_> = items.iter().map(&name).collect();
    let are_numbered = names.windows(2).all(|pair| name_pattern(pair[0]) == name_pattern(pair[1]));
    if are_numbered || dates::as_dates(&names, date_order)?.is_some() {
        sort_by_name(items, name, date_order)?;
    }
    Ok(())
}
