//! Tables whose rows give the labels from the top down: in one column, or one column each.

use std::borrow::Cow;

use treelapse_tree::{ChildOrder, PathBuilder};

use super::{
    super::{
        headers::ACCEPTED,
        ids::written_as,
        reading::{Shape, Timing},
    },
    pass::{Fate, NodeTotal, Pass, Steps, order},
};
use crate::{
    context::Context,
    error::{Problem, ProblemAt},
    formats::found::{check_label, note_summed},
    plan::Flag,
    remedy::Remedy,
    sheet::{Kind, Row, is_number, says_total},
};

pub(super) fn read(pass: &Pass<'_>, context: &mut Context<'_>) -> Result<Steps, ProblemAt> {
    let reading = pass.reading;
    let has_values = !reading.timing.value_columns().is_empty() || pass.witness.is_some();
    let is_wide = matches!(reading.timing, Timing::Columns(_));
    let mut paths = Paths::new(pass, has_values);
    let accepted = pass
        .picker
        .sheet
        .column(ACCEPTED)
        .filter(|_| !is_wide && reading.timing.step_column().is_none());
    let mut synonyms = Vec::new();
    let gathered = pass.gather(|builder: &mut PathBuilder, row, value| {
        let ids = reading
            .id
            .zip(accepted)
            .and_then(|(id, accepted)| pass.label(row, id).zip(pass.label(row, accepted)));
        synonyms.extend(
            ids.filter(|(id, accepted)| id != accepted)
                .map(|(id, accepted)| (0, id.to_owned(), accepted.to_owned())),
        );
        let is_absent = is_wide && value.is_none();
        // Without values, a zero on each row lets the builder count the rows that it has had before.
        paths.add(builder, row, if has_values { value } else { Some(0.0) }, is_absent)
    })?;
    let repeats = gathered.bins.iter().map(|(_, builder)| builder.summed_count()).sum();
    if has_values && pass.witness.is_none() {
        note_summed(repeats, context);
    } else {
        context.leave_out(repeats, "rows that repeat a path");
    }
    if let Some(line) = paths.first_blank_start {
        context.note_at(line, "blank levels were left out");
        context.offer(Remedy::new("take them from the row above", [(Flag::FillDown, "")]));
    }
    // With no header and no steps, this is a path list under another delimiter.
    let sheet = pass.picker.sheet;
    let is_list =
        matches!(reading.shape, Shape::Path(0, _)) && !sheet.has_header() && sheet.width() == 2;
    let order = order(context.options, if is_list { ChildOrder::Label } else { ChildOrder::Given });
    let steps = gathered.finish(context, |builder| {
        let mut tree = builder.finish(order)?;
        if !has_values {
            tree.clear_values();
        }
        Ok(tree)
    })?;
    Ok(Steps { synonyms, ..steps })
}

struct Paths<'table, 'pass> {
    pass: &'pass Pass<'table>,
    has_values: bool,
    /// Whether the table has numbers, and none of them were taken for values.
    has_unread_numbers: bool,
    /// The labels of the row above, if its blanks are to be filled from there.
    above: Vec<Cow<'table, str>>,
    /// Whether groups have rows too, whose name is their own last level.
    names_groups: bool,
    /// Whether the blanks at the start of a row may be meant to repeat the row above.
    may_be_pivoted: bool,
    first_blank_start: Option<usize>,
    total: NodeTotal,
}

