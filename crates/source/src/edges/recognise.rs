//! Telling a table of edges from other files, by its start.

use foldhash::HashSet;

use super::{
    roles::{SOURCE, TARGET},
    table::spaces_to_tabs,
};
use crate::{
    context::Context,
    formats,
    input::Input,
    options::{Columns, InputFormat, LoadOptions},
    plan::{Certainty, Column, Role},
    sheet::{Sheet, header_key, is_time},
    text::{Container, decode_start},
};

/// The headers with which a table of vertices starts.
const VERTEX: &[&str] = &["id", "label", "name", "node", "vertex"];

/// Fewer rows than this do not show by their cells alone that they are edges.
const LEAST_ROWS: usize = 6;

/// What the start of a file looks like to the reader of edges.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Look {
    /// Its header names sources and targets.
    HeadedEdges,
    /// Its first two columns pair the same names in many ways.
    Pairs,
    /// Its header is that of a table of vertices.
    Vertices,
    Other,
}

impl Look {
    pub(super) fn of(file: &Input<'_>) -> Self {
        whole_lines(file).map_or(Self::Other, |text| Self::of_text(&text))
    }

    fn of_text(text: &str) -> Self {
        let tabbed = spaces_to_tabs(text);
        let is_known = |key: &str| [SOURCE, TARGET, VERTEX].iter().any(|keys| keys.contains(&key));
        let Ok(sheet) = Sheet::open(tabbed.as_deref().unwrap_or(text), is_known) else {
            return Self::Other;
        };
        let rows = sheet.sample();
        // Any text can be cut at its spaces, but only a table has the same number of cells a line.
        let full_rows = rows.iter().filter(|row| row.cells().len() == sheet.width()).count();
        if tabbed.is_some() && 2 * full_rows < rows.len() {
            return Self::Other;
        }
        let cells = |column| -> HashSet<&str> { rows.iter().map(|row| row.cell(column)).collect() };
        if let Some((source, _)) = sheet.column(SOURCE).zip(sheet.column(TARGET)) {
            // Under `from` and `to` may stand the times between which a row holds.
            let are_times = !rows.is_empty() && cells(source).into_iter().all(is_time);
            return if are_times { Self::Other } else { Self::HeadedEdges };
        }
        if sheet.has_header() && VERTEX.contains(&sheet.key(0)) {
            return Self::Vertices;
        }
        let are_pairs = rows.iter().all(|row| !row.cell(0).is_empty() && !row.cell(1).is_empty());
        if !are_pairs || sheet.width() > 3 || rows.len() < LEAST_ROWS {
            return Self::Other;
        }
        // In a table of children and parents, one of the columns has nearly each name only once.
        let (sources, targets) = (cells(0), cells(1));
        let both_repeat = 5 * sources.len().max(targets.len()) <= 4 * rows.len();
        let shared = sources.intersection(&targets).count();
        let are_alike = shared > 2 && 2 * shared >= sources.len().min(targets.len());
        if both_repeat && are_alike { Self::Pairs } else { Self::Other }
    }
}

/// Whether a file looks like a table of edges, and is no hierarchy that only has such columns.
pub(crate) fn is_table_of_edges(file: &Input<'_>, options: &LoadOptions) -> bool {
    let Some(text) = whole_lines(file) else { return false };
    let Columns { path, levels, id, parent, code, indented, .. } = &options.columns;
    let is_stated =
        !levels.is_empty() || [path, id, parent, code, indented].iter().any(|it| it.is_some());
    !is_stated
        && matches!(Look::of_text(&text), Look::HeadedEdges | Look::Pairs)
        && !has_hierarchy(&text, options)
}

/// Whether the reader of tables is sure of a hierarchy in the start of a table. Any two columns of
/// names can be read as levels or paths, so only parents count, or a shape in further columns.
fn has_hierarchy(text: &str, options: &LoadOptions) -> bool {
    let options = LoadOptions { format: InputFormat::Table, encoding: None, ..options.clone() };
    let mut context = Context::new("", &options);
    let outcome = formats::read(&Input::in_memory("", text.as_bytes()), &mut context);
    let Some(preview) = context.plan.preview.filter(|_| outcome.is_ok()) else { return false };
    let shows_hierarchy = |column: &Column| match column.role {
        Role::Parent => true,
        Role::Path | Role::Level | Role::Code | Role::Indented => {
            let key = header_key(&column.header);
            preview.columns.len() > 3 && !SOURCE.iter().chain(TARGET).any(|end| *end == key)
        }
        _ => false,
    };
    context.plan.certainty == Certainty::Sure && preview.columns.iter().any(shows_hierarchy)
}

/// The start of a text file, less a last line that may be cut off.
fn whole_lines(file: &Input<'_>) -> Option<String> {
    let mut text = decode_start(file.start().filter(|start| Container::of(start).is_none())?);
    text.truncate(text.rfind(['\n', '\r']).map_or(text.len(), |end| end + 1));
    Some(text)
}
