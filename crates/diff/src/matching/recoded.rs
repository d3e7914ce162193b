//! Nodes that have a new id and their old label.

use foldhash::HashMap;
use treelapse_tree::Tree;

use super::{
    families::{Keyed, common_runs},
    leftovers::KeyedLeftovers,
    matcher::Matcher,
    votes::Renames,
};
use crate::{names::Names, synonyms::Synonyms};

/// The nodes of one label in either tree, each within the one before.
type Chains<'keyed> = [&'keyed Keyed<u32>; 2];

impl Matcher<'_> {
    /// Pairs the leftovers of one label where no other node could be meant. `labels` are the names
    /// of the nodes without their ids.
    pub(super) fn pair_recoded(&mut self, labels: &[Names; 2]) {
        let mut keyed = self.keyed_leftovers(labels.each_ref(), |name, key| key.push_str(name));
        if keyed[0].is_empty() {
            return;
        }
        let synonyms = Synonyms::of(self.new.tree);
        keyed[1].retain(|&(_, node)| !synonyms.is_misapplied(node));
        self.run_phase(|matcher| matcher.pair_chains(labels, keyed.clone()), Renames::WithoutIds);
        keyed[0].retain(|&(_, node)| self.old.is_free(node));
        keyed[1].retain(|&(_, node)| self.new.is_free(node));
        let in_families = |matcher: &mut Self| {
            matcher.pair_sole_holders(&keyed, Self::share_a_parent);
        };
        self.run_phase(in_families, Renames::WithoutIds);
    }

    /// A class with one subclass often has its label, so the bearers of a label may be a chain.
    /// Two chains are paired from below, unless only one of them ends in a leaf. A chain that has
    /// another parent now must have its label to itself, or one `Other` would be taken for the next.
    fn pair_chains(&mut self, labels: &[Names; 2], mut keyed: KeyedLeftovers) {
        keyed.iter_mut().for_each(|nodes| nodes.sort_unstable());
        let (mut chains, moved): (Vec<_>, Vec<_>) = common_runs(&keyed[0], &keyed[1])
            .map(<Chains>::from)
            .filter(|[old, new]| is_chain(self.old.tree, old) && is_chain(self.new.tree, new))
            .partition(|[old, new]| self.share_a_parent(old[0].1, new[0].1));
        chains.extend(without_namesakes(labels, moved));
        for [old, new] in chains {
            let ends_alike = self.old.tree.is_leaf(old[old.len() - 1].1)
                == self.new.tree.is_leaf(new[new.len() - 1].1);
            let levels = old.len().min(new.len());
            let [old, new] = [old, new]
                .map(|chain| if ends_alike { &chain[chain.len() - levels..] } else { chain });
            for (&(_, old), &(_, new)) in old.iter().zip(new).rev() {
                if self.are_free(old, new) {
                    self.pair_unlike(old, new);
                }
            }
        }
    }
}

fn is_chain(tree: &Tree, nodes: &Keyed<u32>) -> bool {
    nodes.windows(2).all(|pair| tree.is_within(pair[1].1, pair[0].1))
}

/// The chains whose label no node bears that is neither above nor below their lowest. Linear.
fn without_namesakes<'keyed>(
    labels: &[Names; 2],
    chains: Vec<Chains<'keyed>>,
) -> Vec<Chains<'keyed>> {
    let mut by_label: HashMap<_, _> =
        chains.iter().map(|chain| (labels[0].bytes(chain[0][0].1), chain)).collect();
    for (side, names) in labels.iter().enumerate() {
        for node in names.tree.nodes() {
            if by_label.is_empty() {
                return Vec::new();
            }
            let is_stranger = |chain: &&Chains| {
                let lowest = chain[side][chain[side].len() - 1].1;
                !names.tree.is_within(lowest, node) && !names.tree.is_within(node, lowest)
            };
            if by_label.get(names.bytes(node)).is_some_and(is_stranger) {
                by_label.remove(names.bytes(node));
            }
        }
    }
    let is_left = |chain: &Chains| by_label.contains_key(labels[0].bytes(chain[0][0].1));
    chains.iter().copied().filter(is_left).collect()
}
