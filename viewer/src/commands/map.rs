//! `treelapse map`: what to call each old node now.

use std::{io, process::ExitCode};

use treelapse::{
    diff::{Link, Mapping, Namesakes, Relation},
    tree::{Choice, NodeId},
};

use crate::{
    args::{input::InputArgs, matching::MatchArgs},
    progress::print_message,
    table::{Cell, Format, FormatArgs, Table},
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
    input: InputArgs,
    #[command(flatten)]
    matching: MatchArgs,
}

const COLUMNS: [&str; 9] = [
    "old_label",
    "old_id",
    "old_path",
    "relation",
    "new_label",
    "new_id",
    "new_path",
    "share",
    "evidence",
];

impl Map {
    pub(crate) fn run(self) -> anyhow::Result<ExitCode> {
        let mut mapping = None;
        self.matching.each_diff(
            &self.input,
            |_, _, _| (),
            |from, to, diff, ()| {
                mapping.get_or_insert_with(|| Mapping::new(from.tree())).advance(diff, to.tree());
                Ok(())
            },
        )?;
        let Some(mut mapping) = mapping else {
            Table::new(self.output.format, &COLUMNS)?.finish()?;
            return Ok(ExitCode::SUCCESS);
        };
        mapping.take_up_returns(&self.matching.options());
        match self.output.format {
            Format::Text => write_changed(&mapping)?,
            format => write_all(&mapping, format)?,
        }
        Ok(ExitCode::SUCCESS)
    }
}

fn write_all(mapping: &Mapping, format: Format) -> io::Result<()> {
    let [old, new] = mapping.trees();
    let mut table = Table::new(format, &COLUMNS)?;
    table.rows_of_nodes(old, |nodes, spelling, text| {
        let (mut old_paths, mut new_paths) = (spelling.paths(old), spelling.paths(new));
        for node in nodes.map(NodeId::new) {
            for link in mapping.links(node) {
                let [old_label, old_path] = old_paths.label_and_path(Some(node));
                let [new_label, new_path] = new_paths.label_and_path(link.node);
                let cells = [
                    old_label,
                    old.key(node).into(),
                    old_path,
                    link.relation.name().into(),
                    new_label,
                    link.node.and_then(|heir| new.key(heir)).into(),
                    new_path,
                    link.node.map(|_| link.share).into(),
                    Some(link.evidence).filter(|words| !words.is_empty()).into(),
                ];
                spelling.write(&cells, text)?;
            }
        }
        Ok(())
    })?;
    table.finish()
}

/// For people: the nodes that have another label or id, or none, with a path only where it is needed.
fn write_changed(mapping: &Mapping) -> io::Result<()> {
    let [old, new] = mapping.trees();
    let has_ids = old.has_keys() && new.has_keys();
    let is_changed = |&(node, link): &(NodeId, Link<'_>)| {
        let is_recoded = has_ids && link.node.is_some_and(|heir| new.key(heir) != old.key(node));
        link.relation != Relation::Same || is_recoded
    };
    let all = old.nodes().flat_map(|node| mapping.links(node).map(move |link| (node, link)));
    let rows: Vec<_> = all.filter(is_changed).collect();
    // Ids tell namesakes apart in far less room than paths do.
    let unclear = if has_ids { &[] } else { &rows[..] };
    let old_names = Namesakes::among(old, mapping.titles(), unclear.iter().map(|row| row.0));
    let new_names =
        Namesakes::among(new, mapping.titles(), unclear.iter().filter_map(|row| row.1.node));

    let is_shown =
        |column: &&str| !column.ends_with("_path") && (has_ids || !column.ends_with("_id"));
    let columns: Vec<_> = COLUMNS.into_iter().filter(is_shown).collect();
    let mut table = Table::new(Format::Text, &columns)?;
    for &(node, link) in &rows {
        let mut cells = vec![Cell::Text(old_names.title(node))];
        cells.extend(has_ids.then(|| old.key(node).into()));
        cells.push(link.relation.name().into());
        cells.push(link.node.map(|heir| Cell::Text(new_names.title(heir))).into());
        cells.extend(has_ids.then(|| link.node.and_then(|heir| new.key(heir)).into()));
        cells.extend([link.node.map(|_| to_thousandths(link.share)).into(), link.evidence.into()]);
        table.row(&cells)?;
    }
    table.finish()?;
    let changed = rows.chunk_by(|first, next| first.0 == next.0).count();
    if let unchanged @ 1.. = old.node_count() - changed {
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
