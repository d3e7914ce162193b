//! Groups whose code passed to another group.
//!
//! A crosswalk often lists only the lowest level of a classification. If it takes most members of a
//! group away from the later group of the same code, and that has another label, the code was reused.

use foldhash::{HashMap, HashSet};
use treelapse_tree::NodeId;

use super::{matcher::Matcher, votes::Tally};
use crate::{names::Names, record::Record};

impl Matcher<'_> {
    /// The pairs of this matching by id that only share a reused code.
    pub(super) fn reused_codes(
        &self,
        labels: &[Names; 2],
        record: &Record,
    ) -> Vec<(NodeId, NodeId)> {
        let (old, new) = (self.old.tree, self.new.tree);
        let mut seen = HashSet::default();
        let mut groups = Vec::new();
        for entry in record.entries().iter().filter(|entry| entry.is_from_crosswalk()) {
            groups.extend(old.ancestors(entry.old).take_while(|&group| seen.insert(group)));
        }
        groups.retain(|&group| record.of(group).is_none());
        groups.sort_unstable();

        // For each group that does not go on under its code, where most of its members went.
        let mut went = HashMap::<NodeId, Option<NodeId>>::default();
        let mut reused = Vec::new();
        for group in groups.into_iter().rev() {
            let whereabouts = |child| match record.of(child) {
                Some(entry) => entry.main_heir(),
                None => went.get(&child).copied().unwrap_or_else(|| self.old.partner(child)),
            };
            let members: Vec<_> = old.children(group).filter_map(whereabouts).collect();
            if let Some(partner) = self.old.partner(group) {
                let stayed = members.iter().filter(|&&member| new.is_within(member, partner));
                if 2 * stayed.count() >= members.len()
                    || labels[0].get(group) == labels[1].get(partner)
                {
                    continue;
                }
                reused.push((group, partner));
            }
            let parents = Tally::new(members.into_iter().filter_map(|member| new.parent(member)));
            went.insert(group, parents.leader().map(|(parent, _)| parent));
        }
        reused
    }

    /// Leaves it to their members to find partners for these groups.
    pub(super) fn disregard_codes(&mut self, reused: &[(NodeId, NodeId)]) {
        for &(old, new) in reused {
            self.forget_old_name(old);
            self.old.reused.insert(old);
            self.new.reused.insert(new);
        }
    }
}
