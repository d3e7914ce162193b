//! Following a group's own members, among the others that its heirs have.
//!
//! An heir has members from elsewhere too, and where those go says nothing about the group. If they
//! counted, groups that trade a few members in each step would soon all succeed one another.

use std::cmp::Reverse;

use treelapse_tree::NodeId;

use super::{
    members::{Trace, place_of_partner},
    pair::Successors,
    successor::{Evidence, Relation, Successor},
};

/// A member stays in its group under at most so many levels that were inserted between them.
const MOST_INSERTED_LEVELS: usize = 8;

/// How a node has come to be an heir.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Descent {
    /// It only took in members, or a record says so.
    Host,
    /// It is the group itself, through a chain of partners.
    Itself,
}

impl Successors<'_> {
    /// For each of some heirs in the earlier tree, those of the `members` that it holds. A member
    /// below an inserted level is given as that level, once.
    pub(super) fn members_by_heir(
        &self,
        heirs: &[(NodeId, Descent)],
        members: &[NodeId],
    ) -> Vec<Vec<NodeId>> {
        let tree = self.earlier_tree();
        let mut places: Vec<_> = heirs.iter().map(|heir| heir.0).zip(0..).collect();
        places.sort_unstable();
        let mut held = vec![Vec::new(); heirs.len()];
        for &member in members {
            let upwards = [member].into_iter().chain(tree.ancestors(member));
            let holder = upwards.take(MOST_INSERTED_LEVELS).find_map(|child| {
                let parent = tree.parent(child)?;
                let found = places.binary_search_by_key(&parent, |place| place.0).ok()?;
                let heir: usize = places[found].1;
                (child == member || heirs[heir].1 == Descent::Itself).then_some((heir, child))
            });
            if let Some((heir, child)) = holder {
                held[heir].push(child);
            }
        }
        for children in &mut held {
            children.sort_unstable();
            children.dedup();
        }
        held
    }

    /// The successors of an heir, as far as they concern a group whose members in it are `own`.
    pub(super) fn of_heir(&self, heir: NodeId, descent: Descent, own: &[NodeId]) -> Vec<Successor> {
        let (old, new, matching) = (self.earlier_tree(), self.later_tree(), self.matching());
        let is_all_own = || old.children(heir).nth(own.len()).is_none();
        let is_itself = descent == Descent::Itself;
        let partner = matching.new_of(heir);
        let lasts = partner.is_some_and(|partner| self.identity(heir, partner).is_some());
        if self.source(heir).is_some()
            || is_itself && (is_all_own() || self.of(heir).nth(1).is_none())
        {
            return self.of(heir).collect();
        }

        let place_of = |&member: &NodeId| {
            let moved = matching.new_of(member)?;
            let place = place_of_partner([old, new], matching, heir, moved)?;
            let trace = if matching.guess(moved).is_some() { Trace::Guess } else { Trace::Known };
            let Some(partner) = partner.filter(|_| is_itself) else { return Some((place, trace)) };
            // A member that leaves a lasting group for one that existed has only moved.
            match new.is_within(place, partner) {
                true => Some((partner, trace)),
                false => (!lasts || self.leads_to(heir, place)).then_some((place, trace)),
            }
        };
        let mut places: Vec<_> = own.iter().filter_map(place_of).collect();
        if places.is_empty() {
            // With no member to follow, a host that goes on keeps its part whole, or such parts
            // would spread to ever more groups.
            if is_itself || partner.is_none() || !own.is_empty() && is_all_own() {
                return self.of(heir).collect();
            }
            let main = self.of(heir).find(|it| Some(it.node) == partner).or(self.of(heir).next());
            return Vec::from_iter(main.map(|main| Successor { share: 1.0, ..main }));
        }
        let of = places.len() as u32;
        if let Some(partner) = partner.filter(|_| is_itself && lasts)
            && places.iter().all(|place| place.0 != partner)
        {
            places.push((partner, Trace::Known));
        }
        places.sort_unstable();

        let successor = |run: &[(NodeId, Trace)]| {
            let (node, went) = (run[0].0, run.len() as u32);
            let identity = Some(node).filter(|_| Some(node) == partner);
            let identity = identity.and_then(|partner| self.identity(heir, partner));
            let relation = match matching.old_of(node) {
                Some(was) if was != heir && run.len() == places.len() => Relation::Merged,
                _ if run.len() == places.len() => self.relation(heir),
                _ => Relation::Split,
            };
            let evidence = identity.unwrap_or(match run[0].1 {
                Trace::Guess => Evidence::Guess,
                _ => Evidence::Members { went, of },
            });
            Successor { node, share: f64::from(went) / places.len() as f64, relation, evidence }
        };
        let mut runs: Vec<_> = places.chunk_by(|first, next| first.0 == next.0).collect();
        runs.sort_by_key(|run| Reverse(run.len()));
        runs.into_iter().map(successor).collect()
    }
}
