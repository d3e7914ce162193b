//! The successors from one step to the next.

use std::borrow::Cow;

use foldhash::HashMap;
use treelapse_tree::{NodeId, Tree};

use super::{
    members::{self, Destination, Destinations, Trace},
    successor::{Evidence, Relation, Successor},
};
use crate::{
    comparison::Diff,
    matching::Matching,
    record::{Entry, Record},
    synonyms,
};

/// The successors of each node of an earlier tree.
///
/// A node that only goes on as its partner takes no memory here, so the size follows the changes.
///
/// ```
/// use treelapse_diff::{DiffOptions, Relation, diff};
/// # use treelapse_testkit::sketch as parse;
///
/// let old = parse("((ash,elm,fir,yew)trees)plants;");
/// let new = parse("((ash,elm)broadleaf,(fir,yew)conifer)plants;");
/// let diff = diff(&old, &new, &DiffOptions::default());
/// let successors = diff.successors(&old, &new);
///
/// let trees = old.nodes().find(|&node| old.label(node) == "trees").unwrap();
/// let heirs: Vec<_> = successors.of(trees).map(|heir| (new.label(heir.node), heir.share)).collect();
/// assert_eq!(heirs, [("broadleaf", 0.5), ("conifer", 0.5)]);
/// assert_eq!(successors.relation(trees), Relation::Split);
/// ```
#[derive(Clone, Debug)]
pub struct Successors<'pair> {
    old: &'pair Tree,
    new: &'pair Tree,
    matching: &'pair Matching,
    /// The accepted names that are synonyms now.
    sunk: Record,
    /// The nodes that do not simply go on as their partner, each with its successors.
    listed: HashMap<NodeId, Vec<Successor>>,
    /// The same links as later and earlier node, sorted.
    backwards: Vec<(NodeId, NodeId)>,
}

impl Diff {
    /// What each node of the earlier tree goes on as. The trees must be those compared. This takes
    /// O(k log k) for the k changes and members of the groups that changed. Positional moves and
    /// nodes with several parents add a pass over the earlier tree, and synonyms one over both.
    pub fn successors<'pair>(&'pair self, old: &'pair Tree, new: &'pair Tree) -> Successors<'pair> {
        let matching = self.matching();
        let sunk = synonyms::newly_sunk([old, new], self.whole());
        let mut successors = Successors {
            old,
            new,
            matching,
            sunk,
            listed: HashMap::default(),
            backwards: Vec::new(),
        };
        for (group, places) in members::destinations([old, new], self.whole()) {
            let heirs = successors.by_members(group, places);
            successors.listed.extend(heirs.map(|heirs| (group, heirs)));
        }
        for entry in matching.record.entries() {
            let heirs = successors.by_record(entry);
            successors.listed.extend(heirs.map(|heirs| (entry.old, heirs)));
        }
        for entry in successors.sunk.entries() {
            successors.listed.insert(entry.old, on_record(entry, None));
        }
        successors.settle_relations();
        successors
    }
}

