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
    text::line_ends,
};

/// More keys than this are data, and no columns.
const MOST_COLUMNS: usize = 256;

/// The trees of a list, or `None` if as a table it has no hierarchy and claims none.
pub(super) fn read(
    items: &Entries<'_>,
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
            keys.iter().filter(|key| !VALUES.contains(&word(key).as_str())).collect();
        let column =
            |key: &str| sample.iter().filter_map(|item| item.get(key)).map(Value::raw).collect();
        if texts.len() < 2 && !texts.iter().any(|key| nest(column(key))) {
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
    let is_claimed =
        names_hierarchy || keys.is_empty() || keys.iter().any(|key| is_for_parents(&word(key)));
    let has_hierarchy =
        |trees: &[Found]| trees.len() > 1 || trees.iter().any(|found| found.tree.max_depth() > 1);
    let has_labels =
        keys.iter().any(|key| word(key) == IDS[0] || LABELS.contains(&word(key).as_str()));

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

/// The keys that hold single values, in the order of their first use.
fn columns<'json>(objects: &Entries<'json>) -> Vec<&'json str> {
    let (mut keys, mut seen) = (Vec::new(), HashSet::default());
    for (key, value) in objects.clone().values().flat_map(Value::members) {
        if !value.is_nested() && keys.len() < MOST_COLUMNS && seen.insert(key) {
            keys.push(key);
        }
    }
    keys
}

fn as_table(items: &Entries<'_>, keys: &[&str]) -> AsTable {
    let mut table = AsTable::default();
    if !keys.is_empty() {
        table.add_row(1, keys.iter().map(|key| unescaped(key)));
    }
    let columns: HashMap<_, usize> = keys.iter().copied().zip(0..).collect();
    let mut cells = vec![Cow::Borrowed(""); keys.len()];
    let (mut line, mut before) = (1, None);
    for item in items.clone().values() {
        line += line_ends(item.text_since(before.replace(item)));
        if keys.is_empty() {
            table.add_row(line, item.one_or_all().map(Value::text));
            continue;
        }
        for (key, value) in item.members() {
            if let Some(&column) = columns.get(key) {
                cells[column] = value.text();
            }
        }
        table.add_row(line, cells.iter_mut().map(std::mem::take));
    }
    table
}
