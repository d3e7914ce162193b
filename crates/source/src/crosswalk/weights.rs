//! The column of a crosswalk that says how much of an old node went to each new one.

use foldhash::HashMap;

use super::{
    cells::{Cell, Cells},
    table::Table,
};
use crate::sheet::is_missing;

/// Words by which a header calls its column one of weights.
const WEIGHT_WORDS: [&str; 14] = [
    "weight",
    "weights",
    "wt",
    "wgt",
    "share",
    "fraction",
    "proportion",
    "ratio",
    "factor",
    "afact",
    "percent",
    "percentage",
    "pct",
    "allocation",
];

/// Rounded shares may miss their whole by this part of it.
const ROUNDING: f64 = 0.02;

/// What a crosswalk says about the shares of the names that it splits.
#[derive(Debug, Default)]
pub(super) struct Weights {
    /// The column that was read, if any.
    pub(super) column: Option<usize>,
    /// A column whose header promises weights, if it could not be used and no other was.
    pub(super) passed_over: Option<usize>,
    /// By old and new name. Rows that repeat both add up.
    of_rows: HashMap<(Cell, Cell), f64>,
    /// What a name's weights add up to if all of it is accounted for: 1, or 100 for percentages.
    /// `None` if the weights are amounts.
    whole: Option<f64>,
}

/// An old name, a new name and a weight, if the cell has one.
type Row = (Cell, Cell, Option<f64>);

impl Weights {
    /// Takes the column whose numbers add up to a whole for each old name that is split, or else one
    /// whose header says that it holds weights.
    pub(super) fn find(table: &Table, names: [usize; 2], cells: &Cells) -> Self {
        let others = (0..table.columns.len()).filter(|column| !names.contains(column));
        let (mut best, mut best_rank, mut passed_over) = (None, (false, false), None);
        for column in others {
            let words = &table.header_words[column];
            let is_named = words.iter().any(|word| WEIGHT_WORDS.contains(&word.as_str()));
            let rows = rows(table, names, column, cells);
            let (splits, mergers) = (sums(&rows, |row| row.0), sums(&rows, |row| row.1));
            let are_numbers = splits.iter().all(Option::is_some);
            let are_shares = add_up_to_a_whole(&splits);
            // Shares of the new names say where a node came from, and not where one went.
            let is_backwards = !splits.is_empty() && add_up_to_a_whole(&mergers);
            let rank = (are_shares, is_named);
            if are_numbers && (are_shares || is_named && !is_backwards) {
                if rank > best_rank {
                    (best, best_rank) = (Some((column, rows)), rank);
                }
            } else if is_named {
                passed_over.get_or_insert(column);
            }
        }
        let Some((column, rows)) = best else { return Self { passed_over, ..Self::default() } };
        let (mut of_rows, mut totals) = (HashMap::default(), HashMap::<_, f64>::default());
        for (old, new, weight) in rows.into_iter().filter_map(|row| Some((row.0, row.1, row.2?))) {
            *of_rows.entry((old, new)).or_default() += weight;
            *totals.entry(old).or_default() += weight;
        }
        let most = totals.into_values().fold(0.0, f64::max);
        let whole = if most <= 1.0 + ROUNDING { Some(1.0) } else { whole_of(most) };
        Self { column: Some(column), passed_over: None, of_rows, whole }
    }

    pub(super) fn of(&self, old: Cell, new: Cell) -> Option<f64> {
        self.of_rows.get(&(old, new)).copied()
    }

    /// The weight of what is left of an old name beside these successors, which is 0 if nothing is.
    /// Amounts do not tell, so the rest then weighs what the successors do on average.
    pub(super) fn rest(&self, old: Cell, successors: &[Cell]) -> Option<f64> {
        let given: f64 = successors.iter().map(|&new| self.of(old, new)).sum::<Option<_>>()?;
        let Some(whole) = self.whole else { return Some(given / successors.len() as f64) };
        Some(if given < whole * (1.0 - ROUNDING) { whole - given } else { 0.0 })
    }
}

/// The rows that have both names, with the numbers of one column.
fn rows(table: &Table, names: [usize; 2], column: usize, cells: &Cells) -> Vec<Row> {
    let texts = table.columns[column].iter().map(|&cell| cells.text(cell));
    let body = || texts.clone().skip(usize::from(table.has_header));
    // A comma that three digits follow may part thousands, unless the number starts with 0.
    let has_decimal_comma = body().any(|text| {
        let digits = |rest: &str| rest.bytes().take_while(u8::is_ascii_digit).count();
        text.split_once(',').is_some_and(|(start, rest)| start == "0" || digits(rest) != 3)
    });
    let number = |text: &str| {
        let text = text.trim_end_matches('%').trim();
        let plain = text.replace(',', if has_decimal_comma { "." } else { "" });
        plain.parse().ok().filter(|number: &f64| number.is_finite() && *number >= 0.0)
    };
    let pairs = table.pairs(names).skip(usize::from(table.has_header)).zip(body());
    pairs
        .filter(|&((old, new), _)| !is_missing(cells.text(old)) && !is_missing(cells.text(new)))
        .map(|((old, new), text)| (old, new, number(text)))
        .collect()
}

/// The sum of the weights of each name that has several rows, or `None` where one is no number.
fn sums(rows: &[Row], name: fn(&Row) -> Cell) -> Vec<Option<f64>> {
    let mut by_name = HashMap::<Cell, (usize, Option<f64>)>::default();
    for row in rows {
        let (count, sum) = by_name.entry(name(row)).or_insert((0, Some(0.0)));
        (*count, *sum) = (*count + 1, sum.zip(row.2).map(|(sum, weight)| sum + weight));
    }
    by_name.into_values().filter(|&(count, _)| count > 1).map(|(_, sum)| sum).collect()
}

/// Whether there are sums, and nine in ten of them are a whole.
fn add_up_to_a_whole(sums: &[Option<f64>]) -> bool {
    let wholes = sums.iter().filter(|sum| sum.and_then(whole_of).is_some()).count();
    wholes > 0 && 10 * wholes >= 9 * sums.len()
}

fn whole_of(sum: f64) -> Option<f64> {
    [1.0, 100.0].into_iter().find(|whole| (sum - whole).abs() <= ROUNDING * whole)
}
