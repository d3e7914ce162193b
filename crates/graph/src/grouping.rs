//! A hierarchy whose leaves are exactly the vertices of a graph.

use std::sync::Arc;

use foldhash::HashMap;
use treelapse_tree::{NodeId, Tree, TreeBuilder};

use crate::{Graph, VertexId};

/// A hierarchy with one leaf for each vertex of a graph, labelled with the vertex's name.
///
/// The root is always a group; without vertices it is the only node.
#[derive(Clone, Debug, PartialEq)]
pub struct Grouping {
    tree: Arc<Tree>,
    leaves: Vec<NodeId>,
    vertices: Vec<Option<VertexId>>,
}

/// A given hierarchy adapted to a graph, and what did not agree.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Fit {
    /// The hierarchy, cut down to the vertices.
    pub grouping: Grouping,
    /// The vertices that the hierarchy lacks. They were put directly under the root.
    pub missing: Vec<VertexId>,
    /// The vertices that several leaves are named after. The first was taken.
    pub ambiguous: Vec<VertexId>,
    /// The leaves of the given hierarchy that are no vertex, and were left out.
    pub unused: Vec<NodeId>,
}

/// How a node may be named in a table of edges, the likeliest first.
#[derive(Clone, Copy)]
enum Naming {
    Label,
    Key,
    Path(&'static str),
    Underscores,
}

const NAMINGS: [Naming; 6] = [
    Naming::Label,
    Naming::Key,
    Naming::Path("/"),
    Naming::Path("."),
    Naming::Path("::"),
    Naming::Underscores,
];

impl Grouping {
    /// Cuts a hierarchy down to the vertices of a graph. O(n log n).
    ///
    /// A vertex is the node that has its name as label; or else as key; or as path, joined by `/`,
    /// `.` or `::`; or as label but for underscores in place of spaces. A vertex that names a group,
    /// as a package may import and be imported, becomes a leaf of that group.
    pub fn fit(tree: &Tree, graph: &Graph) -> Fit {
        let mut claims = Claims::new(tree, graph);
        for naming in NAMINGS {
            if claims.homes.contains(&None) {
                claims.claim_by(naming);
            }
        }
        let Claims { homes, residents, mut ambiguous, .. } = claims;
        ambiguous.sort_unstable();
        ambiguous.dedup();
        let missing: Vec<_> =
            graph.vertices().filter(|vertex| homes[vertex.index()].is_none()).collect();
        let mut inhabited: Vec<_> = residents.iter().map(Option::is_some).collect();
        for node in tree.nodes().rev() {
            if let Some(parent) = tree.parent(node) {
                inhabited[parent.index()] |= inhabited[node.index()];
            }
        }
        let mut builder = GroupingBuilder::like(tree, graph);
        for node in tree.nodes().filter(|&node| node == NodeId::ROOT || inhabited[node.index()]) {
            builder.close_to(tree.depth(node));
            if node == NodeId::ROOT || !tree.is_leaf(node) {
                builder.open(tree.label(node));
            }
            if let Some(vertex) = residents[node.index()] {
                builder.vertex(vertex);
            }
        }
        builder.close_to(1);
        missing.iter().for_each(|&vertex| builder.vertex(vertex));
        let unused = tree.leaves().filter(|leaf| residents[leaf.index()].is_none()).collect();
        Fit { grouping: builder.finish(), missing, ambiguous, unused }
    }

    /// The hierarchy.
    pub fn tree(&self) -> &Arc<Tree> {
        &self.tree
    }

    /// The leaf that stands for a vertex.
    pub fn leaf(&self, vertex: VertexId) -> NodeId {
        self.leaves[vertex.index()]
    }

    /// The vertex that a node stands for. A group has none.
    pub fn vertex(&self, node: NodeId) -> Option<VertexId> {
        self.vertices[node.index()]
    }
}

/// The search for each vertex's node.
struct Claims<'input> {
    tree: &'input Tree,
    graph: &'input Graph,
    homes: Vec<Option<NodeId>>,
    residents: Vec<Option<VertexId>>,
    ambiguous: Vec<VertexId>,
}

