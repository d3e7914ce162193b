//! One table of edges to its graphs.

use foldhash::HashMap;
use treelapse_graph::{Graph, GraphBuilder};
use unicode_normalization::UnicodeNormalization;

use super::{
    options::EdgeOptions,
    roles::{self, Place, Roles},
};
use crate::{
    context::Context,
    error::{Problem, ProblemAt, excerpt},
    formats::found::check_label,
    sheet::{Bins, Given, Sheet},
};

/// The graphs by step name, which is empty if the table has no step column.
pub(super) fn read(
    text: &str,
    edges: &EdgeOptions,
    place: Place,
    context: &mut Context<'_>,
) -> Result<Vec<(String, Graph)>, ProblemAt> {
    if text.trim().is_empty() {
        return Err(Problem::NoEdges.into());
    }
    if text.trim_start().starts_with('(') && text.trim_end().ends_with(';') {
        return Err(Problem::Unsupported("a Newick tree, and not a table of edges").into());
    }
    let is_known = roles::known(edges, &context.options.columns);
    let tabbed = spaces_to_tabs(text);
    let text = tabbed.as_deref().unwrap_or(text);
    let mut sheet = Sheet::open(text, &is_known)?;
    if !sheet.has_title() && roles::header_is_an_edge(&sheet, &is_known) {
        let given = Given { delimiter: Some(sheet.delimiter()), header_line: Some(0) };
        sheet = Sheet::open_with(text, given, &is_known)?;
    }
    let roles = Roles::of(&sheet, edges, place, context)?;
    let numbers = sheet.numbers(roles.weight.as_slice(), context)?;

    let mut steps = Bins::<GraphBuilder>::new(context.options.fill_down);
    let mut first_unweighted = None;
    sheet.for_each_row(context, |row| {
        let graph = steps.of(row, roles.step)?;
        let (source, target) = (row.required(roles.source, "source")?, row.cell(roles.target));
        check_label(source)
            .and(check_label(target))
            .map_err(|problem| problem.on_line(row.line))?;
        if target.is_empty() {
            graph.add_vertex(source);
            return Ok(());
        }
        let cell = roles.weight.map_or("1", |column| row.cell(column));
        let weight = numbers.parse(cell, row.line)?.unwrap_or_else(|| {
            first_unweighted.get_or_insert(row.line);
            1.0
        });
        let negative = |_| Problem::NegativeWeight(excerpt(cell)).on_line(row.line);
        graph.add_edge(source, target, weight).map_err(negative)
    })?;
    if let Some(line) = first_unweighted {
        context.note_at(line, "edges without a weight were given 1");
    }
    let mut steps = steps.finish(context.options.date_order)?;
    if steps.is_empty() {
        steps.push(Default::default());
    }
    let steps: Vec<_> = steps.into_iter().map(|(name, graph)| (name, graph.finish())).collect();
    if let Some((one, other)) = look_alikes(steps.iter().map(|(_, graph)| graph)) {
        let (one, other) = (excerpt(one), excerpt(other));
        context.note(format!("{one:?} and {other:?} look alike, but were read as two vertices"));
    }
    Ok(steps)
}

/// The first two names that differ only in case, in the width of their letters or by a full stop.
fn look_alikes<'graph>(
    graphs: impl Iterator<Item = &'graph Graph>,
) -> Option<(&'graph str, &'graph str)> {
    let mut seen = HashMap::default();
    let mut names = graphs.flat_map(|graph| graph.vertices().map(|vertex| graph.name(vertex)));
    names.find_map(|name| {
        let key: String = name.trim_end_matches('.').nfkc().flat_map(char::to_lowercase).collect();
        let first = *seen.entry(key).or_insert(name);
        (first != name).then_some((first, name))
    })
}

/// The edge lists of network tools have spaces between their cells, and comments after `#` or `%`.
pub(super) fn spaces_to_tabs(text: &str) -> Option<String> {
    let is_comment = |line: &str| line.starts_with(['#', '%']);
    let mut rows = text.lines().filter(|line| !is_comment(line));
    if rows.any(|line| line.contains([',', ';', '\t', '|', '"'])) {
        return None;
    }
    // Comments stay as blank lines, so that messages still count lines rightly.
    let row = |line: &str| {
        let cells: Vec<_> = line.split_whitespace().filter(|_| !is_comment(line)).collect();
        cells.join("\t") + "\n"
    };
    Some(text.lines().map(row).collect())
}
