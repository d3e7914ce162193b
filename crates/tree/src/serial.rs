//! A tree as a flat list of its nodes in preorder, so that serde does not recurse either.

use serde::{Deserialize, Deserializer, Serialize, Serializer, de::Error};

use crate::{Tree, TreeBuilder};

#[derive(Serialize, Deserialize)]
struct Stored<Nodes> {
    nodes: Nodes,
    #[serde(default)]
    declared_names: bool,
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
        Stored { nodes: NodesOf(self), declared_names: self.has_declared_names() }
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
        let stored = Stored::<Vec<Node<String>>>::deserialize(deserializer)?;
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
        builder.finish().map_err(D::Error::custom)
    }
}
