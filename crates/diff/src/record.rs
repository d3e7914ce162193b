//! The publisher's record, with its ids, labels and paths turned into the nodes of two trees.

use std::cell::LazyCell;

use foldhash::{HashMap, HashSet};
use treelapse_tree::{Choice, Naming, NodeId, Replacement, Tree};

/// A replacement that was replaced in its turn is followed through at most so many names, so that
/// a record that is one long chain costs no more than any other.
const MOST_LINKS: usize = 64;

/// What the record says of one node of the earlier tree.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Entry {
    pub(crate) old: NodeId,
    /// Its successors in preorder. None if it is known to have none.
    pub(crate) heirs: Vec<NodeId>,
    /// Where that is said.
    pub(crate) source: Box<str>,
    /// The weight of each heir, or none at all if their shares are equal.
    weights: Vec<f64>,
}

/// Weights are never NaN.
impl Eq for Entry {}

impl Entry {
    /// An entry whose heirs have equal shares.
    pub(crate) fn new(old: NodeId, mut heirs: Vec<NodeId>, source: &str) -> Self {
        heirs.sort_unstable();
        heirs.dedup();
        Self { old, heirs, source: source.into(), weights: Vec::new() }
    }

    /// Each heir with its share.
    pub(crate) fn shares(&self) -> impl Iterator<Item = (NodeId, f64)> {
        let weight = |position| self.weights.get(position).copied().unwrap_or(1.0);
        let total: f64 = (0..self.heirs.len()).map(weight).sum();
        self.heirs.iter().enumerate().map(move |(position, &heir)| (heir, weight(position) / total))
    }

    /// The heir with the largest share, and the first of several.
    pub(crate) fn main_heir(&self) -> Option<NodeId> {
        self.shares().min_by(|first, next| next.1.total_cmp(&first.1)).map(|(heir, _)| heir)
    }

    pub(crate) fn is_from_crosswalk(&self) -> bool {
        &*self.source == Replacement::CROSSWALK
    }

    /// Takes the weights of the lines about this node, if each heir has one.
    fn weighted_by(self, lines: &[Replacement<'_>], present: &Bearers<'_>) -> Self {
        let weighted = |line: &Replacement<'_>| {
            let heir = (*present.get(line.new?)?)?;
            Some((self.heirs.binary_search(&heir).ok()?, line.weight()?))
        };
        let mut weights = Vec::new();
        for (position, weight) in lines.iter().filter_map(weighted) {
            weights.resize(self.heirs.len(), 0.0);
            weights[position] += weight;
        }
        let are_usable = !weights.contains(&0.0) && weights.iter().sum::<f64>().is_finite();
        if are_usable { Self { weights, ..self } } else { self }
    }
}

/// The entries for the nodes of an earlier tree, in its preorder.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Record(Vec<Entry>);

impl Record {
    /// Reads the record that the later tree carries. It takes one pass over each tree for each
    /// naming that the record uses.
    pub(crate) fn between(old: &Tree, new: &Tree) -> Self {
        Self::from_entries(Naming::ALL.iter().flat_map(|&it| entries_by(it, old, new)).collect())
    }

    /// What a crosswalk says of the leaves that go on as leaves.
    pub(crate) fn of_crosswalked_leaves(old: &Tree, new: &Tree) -> Self {
        let mut record = if has_crosswalk(new) { Self::between(old, new) } else { Self::default() };
        record.0.retain(|entry| {
            let are_leaves =
                old.is_leaf(entry.old) && entry.heirs.iter().all(|&it| new.is_leaf(it));
            are_leaves && entry.is_from_crosswalk()
        });
        record
    }

    pub(crate) fn from_entries(mut entries: Vec<Entry>) -> Self {
        // Of two entries for one node, one that names a successor wins, and then ids over labels.
        entries.sort_by_key(|entry| (entry.old, entry.heirs.is_empty()));
        entries.dedup_by_key(|entry| entry.old);
        Self(entries)
    }

    pub(crate) fn entries(&self) -> &[Entry] {
        &self.0
    }

    pub(crate) fn of(&self, old: NodeId) -> Option<&Entry> {
        self.0.binary_search_by_key(&old, |entry| entry.old).ok().map(|position| &self.0[position])
    }
}

/// Whether a crosswalk leads to this tree.
pub(crate) fn has_crosswalk(tree: &Tree) -> bool {
    tree.replacements().any(|line| line.evidence == Replacement::CROSSWALK)
}