impl<'table, 'pass> Paths<'table, 'pass> {
    fn new(pass: &'pass Pass<'table>, has_values: bool) -> Self {
        let (reading, rows) = (pass.reading, &pass.picker.sample.rows);
        let levels =
            if let Shape::Levels(levels) = &reading.shape { levels.as_slice() } else { &[] };
        let is_own_level = |row: &&Row<'_>| {
            let last = match reading.shape {
                Shape::Path(column, separator) => separator.split(row.cell(column)).last(),
                _ => levels.iter().rev().find_map(|&level| pass.label(row, level)),
            };
            reading.name.is_some_and(|name| last == Some(row.cell(name)))
        };
        // One city may be named like its country. A row with levels to spare is that of a group.
        let is_short =
            |row: &Row<'_>| levels.last().is_some_and(|&last| pass.label(row, last).is_none());
        let own = rows.iter().filter(is_own_level);
        let names_groups = own.clone().any(is_short) || own.count() * 3 > rows.len();
        // A label that is written out in row after row shows that a blank is a missing rank.
        let repeats = |&top: &usize| {
            rows.windows(2).any(|pair| {
                pass.label(&pair[0], top).is_some() && pair[0].cell(top) == pair[1].cell(top)
            })
        };
        Self {
            pass,
            has_values,
            has_unread_numbers: !has_values
                && pass.picker.profiles.iter().any(|profile| profile.kind == Kind::Numbers),
            above: vec![Cow::default(); levels.len()],
            names_groups,
            may_be_pivoted: !levels.first().is_some_and(repeats),
            first_blank_start: None,
            total: NodeTotal::default(),
        }
    }

    /// A blank level is left out of its row's path, as for a genus that is in no subfamily.
    fn add(
        &mut self,
        builder: &mut PathBuilder,
        row: &Row<'table>,
        value: Option<f64>,
        is_absent: bool,
    ) -> Result<Fate, ProblemAt> {
        let (pass, before) = (self.pass, builder.node_count());
        let name = pass.reading.name.and_then(|name| pass.label(row, name));
        if self.has_unread_numbers && is_unproved_total(row) {
            return Ok(Fate::LeftOut("totals and subtotals"));
        }
        let leaf = Leaf { name, names_groups: self.names_groups, value, is_absent };
        let fate = match &pass.reading.shape {
            Shape::Path(column, separator) => match pass.label(row, *column) {
                None if name.is_none() && self.has_values && value.is_some() => {
                    return Err(
                        Problem::EmptyCell("path; \"/\" stands for the root").on_line(row.line)
                    );
                }
                None if name.is_none() => Fate::LeftOut(UNLABELLED),
                path => leaf.add(pass, builder, row, separator.split(path.unwrap_or_default()))?,
            },
            Shape::Levels(levels) => match levels
                .iter()
                .position(|&level| !row.cell(level).is_empty())
            {
                Some(start) if pass.reading.fills_down => {
                    for (label, &level) in self.above.iter_mut().zip(levels).skip(start) {
                        *label =
                            pass.label(row, level).map(|_| row.keep(level)).unwrap_or_default();
                    }
                    leaf.add(
                        pass,
                        builder,
                        row,
                        self.above.iter().map(|label| &**label).filter(|label| !label.is_empty()),
                    )?
                }
                None if pass.reading.fills_down && name.is_some() => leaf.add(
                    pass,
                    builder,
                    row,
                    self.above.iter().map(|label| &**label).filter(|label| !label.is_empty()),
                )?,
                _ if name.is_none()
                    && !(self.has_values && value.is_some())
                    && levels.iter().all(|&level| pass.label(row, level).is_none()) =>
                {
                    Fate::LeftOut(UNLABELLED)
                }
                start => {
                    if start.is_some_and(|start| start > 0) && self.may_be_pivoted {
                        self.first_blank_start.get_or_insert(row.line);
                    }
                    leaf.add(
                        pass,
                        builder,
                        row,
                        levels.iter().filter_map(|&level| pass.label(row, level)),
                    )?
                }
            },
            _ => Fate::LeftOut(UNLABELLED),
        };
        self.total.add(builder.node_count() - before, row)?;
        Ok(fate)
    }
}

const UNLABELLED: &str = "rows without a label";

/// Whether a row is only a word for a total and numbers, in a table with no values to prove it by.
fn is_unproved_total(row: &Row<'_>) -> bool {
    let mut filled = row.filled().peekable();
    filled.next().is_some_and(says_total) && filled.peek().is_some() && filled.all(is_number)
}

/// What a row has beside its path.
struct Leaf<'row> {
    name: Option<&'row str>,
    names_groups: bool,
    value: Option<f64>,
    is_absent: bool,
}

impl<'row> Leaf<'row> {
    fn add(
        self,
        pass: &Pass<'_>,
        builder: &mut PathBuilder,
        row: &Row<'_>,
        path: impl Iterator<Item = &'row str> + Clone,
    ) -> Result<Fate, ProblemAt> {
        if self.is_absent {
            return Ok(Fate::LeftOut("rows without a value in any step"));
        }
        let name = self.name.filter(|_| !self.names_groups || path.clone().last() != self.name);
        let mut too_long = None;
        let path = path
            .chain(name)
            .map_while(|label| check_label(label).map_err(|problem| too_long = Some(problem)).ok());
        match pass.reading.id.and_then(|id| pass.label(row, id)) {
            Some(id) => builder.add_keyed(path, &written_as(id, pass.zeros), self.value),
            None => builder.add(path, self.value),
        }
        too_long.map_or(Ok(Fate::Read), |problem| Err(problem.on_line(row.line)))
    }
}
