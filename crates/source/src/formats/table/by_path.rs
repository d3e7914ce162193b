//! Tables whose rows give the labels from the top down: in one column, or one column each.

use treelapse_tree::{ChildOrder, PathBuilder};

use super::{Steps, roles::Timing};
use crate::{
    Problem,
    context::Context,
    error::Flaw,
    formats::{Found, add_path, check_node_count, finish_paths, list::Separator, note_summed},
    sheet::Sheet,
};

pub(super) fn paths(
    sheet: &Sheet<'_>,
    column: usize,
    timing: &Timing,
    context: &mut Context<'_>,
) -> Result<Vec<Found>, Flaw> {
    let separator =
        Separator::of(sheet.sample().iter().map(|row| row.cell(column)), context.options);
    let mut total = NodeTotal::default();
    let steps = Steps::gather(sheet, timing, context, |builder, row, value| {
        let parts = separator.split(row.required(column, "path; \"/\" stands for the root")?);
        total.add(builder, parts, value).map_err(|problem| problem.on_line(row.line))
    })?;
    // With no header and no steps, this is a path list under another delimiter.
    let is_list = !sheet.has_header() && sheet.width() == 2;
    finish(steps, if is_list { ChildOrder::Label } else { ChildOrder::Given }, context)
}

/// A blank level is left out of its row's path, as for a genus that is in no subfamily.
pub(super) fn levels(
    sheet: &Sheet<'_>,
    columns: &[usize],
    timing: &Timing,
    context: &mut Context<'_>,
) -> Result<Vec<Found>, Flaw> {
    let fills_down = context.options.fill_down;
    let mut labels = vec![Default::default(); columns.len()];
    let (mut total, mut first_blank_start) = (NodeTotal::default(), None);
    let steps = Steps::gather(sheet, timing, context, |builder, row, value| {
        let blank_start = columns.iter().position(|&column| !row.cell(column).is_empty());
        let blank_start =
            blank_start.ok_or_else(|| Problem::EmptyCell("label").on_line(row.line))?;
        if blank_start > 0 && !fills_down {
            first_blank_start.get_or_insert(row.line);
        }
        for (label, &column) in
            labels.iter_mut().zip(columns).skip(if fills_down { blank_start } else { 0 })
        {
            *label = row.keep(column);
        }
        let parts = labels.iter().map(|label| &**label).filter(|label: &&str| !label.is_empty());
        total.add(builder, parts, value).map_err(|problem| problem.on_line(row.line))
    })?;
    if let Some(line) = first_blank_start {
        context
            .note_at(line, "blank levels were left out; --fill-down takes them from the row above");
    }
    finish(steps, ChildOrder::Given, context)
}

/// The nodes of all steps together, to which the limit applies.
#[derive(Default)]
struct NodeTotal(usize);

impl NodeTotal {
    fn add<'row>(
        &mut self,
        builder: &mut PathBuilder,
        parts: impl Iterator<Item = &'row str> + Clone,
        value: Option<f64>,
    ) -> Result<(), Problem> {
        let before = builder.node_count();
        add_path(builder, parts, value)?;
        self.0 += builder.node_count() - before;
        check_node_count(self.0)
    }
}

fn finish(
    steps: Steps<PathBuilder>,
    order: ChildOrder,
    context: &mut Context<'_>,
) -> Result<Vec<Found>, Flaw> {
    note_summed(steps.steps.iter().map(|(_, builder)| builder.summed_count()).sum(), context);
    steps.finish(|builder| finish_paths(builder, order, context))
}
