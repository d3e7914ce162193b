//! Lists and maps that are tables in all but their syntax. The reader of tables finds their hierarchy.

use std::borrow::Cow;

use foldhash::{HashMap, HashSet};

use super::{
    OWN_TEXT,
    objects::text_in,
    value::{Entries, Entry, Kind, Value, unescaped},
    words::{is_like_label, word},
};
use crate::{
    formats::as_table::AsTable,
    options::{DecimalMark, LoadOptions},
};

/// More keys than this are data, and no columns.
const MOST_COLUMNS: usize = 256;

/// What the items of a list are joined by in a cell.
const JOINT: &str = " > ";

/// The headers for the keys of a map, and for its single values.
const KEY_HEADER: &str = "key";
const VALUE_HEADER: &str = "text";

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
}

/// What each row is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum RowKind {
    Object,
    /// A list of cells.
    List,
    /// A single value: a path in a list, or what a key of a map stands for.
    Text,
}

#[derive(Clone, Debug)]
pub(super) struct Rows<'json> {
    lists: Vec<Entries<'json>>,
    pub(super) kind: RowKind,
    has_keys: bool,
    /// The keys whose lists are paths from the top down, such as `["Food", "Fruit"]`.
    paths: Vec<&'json str>,
}

impl<'json> Rows<'json> {
    /// The entries as rows, if the first are all of one kind.
    pub(super) fn of(lists: &[Entries<'json>]) -> Option<Self> {
        const LOOKED_AT: usize = 500;
        let sample: Vec<_> = lists.iter().cloned().flatten().take(LOOKED_AT).collect();
        let has_keys = sample.first()?.key.is_some();
        let are_all =
            |passes: &dyn Fn(Value<'_>) -> bool| sample.iter().all(|row| passes(row.value));
        let kind = if are_all(&|row| row.is(Kind::Object)) {
            RowKind::Object
        } else if are_all(&|row| row.is(Kind::String) || (has_keys && row.is(Kind::Number))) {
            RowKind::Text
        } else if !has_keys
            && are_all(&|row| row.is(Kind::List) && !row.entries().values().any(Value::is_nested))
        {
            RowKind::List
        } else {
            return None;
        };
        let lists_of_first = sample.last()?.value.members().filter(|(_, list)| list.is(Kind::List));
        let paths = lists_of_first
            .map(|(key, _)| key)
            .take(MOST_COLUMNS)
            .filter(|key| are_paths(&sample, key))
            .collect();
        Some(Self { lists: lists.to_vec(), kind, has_keys, paths })
    }

    pub(super) fn has_paths(&self) -> bool {
        !self.paths.is_empty()
    }

    fn entries(&self) -> impl Iterator<Item = Entry<'json>> + Clone {
        self.lists.iter().cloned().flatten()
    }

    /// The options for the reader of tables.
    pub(super) fn options(&self, given: &LoadOptions) -> LoadOptions {
        let mut options = LoadOptions { decimal_mark: DecimalMark::Point, ..given.clone() };
        match self.kind {
            RowKind::List => {}
            RowKind::Text if !self.has_keys => {
                (options.header_line, options.columns.path) = (Some(0), Some("1".to_owned()));
            }
            RowKind::Object | RowKind::Text => options.header_line = Some(1),
        }
        options
    }

    /// The first rows, under a header if they have keys.
    pub(super) fn table(&self, most: usize, language: Option<&str>) -> AsTable {
        let mut seen = HashSet::default();
        let cells = self.entries().take(most).flat_map(|row| self.cells_of(row.value, language));
        let all = cells.map(|(column, _)| column).filter(|&column| seen.insert(column));
        let columns: Vec<_> = all.take(MOST_COLUMNS).collect();
        let mut table = AsTable::default();
        let key_header = self.has_keys.then_some(KEY_HEADER.into());
        match self.kind {
            RowKind::Object => {
                table.add_row(1, key_header.into_iter().chain(columns.iter().map(|it| it.header())))
            }
            RowKind::Text if self.has_keys => table.add_row(1, [KEY_HEADER, VALUE_HEADER]),
            RowKind::Text | RowKind::List => {}
        }
        let positions: HashMap<_, usize> = columns.iter().copied().zip(0..).collect();
        let (mut cells, mut before) = (vec![Cow::Borrowed(""); columns.len()], None);
        for Entry { key, value } in self.entries().take(most) {
            let line = value.line(before);
            before = Some((value, line));
            let key = key.map(Value::text).into_iter();
            if self.kind != RowKind::Object {
                table.add_row(line, key.chain(value.one_or_all().map(Value::text)));
                continue;
            }
            for (column, cell) in self.cells_of(value, language) {
                if let Some(&position) = positions.get(&column) {
                    cells[position] = match cell.kind() {
                        Kind::List => cell
                            .entries()
                            .values()
                            .map(Value::text)
                            .collect::<Vec<_>>()
                            .join(JOINT)
                            .into(),
                        _ => cell.text(),
                    };
                }
            }
            table.add_row(line, key.chain(cells.iter_mut().map(std::mem::take)));
        }
        table
    }

    /// The single values of an object, and of the objects that it holds, as in `"region": {"name": "a"}`.
    fn cells_of(
        &self,
        row: Value<'json>,
        language: Option<&str>,
    ) -> impl Iterator<Item = (Column<'json>, Value<'json>)> {
        let as_text = move |key: &str, value: Value<'json>| match value.get(OWN_TEXT) {
            _ if !value.is_nested() || self.paths.contains(&key) => Some(value),
            None if !is_like_label(&word(key)) => None,
            own => own.or_else(|| text_in(value, language)),
        };
        let own = row.members().filter_map(move |(key, value)| {
            Some((Column { within: None, key }, as_text(key, value)?))
        });
        let holders = row
            .members()
            .filter(move |&(key, value)| value.is(Kind::Object) && as_text(key, value).is_none());
        let held = holders.flat_map(|(within, object)| {
            let singles = object.members().filter(|(_, value)| !value.is_nested());
            singles.map(move |(key, value)| (Column { within: Some(within), key }, value))
        });
        own.chain(held)
    }
}

/// Whether the lists under a key are paths: most texts always follow the same text, and many lists
/// share their start. Tags do neither.
fn are_paths(rows: &[Entry<'_>], key: &str) -> bool {
    let (mut befores, mut repeat_count, mut clash_count) = (HashMap::default(), 0, 0);
    let mut has_long_path = false;
    for list in rows.iter().filter_map(|row| row.value.get(key)) {
        let mut before = "";
        for item in list.entries().values().take(MOST_COLUMNS) {
            if !item.is(Kind::String) {
                return false;
            }
            has_long_path |= !before.is_empty();
            let known = befores.insert(item.raw(), before);
            repeat_count += usize::from(known.is_some());
            clash_count += usize::from(known.is_some_and(|known| known != before));
            before = item.raw();
        }
    }
    has_long_path
        && repeat_count * 2 >= rows.len()
        && clash_count * 20 <= repeat_count
        && befores.len() * 10 >= rows.len()
}
