//! The names of the top-level groups, above their columns.

use std::ops::Range;

use treelapse_tree::NodeId;

use crate::{
    Align, Font, Point, Rect, Scene, Text,
    barcode::{
        Layout,
        columns::SectionKind,
        heading::{Heading, TIER_HEIGHT, UPRIGHT_FONTS},
    },
};

const FONTS: [Font; 2] = [Font::bold(12.0), Font::regular(10.0)];
const UPRIGHT_PITCH: f32 = 11.0;
/// Of more groups than this, only the largest can have room for a name.
const MOST_NAMES: usize = 2_000;

pub(in crate::barcode) struct GroupName {
    pub(in crate::barcode) column: NodeId,
    /// What the name takes of the heading.
    pub(in crate::barcode) room: Rect,
    /// The line over the group's columns.
    rule: Rect,
    text: Text,
}

impl Layout<'_> {
    pub(super) fn draw_group_names(&self, scene: &mut Scene) {
        for name in self.group_names() {
            scene.rect(name.rule, self.theme.muted());
            scene.text(name.text);
        }
    }

    pub(in crate::barcode) fn group_names(&self) -> Vec<GroupName> {
        let base = self.area.top - 3.0;
        match self.heading {
            Heading::Tiers(count) => (0..count)
                .flat_map(|tier| {
                    self.level_names(tier.into(), base - f32::from(count - 1 - tier) * TIER_HEIGHT)
                })
                .collect(),
            Heading::Upright(height) => self.upright_names(base, height),
        }
    }

    fn level_names(&self, tier: usize, base: f32) -> Vec<GroupName> {
        let name = |(column, [left, right]): (NodeId, [f32; 2])| {
            let room = Rect::new(left, base - TIER_HEIGHT, right, base);
            let label =
                FONTS[tier].fit(self.model.union().tree().label(column), room.width() - 2.0);
            let anchor = Point::new(room.center().x, base - 9.0);
            let text =
                Text::new(label, anchor, FONTS[tier], self.theme.ink()).aligned(Align::Middle);
            GroupName { column, room, rule: Rect::new(left, base - 1.0, right - 2.0, base), text }
        };
        self.groups_in_view(tier)
            .filter(|(_, [left, right])| right - left >= 6.0)
            .map(name)
            .collect()
    }

    /// The heaviest groups are named first, then the widest, and the others where there is room.
    fn upright_names(&self, base: f32, height: f32) -> Vec<GroupName> {
        let (tree, columns) = (self.model.union().tree(), &self.model.columns);
        let heaviest = columns.heaviest.iter().filter_map(|&(column, weight)| {
            Some((column, self.edges_in_view(column)?, columns.is_heavy(weight)))
        });
        let mut others: Vec<_> =
            self.groups_in_view(0).map(|(column, edges)| (column, edges, false)).collect();
        others.sort_by(|(_, one, _), (_, other, _)| {
            (other[1] - other[0]).total_cmp(&(one[1] - one[0]))
        });
        let mut names: Vec<GroupName> = Vec::new();
        for (column, [left, right], is_heavy) in heaviest.chain(others) {
            if tree.label(column).is_empty() || names.iter().any(|name| name.column == column) {
                continue;
            }
            // A heavy group's name steps aside for a heavier neighbour's, where another's gives way.
            let shifts: &[f32] = if is_heavy { &[0.0, 0.5, -0.5, 1.0, -1.0] } else { &[0.0] };
            let mut rooms = shifts.iter().map(|shift| {
                let x = (left.midpoint(right - 1.0) + shift * UPRIGHT_PITCH).round();
                Rect::new(x - UPRIGHT_PITCH / 2.0, base - height, x + UPRIGHT_PITCH / 2.0, base)
            });
            let is_free =
                |room: &Rect| names.iter().all(|name| name.room.intersection(*room).is_empty());
            let Some(room) = rooms.find(is_free) else { continue };
            let font = UPRIGHT_FONTS[usize::from(is_heavy)];
            let color = if is_heavy { self.theme.ink() } else { self.theme.muted() };
            let label = font.fit(tree.label(column), height - 11.0);
            let text =
                Text::new(label, Point::new(room.center().x, base - 5.0), font, color).upright();
            names.push(GroupName {
                column,
                room,
                rule: Rect::new(left, base - 1.0, right - 1.0, base),
                text,
            });
        }
        names
    }

    /// The groups of a tier with the left and right edge of what is in view of them.
    fn groups_in_view(&self, tier: usize) -> impl Iterator<Item = (NodeId, [f32; 2])> {
        self.named_groups(tier).filter_map(|column| Some((column, self.edges_in_view(column)?)))
    }

    fn edges_in_view(&self, column: NodeId) -> Option<[f32; 2]> {
        let (ruler, pixels) = (self.across, self.across.pixels(self.group_stretch(column)?));
        let [left, right] = [pixels.start.max(ruler.first), pixels.end.min(ruler.end)];
        (left < right).then(|| [left, right].map(|pixel| ruler.logical(pixel)))
    }

    /// All groups of a tier if they are few, and otherwise those at every other pixel.
    fn named_groups(&self, tier: usize) -> impl Iterator<Item = NodeId> {
        let (columns, ruler) = (&self.model.columns, &self.across);
        let groups = &columns.groups[tier];
        if groups.len() <= MOST_NAMES {
            return groups.clone().into_iter();
        }
        let row = self.model.rows.get(self.rows_in_view().start);
        let group_at = |pixel: i32| {
            let section = &columns.sections[ruler
                .count_before(&columns.sections, pixel + 1, |section| section.stretch.start)
                .checked_sub(1)?];
            let node = match row.filter(|_| section.kind == SectionKind::Packed) {
                Some(row) => {
                    row.bars[ruler
                        .count_before(&row.bars, pixel + 1, |bar| bar.start)
                        .checked_sub(1)?]
                    .merged
                }
                None => section.first,
            };
            Some(groups[groups.partition_point(|&group| group <= node).checked_sub(1)?])
        };
        let mut found: Vec<_> = (ruler.first..ruler.end).step_by(2).filter_map(group_at).collect();
        found.dedup();
        found.into_iter()
    }

    /// A group that is packed has no place of its own, so it is named where the top row has it.
    fn group_stretch(&self, column: NodeId) -> Option<Range<f64>> {
        let columns = &self.model.columns;
        match columns.section(column)?.kind {
            SectionKind::Aligned => columns.extent(self.model.union().tree(), column),
            _ => self.subtree_stretch(self.model.rows.get(self.rows_in_view().start)?, column),
        }
    }
}
