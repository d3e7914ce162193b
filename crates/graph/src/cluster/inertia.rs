//! The pull of the previous hierarchy on a clustering (Vehlow, Beck and Weiskopf 2016).

use std::iter::successors;

use crate::{Graph, Grouping};

/// Up to this many vertices every pair is linked.
const EXACT_VERTICES: usize = 2_000;
/// Beyond, a vertex is linked to this many of those on either side of it under each ancestor.
const SAMPLED_PARTNERS: usize = 8;
/// A sampled link stands for at most so many pairs. Heavier ones would make groups of their own.
const MOST_REPRESENTED: usize = 4;

/// Adds α·p^(−β) to the weight from each vertex to each other, where p is the length of the path
/// between them in the previous hierarchy.
///
/// That is quadratic, so beyond 2,000 vertices only a sample of the pairs is linked, in which
/// the near ones keep their whole weight and the many distant ones count for less.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Inertia {
    /// The scale, in the unit of the weights; 0.5 by default.
    pub alpha: f64,
    /// How fast the pull falls with distance; 3 by default.
    pub beta: f64,
}

impl Default for Inertia {
    fn default() -> Self {
        Self { alpha: 0.5, beta: 3.0 }
    }
}

impl Inertia {
    pub(super) fn links(self, graph: &Graph, previous: &Grouping) -> Vec<(u32, u32, f64)> {
        let tree = previous.tree();
        let stayed: Vec<_> = (tree.leaves())
            .filter(|&leaf| previous.vertex(leaf).is_some())
            .filter_map(|leaf| Some((leaf, graph.find(tree.label(leaf))?.0)))
            .collect();
        let most = if stayed.len() <= EXACT_VERTICES { usize::MAX } else { SAMPLED_PARTNERS };
        let rank = |position: u32| stayed.partition_point(|(leaf, _)| leaf.get() < position);
        let below = |node| {
            let positions = tree.subtree(node).positions();
            rank(positions.start)..rank(positions.end)
        };
        let mut links = Vec::new();
        for (own_rank, &(leaf, source)) in stayed.iter().enumerate() {
            let climb = successors(Some(leaf), |&node| tree.parent(node));
            for (child, ancestor) in climb.zip(tree.ancestors(leaf)) {
                let (inner, outer) = (below(child), below(ancestor));
                for side in [outer.start..inner.start, inner.end..outer.end] {
                    let stride = side.len().div_ceil(most).max(1);
                    for &(other, target) in
                        stayed[side].iter().skip(own_rank % stride).step_by(stride)
                    {
                        let path = tree.depth(leaf) + tree.depth(other) - 2 * tree.depth(ancestor);
                        let pull = self.alpha
                            * f64::from(path).powf(-self.beta)
                            * stride.min(MOST_REPRESENTED) as f64;
                        if pull > 0.0 && pull.is_finite() {
                            links.push((source, target, pull));
                        }
                    }
                }
            }
        }
        links
    }
}

#[cfg(test)]
mod tests {
    use treelapse_testkit::{for_each_seed, random_tree};
    use treelapse_tree::Ancestry;

    use super::*;
    use crate::{GraphBuilder, VertexId};

    #[test]
    fn each_ordered_pair_is_pulled_by_its_path_length() {
        for_each_seed(20, |rng| {
            let tree = random_tree(rng, 40, 4);
            let mut builder = GraphBuilder::new();
            tree.leaves().for_each(|leaf| builder.add_vertex(tree.label(leaf)));
            let graph = builder.finish();
            let previous = Grouping::fit(&tree, &graph).grouping;
            let ancestry = Ancestry::new(previous.tree());
            let links = Inertia::default().links(&graph, &previous);
            assert_eq!(links.len(), tree.leaf_count() * (tree.leaf_count() - 1));
            for (source, target, pull) in links {
                let [from, to] = [source, target].map(|end| previous.leaf(VertexId(end)));
                let expected = 0.5 / f64::from(ancestry.distance(from, to)).powi(3);
                assert!((pull - expected).abs() < 1e-12);
            }
        });
    }
}
