//! The nodes that some globs leave out.

use glob::Pattern;
use treelapse_tree::{NodeId, Tree};

use crate::{
    Remark, RemarkKind,
    similar::{SimilarLabels, offer},
};

/// A longer path is matched by no glob. Otherwise a tree that is one long ladder would take time by
/// the square of its size.
const LONGEST_PATH: usize = 4096;

/// Globs that are held against the label, the id and the path of each node.
#[doc(hidden)]
#[derive(Debug)]
pub struct Exclusion(Vec<Glob>);

#[derive(Debug)]
struct Glob {
    text: String,
    /// `None` for a text without wildcards, or one that is no glob, such as `[Candida`.
    pattern: Option<Pattern>,
    is_for_paths: bool,
}

impl Glob {
    fn new(text: &str) -> Self {
        // `vendor/` is how a folder is written in other tools.
        let text = text.strip_suffix('/').filter(|rest| !rest.is_empty()).unwrap_or(text);
        let pattern = text.contains(['*', '?', '[']).then(|| {
            // The crate takes `**` only between two slashes, and our `*` crosses slashes anyway.
            Pattern::new(text).or_else(|_| Pattern::new(&text.replace("**", "*"))).ok()
        });
        Self { text: text.to_owned(), pattern: pattern.flatten(), is_for_paths: text.contains('/') }
    }

    /// A text also matches itself, since labels such as `[Clostridium] leptum` have brackets.
    fn matches(&self, text: &str) -> bool {
        !text.is_empty()
            && (text == self.text || self.pattern.as_ref().is_some_and(|it| it.matches(text)))
    }
}

/// What an [`Exclusion`] leaves out of one tree.
#[doc(hidden)]
#[derive(Debug, Default)]
pub struct Excluded {
    nodes: Vec<NodeId>,
    /// For each glob, whether it matches any node.
    has_match: Vec<bool>,
}

impl Excluded {
    /// The highest nodes that are left out, in preorder.
    pub fn nodes(&self) -> &[NodeId] {
        &self.nodes
    }
}

impl Exclusion {
    /// The exclusion by these globs.
    pub fn new(globs: &[String]) -> Self {
        Self(globs.iter().map(|text| Glob::new(text)).collect())
    }

    /// What it leaves out of a tree. Linear in the tree for each glob.
    pub fn of(&self, tree: &Tree) -> Excluded {
        let mut excluded = Excluded { nodes: Vec::new(), has_match: vec![false; self.0.len()] };
        let wants_paths = self.0.iter().any(|glob| glob.is_for_paths);
        let mut walk = PathWalk::default();
        for node in tree.nodes().take_while(|_| !self.0.is_empty()) {
            let paths = if wants_paths { walk.step_to(tree, node) } else { [""; 2] };
            let names = [tree.label(node), tree.key(node).unwrap_or("")];
            let mut is_out = excluded.nodes.last().is_some_and(|&top| tree.is_within(node, top));
            for (glob, has_match) in self.0.iter().zip(&mut excluded.has_match) {
                let mut texts = names.iter().chain(paths.iter().filter(|_| glob.is_for_paths));
                if !(is_out && *has_match) && texts.any(|text| glob.matches(text)) {
                    excluded.nodes.extend((!is_out).then_some(node));
                    (is_out, *has_match) = (true, true);
                }
            }
        }
        excluded
    }
}

/// Makes the path of each node in preorder from that of its parent.
#[derive(Default)]
struct PathWalk {
    text: String,
    /// Where the path of each ancestor ends.
    ends: Vec<usize>,
}

impl PathWalk {
    /// The node's path with the root's label and without it. Both are empty if it is too long.
    fn step_to(&mut self, tree: &Tree, node: NodeId) -> [&str; 2] {
        self.ends.truncate(tree.depth(node) as usize);
        self.text.truncate(self.ends.last().copied().unwrap_or(0));
        self.text.extend(self.ends.last().map(|_| '/'));
        self.text.push_str(tree.label(node));
        self.ends.push(self.text.len());
        match self.text.len() <= LONGEST_PATH {
            true => [&self.text, self.text.get(self.ends[0] + 1..).unwrap_or("")],
            false => [""; 2],
        }
    }
}

/// The globs that have matched no node of the steps so far, with the labels that are nearest to each.
#[doc(hidden)]
#[derive(Debug)]
pub struct Unmatched {
    globs: Vec<Option<(String, SimilarLabels)>>,
    has_seen_a_tree: bool,
}

impl Unmatched {
    /// All globs of an exclusion.
    pub fn new(exclusion: &Exclusion) -> Self {
        let start = |Glob { text, .. }: &Glob| {
            let name =
                text.rsplit('/').map(|part| part.replace(['*', '?'], "")).find(|it| !it.is_empty());
            Some((text.clone(), SimilarLabels::new(&name.unwrap_or_default())))
        };
        Self { globs: exclusion.0.iter().map(start).collect(), has_seen_a_tree: false }
    }

    /// Takes note of what the exclusion leaves out of one more tree.
    pub fn see(&mut self, tree: &Tree, excluded: &Excluded) {
        self.has_seen_a_tree = true;
        for (glob, &has_match) in self.globs.iter_mut().zip(&excluded.has_match) {
            glob.take_if(|_| has_match);
            glob.iter_mut().for_each(|(_, similar)| similar.read(tree));
        }
    }

    /// A warning for each glob that has matched nothing.
    pub fn remarks(&self) -> Vec<Remark> {
        let warning = |(text, similar): &(String, SimilarLabels)| {
            let offer = offer(&similar.labels());
            let text = format!(
                "nothing is excluded by {text:?}, which matches no label, id or path{offer}"
            );
            Remark::warning(RemarkKind::Naming, text)
        };
        self.globs.iter().flatten().filter(|_| self.has_seen_a_tree).map(warning).collect()
    }
}
