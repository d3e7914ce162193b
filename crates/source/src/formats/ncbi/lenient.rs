//! Any dump: with ids that are no numbers, several roots, other spacing or another encoding.

use foldhash::HashMap;
use treelapse_tree::{ChildOrder, ParentBuilder, Tree};

use crate::{
    context::Context,
    error::{LoadError, Problem, ProblemAt},
    formats::{
        found::{check_label, check_node_count},
        table::locate,
    },
    input::Input,
    notice::{Notice, NoticeKind},
    text::lines,
};

/// The tree, and how many of its taxa have no name.
pub(super) fn read(
    nodes: &Input<'_>,
    names: &Input<'_>,
    order: ChildOrder,
    context: &mut Context<'_>,
) -> Result<(Tree, usize), LoadError> {
    let nodes_text = nodes.text(context).map_err(|problem| problem.of(&nodes.origin))?;
    let names_text = names.text(context).map_err(|problem| problem.of(&names.origin))?;
    note_if_cut(nodes, &nodes_text, context);
    note_if_cut(names, &names_text, context);
    let scientific = scientific_names(&names_text).map_err(|problem| problem.of(&names.origin))?;
    tree(&nodes_text, &scientific, order).map_err(|problem| problem.of(&nodes.origin))
}

/// Warns if the last row of a file has no line end, and fewer fields than the first.
pub(super) fn note_if_cut(file: &Input<'_>, text: &str, context: &mut Context<'_>) {
    let bars = |row: Option<&str>| row.map_or(0, |row| row.matches('|').count());
    let ends = ['\n', '\r'];
    if !text.ends_with(ends) && bars(text.rsplit(ends).next()) < bars(text.split(ends).next()) {
        let words = "the last row has too few fields and no line end, so the file may be cut off";
        context.notices.push(Notice::about(NoticeKind::Assumed, &file.origin, words));
    }
}

/// The first fields of a line. They stand between tabs and bars, and a name may have a bar too.
pub(super) fn fields<const COUNT: usize>(line: &str) -> [&str; COUNT] {
    let delimiter = if line.contains("\t|") { "\t|" } else { "|" };
    let mut fields = line.split(delimiter);
    std::array::from_fn(|_| fields.next().unwrap_or_default().trim())
}

fn scientific_names(text: &str) -> Result<HashMap<&str, &str>, ProblemAt> {
    let mut names = HashMap::default();
    for (line, row) in lines(text) {
        match fields(row) {
            [id, name, _, "scientific name"] => {
                names.insert(id, check_label(name).map_err(|problem| problem.on_line(line))?);
            }
            [.., ""] => return Err(Problem::EmptyCell("name class").on_line(line)),
            _ => {}
        }
    }
    Ok(names)
}

fn tree(
    text: &str,
    names: &HashMap<&str, &str>,
    order: ChildOrder,
) -> Result<(Tree, usize), ProblemAt> {
    let mut builder = ParentBuilder::new();
    let mut unnamed = 0;
    for (count, (line, row)) in lines(text).enumerate() {
        check_node_count(count)?;
        let [id, parent, rank] = fields(row);
        if parent.is_empty() {
            return Err(Problem::EmptyCell("parent").on_line(line));
        }
        let name = names.get(id);
        unnamed += usize::from(name.is_none());
        let mut entry = builder.add(id, (parent != id).then_some(parent));
        entry.keyed().label(name.unwrap_or(&id)).annotate("rank", rank);
    }
    let line_of = |entry| lines(text).nth(entry).map_or(0, |(line, _)| line);
    Ok((builder.finish(order).map_err(|error| locate(error, line_of))?, unnamed))
}
