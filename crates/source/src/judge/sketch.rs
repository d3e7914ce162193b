//! The tree that a reading gives on a sample, with nothing but its labels and parents.

use foldhash::HashMap;

use crate::error::excerpt;

/// So much of a label is kept. The measures need no more, and a long label must not make them slow.
const LABEL_BYTES: usize = 120;

/// A sample tree under an unnamed root. Every node comes after its parent.
#[derive(Clone, Debug)]
pub(crate) struct Sketch {
    parents: Vec<usize>,
    /// Where each label ends in `text`.
    ends: Vec<usize>,
    text: String,
    /// The nodes that [`child`](Self::child) made, by their parent and the hash of their label.
    children: HashMap<(usize, u64), usize>,
}

impl Sketch {
    pub(crate) const ROOT: usize = 0;

    pub(crate) fn new() -> Self {
        let (text, children) = (String::new(), HashMap::default());
        Self { parents: vec![Self::ROOT], ends: vec![0], text, children }
    }

    /// Adds a node below one that is there already, and returns it.
    pub(crate) fn add(&mut self, parent: usize, label: &str) -> usize {
        self.text.push_str(&label[..label.floor_char_boundary(LABEL_BYTES)]);
        self.ends.push(self.text.len());
        self.parents.push(parent);
        self.parents.len() - 1
    }

    /// The node with this label below a parent. It is added unless an earlier call has made it.
    pub(crate) fn child(&mut self, parent: usize, label: &str) -> usize {
        let next = self.parents.len();
        let node = *self.children.entry((parent, super::footprint::hash(label))).or_insert(next);
        if node == next { self.add(parent, label) } else { node }
    }

    /// How many nodes there are, with the root.
    pub(crate) fn node_count(&self) -> usize {
        self.parents.len()
    }

    pub(crate) fn parent(&self, node: usize) -> usize {
        self.parents[node]
    }

    pub(super) fn label(&self, node: usize) -> &str {
        &self.text[node.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[node]]
    }

    /// The start of the tree for a person to look at: a few children of each node, indented by depth.
    pub(super) fn outline(&self) -> Vec<String> {
        const LINES: usize = 14;
        const SIBLINGS: usize = 3;
        let mut children = vec![Vec::new(); self.node_count()];
        (1..self.node_count()).for_each(|node| children[self.parents[node]].push(node));
        let (mut lines, mut pending) = (Vec::new(), vec![(Self::ROOT, 0, 0)]);
        while let Some((parent, position, depth)) = pending.pop().filter(|_| lines.len() < LINES) {
            let Some(&node) = children[parent].get(position) else { continue };
            let indent = "  ".repeat(depth);
            if position == SIBLINGS && children[parent].len() > SIBLINGS + 1 {
                lines.push(format!("{indent}…"));
                continue;
            }
            lines.push(format!(
                "{indent}{}",
                excerpt(self.label(node)).replace(char::is_control, " ")
            ));
            pending.extend([(parent, position + 1, depth), (node, 0, depth + 1)]);
        }
        lines
    }

    /// The depth of each node. The root's is 0.
    pub(crate) fn depths(&self) -> Vec<usize> {
        let mut depths = vec![0; self.node_count()];
        for node in 1..self.node_count() {
            depths[node] = depths[self.parents[node]] + 1;
        }
        depths
    }
}
