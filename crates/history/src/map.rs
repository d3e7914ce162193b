//! What each node of the first step is called in the last.

use std::ops::Range;

use treelapse_diff::{Mapping, Part};
use treelapse_tree::NodeId;

use crate::{Comparison, History, HistoryError, Remark, RemarkKind, rows::MapRow};

/// The successors in the last step of each node of the first, followed through all steps between.
/// If the options name a focus or exclude some nodes, it has the nodes of that part of the first step,
/// wherever they went.
#[derive(Clone, Debug, Default)]
pub struct Map(Option<(Mapping, Part)>);

impl History {
    /// The map from the first step to the last. With only one step, it has no rows.
    ///
    /// # Errors
    /// As [`comparisons`](Self::comparisons).
    pub fn map(&self) -> Result<Map, HistoryError> {
        // A node is followed from pair to pair, so each step has to keep one tree.
        self.map_along(self.compare_on(false, |comparison| comparison))
    }

    /// As [`map`](Self::map), from the [comparisons](Self::comparisons) that the asker has already.
    ///
    /// # Errors
    /// As [`comparisons`](Self::comparisons).
    #[doc(hidden)]
    pub fn map_of(&self, comparisons: &[Comparison]) -> Result<Map, HistoryError> {
        match self.options.phylo.shared_leaves && comparisons.len() > 1 {
            true => self.map(),
            false => self.map_along(comparisons.iter().cloned().map(Ok)),
        }
    }

    fn map_along(
        &self,
        comparisons: impl Iterator<Item = Result<Comparison, HistoryError>>,
    ) -> Result<Map, HistoryError> {
        let mut map = None;
        for comparison in comparisons {
            let comparison = comparison?;
            let (first, diff) = (comparison.from(), comparison.diff());
            let (mapping, _) = map.get_or_insert_with(|| {
                let part =
                    diff.parts().map_or_else(|| Part::whole(first.tree()), |[was, _]| was.clone());
                let text = format!(
                    "the first step, {}, has no node of the part, so none is mapped",
                    first.name()
                );
                self.tell(part.top().is_none().then(|| Remark::warning(RemarkKind::Nothing, text)));
                (Mapping::new(first.tree()), part)
            });
            mapping.advance(diff.whole(), comparison.to().tree());
        }
        map.iter_mut().for_each(|(mapping, _)| mapping.take_up_returns(&self.options.matching));
        Ok(Map(map))
    }
}

impl Map {
    /// A row for each node of the first step and each of its successors, in preorder. A node that has
    /// no successor gets one row, without a new label.
    pub fn rows(&self) -> impl Iterator<Item = MapRow<'_>> {
        self.rows_of(0..u32::MAX)
    }

    /// The rows of the nodes at these positions, so that several threads can each write some.
    #[doc(hidden)]
    pub fn rows_of(&self, positions: Range<u32>) -> impl Iterator<Item = MapRow<'_>> {
        self.0.iter().flat_map(move |(mapping, part)| {
            let end = positions.end.min(mapping.trees()[0].node_count() as u32);
            let nodes = (positions.start..end).map(NodeId::new).filter(|&node| part.contains(node));
            nodes.flat_map(move |node| {
                mapping.links(node).map(move |link| MapRow::new(mapping, node, link))
            })
        })
    }

    /// The same successors by their nodes, unless there is only one step.
    pub fn mapping(&self) -> Option<&Mapping> {
        Some(&self.0.as_ref()?.0)
    }

    /// The nodes of the first step that it has rows for, in preorder.
    pub fn nodes(&self) -> impl Iterator<Item = NodeId> {
        self.0.iter().flat_map(|(_, part)| part.nodes())
    }
}
