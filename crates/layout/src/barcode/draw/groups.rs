//! The names of the top-level groups, above their columns.

use std::ops::Range;

use treelapse_tree::NodeId;

use crate::{
    Align, Font, Point, Rect, Scene, Text,
    barcode::{Layout, Model, columns::SlotKind},
};

const FONTS: [Font; 2] = [Font::bold(12.0), Font::regular(10.0)];
const UPRIGHT_FONT: Font = Font::regular(10.0);
const TIER_HEIGHT: f32 = 19.0;
const UPRIGHT_PITCH: f32 = 11.0;
const LONGEST_UPRIGHT: f32 = 230.0;
/// Of more groups than this, only the largest can have room for a name.
const MOST_NAMES: usize = 2_000;

/// How the names are written. It is settled for the whole width, so that zooming moves nothing.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::barcode) enum Heading {
    /// Level, in one or two tiers.
    Tiers(u8),
    /// From the bottom up, in a band of this height.
    Upright(f32),
}

impl Heading {
    pub(in crate::barcode) fn new(model: &Model, width: f32, height: f32) -> Self {
        let (tree, columns) = (model.union().tree(), &model.columns);
        let [groups, below] = &columns.groups;
        let (mut fitting, mut all, mut longest) = (0.0, 0.0, 0.0_f32);
        let nodes = groups
            .iter()
            .take(MOST_NAMES)
            .map(|&group| tree.subtree_size(group) as f32)
            .sum::<f32>();
        for &group in groups.iter().take(MOST_NAMES).filter(|&&group| !tree.label(group).is_empty())
        {
            let room = width * tree.subtree_size(group) as f32 / nodes;
            let needed = UPRIGHT_FONT.width(&UPRIGHT_FONT.fit(tree.label(group), LONGEST_UPRIGHT));
            fitting += if needed * 1.3 <= room { room } else { 0.0 };
            // A group too narrow to be named among its neighbours does not raise the band.
            (all, longest) = (all + room, longest.max(needed * (room / 3.0).min(1.0)));
        }
        if fitting >= 0.75 * all {
            Self::Tiers(if below.is_empty() { 1 } else { 2 })
        } else {
            Self::Upright(longest.min(height * 0.22).ceil() + 12.0)
        }
    }

    pub(in crate::barcode) fn height(self) -> f32 {
        match self {
            Self::Tiers(count) => f32::from(count) * TIER_HEIGHT,
            Self::Upright(height) => height,
        }
    }
}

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

    /// The widest groups are named first, and the others where there is still room.
    fn upright_names(&self, base: f32, height: f32) -> Vec<GroupName> {
        let tree = self.model.union().tree();
        let mut groups: Vec<_> =
            self.groups_in_view(0).filter(|(column, _)| !tree.label(*column).is_empty()).collect();
        groups.sort_by(|(_, one), (_, other)| (other[1] - other[0]).total_cmp(&(one[1] - one[0])));
        let mut names: Vec<GroupName> = Vec::new();
        for (column, [left, right]) in groups {
            let x = left.midpoint(right - 1.0).round();
            let room =
                Rect::new(x - UPRIGHT_PITCH / 2.0, base - height, x + UPRIGHT_PITCH / 2.0, base);
            if names.iter().all(|name| name.room.intersection(room).is_empty()) {
                let color = if right - left >= 2.0 * UPRIGHT_PITCH {
                    self.theme.ink()
                } else {
                    self.theme.muted()
                };
                let label = UPRIGHT_FONT.fit(tree.label(column), height - 11.0);
                let text =
                    Text::new(label, Point::new(x, base - 5.0), UPRIGHT_FONT, color).upright();
                names.push(GroupName {
                    column,
                    room,
                    rule: Rect::new(left, base - 1.0, right - 1.0, base),
                    text,
                });
            }
        }
        names
    }

    /// The groups of a tier with the left and right edge of what is in view of them.
    fn groups_in_view(&self, tier: usize) -> impl Iterator<Item = (NodeId, [f32; 2])> {
        let ruler = self.across;
        let edges = move |pixels: Range<i32>| {
            [pixels.start.max(ruler.first), pixels.end.min(ruler.end)]
                .map(|pixel| ruler.logical(pixel))
        };
        self.named_groups(tier)
            .filter_map(move |column| {
                Some((column, edges(ruler.pixels(self.group_stretch(column)?))))
            })
            .filter(|(_, [left, right])| left < right)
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
            let slot = &columns.slots[ruler
                .count_before(&columns.slots, pixel + 1, |slot| slot.stretch.start)
                .checked_sub(1)?];
            let node = match row.filter(|_| slot.kind == SlotKind::Packed) {
                Some(row) => {
                    row.bars[ruler
                        .count_before(&row.bars, pixel + 1, |bar| bar.start)
                        .checked_sub(1)?]
                    .merged
                }
                None => slot.first,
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
        match columns.slot(column)?.kind {
            SlotKind::Aligned => columns.extent(self.model.union().tree(), column),
            _ => self.subtree_stretch(self.model.rows.get(self.rows_in_view().start)?, column),
        }
    }
}
