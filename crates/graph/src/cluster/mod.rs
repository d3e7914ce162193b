//! Hierarchies found from the edges alone.

mod inertia;
mod leiden;
mod network;

use fastrand::Rng;
use rayon::prelude::*;
use treelapse_tree::NodeId;

pub use self::inertia::Inertia;
use self::network::{Network, Partition};
use crate::{Graph, GraphSequence, Grouping, VertexId, grouping::GroupingBuilder};

/// Groups smaller than this are not split.
const SMALLEST_SPLIT: usize = 6;
/// The modularity that a split must reach within its group. Any group has some split above 0.
const WEAKEST_SPLIT: f64 = 0.12;

/// How to cluster.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ClusterOptions {
    /// The same seed gives the same hierarchy.
    pub seed: u64,
    /// The most levels of groups below the root; 3 by default, and at least 1 is made.
    pub levels: u32,
    /// How strongly each hierarchy of a sequence holds on to the one before, if at all.
    pub inertia: Option<Inertia>,
}

impl Default for ClusterOptions {
    fn default() -> Self {
        Self { seed: 0, levels: 3, inertia: None }
    }
}

impl ClusterOptions {
    /// These options with the default [`Inertia`].
    #[must_use]
    pub fn stabilised(self) -> Self {
        Self { inertia: Some(Inertia::default()), ..self }
    }
}

/// Groups the vertices by the Leiden method (Traag, Waltman and van Eck 2019), ignoring direction.
///
/// The partition of the highest modularity found lies directly under the root. Each of its groups
/// is clustered again on its own, while it has a clear structure. Groups are unnamed and come
/// largest first; a vertex that is alone in its group is a leaf in the group's place.
pub fn cluster(graph: &Graph, options: &ClusterOptions) -> Grouping {
    nest(graph, Network::new(graph.vertex_count(), links(graph)), options)
}

/// As [`cluster`], but drawn towards the previous step's hierarchy by the options' [`Inertia`].
pub fn cluster_after(graph: &Graph, previous: &Grouping, options: &ClusterOptions) -> Grouping {
    let pull = options.inertia.map(|inertia| inertia.links(graph, previous)).unwrap_or_default();
    let links = links(graph).chain(pull.iter().copied());
    nest(graph, Network::new(graph.vertex_count(), links), options)
}

/// A hierarchy for each graph: in parallel, or with [`Inertia`] one after another.
pub fn cluster_sequence(graphs: &GraphSequence, options: &ClusterOptions) -> Vec<Grouping> {
    if options.inertia.is_none() {
        return graphs.steps().par_iter().map(|step| cluster(step.graph(), options)).collect();
    }
    let mut groupings = Vec::new();
    for step in graphs.steps() {
        groupings.push(match groupings.last() {
            Some(previous) => cluster_after(step.graph(), previous, options),
            None => cluster(step.graph(), options),
        });
    }
    groupings
}

/// Newman's modularity of the partition directly under the root, ignoring direction. Linear.
pub fn modularity(graph: &Graph, grouping: &Grouping) -> f64 {
    let tree = grouping.tree();
    let mut communities = vec![0; graph.vertex_count()];
    for top in tree.children(NodeId::ROOT) {
        let mut vertices = tree.subtree(top).filter_map(|node| grouping.vertex(node)).peekable();
        let Some(&first) = vertices.peek() else { continue };
        vertices.for_each(|vertex| communities[vertex.index()] = first.0);
    }
    Network::new(graph.vertex_count(), links(graph)).modularity(&Partition::new(communities))
}

fn links(graph: &Graph) -> impl Iterator<Item = (u32, u32, f64)> + Clone {
    graph.edges().map(|edge| (edge.source.0, edge.target.0, edge.weight))
}

fn nest(graph: &Graph, whole: Network, options: &ClusterOptions) -> Grouping {
    let mut rng = Rng::with_seed(options.seed);
    // The many small groups of a large graph must not each have the starts of a small graph.
    let starts = leiden::starts_for(graph.edge_count());
    let mut builder = GroupingBuilder::new(graph);
    let mut pending: Vec<(u32, Vec<VertexId>, Network)> =
        vec![(0, graph.vertices().collect(), whole)];
    while let Some((depth, vertices, network)) = pending.pop() {
        builder.close_to(depth);
        if let (1.., &[alone]) = (depth, vertices.as_slice()) {
            builder.vertex(alone);
            continue;
        }
        builder.open("");
        let may_split = depth == 0 || (depth < options.levels && vertices.len() >= SMALLEST_SPLIT);
        let split = may_split.then(|| leiden::best_partition(&network, starts, &mut rng));
        match split.filter(|split| depth == 0 || network.modularity(split) >= WEAKEST_SPLIT) {
            None => vertices.iter().for_each(|&vertex| builder.vertex(vertex)),
            Some(split) => {
                let mut parts = network.split(&split);
                parts.sort_by_key(|(members, _)| std::cmp::Reverse(members.len()));
                pending.extend(parts.into_iter().rev().map(|(members, part)| {
                    let members = members.iter().map(|&member| vertices[member as usize]);
                    (depth + 1, members.collect(), part)
                }));
            }
        }
    }
    builder.finish()
}
