//! Guessing renames between labels that are variants of one name.

use foldhash::{HashMap, HashSet};
use treelapse_tree::NodeId;

use super::{
    families::common_runs,
    guesses::Guess,
    matcher::{Matcher, Side},
};
use crate::guess::{
    MANY, has_clear_stamp, is_respelling, write_accession, write_plain_spelling, write_unstamped,
};

/// Where a group both lost and gained more members than this, two labels may be one letter apart by
/// chance. The limit also keeps the time linear, since all pairs are compared.
const MOST_REPLACED: usize = 16;

impl Matcher<'_> {
    /// Pairs labels that differ only in case, accents, spaces and punctuation.
    pub(super) fn pair_plain_spellings(&mut self, guesses: &mut Vec<Guess>) {
        let keyed = self.keyed_leftovers(self.names(), write_plain_spelling);
        let pairs = self.pair_sole_holders(&keyed, |_, _, _| true);
        guesses.extend(explained(pairs, "the same but for case and punctuation"));
    }

    /// Pairs accessions that kept their serial number, if the step has many of those.
    pub(super) fn pair_accessions(&mut self, guesses: &mut Vec<Guess>) {
        let keyed = self.keyed_leftovers(self.names(), write_accession);
        if keyed.iter().all(|nodes| nodes.len() >= MANY) {
            let pairs = self.pair_sole_holders(&keyed, |_, _, _| true);
            guesses
                .extend(explained(pairs, "the same serial number with another prefix or version"));
        }
    }

    /// Pairs labels that differ only in a hash or a version number. Where a sibling that stayed has
    /// such a label too, they are members of a series.
    pub(super) fn pair_stamped(&mut self, guesses: &mut Vec<Guess>) {
        let key_of = |name| {
            let mut key = String::new();
            write_unstamped(name, &mut key);
            key
        };
        let [before, after] = self.names();
        let keyed = self.keyed_leftovers([before, after], write_unstamped);
        let mut lasting_keys = HashMap::<NodeId, HashSet<String>>::default();
        let pairs = self.pair_sole_holders(&keyed, |matcher, old, new| {
            let parent = before.tree.parent(old).unwrap_or(old);
            let lasting = lasting_keys.entry(parent).or_insert_with(|| {
                let stayed = before.tree.children(parent).filter(|&it| !matcher.old.is_free(it));
                stayed.map(|sibling| key_of(before.get(sibling))).collect()
            });
            (has_clear_stamp(before.get(old)) || has_clear_stamp(after.get(new)))
                && !lasting.contains(&key_of(before.get(old)))
        });
        guesses.extend(explained(pairs, "the same but for a hash or version number"));
    }

    /// Pairs siblings whose labels are one letter or an ending apart. Neither may be as close to any
    /// other sibling, since names that are made to a scheme are that close without being the same.
    pub(super) fn pair_respellings(&mut self, guesses: &mut Vec<Guess>) {
        let old = by_parent(&self.old, |parent| self.old.partner(parent));
        let new = by_parent(&self.new, Some);
        for (old_run, new_run) in common_runs(&old, &new) {
            if old_run.len().min(new_run.len()) > MOST_REPLACED {
                continue;
            }
            let [before, after] = self.names();
            let close: Vec<_> = (old_run.iter())
                .flat_map(|old| new_run.iter().map(|new| (old.1, new.1)))
                .filter(|&(old, new)| is_respelling(before.get(old), after.get(new)))
                .take(MOST_REPLACED)
                .collect();
            for (old, new) in close {
                let (was, is) = (before.get(old), after.get(new));
                if self.are_free(old, new)
                    && !has_close_sibling(&self.old, old, [was, is])
                    && !has_close_sibling(&self.new, new, [was, is])
                {
                    self.pair_unlike(old, new);
                    guesses.push((new, "another spelling, in the same group".into()));
                }
            }
        }
    }
}

fn explained(pairs: Vec<(NodeId, NodeId)>, reason: &str) -> impl Iterator<Item = Guess> {
    pairs.into_iter().map(move |(_, new)| (new, reason.into()))
}

/// The leftovers that no children have voted for, sorted by their parent in the later tree.
fn by_parent(
    side: &Side,
    in_later_tree: impl Fn(NodeId) -> Option<NodeId>,
) -> Vec<((NodeId, bool), NodeId)> {
    let place = |node| Some((in_later_tree(side.tree.parent(node)?)?, side.tree.is_leaf(node)));
    let nodes = side.named_leftovers().filter(|&node| !side.has_voters(node));
    let mut nodes: Vec<_> = nodes.filter_map(|node| Some((place(node)?, node))).collect();
    nodes.sort_unstable();
    nodes
}

fn has_close_sibling(side: &Side, node: NodeId, labels: [&str; 2]) -> bool {
    let siblings = side.tree.parent(node).into_iter().flat_map(|parent| side.tree.children(parent));
    let mut others = siblings.filter(|&sibling| sibling != node).map(|it| side.names.get(it));
    others.any(|other| labels.iter().any(|label| is_respelling(label, other)))
}
