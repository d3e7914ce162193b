//! `treelapse map`: what to call each old node now.

use std::{io, process::ExitCode};

use treelapse::{
    Map as Successors, Mapping, NodeId,
    diff::{Link, Namesakes, Relation},
    history::rows::{Cell, MapRow, Row as _},
    tree::Choice,
};

use crate::{
    args::input::{Comparing, InputArgs},
    messages::print_message,
    table::{Format, FormatArgs, Table},
};

/// Give the successors in the last step of each node of the first
#[derive(Debug, clap::Args)]
#[command(after_help = "\
The text lists the nodes that changed. CSV and JSON lines have a row for every node, to be joined \
to your own data.

Example:
  treelapse map --format csv testdata/mononegavirales")]
pub(crate) struct Map {
    #[command(flatten)]
    output: FormatArgs,
    #[command(flatten)]
    input: InputArgs<Comparing>,
}

impl Map {
    pub(crate) fn run(self) -> anyhow::Result<ExitCode> {
        let map = self.input.history()?.map()?;
        match (map.mapping(), self.output.format) {
            (None, format) => Table::write(format, map.rows())?,
            (Some(mapping), Format::Text) => write_changed(&map, mapping)?,
            (Some(mapping), format) => {
                let mut table = Table::of::<MapRow<'_>>(format);
                table.rows_of_nodes(mapping.trees()[0].node_count() as u32, |nodes| {
                    map.rows_of(nodes)
                })?;
                table.finish()?;
            }
        }
        Ok(ExitCode::SUCCESS)
    }
}

/// For people: the nodes that have another label or id, or none, with a path only where it is needed.
fn write_changed(map: &Successors, mapping: &Mapping) -> io::Result<()> {
    let [old, new] = mapping.trees();
    let has_ids = old.has_keys() && new.has_keys();
    let is_changed = |&(node, link): &(NodeId, Link<'_>)| {
        let is_recoded = has_ids && link.node.is_some_and(|heir| new.key(heir) != old.key(node));
        link.relation != Relation::Same || is_recoded
    };
    let all = map.nodes().flat_map(|node| mapping.links(node).map(move |link| (node, link)));
    let rows: Vec<_> = all.filter(is_changed).collect();
    // Ids tell namesakes apart in far less room than paths do.
    let unclear = if has_ids { &[] } else { &rows[..] };
    let old_names = Namesakes::among(old, mapping.titles(), unclear.iter().map(|row| row.0));
    let new_names =
        Namesakes::among(new, mapping.titles(), unclear.iter().filter_map(|row| row.1.node));

    let is_shown =
        |column: &&str| !column.ends_with("_path") && (has_ids || !column.ends_with("_id"));
    let columns: Vec<_> = MapRow::FIELDS.iter().copied().filter(is_shown).collect();
    let mut table = Table::new(Format::Text, &columns);
    for &(node, link) in &rows {
        let mut cells = vec![Cell::Text(old_names.title(node))];
        cells.extend(has_ids.then(|| old.key(node).into()));
        cells.push(link.relation.name().into());
        cells.push(link.node.map_or(Cell::Null, |heir| Cell::Text(new_names.title(heir))));
        cells.extend(has_ids.then(|| link.node.and_then(|heir| new.key(heir)).into()));
        cells.extend([link.node.map(|_| to_thousandths(link.share)).into(), link.evidence.into()]);
        table.row(&cells)?;
    }
    table.finish()?;
    let changed = rows.chunk_by(|first, next| first.0 == next.0).count();
    if let unchanged @ 1.. = map.nodes().count() - changed {
        let text =
            format!("nodes that go on as they were: {unchanged}; --format csv lists them too");
        print_message("note", text);
    }
    Ok(())
}

/// A share as short as people want it, and never rounded to nothing.
fn to_thousandths(share: f64) -> f64 {
    (share * 1000.0).round().max(1.0) / 1000.0
}
