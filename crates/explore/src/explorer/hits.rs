//! Stepping through the search hits, by step and then in preorder.

use treelapse_tree::NodeId;

use super::Explorer;
use crate::NodeRef;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Direction {
    Forward,
    Back,
}

impl Explorer {
    /// How many nodes the search finds, in all the steps shown.
    pub fn hit_count(&self) -> usize {
        self.prepared.hits.iter().map(|(_, hits)| hits.len()).sum()
    }

    /// How many hits come before the selected node, if that is a hit itself.
    pub fn selected_hit(&self) -> Option<usize> {
        let (step, node) = self.prepared.selected?;
        let is_hit =
            self.prepared.hits.iter().any(|(own, hits)| *own == step && hits.contains(node.get()));
        let earlier = self.prepared.hits.iter().take_while(|(own, _)| *own <= step);
        let counts =
            earlier.map(
                |(own, hits)| if *own < step { hits.len() } else { hits.rank(node.get()) as usize },
            );
        is_hit.then(|| counts.sum())
    }

    pub(super) fn jump_to_hit(&mut self, direction: Direction) {
        let Some(last) = self.hit_count().checked_sub(1) else { return };
        let mut number = match (direction, self.selected_hit()) {
            (Direction::Forward, Some(current)) if current < last => current + 1,
            (Direction::Forward, _) => 0,
            (Direction::Back, Some(current)) if current > 0 => current - 1,
            (Direction::Back, _) => last,
        };
        for (step, hits) in &self.prepared.hits {
            if let Some(position) = u32::try_from(number).ok().and_then(|rank| hits.nth(rank)) {
                return self.jump(NodeRef::to(
                    &self.prepared.drawn.sequence,
                    *step,
                    NodeId::new(position),
                ));
            }
            number -= hits.len();
        }
    }
}
