//! Lists that are tables in all but their syntax: of objects with single values, or of paths.

use std::borrow::Cow;

use foldhash::{HashMap, HashSet};

use super::{
    value::{Entries, Kind, Value, unescaped},
    words::{IDS, LABELS, VALUES, is_for_parents, word},
};
use crate::{
    context::Context,
    error::ProblemAt,
    formats::{
        as_table::AsTable,
        found::Found,
        list::separator::{Nesting, SAMPLE_PATHS},
    },
    options::{Columns, DecimalMark, LoadOptions},
};

/// More keys than this are data, and no columns.
const MOST_COLUMNS: usize = 256;

/// The key of a cell, after that of the object within the row that holds it, if one does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Column<'json> {
    within: Option<&'json str>,
    key: &'json str,
}

impl<'json> Column<'json> {
    fn header(self) -> Cow<'json, str> {
        match self.within {
            Some(within) => format!("{}.{}", unescaped(within), unescaped(self.key)).into(),
            None => unescaped(self.key),
        }
    }

    fn of(self, row: Value<'json>) -> Option<Value<'json>> {
        self.within.map_or(Some(row), |within| row.get(within))?.get(self.key)
    }
}

/// The trees of a list, or `None` if as a table it has no hierarchy and claims none.
pub(super) fn read<'json>(
    items: &Entries<'json>,
    context: &mut Context<'_>,
) -> Result<Option<Vec<Found>>, ProblemAt> {
    let mut options = LoadOptions {
        header_line: Some(0),
        decimal_mark: DecimalMark::Point,
        ..context.options.clone()
    };
    let sample: Vec<_> = items.clone().values().take(SAMPLE_PATHS).collect();
    let nest =
        |texts: Vec<&str>| options.path_separator.is_some() || Nesting::find(&texts).is_some();
    let mut keys = Vec::new();
    if sample.iter().all(|item| item.is(Kind::String)) {
        if !nest(sample.iter().map(|path| path.raw()).collect()) {
            return Ok(None);
        }
        options.columns.path = Some("1".to_owned());
    } else if sample.iter().all(|item| item.is(Kind::Object)) {
        keys = columns(items);
        let texts: Vec<_> =
            keys.iter().filter(|column| !VALUES.contains(&word(column.key).as_str())).collect();
        let cells = |column: &Column<'json>| {
            sample.iter().filter_map(|&item| column.of(item)).map(Value::raw).collect()
        };
        if texts.len() < 2 && !texts.iter().any(|column| nest(cells(column))) {
            return Ok(None);
        }
        options.header_line = Some(1);
    } else if sample
        .iter()
        .all(|item| item.is(Kind::List) && item.entries().values().all(|cell| !cell.is_nested()))
    {
        options.header_line = context.options.header_line;
    } else {
        return Ok(None);
    }

    let Columns { name, id, value, .. } = context.options.columns.clone();
    let names_hierarchy =
        context.options.columns != Columns { name, id, value, ..Columns::default() };
    let is_parent =
        |column: &Column<'_>| column.within.is_none() && is_for_parents(&word(column.key));
    let is_claimed = names_hierarchy || keys.is_empty() || keys.iter().any(is_parent);
    let has_hierarchy =
        |trees: &[Found]| trees.len() > 1 || trees.iter().any(|found| found.tree.max_depth() > 1);
    let has_labels = keys
        .iter()
        .map(|column| word(column.key))
        .any(|word| word == IDS[0] || LABELS.contains(&word.as_str()));

    match as_table(items, &keys).read(&options, context) {
        Ok(table) if is_claimed || has_hierarchy(&table.trees) => {
            let trees = table.accept(context);
            context.describe(format!("a JSON list, taken as a table with {}", context.plan.words));
            Ok(Some(trees))
        }
        Err(problem) if is_claimed || !has_labels => Err(problem),
        _ => Ok(None),
    }
}

/// The single values of an object, and of the objects that it holds, as in `"region": {"name": "a"}`.
fn cells_of(row: Value<'_>) -> impl Iterator<Item = (Column<'_>, Value<'_>)> {
    let own = row.members().map(|(key, value)| (Column { within: None, key }, value));
    let held =
        row.members().filter(|(_, value)| value.is(Kind::Object)).flat_map(|(within, object)| {
            object.members().map(move |(key, value)| (Column { within: Some(within), key }, value))
        });
    own.chain(held).filter(|(_, value)| !value.is_nested())
}

/// The columns of all objects, in the order of their first use.
fn columns<'json>(objects: &Entries<'json>) -> Vec<Column<'json>> {
    let mut seen = HashSet::default();
    let all = objects.clone().values().flat_map(cells_of).map(|(column, _)| column);
    all.filter(|&column| seen.insert(column)).take(MOST_COLUMNS).collect()
}

fn as_table<'json>(items: &Entries<'json>, keys: &[Column<'json>]) -> AsTable {
    let mut table = AsTable::default();
    if !keys.is_empty() {
        table.add_row(1, keys.iter().map(|column| column.header()));
    }
    let columns: HashMap<_, usize> = keys.iter().copied().zip(0..).collect();
    let mut cells = vec![Cow::Borrowed(""); keys.len()];
    let mut before = None;
    for item in items.clone().values() {
        let line = item.line(before);
        before = Some((item, line));
        if keys.is_empty() {
            table.add_row(line, item.one_or_all().map(Value::text));
            continue;
        }
        for (key, value) in cells_of(item) {
            if let Some(&column) = columns.get(&key) {
                cells[column] = value.text();
            }
        }
        table.add_row(line, cells.iter_mut().map(std::mem::take));
    }
    table
}