/// Each text that some node bears, with that node, or with `None` if several do.
type Bearers<'text> = HashMap<&'text str, Option<NodeId>>;

fn entries_by(naming: Naming, old: &Tree, new: &Tree) -> Vec<Entry> {
    let mut lines: Vec<_> = new.replacements().filter(|line| line.naming == naming).collect();
    let replaced = bearers(old, naming, &lines.iter().map(|line| line.old).collect());
    if replaced.is_empty() {
        return Vec::new();
    }
    lines.sort_by_key(|line| line.old);
    let targets: HashSet<_> = lines.iter().filter_map(|line| line.new).collect();
    let present = bearers(new, naming, &targets.iter().chain(replaced.keys()).copied().collect());
    let told_before = LazyCell::new(|| -> HashSet<_> {
        old.replacements().map(|line| (line.old, line.new)).collect()
    });

    let entry = |(&text, &node): (&&str, &Option<NodeId>)| {
        let own = lines_about(&lines, text);
        // A name that the later tree still has was replaced only if the record says who bears it
        // now. A line with an empty `old` says that a new node does. Otherwise the line is about a
        // namesake, such as a synonym by another author.
        let is_news = || own.iter().any(|line| !told_before.contains(&(line.old, line.new)));
        let is_passed_on = || naming == Naming::Path || targets.contains(text) && is_news();
        if present.contains_key(text) && !is_passed_on() {
            return None;
        }
        let heirs = heirs(own, &lines, &present);
        let source = own.iter().find(|line| line.new.is_some()).unwrap_or(&own[0]).evidence;
        let leads_nowhere = heirs.is_empty() && own.iter().any(|line| line.new.is_some());
        let node = node.filter(|_| !leads_nowhere)?;
        Some(Entry::new(node, heirs, source).weighted_by(own, &present))
    };
    replaced.iter().filter_map(entry).collect()
}

/// The lines about one name, among lines that are sorted by that.
fn lines_about<'lines, 'text>(
    lines: &'lines [Replacement<'text>],
    old: &str,
) -> &'lines [Replacement<'text>] {
    let rest = &lines[lines.partition_point(|line| line.old < old)..];
    &rest[..rest.partition_point(|line| line.old == old)]
}

/// The nodes that some lines lead to, directly or through names that the later tree lacks too.
fn heirs(own: &[Replacement<'_>], lines: &[Replacement<'_>], present: &Bearers<'_>) -> Vec<NodeId> {
    let (mut heirs, mut passed) = (Vec::new(), Vec::new());
    let mut pending: Vec<_> = own.iter().filter_map(|line| line.new).collect();
    while let Some(text) = pending.pop() {
        if let Some(&bearer) = present.get(text) {
            heirs.extend(bearer);
        } else if passed.len() < MOST_LINKS && !passed.contains(&text) {
            passed.push(text);
            pending.extend(lines_about(lines, text).iter().filter_map(|line| line.new));
        }
    }
    heirs
}

/// Finds the nodes that bear some texts. Where a group has the label of a member, as a class with
/// one subclass often does, the member is meant.
fn bearers<'text>(tree: &Tree, naming: Naming, texts: &HashSet<&'text str>) -> Bearers<'text> {
    let mut found = Bearers::default();
    let Some(longest) = texts.iter().map(|text| text.len()).max() else { return found };
    let mut path = PathWalk::default();
    for node in tree.nodes() {
        let text = match naming {
            Naming::Id => tree.key(node),
            Naming::Path => Some(path.step_to(tree, node)),
            _ => Some(tree.label(node)),
        };
        let text = text.filter(|text| (1..=longest).contains(&text.len()));
        if let Some(&text) = text.and_then(|text| texts.get(text)) {
            let bearer = found.entry(text).or_insert(Some(node));
            *bearer = bearer.filter(|&above| tree.is_within(node, above)).map(|_| node);
        }
    }
    found
}

/// The paths of all nodes in preorder, each made from that of its parent.
#[derive(Default)]
struct PathWalk {
    text: String,
    /// Where the path of each ancestor ends.
    ends: Vec<usize>,
}

impl PathWalk {
    fn step_to(&mut self, tree: &Tree, node: NodeId) -> &str {
        self.ends.truncate(tree.depth(node) as usize);
        self.text.truncate(self.ends.last().copied().unwrap_or(0));
        if !matches!(self.ends[..], [] | [0]) {
            self.text.push('/');
        }
        self.text.push_str(tree.label(node));
        self.ends.push(self.text.len());
        &self.text
    }
}
