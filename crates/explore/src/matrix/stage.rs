//! The prepared matrices, and what gestures do to them.

use std::{ops::Range, sync::Arc};

use treelapse_layout::{
    Camera, Point, Rect, Scene,
    matrix::{CellId, Grid, Highlight, Layout, Pick, Style},
};
use treelapse_tree::{NodeId, StepId};

use super::{collapse::Collapsed, main_row::main_row};
use crate::{
    Action, Dataset, Details, MenuItem, Modifier, NodeRef, StepRef, View,
    iptp::Collapsing,
    stage::{Gesture, Stage, Viewing},
};

/// A jump to a vertex zooms in until its row is this high.
const READABLE_PITCH: f32 = 13.0;

#[derive(Debug)]
pub(crate) struct MatrixStage {
    pub(super) data: Arc<Dataset>,
    pub(super) grid: Arc<Grid>,
    /// The steps of each column.
    pub(super) runs: Vec<Range<usize>>,
    /// The selected and followed vertices, sorted.
    pub(super) selected: Vec<String>,
    pub(super) highlight: Highlight,
    pub(super) collapsing: Collapsing,
    pub(super) collapsed: Collapsed,
    pub(super) title: String,
}

impl MatrixStage {
    fn plot(&self, viewing: Viewing<'_>) -> Layout<'_> {
        self.plot_under(viewing, viewing.view.cameras.matrix)
    }

    fn plot_under(&self, viewing: Viewing<'_>, camera: Camera) -> Layout<'_> {
        let mut style = Style::default();
        style.theme = viewing.view.theme;
        style.edge_changes = viewing.view.matrix.edge_changes;
        style.labels = viewing.view.matrix.labels;
        (style.wrap, style.captions) = (viewing.view.matrix.wrap, viewing.view.captions);
        Layout::new(&self.grid, viewing.canvas, camera, style)
    }

    /// A vertex's leaf in the dataset's sequence, in the last step of a column that has it.
    fn node_of(&self, column: usize, name: &str) -> Option<NodeRef> {
        let grouped = self.data.graphs.as_ref()?;
        let (row, steps) = (main_row(grouped)?, grouped.graphs().steps());
        self.runs[column].clone().rev().find_map(|step| {
            let leaf = row.groupings()[step].leaf(steps[step].graph().find(name)?);
            Some(NodeRef::to(&self.data.sequence, StepId::new(step as u32), leaf))
        })
    }

    /// One vertex becomes the selected node, which the other views share. Several are followed.
    fn select(&self, view: &mut View, column: usize, names: &[&str]) {
        view.selection = match names {
            [name] => self.node_of(column, name),
            _ => None,
        };
        let followed = names.iter().filter(|_| view.selection.is_none());
        view.matrix.followed = followed.map(|&name| name.to_owned()).collect();
    }

    /// A click selects, and a second one clears. With a key held it adds or takes away.
    fn click(&self, viewing: Viewing<'_>, point: Point, modifier: Modifier) -> Option<Action> {
        let plot = self.plot(viewing);
        let target = plot.pick(point);
        if let Some(Pick::Column(column)) = target {
            let row = plot.row_near(viewing.canvas.rect().center().y);
            return Some(look(viewing, plot.focused(CellId { row, column })));
        }
        let is_blank = |target: &Pick| matches!(target, Pick::Node(_, NodeId::ROOT));
        let target = target.filter(|target| !is_blank(target));
        let clicked = target.map(|target| self.grid.members(target)).unwrap_or_default();
        let mut names: Vec<_> = self.selected.iter().map(String::as_str).collect();
        let has = |names: &[&str], name| names.binary_search(&name).is_ok();
        match modifier {
            Modifier::Plain if names == clicked => names.clear(),
            Modifier::Plain => names = clicked,
            _ if clicked.is_empty() => return None,
            _ if clicked.iter().all(|name| has(&names, name)) => {
                names.retain(|name| !has(&clicked, name))
            }
            _ => names.extend(clicked.into_iter().filter(|name| {
                self.selected.binary_search_by(|own| own.as_str().cmp(name)).is_err()
            })),
        }
        let column = target.and_then(Pick::cell).map_or(0, |cell| cell.column);
        Some(viewing.edit(|view| self.select(view, column, &names)))
    }

    fn move_row(&self, view: &mut View, from: usize, to: usize) {
        let mut names = self.grid.row_names().to_vec();
        let moved = names.remove(from);
        names.insert(to, moved);
        view.matrix.row_order = names;
    }

    /// The row that a drag takes by its name, and the place where it would go.
    fn dragged_row(plot: &Layout<'_>, from: Point, to: Point) -> Option<(usize, usize)> {
        let Pick::Row(row) = plot.pick(from)? else { return None };
        Some((row, plot.row_near(to.y)))
    }

    /// Opens a collapsed group, or collapses one of the row that names nodes for all views.
    fn collapse_item(&self, viewing: Viewing<'_>, target: Pick) -> Option<MenuItem> {
        let Pick::Node(cell, _) = target else { return None };
        let step = StepId::new(self.runs[cell.column].end as u32 - 1);
        let (tree, (title, _)) = (self.data.sequence[step].tree(), self.grid.describe(target));
        let reference = |group| NodeRef::to(&self.data.sequence, step, group);
        if let Some(&group) = self.collapsed[step.index()].get(&title) {
            let expand = |view: &mut View| {
                self.collapsing.expand(&mut view.iptp, (step, group), reference(group))
            };
            return Some(viewing.item("Expand", expand));
        }
        let (grouped, members) = (self.data.graphs.as_ref()?, self.grid.members(target));
        let main = main_row(grouped).filter(|row| row.name() == self.grid.row_names()[cell.row])?;
        let member =
            self.collapsed[step.index()].get(*members.first()?).copied().or_else(|| {
                let vertex = grouped.graphs().steps()[step.index()].graph().find(members[0])?;
                Some(main.groupings()[step.index()].leaf(vertex))
            })?;
        let group = tree
            .ancestors(member)
            .find(|&group| group != NodeId::ROOT && tree.label(group) == title)?;
        let collapse = |view: &mut View| {
            self.collapsing.collapse(&mut view.iptp, (step, group), reference(group))
        };
        Some(viewing.item("Collapse in all steps", collapse))
    }

    fn step_items(&self, viewing: Viewing<'_>, column: usize) -> [MenuItem; 2] {
        let step = |step: usize| Some(StepRef::to(&self.data.sequence, StepId::new(step as u32)));
        let run = &self.runs[column];
        [
            viewing.item("Start at this step", |view| {
                (view.from, view.cameras.matrix) = (step(run.start), Camera::default())
            }),
            viewing.item("End at this step", |view| {
                (view.to, view.cameras.matrix) = (step(run.end - 1), Camera::default())
            }),
        ]
    }
}

fn look(viewing: Viewing<'_>, camera: Camera) -> Action {
    viewing.edit(|view| view.cameras.matrix = camera)
}

impl Stage for MatrixStage {
    fn scene(&self, viewing: Viewing<'_>) -> Scene {
        self.plot(viewing).scene_with(viewing.pointer, &self.highlight)
    }

    fn title(&self) -> String {
        self.title.clone()
    }

    fn describe(&self, viewing: Viewing<'_>, point: Point) -> Option<Details> {
        let (title, facts) = self.grid.describe(self.plot(viewing).pick(point)?);
        Some(
            facts
                .into_iter()
                .fold(Details::new(title), |details, (name, value)| details.with(name, value)),
        )
    }

    fn gesture(&self, viewing: Viewing<'_>, gesture: Gesture) -> Option<Action> {
        let plot = self.plot(viewing);
        match gesture {
            Gesture::Click(point, modifier) => self.click(viewing, point, modifier),
            Gesture::Grab(_) => None,
            Gesture::Pan(by) => Some(look(viewing, plot.panned(by))),
            Gesture::Zoom { at, factor, .. } => {
                let after = self.plot_under(viewing, plot.zoomed(factor, at));
                let drift = plot.drift(&after, at);
                Some(look(viewing, after.panned(Point::new(-drift.x, -drift.y))))
            }
            Gesture::Sweep { from, to } => {
                let (from, to) =
                    Self::dragged_row(&plot, from, to).filter(|(from, to)| from != to)?;
                Some(viewing.edit(|view| self.move_row(view, from, to)))
            }
        }
    }

    fn sweep(&self, viewing: Viewing<'_>, from: Point, to: Point, _: Modifier) -> Option<Rect> {
        let plot = self.plot(viewing);
        Self::dragged_row(&plot, from, to)?;
        let (bounds, canvas) = (plot.bounds(plot.cell_near(to.y)), viewing.canvas.rect());
        Some(Rect { top: bounds.top, bottom: bounds.bottom, ..canvas }.intersection(canvas))
    }

    fn menu(&self, viewing: Viewing<'_>, point: Point) -> Vec<MenuItem> {
        let plot = self.plot(viewing);
        let Some(target) = plot.pick(point) else { return Vec::new() };
        let mut items = Vec::new();
        let (row, column) = match (target, target.cell()) {
            (Pick::Row(row), _) => (Some(row), None),
            (Pick::Column(column), _) => (None, Some(column)),
            (_, cell) => (cell.map(|cell| cell.row), cell.map(|cell| cell.column)),
        };
        if let Some(cell) = target.cell() {
            items.push(
                viewing
                    .item("Zoom to this matrix", |view| view.cameras.matrix = plot.focused(cell)),
            );
        }
        items.extend(self.collapse_item(viewing, target));
        if !self.selected.is_empty() {
            items.push(viewing.item("Clear the selection", |view| self.select(view, 0, &[])));
        }
        items.extend(column.into_iter().flat_map(|column| self.step_items(viewing, column)));
        if let Some(row) = row.filter(|&row| row > 0) {
            items.push(viewing.item("Move this row up", |view| self.move_row(view, row, row - 1)));
        }
        if let Some(row) = row.filter(|row| row + 1 < self.grid.row_names().len()) {
            items
                .push(viewing.item("Move this row down", |view| self.move_row(view, row, row + 1)));
        }
        items
    }

    fn zoom_limits(&self, viewing: Viewing<'_>) -> [f64; 2] {
        let closest = self.plot(viewing).zoomed(f64::INFINITY, Point::default());
        [closest.x.zoom(), closest.y.zoom()]
    }

    /// A vertex is zoomed to until it has its label, and a group's matrix fills the view.
    fn reveal(&self, viewing: Viewing<'_>, step: StepId, node: NodeId) -> Option<Action> {
        let main = main_row(self.data.graphs.as_ref()?)?.name();
        let cell = CellId {
            row: self.grid.row_names().iter().position(|name| name == main)?,
            column: self.runs.iter().position(|run| run.contains(&step.index()))?,
        };
        let (tree, middle) = (self.data.sequence[step].tree(), viewing.canvas.rect().center());
        let mut camera = self.plot(viewing).focused(cell);
        if tree.is_leaf(node) {
            let square = |camera| {
                self.plot_under(viewing, camera).square(cell, tree.label(node), tree.label(node))
            };
            // The labels take some of the room that a zoom makes, so one is not quite enough.
            for _ in 0..2 {
                let factor = (READABLE_PITCH / square(camera)?.width().max(1e-3)).max(1.0);
                camera = self.plot_under(viewing, camera).zoomed(factor.into(), middle);
            }
            let at = square(camera)?.center();
            camera = self
                .plot_under(viewing, camera)
                .panned(Point::new(middle.x - at.x, middle.y - at.y));
        }
        Some(look(viewing, camera))
    }

    fn pairs(&self) -> Option<Vec<(StepId, StepId)>> {
        let last = |run: &Range<usize>| StepId::new(run.end as u32 - 1);
        Some(self.runs.windows(2).map(|pair| (last(&pair[0]), last(&pair[1]))).collect())
    }
}