impl Successors<'_> {
    /// The successors of a node of the earlier tree, the largest share first. None if it is gone.
    pub fn of(&self, old: NodeId) -> impl Iterator<Item = Successor> + Clone + use<'_> {
        let listed = self.listed.get(&old);
        let partner = if listed.is_none() { self.partner_of(old) } else { None };
        listed.into_iter().flatten().copied().chain(partner)
    }

    /// What became of a node of the earlier tree.
    pub fn relation(&self, old: NodeId) -> Relation {
        self.of(old).next().map_or(Relation::Removed, |successor| successor.relation)
    }

    /// The nodes of the earlier tree of which this node is a successor, its partner first.
    pub fn predecessors(&self, new: NodeId) -> impl Iterator<Item = NodeId> + Clone + use<'_> {
        let partner = self.matching.old_of(new).filter(|&old| !self.has_sunk(old));
        let links = &self.backwards[self.backwards.partition_point(|link| link.0 < new)..];
        let listed = links.iter().take_while(move |link| link.0 == new).map(|link| link.1);
        partner.into_iter().chain(listed.filter(move |&old| Some(old) != partner))
    }

    /// The evidence for a successor in words, such as `12 of its 14 members`.
    pub fn explain(&self, old: NodeId, successor: &Successor) -> Cow<'_, str> {
        match successor.evidence {
            Evidence::Record => self.source(old).unwrap_or("the record").into(),
            Evidence::Id => "same id".into(),
            Evidence::Label => "same label".into(),
            Evidence::Members { went: 1, of: 1 } => "its one member".into(),
            Evidence::Members { went, of } => format!("{went} of its {of} members").into(),
            Evidence::SerialNumbers => "the serial numbers in its members' labels".into(),
            Evidence::Guess => {
                let own = self.matching.new_of(old).filter(|&partner| partner == successor.node);
                let reason = own.and_then(|partner| self.matching.guess(partner));
                format!("a guess: {}", reason.unwrap_or("its members were guessed to be there"))
                    .into()
            }
        }
    }

    /// Where the publisher says what became of a node of the earlier tree, such as `merged.dmp`. It
    /// may say that the node has no successor.
    pub fn source(&self, old: NodeId) -> Option<&str> {
        self.matching.record.of(old).or_else(|| self.sunk.of(old)).map(|entry| &*entry.source)
    }

    /// The nodes of the earlier tree that may be more than the same as their partner, in no order.
    pub(super) fn exceptions(&self) -> impl Iterator<Item = NodeId> {
        let guessed = self.matching.guessed.iter().map(|guess| &guess.0);
        let changed = self.matching.renamed.iter().chain(guessed);
        changed.filter_map(|&new| self.matching.old_of(new)).chain(self.listed.keys().copied())
    }

    /// Whether a node of the earlier tree was an accepted name and is a synonym now.
    pub(super) fn has_sunk(&self, old: NodeId) -> bool {
        self.sunk.of(old).is_some()
    }

    /// Whether a later node is among the successors of a node that has several. Logarithmic.
    pub(super) fn leads_to(&self, old: NodeId, new: NodeId) -> bool {
        self.backwards.binary_search(&(new, old)).is_ok()
    }

    pub(super) fn matching(&self) -> &Matching {
        self.matching
    }

    pub(super) fn earlier_tree(&self) -> &Tree {
        self.old
    }

    pub(super) fn later_tree(&self) -> &Tree {
        self.new
    }

    pub(super) fn partner(&self, old: NodeId) -> Option<NodeId> {
        self.matching.new_of(old)
    }

    /// Whether a node of the earlier tree is known by its own label, and not by its members.
    pub(super) fn is_named(&self, old: NodeId) -> bool {
        !self.matching.supports.is_clade(self.old, old)
    }

    /// The partner as the only successor.
    fn partner_of(&self, old: NodeId) -> Option<Successor> {
        let node = self.matching.new_of(old)?;
        let relation =
            if self.matching.is_renamed(node) { Relation::Renamed } else { Relation::Same };
        let evidence = self.identity(old, node).unwrap_or_else(|| {
            let followed = self.old.children(old).filter_map(|child| self.matching.new_of(child));
            let went = followed.clone().filter(|&child| self.new.is_within(child, node));
            Evidence::Members { went: went.count() as u32, of: followed.count() as u32 }
        });
        Some(Successor { node, share: 1.0, relation, evidence })
    }

    /// Why two nodes are partners, unless it is for their members.
    pub(super) fn identity(&self, old: NodeId, new: NodeId) -> Option<Evidence> {
        let matching = self.matching;
        if matching.guess(new).is_some() {
            Some(Evidence::Guess)
        } else if matching.share_an_id([self.old, self.new], old, new) {
            Some(Evidence::Id)
        } else if matching.is_renamed(new) || matching.supports.is_clade(self.old, old) {
            None
        } else {
            Some(Evidence::Label)
        }
    }

    /// The successors on record, unless a literal rule chose another partner.
    fn by_record(&self, entry: &Entry) -> Option<Vec<Successor>> {
        let partner = self.matching.new_of(entry.old);
        if partner.is_some_and(|partner| !entry.heirs.contains(&partner)) {
            return None;
        }
        Some(on_record(entry, partner))
    }

    /// The successors that a group's members point to, unless that is just its partner.
    fn by_members(&self, group: NodeId, mut places: Destinations) -> Option<Vec<Successor>> {
        let of = members::total(&places);
        let partner = self.matching.new_of(group);
        let identity = partner.and_then(|partner| self.identity(group, partner));
        if let Some(partner) = partner {
            places = match identity {
                Some(_) => members::of_lasting_group(self.new, self.matching, partner, &places),
                None => members::of_renamed_group(self.new, partner, &places),
            };
            // An id outweighs members: a term whose only subterm went elsewhere is still that term.
            let keeps_none = places.iter().any(|place| place.node == partner && place.members == 0);
            if identity.is_some() && places.len() == 1
                || identity == Some(Evidence::Id) && keeps_none
            {
                return None;
            }
        }
        // A group that goes on without any of its members counts as one member of itself.
        let counted: u32 = places.iter().map(|place| place.members.max(1)).sum();
        let heir = |Destination { node, members: went, trace }| Successor {
            node,
            share: f64::from(went.max(1)) / f64::from(counted),
            relation: Relation::Split,
            evidence: (identity.filter(|_| Some(node) == partner)).unwrap_or(match trace {
                Trace::Known => Evidence::Members { went, of },
                Trace::SerialNumber => Evidence::SerialNumbers,
                Trace::Guess => Evidence::Guess,
            }),
        };
        Some(places.into_iter().map(heir).collect())
    }

    /// Tells mergers from renames, which takes a look at all who lead to the same node.
    fn settle_relations(&mut self) {
        // A group that was renamed for its members may turn out to be one part of a merger.
        let renamed = self.matching.renamed.iter().filter_map(|&new| self.matching.old_of(new));
        for old in renamed {
            let partner = self.partner_of(old);
            if let Some(heir @ Successor { evidence: Evidence::Members { .. }, .. }) = partner {
                self.listed.entry(old).or_insert_with(|| vec![heir]);
            }
        }
        let links = self
            .listed
            .iter()
            .flat_map(|(&old, heirs)| heirs.iter().map(move |successor| (successor.node, old)));
        self.backwards = links.collect();
        self.backwards.sort_unstable();

        let single = self.listed.iter().filter(|(_, heirs)| heirs.len() == 1);
        let relations: Vec<_> =
            single.map(|(&old, heirs)| (old, self.relation_to(old, heirs[0].node))).collect();
        for (old, relation) in relations {
            self.listed.entry(old).and_modify(|heirs| heirs[0].relation = relation);
        }
    }

    /// The relation of a node to its only successor.
    fn relation_to(&self, old: NodeId, new: NodeId) -> Relation {
        let mut others = self.predecessors(new).filter(|&other| other != old);
        if self.matching.new_of(old) != Some(new) {
            return match others.next() {
                Some(_) => Relation::Merged,
                None if self.old.label(old) == self.new.label(new) => Relation::Same,
                None => Relation::Renamed,
            };
        }
        let is_renamed = self.matching.is_renamed(new);
        let is_recoded = self.old.key(old) != self.new.key(new);
        if self.source(old).is_some()
            && (is_renamed || is_recoded)
            && others.clone().next().is_some()
        {
            return Relation::Merged;
        }
        if !is_renamed {
            return Relation::Same;
        }
        // The parts of a split that it took in, and its own former subgroups, make no merger.
        let joined = |other| self.of(other).nth(1).is_none() && !self.old.is_within(other, old);
        if others.any(joined) { Relation::Merged } else { Relation::Renamed }
    }
}

/// The successors of an entry, the largest share first, and the partner first among equals.
fn on_record(entry: &Entry, partner: Option<NodeId>) -> Vec<Successor> {
    let heir = |(node, share)| Successor {
        node,
        share,
        relation: Relation::Split,
        evidence: Evidence::Record,
    };
    let mut heirs: Vec<_> = entry.shares().map(heir).collect();
    heirs.sort_by_key(|heir| Some(heir.node) != partner);
    heirs.sort_by(|first, next| next.share.total_cmp(&first.share));
    heirs
}
