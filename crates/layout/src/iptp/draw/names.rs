//! The names of the nodes that matter most, beside rows too thin for labels.

use std::cmp::Reverse;

use treelapse_diff::ChangeKind;
use treelapse_tree::{Choice as _, NodeId};

use super::indents::Indents;
use crate::{
    Font, Point, Rect, Scene, Text,
    iptp::{Layout, Plot, columns::Column, key, links::Side},
    pyramid::grain,
};

const FONT: Font = Font::regular(10.0);
const LINE_HEIGHT: f32 = 12.0;
/// Candidates are the shallowest node in each stretch of this height.
const PROBE_HEIGHT: f64 = 4.0;
/// So many groups that start at the same height are named, one under the other.
const MOST_STACKED: u8 = 3;
/// From this height of a row on, a name can be told to belong to one leaf.
const DISTINCT_ROW: f64 = 2.5;
/// A group that takes this share of the height is named in full ink.
const MAJOR_GROUP: f32 = 0.08;

/// Why a row deserves a name, from the weakest claim to the strongest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Claim {
    Changed,
    Group,
    /// A large group that a caption tells of.
    Finding,
    Hit,
    Selected,
}

impl Claim {
    /// Whether it holds only for a group that is tall enough to have its name beside its first rows.
    fn is_for_size(self) -> bool {
        matches!(self, Self::Group | Self::Finding)
    }
}

/// The strongest claims sort first, and among equals the largest groups.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Candidate {
    rank: Reverse<(Claim, u32)>,
    row: u32,
    node: NodeId,
}

