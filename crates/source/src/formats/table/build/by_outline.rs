//! Tables with a row for each node, whose place follows from its code or from its depth.

use foldhash::HashSet;
use treelapse_tree::{ChildOrder, Order, TreeBuilder};

use super::{
    super::{
        code_levels::CodeLevels,
        codes::{self, Written},
        depths::Scale,
        ids::written_as,
        reading::Shape,
    },
    bad_rows,
    entries::{self, Entry},
    pass::{Fate, NodeTotal, Pass, Steps, order},
};
use crate::{
    context::Context,
    error::{Problem, ProblemAt, excerpt},
    formats::{
        found::{check_label, note_summed},
        list::indent::Depths,
    },
};

pub(super) fn by_codes(
    pass: &Pass<'_>,
    column: usize,
    context: &mut Context<'_>,
) -> Result<Steps, ProblemAt> {
    let (mut total, written) = (NodeTotal::default(), Written::of(&pass.picker.profiles[column]));
    let mut gathered = pass.gather(|entries: &mut Vec<_>, row, value| {
        let Some(code) = pass.label(row, column) else {
            return Ok(Fate::LeftOut("rows without a code"));
        };
        total.add(1, row)?;
        let name = pass.reading.name.map(|name| row.keep(name)).filter(|name| !name.is_empty());
        check_label(name.as_deref().unwrap_or(code))
            .map_err(|problem| problem.on_line(row.line))?;
        let (id, name) = match written {
            Written::Alone => (row.keep(column), name),
            Written::BeforeTitles => {
                let title = || Some(written.label(code).to_owned().into());
                (written.code(code).to_owned().into(), name.or_else(title))
            }
        };
        let line = row.line;
        entries.push(Entry {
            line,
            id,
            parent: "".into(),
            name,
            value,
            is_keyed: true,
            accepted: None,
        });
        Ok(Fate::Read)
    })?;
    if context.options.skip_bad {
        gathered
            .bins
            .iter_mut()
            .for_each(|(_, entries)| bad_rows::set_aside(entries, &mut gathered.tally));
    }
    let repeats =
        gathered.bins.iter_mut().map(|(_, entries)| entries::merge_repeats(entries)).sum();
    match pass.reading.timing.value_columns() {
        [] => context.leave_out(repeats, "rows that repeat another"),
        _ => note_summed(repeats, context),
    }
    let order = order(context.options, ChildOrder::Given);
    gathered.finish(context, |mut entries| {
        let parents = codes::parents(&entries.iter().map(|entry| &*entry.id).collect::<Vec<_>>());
        for (position, parent) in parents.into_iter().enumerate() {
            entries[position].parent =
                parent.map(|parent| entries[parent].id.clone()).unwrap_or_default();
        }
        entries::tree(&entries, order)
    })
}

pub(super) fn by_code_levels(
    pass: &Pass<'_>,
    columns: &[usize],
    context: &mut Context<'_>,
) -> Result<Steps, ProblemAt> {
    let mut total = NodeTotal::default();
    let gathered = pass.gather(|levels: &mut CodeLevels<'_>, row, value| {
        for cell in columns.iter().flat_map(|&it| [it, it + 1]).chain(pass.reading.name) {
            check_label(row.cell(cell)).map_err(|problem| problem.on_line(row.line))?;
        }
        let before = levels.node_count();
        let fate = match levels.add(row, columns, pass.reading.name, value) {
            None => Fate::LeftOut("rows without a code"),
            Some(node) if node < before && value.is_none() => {
                Fate::LeftOut("rows that repeat another")
            }
            Some(_) => Fate::Read,
        };
        total.add(levels.node_count() - before, row)?;
        Ok(fate)
    })?;
    let order = order(context.options, ChildOrder::Given);
    gathered.finish(context, |levels| {
        let nodes = levels.finish();
        let codes = nodes.iter().filter(|node| node.is_coded).map(|node| &node.code);
        let are_unique = codes.clone().collect::<HashSet<_>>().len() == codes.count();
        let mut entries: Vec<Entry<'_>> = Vec::with_capacity(nodes.len());
        for node in nodes {
            let parent = node.parent.map(|parent| entries[parent].id.clone()).unwrap_or_default();
            // Codes that count afresh within each group are ids only with the codes above them.
            let id = match (are_unique && node.is_coded) || parent.is_empty() {
                true => node.code.clone(),
                false => format!("{parent}/{}", node.code).into(),
            };
            let (line, value, name) = (node.line, node.value, node.title.or(Some(node.code)));
            entries.push(Entry {
                line,
                id,
                parent,
                name,
                value,
                is_keyed: node.is_coded,
                accepted: None,
            });
        }
        entries::tree(&entries, order)
    })
}

/// A tree that grows row by row, under an unnamed root.
struct Outline {
    builder: TreeBuilder,
    depths: Depths,
}

impl Default for Outline {
    fn default() -> Self {
        let mut builder = TreeBuilder::new();
        builder.declare_names();
        builder.open("");
        Self { builder, depths: Depths::default() }
    }
}

pub(super) fn by_depths(pass: &Pass<'_>, context: &mut Context<'_>) -> Result<Steps, ProblemAt> {
    let (reading, mut total) = (pass.reading, NodeTotal::default());
    let scale = match reading.shape {
        Shape::Depths(column) => Scale::of(&pass.picker.profiles[column]),
        _ => Scale::Numbers,
    };
    let gathered = pass.gather(|outline: &mut Outline, row, value| {
        let (indent, label) = match reading.shape {
            Shape::Indented(column, indentation) => indentation.split(row.untrimmed(column)),
            Shape::Depths(column) => {
                let cell = row.required(column, "depth")?;
                let depth = scale
                    .depth(cell)
                    .ok_or_else(|| Problem::NotANumber(excerpt(cell)).on_line(row.line))?;
                (depth, reading.name.map_or("", |name| row.cell(name)))
            }
            _ => (0, ""),
        };
        if label.is_empty() && matches!(reading.shape, Shape::Indented(..)) {
            return Ok(Fate::LeftOut("rows without a label"));
        }
        total.add(1, row)?;
        outline.builder.close_to(outline.depths.next(indent) as u32 + 1);
        let node =
            outline.builder.open(check_label(label).map_err(|problem| problem.on_line(row.line))?);
        outline.builder.set_value(node, value.unwrap_or(f64::NAN));
        if let Some(id) = reading.id.and_then(|id| pass.label(row, id)) {
            outline.builder.set_key(node, &written_as(id, pass.zeros));
        }
        Ok(Fate::Read)
    })?;
    let order = order(context.options, ChildOrder::Given);
    gathered.finish(context, |mut outline| {
        outline.builder.close_to(0);
        let tree = outline.builder.finish()?;
        if order == ChildOrder::Given {
            return Ok(tree);
        }
        let sorted =
            Order::by_key(&tree, |node| match tree.key(node).filter(|_| order == ChildOrder::Id) {
                Some(id) => (id.parse().unwrap_or(u64::MAX), id),
                None => (u64::MAX, tree.label(node)),
            });
        Ok(tree.reordered(&sorted))
    })
}
