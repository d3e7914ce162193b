//! Noticing ids that are no identity: a counter given at export, or ids that were all given anew.

use foldhash::HashMap;
use treelapse_tree::{NodeId, Tree};

use super::matcher::Matcher;
use crate::{names::Names, record::Record};

/// Fewer labels than this under another id may be a swap or a slip, however small the trees.
const FEWEST_DISPLACED: usize = 4;

/// Ids were given anew if so many labels have another id for each that has kept its own.
const DISPLACED_PER_KEPT: usize = 2;

/// Why the ids of two trees were not trusted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct FalseIds {
    /// How many labels have another id in the later tree.
    pub(crate) displaced: usize,
    /// Whether the ids of each tree only count its nodes.
    pub(crate) is_counter: bool,
}

impl Matcher<'_> {
    /// Checks this matching by id against the labels. What the record explains is no sign of anything.
    pub(super) fn judge_ids(&self, labels: &[Names; 2], record: &Record) -> Option<FalseIds> {
        let [old, new] = labels;
        let (mut kept, mut agrees) = (0, vec![false; new.tree.node_count()]);
        let mut doubtful = Vec::new();
        for node in old.tree.nodes().filter(|&node| old.tree.key(node).is_some()) {
            match self.old.partner(node) {
                Some(partner) if old.bytes(node) == new.bytes(partner) => {
                    agrees[partner.index()] = true;
                    kept += 1;
                }
                _ if record.of(node).is_some() => {}
                _ => doubtful.push(node),
            }
        }
        let others = new.tree.nodes().filter(|node| !agrees[node.index()]).collect();
        let shares_an_id = kept > 0 || doubtful.iter().any(|&node| !self.old.is_free(node));
        FalseIds::find(labels, [doubtful, others], kept, shares_an_id)
    }
}

impl FalseIds {
    /// Judges the ids by a matching that trusted them. `doubtful` are the nodes of each tree that it
    /// left without a partner or with a partner of another label, and `kept` counts the other pairs.
    /// `shares_an_id` says whether it found any.
    fn find(
        names: &[Names; 2],
        doubtful: [Vec<NodeId>; 2],
        kept: usize,
        shares_an_id: bool,
    ) -> Option<Self> {
        let trees = [names[0].tree, names[1].tree];
        let is_counter = trees.into_iter().all(has_consecutive_ids);
        if !is_counter && doubtful[0].len() < DISPLACED_PER_KEPT * kept {
            return None;
        }
        let [old, new] = [0, 1].map(|side| ids_by_name(&names[side], &doubtful[side]));
        let ids = old.iter().filter_map(|(name, &id)| id.zip(*new.get(name)?));
        let displaced: Vec<_> = ids.filter(|(was, is)| was != is).collect();
        let fewest = if shares_an_id { FEWEST_DISPLACED } else { FEWEST_DISPLACED / 2 };
        let are_anew = displaced.len() >= fewest.max(DISPLACED_PER_KEPT * kept);
        (are_anew || is_counter && have_shifted(&displaced))
            .then_some(Self { displaced: displaced.len(), is_counter })
    }
}

/// The id of each name, or `None` if several of the nodes have that name.
fn ids_by_name<'tree>(
    names: &'tree Names,
    nodes: &[NodeId],
) -> HashMap<&'tree str, Option<&'tree str>> {
    let mut ids = HashMap::default();
    for &node in nodes.iter().filter(|&&node| !names.get(node).is_empty()) {
        ids.entry(names.get(node)).and_modify(|id| *id = None).or_insert(names.tree.key(node));
    }
    ids
}

/// The number at the end of an id such as `17` or `row17`.
fn number_in(id: &str) -> Option<i64> {
    id.trim_start_matches(|letter: char| !letter.is_ascii_digit()).parse().ok()
}

/// Whether the ids are numbers with no gap between them.
fn has_consecutive_ids(tree: &Tree) -> bool {
    let (mut least, mut greatest, mut count) = (i64::MAX, 0, 0);
    for id in tree.nodes().filter_map(|node| tree.key(node)) {
        let Some(number) = number_in(id) else { return false };
        (least, greatest, count) = (least.min(number), greatest.max(number), count + 1);
        if greatest - least >= tree.node_count() as i64 {
            return false;
        }
    }
    count > 0 && greatest - least + 1 == count
}

/// Whether most labels that changed their number did so together with a neighbour, as all do that
/// follow a new row. Stable ids can be consecutive too, but their labels do not move in runs.
fn have_shifted(displaced: &[(&str, &str)]) -> bool {
    let numbers = displaced.iter().filter_map(|&(was, is)| number_in(was).zip(number_in(is)));
    let mut numbers: Vec<_> = numbers.collect();
    numbers.sort_unstable();
    let runs = numbers.chunk_by(|first, next| first.1 - first.0 == next.1 - next.0);
    2 * runs.map(<[_]>::len).filter(|&length| length > 1).sum::<usize>() > numbers.len()
}
