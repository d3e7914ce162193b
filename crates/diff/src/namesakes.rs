//! Calling a node by its path where its label alone would not tell which it is.

use std::{borrow::Cow, iter::once};

use foldhash::{HashMap, HashSet};
use treelapse_tree::{NodeId, Tree};

use crate::titles::Titles;

/// A path of up to so many labels is given whole. A longer one starts at a unique label.
const LONGEST_PATH: usize = 10;

/// Which of some nodes of a tree share their label with another node.
#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct Namesakes<'tree> {
    tree: &'tree Tree,
    titles: Titles,
    repeated: HashSet<&'tree str>,
}

impl<'tree> Namesakes<'tree> {
    /// Looks for namesakes of these nodes and their ancestors, in one pass over the labels.
    pub fn among(tree: &'tree Tree, titles: Titles, nodes: impl Iterator<Item = NodeId>) -> Self {
        let mut is_asked = vec![false; tree.node_count()];
        let mut uses = HashMap::<&str, u32>::default();
        for node in nodes {
            for above in once(node).chain(tree.ancestors(node)) {
                if std::mem::replace(&mut is_asked[above.index()], true) {
                    break;
                }
                uses.insert(tree.label(above), 0);
            }
        }
        if !uses.is_empty() {
            for node in tree.nodes() {
                uses.get_mut(tree.label(node)).into_iter().for_each(|count| *count += 1);
            }
        }
        let repeated = uses.into_iter().filter(|&(_, count)| count > 1).map(|(label, _)| label);
        Self { tree, titles, repeated: repeated.collect() }
    }

    /// What to call one of the nodes: its [title](Titles::of), or its path if it has a namesake.
    pub fn title(&self, node: NodeId) -> Cow<'tree, str> {
        path_title(self.tree, self.titles, node, self.levels_above(node))
    }

    /// How many ancestors it takes to say which node is meant.
    pub(crate) fn levels_above(&self, node: NodeId) -> u8 {
        let tree = self.tree;
        let is_unclear = |node| {
            self.repeated.contains(tree.label(node)) && !self.titles.is_unnamed_clade(tree, node)
        };
        if !is_unclear(node) {
            return 0;
        }
        let above = tree.ancestors(node).take(LONGEST_PATH);
        let named = above.take_while(|&above| !self.titles.is_unnamed_clade(tree, above));
        let levels = match named.clone().count() {
            LONGEST_PATH => 1 + named.take_while(|&above| is_unclear(above)).count(),
            levels => levels,
        };
        levels as u8
    }
}

/// A node's title after those of so many ancestors, and after `…/` if there are more above.
pub(crate) fn path_title(tree: &Tree, titles: Titles, node: NodeId, levels: u8) -> Cow<'_, str> {
    if levels == 0 {
        return titles.of(tree, node);
    }
    let mut upward = once(node).chain(tree.ancestors(node));
    let shown = upward.by_ref().take(usize::from(levels) + 1);
    let mut labels: Vec<_> = shown.map(|node| titles.of(tree, node)).collect();
    if upward.next().is_some_and(|above| above != NodeId::ROOT || !tree.label(above).is_empty()) {
        labels.push("…".into());
    }
    labels.reverse();
    labels.join("/").into()
}