impl<'input> Claims<'input> {
    fn new(tree: &'input Tree, graph: &'input Graph) -> Self {
        let (homes, residents) = (vec![None; graph.vertex_count()], vec![None; tree.node_count()]);
        Self { tree, graph, homes, residents, ambiguous: Vec::new() }
    }

    fn claim_by(&mut self, naming: Naming) {
        let (tree, graph) = (self.tree, self.graph);
        let spell = |name: &str| match naming {
            Naming::Underscores => name.replace('_', " "),
            _ => name.to_owned(),
        };
        let homeless = graph.vertices().filter(|vertex| self.homes[vertex.index()].is_none());
        let wanted: HashMap<_, _> =
            homeless.map(|vertex| (spell(graph.name(vertex)), vertex)).collect();
        let mut path = String::new();
        let mut path_ends = vec![0];
        for node in tree.nodes() {
            let found = match naming {
                Naming::Label => wanted.get(tree.label(node)),
                Naming::Key => tree.key(node).and_then(|key| wanted.get(key)),
                Naming::Underscores => wanted.get(&spell(tree.label(node))),
                Naming::Path(separator) => {
                    path_ends.truncate(tree.depth(node) as usize + 1);
                    path.truncate(path_ends[tree.depth(node) as usize]);
                    path.extend([if path.is_empty() { "" } else { separator }, tree.label(node)]);
                    path_ends.push(path.len());
                    // No name is this long, and hashing every path of a ladder is quadratic.
                    (path.len() <= 4096).then(|| wanted.get(&path)).flatten()
                }
            };
            if let (Some(&vertex), None) = (found, self.residents[node.index()]) {
                self.claim(vertex, node);
            }
        }
    }

    /// A leaf wins over a group of the same name, and otherwise the first node wins.
    fn claim(&mut self, vertex: VertexId, node: NodeId) {
        match self.homes[vertex.index()] {
            Some(_) if !self.tree.is_leaf(node) => return,
            Some(rival) if self.tree.is_leaf(rival) => return self.ambiguous.push(vertex),
            Some(rival) => self.residents[rival.index()] = None,
            None => {}
        }
        self.homes[vertex.index()] = Some(node);
        self.residents[node.index()] = Some(vertex);
    }
}

/// Builds a grouping in preorder. The caller opens one root and adds each vertex once.
pub(crate) struct GroupingBuilder<'graph> {
    graph: &'graph Graph,
    tree: TreeBuilder,
    leaves: Vec<NodeId>,
    vertices: Vec<Option<VertexId>>,
}

impl<'graph> GroupingBuilder<'graph> {
    pub(crate) fn new(graph: &'graph Graph) -> Self {
        let leaves = vec![NodeId::ROOT; graph.vertex_count()];
        Self { graph, tree: TreeBuilder::new(), leaves, vertices: Vec::new() }
    }

    /// A builder for a grouping whose labels mean what those of a tree do.
    pub(crate) fn like(tree: &Tree, graph: &'graph Graph) -> Self {
        let mut builder = Self::new(graph);
        if tree.has_declared_names() {
            builder.tree.declare_names();
        }
        builder
    }

    pub(crate) fn open(&mut self, label: &str) {
        self.tree.open(label);
        self.vertices.push(None);
    }

    pub(crate) fn vertex(&mut self, vertex: VertexId) {
        self.leaves[vertex.index()] = self.tree.leaf(self.graph.name(vertex));
        self.vertices.push(Some(vertex));
    }

    pub(crate) fn close_to(&mut self, depth: u32) {
        self.tree.close_to(depth);
    }

    pub(crate) fn finish(mut self) -> Grouping {
        self.tree.close_to(0);
        let tree = self.tree.finish().expect("a grouping is one tree, no larger than its sources");
        Grouping { tree: Arc::new(tree), leaves: self.leaves, vertices: self.vertices }
    }
}