impl Layout<'_> {
    fn selected_row(&self, column: &Column) -> Option<u32> {
        let plot = &self.model.plots[column.plot];
        plot.rows.row(plot.trail?)
    }

    fn candidate(&self, column: &Column, row: u32, claim: Claim) -> Option<Candidate> {
        let Plot { rows, titles, .. } = &self.model.plots[column.plot];
        let node = rows.node(row)?;
        let size = rows.tree().subtree_size(node);
        let [start, end] = rows.extent(node, size);
        let is_large = f64::from(end - start) * column.scale.row_height >= f64::from(LINE_HEIGHT);
        let deserves = !claim.is_for_size()
            || is_large
            || rows.is_collapsed(row) && self.passes(column.plot, row);
        let has_name = || {
            !rows.tree().label_bytes(node).is_empty() && !titles.is_unnamed_clade(rows.tree(), node)
        };
        (deserves && has_name()).then_some(Candidate { rank: Reverse((claim, size)), row, node })
    }

    fn candidates(&self, column: &Column) -> Vec<Candidate> {
        let (plot, scale) = (&self.model.plots[column.plot], column.scale);
        let visible = scale.rows_in(column.rect);
        let candidate = |row, claim| self.candidate(column, row, claim);
        // Probes are aligned to the rows, not the canvas, so that names hold still while panning.
        let probe = (PROBE_HEIGHT / scale.row_height).ceil().max(1.0);
        let probe = probe as u32 / grain(probe) * grain(probe);
        let mut found = Vec::new();
        for index in visible.start / probe..visible.end.div_ceil(probe) {
            let mut rows = index * probe..(index + 1).saturating_mul(probe).min(scale.rows);
            let hit =
                plot.hits.as_ref().and_then(|hits| plot.rows.first_marked(hits, rows.clone()));
            found.extend(hit.and_then(|row| candidate(row, Claim::Hit)));
            let passing =
                plot.passing.as_ref().and_then(|marks| plot.rows.first_marked(marks, rows.clone()));
            found.extend(passing.and_then(|row| candidate(row, Claim::Changed)));
            for _ in 0..MOST_STACKED {
                let row = plot.rows.depths(rows.clone()).shallowest_row;
                let Some(group) = candidate(row, Claim::Group).filter(|_| hit != Some(row)) else {
                    break;
                };
                found.push(group);
                rows.start = row + 1;
            }
        }
        let leaving =
            self.model.plots.get(column.plot + 1).into_iter().flat_map(|next| &next.captions);
        let named = plot.captions.iter().flat_map(|caption| &caption.new);
        let named = named.chain(leaving.flat_map(|caption| &caption.old));
        found.extend(named.filter_map(|&node| candidate(plot.rows.row(node)?, Claim::Finding)));
        if scale.row_height >= DISTINCT_ROW {
            let changed = visible.filter(|&row| self.is_changed(column.plot, row));
            found.extend(changed.filter_map(|row| candidate(row, Claim::Changed)));
        }
        found.extend(self.selected_row(column).and_then(|row| candidate(row, Claim::Selected)));
        // A row keeps only its strongest claim.
        found.sort_unstable_by_key(|candidate| (candidate.row, candidate.rank));
        found.dedup_by_key(|candidate| candidate.row);
        found.sort_unstable();
        found
    }

    /// Whether a row, or anything below it, passes the filter.
    fn passes(&self, plot: usize, row: u32) -> bool {
        let Plot { rows, passing, .. } = &self.model.plots[plot];
        passing.as_ref().zip(rows.node(row)).is_none_or(|(marks, node)| {
            let position = rows.order().position(node);
            marks.count(position..position + rows.tree().subtree_size(node)) > 0
        })
    }

    fn is_changed(&self, plot: usize, row: u32) -> bool {
        let positions = self.model.plots[plot].rows.positions(row..row + 1);
        let has = |side, kind| self.model.count_changes(plot, side, kind, positions.clone()) > 0;
        ChangeKind::ALL.iter().any(|&kind| has(Side::Old, kind) || has(Side::New, kind))
    }

    /// The rows that are named, with their names.
    pub(in crate::iptp) fn group_names(&self, column: &Column) -> Vec<(u32, Text)> {
        let Some(left) = self.indents(column).names_x else { return Vec::new() };
        self.place_names(column, left, self.candidates(column))
    }

    /// Gives each candidate in turn a place, if those before it have left one.
    fn place_names(
        &self,
        column: &Column,
        left: f32,
        candidates: Vec<Candidate>,
    ) -> Vec<(u32, Text)> {
        let (plot, scale, theme) =
            (&self.model.plots[column.plot], column.scale, self.model.style.theme);
        let tree = plot.rows.tree();
        let mut by_row: Vec<_> =
            candidates.iter().map(|own| (own.row, tree.label(own.node))).collect();
        by_row.sort_unstable_by_key(|own| own.0);
        let mut names = Vec::new();
        let mut taken: Vec<(f32, NodeId)> = Vec::new();
        for Candidate { rank: Reverse((claim, size)), row, node } in candidates {
            let height = (f64::from(size) * scale.row_height) as f32;
            let is_group = claim.is_for_size();
            let y = if is_group {
                scale.y(row) + LINE_HEIGHT / 2.0
            } else {
                scale.y(f64::from(row) + 0.5)
            };
            let mut at = Point::new(left, y);
            let in_the_way = |y: f32| {
                taken.iter().copied().find(|(other, _)| (other - y).abs() < LINE_HEIGHT - 0.01)
            };
            // A tall group may stand under the name of the group that it is in.
            for _ in 1..MOST_STACKED {
                let above = in_the_way(at.y).filter(|&(_, other)| tree.is_within(node, other));
                if let Some((y, _)) = above.filter(|_| is_group && height > 5.0 * LINE_HEIGHT) {
                    at = Point::new(at.x + 6.0, y + LINE_HEIGHT);
                }
            }
            let fits = (column.rect.top + 5.0..column.rect.bottom - 5.0).contains(&at.y);
            if fits && in_the_way(at.y).is_none() {
                let is_major = claim > Claim::Group || height >= MAJOR_GROUP * column.rect.height();
                let color = match self.passes(column.plot, row) {
                    false if claim < Claim::Hit => key::filtered_label(theme),
                    true if plot.passing.is_some() => theme.ink(),
                    _ if is_major => theme.ink(),
                    _ => theme.muted(),
                };
                let place = by_row.partition_point(|other| other.0 < row);
                let neighbours = [place.checked_sub(1), Some(place + 1)]
                    .map(|place| by_row.get(place?).map(|other| other.1));
                let name = FONT.fit_among(
                    tree.label(node),
                    neighbours.map(Option::unwrap_or_default),
                    column.rect.right - 2.0 - at.x,
                );
                let name = Text::new(name, at, FONT, color);
                if !self.plates.iter().any(|plate| plate.covers(name.bounds())) {
                    taken.push((at.y, node));
                    names.push((row, name));
                }
            }
        }
        names
    }

    pub(super) fn draw_group_names(&self, scene: &mut Scene, column: &Column, indents: &Indents) {
        let (plot, theme) = (&self.model.plots[column.plot], self.model.style.theme);
        for (row, name) in self.group_names(column) {
            let bounds = name.bounds();
            if plot
                .hits
                .as_ref()
                .is_some_and(|hits| hits.count(plot.rows.positions(row..row + 1)) > 0)
            {
                scene.rect(bounds.inset(-1.0), theme.highlight());
                let start = Point::new(bounds.left, bounds.center().y);
                scene.text(Text::new(name.content(), start, FONT, theme.highlight().contrasting()));
                continue;
            }
            let y = self.canvas.snap(column.scale.y(row));
            let left = indents.x(plot.rows.depths(row..row + 1).least);
            let rule = Rect::new(left, y, column.rect.right, y + self.canvas.pixel());
            // The rule of a name that was pushed down would cross the name above it, and one that
            // is level with its row ends before it.
            let rule =
                if bounds.top < y - 0.5 { Rect { right: bounds.left - 2.0, ..rule } } else { rule };
            if bounds.center().y - y < LINE_HEIGHT / 2.0 + 1.0 {
                scene.rect(rule, theme.muted().with_opacity(0.28));
            }
            scene.text(name);
        }
    }

    /// Drawn after the trail, which would otherwise strike the name through.
    pub(super) fn draw_selected_name(&self, scene: &mut Scene, column: &Column) {
        let Some(row) = self.selected_row(column) else { return };
        let Some(left) = self.indents(column).names_x else { return };
        let theme = self.model.style.theme;
        // It is placed first, so its place does not depend on the other names.
        let selected = self.candidate(column, row, Claim::Selected);
        for (_, name) in self.place_names(column, left, Vec::from_iter(selected)) {
            scene.rect(name.bounds().inset(-2.0), theme.background());
            scene.outline(name.bounds().inset(-2.0), 1.0, theme.selection());
            scene.text(name);
        }
    }
}
