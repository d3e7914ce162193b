//! A tree as a flat list of its nodes in preorder, so that serde does not recurse either.

use serde::{Deserialize, Deserializer, Serialize, Serializer, de::Error};

use crate::{Identity, Naming, NodeId, Replacement, Tree, TreeBuilder};

#[derive(Serialize, Deserialize)]
struct Stored<Nodes, Text> {
    nodes: Nodes,
    #[serde(default)]
    declared_names: bool,
    #[serde(default)]
    unordered: bool,
    #[serde(default)]
    identity: Identity,
    /// Pairs of a node and one of its other parents.
    #[serde(default)]
    other_parents: Vec<(NodeId, NodeId)>,
    /// The naming, the old text, the new text and the evidence of each.
    #[serde(default = "Vec::new")]
    replacements: Vec<(Naming, Text, Option<Text>, Text)>,
    /// The position and the weight of each replacement that has one.
    #[serde(default)]
    weights: Vec<(usize, f64)>,
}

#[derive(Serialize, Deserialize)]
struct Node<Text> {
    depth: u32,
    label: Text,
    key: Option<Text>,
    length: Option<f64>,
    value: Option<f64>,
    #[serde(default = "Vec::new")]
    annotations: Vec<(Text, Text)>,
}

impl Serialize for Tree {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let lines =
            self.replacements().map(|line| (line.naming, line.old, line.new, line.evidence));
        let weights = self.replacements().enumerate();
        Stored {
            nodes: NodesOf(self),
            declared_names: self.has_declared_names(),
            unordered: self.is_unordered(),
            identity: self.identity(),
            other_parents: self.other_parents.clone(),
            replacements: lines.collect(),
            weights: weights.filter_map(|(at, line)| Some((at, line.weight()?))).collect(),
        }
        .serialize(serializer)
    }
}

struct NodesOf<'tree>(&'tree Tree);

impl Serialize for NodesOf<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let tree = self.0;
        serializer.collect_seq(tree.nodes().map(|node| Node {
            depth: tree.depth(node),
            label: tree.label(node),
            key: tree.key(node),
            length: tree.length(node),
            value: tree.value(node),
            annotations: tree.annotations(node).collect(),
        }))
    }
}

impl<'de> Deserialize<'de> for Tree {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let mut builder = TreeBuilder::new();
        let mut deepest_allowed = 0;
        let stored = Stored::<Vec<Node<String>>, String>::deserialize(deserializer)?;
        if stored.declared_names {
            builder.declare_names();
        }
        for node in stored.nodes {
            if node.depth > deepest_allowed {
                return Err(D::Error::custom("a node is more than one level below the one before"));
            }
            deepest_allowed = node.depth + 1;
            builder.close_to(node.depth);
            let id = builder.open(&node.label);
            if let Some(key) = &node.key {
                builder.set_key(id, key);
            }
            builder.set_length(id, node.length.unwrap_or(f64::NAN));
            builder.set_value(id, node.value.unwrap_or(f64::NAN));
            for (key, value) in &node.annotations {
                builder.annotate(id, key, value);
            }
        }
        builder.close_to(0);
        let mut tree = builder.finish().map_err(D::Error::custom)?;
        if stored.unordered {
            tree.declare_unordered();
        }
        tree.declare_identity(stored.identity);
        tree.set_other_parents(stored.other_parents);
        let mut weights = stored.weights.into_iter().peekable();
        for (at, (naming, old, new, evidence)) in stored.replacements.iter().enumerate() {
            let line = Replacement::new(*naming, old, new.as_deref(), evidence);
            let weight = weights.next_if(|weight| weight.0 == at);
            tree.add_replacement(weight.map_or(line, |(_, weight)| line.with_weight(weight)));
        }
        Ok(tree)
    }
}
