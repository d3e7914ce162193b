//! Telling the inner names that a program numbered, such as `NODE_0000012` or `n7`, from real ones.

use std::hash::BuildHasher;

use foldhash::{HashMap, HashSet, fast::FixedState};
use treelapse_tree::{NodeId, Tree};

/// The first so many inner labels suggest the stem, so that a tree of real names is soon let go.
const SAMPLE: usize = 64;

/// Whether the leaves are numbered too is told from about so many nodes.
const LEAF_SAMPLE: usize = 256;

/// Stems with one of these words say themselves that the number is all there is to the name.
const TELLING_WORDS: [&str; 3] = ["node", "inner", "internal"];

/// A program numbers each node once. Numbers up to so many times the count allow for pruning.
const GREATEST_NUMBER_PER_NODE: u64 = 4;

/// The stems of the numbered inner names of two trees, as hashes, which keeps this small and `Copy`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Numbering([u32; 2]);

impl Numbering {
    /// The numbering of either tree, if one has any.
    pub(crate) fn of(trees: [&Tree; 2]) -> Option<Self> {
        let [old, new] = trees.map(numbered_stem);
        let stems = [old.or(new)?, new.or(old)?];
        // `n7` may be a stable name. It is none if it passes to another clade, or out of use.
        let is_proved = || match (old, new) {
            (Some(old), Some(new)) => old != new || have_shifted(trees),
            _ => trees.into_iter().any(|tree| named_groups(tree).next().is_none()),
        };
        (stems.into_iter().any(is_telling) || is_proved()).then(|| Self(stems.map(hash)))
    }

    pub(crate) fn includes(self, inner_label: &str) -> bool {
        split(inner_label).is_some_and(|(stem, _)| self.0.contains(&hash(stem)))
    }
}

fn hash(stem: &str) -> u32 {
    FixedState::default().hash_one(stem) as u32
}

fn is_telling(stem: &str) -> bool {
    TELLING_WORDS.iter().any(|word| stem.to_lowercase().contains(word))
}

fn named_groups(tree: &Tree) -> impl Iterator<Item = NodeId> + Clone {
    tree.nodes().filter(|&node| !tree.is_leaf(node) && !tree.label(node).is_empty())
}

/// Whether some group of leaves has taken over the name of another earlier node.
fn have_shifted([old, new]: [&Tree; 2]) -> bool {
    let (before, after) = (twigs(old), twigs(new));
    let names: HashSet<_> = named_groups(old).map(|node| old.label(node)).collect();
    before.iter().any(|(leaves, was)| match (was, after.get(leaves)) {
        (Some(was), Some(Some(is))) => was != is && names.contains(is),
        _ => false,
    })
}

/// The name of each group that has only leaves, by their labels, unless another has those too.
fn twigs(tree: &Tree) -> HashMap<Vec<&str>, Option<&str>> {
    let mut twigs = HashMap::default();
    for group in named_groups(tree).filter(|&group| tree.subtree_size(group) > 2) {
        if tree.children(group).all(|child| tree.is_leaf(child)) {
            let mut leaves: Vec<_> = tree.children(group).map(|leaf| tree.label(leaf)).collect();
            leaves.sort_unstable();
            twigs.entry(leaves).and_modify(|name| *name = None).or_insert(Some(tree.label(group)));
        }
    }
    twigs
}

/// The text and the number of a label such as `Inner3`.
fn split(label: &str) -> Option<(&str, u64)> {
    let stem = label.trim_end_matches(|letter: char| letter.is_ascii_digit());
    let number = label[stem.len()..].parse().ok()?;
    (!stem.is_empty() && !stem.contains(|letter: char| letter.is_ascii_digit()))
        .then_some((stem, number))
}

/// The stem that most inner names have, if a program numbered them.
///
/// People number things too: chapters, wards, terms. But their numbered groups stand side by side,
/// have large numbers, or have leaves that are numbered the same way.
fn numbered_stem(tree: &Tree) -> Option<&str> {
    let named = named_groups(tree);
    let sample: Vec<_> = named.clone().take(SAMPLE).map(|node| tree.label(node)).collect();
    let mut stems: Vec<_> = sample.iter().filter_map(|label| Some(split(label)?.0)).collect();
    stems.sort_unstable();
    let commonest = stems.chunk_by(|first, next| first == next).max_by_key(|run| run.len());
    let stem = commonest.filter(|run| 2 * run.len() >= sample.len())?[0];

    let number = |node: NodeId| {
        let digits = tree.label(node).strip_prefix(stem)?;
        digits.parse::<u64>().ok().filter(|_| !digits.starts_with('+'))
    };
    let spread = tree.nodes().step_by(tree.node_count().div_ceil(LEAF_SAMPLE) | 1);
    let leaves = spread.filter(|&node| tree.is_leaf(node));
    if 2 * leaves.clone().filter_map(number).count() >= leaves.count().max(1) {
        return None;
    }
    let numbered: Vec<_> = named.clone().filter(|&node| number(node).is_some()).collect();
    let numbers: HashSet<_> = numbered.iter().filter_map(|&node| number(node)).collect();
    if numbers.len() < numbered.len().max(2) || 2 * numbered.len() < named.count() {
        return None;
    }
    let nested = numbered.iter().filter_map(|&node| number(tree.parent(node)?)).count();
    let greatest = GREATEST_NUMBER_PER_NODE * tree.node_count() as u64;
    let is_counted = 3 * nested >= numbered.len() && numbers.iter().all(|&own| own <= greatest);
    (is_telling(stem) || is_counted).then_some(stem)
}
