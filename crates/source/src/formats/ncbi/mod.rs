//! The dump of the NCBI Taxonomy: `nodes.dmp` with `names.dmp`.

use foldhash::HashMap;
use treelapse_tree::{ChildOrder, ParentBuilder, Tree};

use super::{check_label, check_node_count, table::locate};
use crate::{LoadError, Problem, context::Context, error::Flaw, input::Input, text::lines};

const NODES: &str = "nodes.dmp";
const NAMES: &str = "names.dmp";

/// Taxon ids become keys, scientific names labels, and ranks annotations.
pub(super) fn read(folder: &Input<'_>, context: &mut Context<'_>) -> Result<Tree, LoadError> {
    let file = |name: &str| {
        let missing = || Flaw::from(std::io::Error::from(std::io::ErrorKind::NotFound));
        folder.child(name).ok_or_else(|| missing().of(format!("{}/{name}", folder.origin)))
    };
    let (nodes, names) = (file(NODES)?, file(NAMES)?);
    let nodes_text = nodes.text(context).map_err(|flaw| flaw.of(&nodes.origin))?;
    let names_text = names.text(context).map_err(|flaw| flaw.of(&names.origin))?;
    let scientific = scientific_names(&names_text).map_err(|flaw| flaw.of(&names.origin))?;
    tree(&nodes_text, &scientific, context).map_err(|flaw| flaw.of(&nodes.origin))
}

/// The first fields of a line. They stand between tabs and bars, and a name may have a bar too.
fn fields<const COUNT: usize>(line: &str) -> [&str; COUNT] {
    let delimiter = if line.contains("\t|") { "\t|" } else { "|" };
    let mut fields = line.split(delimiter);
    std::array::from_fn(|_| fields.next().unwrap_or_default().trim())
}

fn scientific_names(text: &str) -> Result<HashMap<&str, &str>, Flaw> {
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

fn tree(text: &str, names: &HashMap<&str, &str>, context: &mut Context<'_>) -> Result<Tree, Flaw> {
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
    if unnamed > 0 {
        context
            .note(format!("taxa without a scientific name are labelled by their ids ({unnamed})"));
    }
    let order = context.options.child_order.unwrap_or(ChildOrder::Id);
    let line_of = |entry| lines(text).nth(entry).map_or(0, |(line, _)| line);
    builder.finish(order).map_err(|error| locate(error, line_of))
}
