//! A node's name: its label as matching sees it.

use std::borrow::Cow;

use treelapse_tree::{NodeId, Tree};

use crate::{options::DiffOptions, supports::Supports};

/// The name of each node of a tree: its label less what the options ignore, and empty where the
/// label is a support value.
#[derive(Debug)]
pub(crate) struct Names<'tree> {
    pub(crate) tree: &'tree Tree,
    pub(crate) supports: Supports,
    /// Absent where the names are the labels, which is the usual case and costs nothing.
    rewritten: Option<Rewritten>,
}

#[derive(Debug)]
struct Rewritten {
    text: String,
    /// Where each name starts, and where the last one ends.
    bounds: Vec<usize>,
}

impl<'tree> Names<'tree> {
    /// The names of an earlier and a later tree.
    pub(crate) fn of_pair(old: &'tree Tree, new: &'tree Tree, options: &DiffOptions) -> [Self; 2] {
        let supports = Supports::of([old, new], options.inner_labels);
        [old, new].map(|tree| Self::new(tree, supports, options))
    }

    pub(crate) fn new(tree: &'tree Tree, supports: Supports, options: &DiffOptions) -> Self {
        if supports == Supports::None && !options.folds_labels() {
            return Self { tree, supports, rewritten: None };
        }
        Self::rewrite(tree, supports, |node, text| {
            let label = tree.label(node);
            if tree.is_leaf(node) || !supports.include(label) {
                text.push_str(&options.name_of(label));
            }
        })
    }

    /// The same, but a node that has a key is named by that.
    pub(crate) fn with_keys(&self) -> Self {
        Self::rewrite(self.tree, self.supports, |node, text| match self.tree.key(node) {
            // The mark keeps a key apart from a label that is spelled the same.
            Some(key) => text.extend(["\0", key]),
            None => text.push_str(self.get(node)),
        })
    }

    fn rewrite(
        tree: &'tree Tree,
        supports: Supports,
        write_name: impl Fn(NodeId, &mut String),
    ) -> Self {
        let mut text = String::new();
        let mut bounds = Vec::with_capacity(tree.node_count() + 1);
        bounds.push(0);
        for node in tree.nodes() {
            write_name(node, &mut text);
            bounds.push(text.len());
        }
        Self { tree, supports, rewritten: Some(Rewritten { text, bounds }) }
    }

    #[inline]
    pub(crate) fn get(&self, node: NodeId) -> &str {
        match &self.rewritten {
            None => self.tree.label(node),
            Some(Rewritten { text, bounds }) => {
                &text[bounds[node.index()]..bounds[node.index() + 1]]
            }
        }
    }

    /// The name without the checks that it is cut at whole characters, which would read its text.
    #[inline(always)]
    pub(crate) fn bytes(&self, node: NodeId) -> &[u8] {
        match &self.rewritten {
            None => self.tree.label_bytes(node),
            Some(Rewritten { text, bounds }) => {
                &text.as_bytes()[bounds[node.index()]..bounds[node.index() + 1]]
            }
        }
    }
}

impl DiffOptions {
    /// A label less what these options ignore. Labels with equal names count as equal.
    #[inline]
    pub fn name_of<'label>(&self, label: &'label str) -> Cow<'label, str> {
        if self.folds_labels() { self.folded_name_of(label) } else { label.into() }
    }

    fn folded_name_of<'label>(&self, label: &'label str) -> Cow<'label, str> {
        let name = self.fold(label);
        let prefixes = self.strip_prefixes.iter().map(|prefix| self.fold(prefix));
        // A label that is nothing but the prefix keeps it, or the node would lose its name.
        let fitting =
            prefixes.filter(|prefix| prefix.len() < name.len() && name.starts_with(&**prefix));
        match (fitting.map(|prefix| prefix.len()).max(), name) {
            (None, name) => name,
            (Some(length), Cow::Borrowed(name)) => Cow::Borrowed(&name[length..]),
            (Some(length), Cow::Owned(name)) => Cow::Owned(name[length..].to_owned()),
        }
    }

    fn fold<'text>(&self, text: &'text str) -> Cow<'text, str> {
        let mut text = Cow::Borrowed(text);
        if self.ignore_underscores && text.contains('_') {
            text = text.replace('_', " ").into();
        }
        if self.ignore_case {
            text = text.to_lowercase().into();
        }
        text
    }

    #[inline]
    fn folds_labels(&self) -> bool {
        self.ignore_case || self.ignore_underscores || !self.strip_prefixes.is_empty()
    }
}
