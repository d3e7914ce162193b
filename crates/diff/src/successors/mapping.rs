//! From every node of a first step to its successors in a last.

use std::{cell::LazyCell, sync::Arc};

use foldhash::HashMap;
use treelapse_tree::{NodeId, Tree};

use super::{fate::Fate, successor::Relation};
use crate::{
    comparison::Diff,
    matching::Matching,
    options::{DiffOptions, MatchBy},
    synonyms::Synonyms,
    titles::Titles,
};

/// The successors of all nodes of a first tree, followed through any number of later ones.
///
/// It holds the first and the latest tree, 9 bytes a node, and a [`Fate`] for each node that
/// changed, so the steps between need not be kept.
///
/// ```
/// use std::sync::Arc;
/// use treelapse_diff::{DiffOptions, Mapping, Relation, diff};
/// use treelapse_tree::NodeId;
/// # use treelapse_testkit::sketch as parse;
///
/// let steps = ["((a)Old,(b)B)r;", "((a)New,(b)B)r;", "((a,b)B)r;"].map(|text| Arc::new(parse(text)));
/// let mut mapping = Mapping::new(&steps[0]);
/// for pair in steps.windows(2) {
///     mapping.advance(&diff(&pair[0], &pair[1], &DiffOptions::default()), &pair[1]);
/// }
/// let link = mapping.links(NodeId::new(1)).next().unwrap();
/// assert_eq!((link.relation, steps[2].label(link.node.unwrap())), (Relation::Merged, "B"));
/// ```
#[derive(Clone, Debug)]
pub struct Mapping {
    first: Arc<Tree>,
    latest: Arc<Tree>,
    /// For each node of the first tree, where a chain of partners has led.
    partners: Vec<Option<NodeId>>,
    course: Vec<Course>,
    fates: HashMap<NodeId, Fate>,
    /// The nodes of the first tree that became synonyms on the way.
    sunk: Vec<NodeId>,
    /// Whether some chain of partners ended before the latest step.
    may_have_returns: bool,
    is_by_id: bool,
    titles: Titles,
}

/// How a node of the first tree has come to the latest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Course {
    /// From partner to partner under one label, or not at all.
    Plain,
    /// It was absent for a while.
    Returned,
    /// Its [`Fate`] tells.
    Eventful,
}

/// One successor of a node of the first tree, or the lack of any.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Link<'mapping> {
    /// What became of the node.
    pub relation: Relation,
    /// The successor in the latest tree, unless the node was removed.
    pub node: Option<NodeId>,
    /// How much of the node went there, which is 0 if it was removed.
    pub share: f64,
    /// The reasons in words. Empty for a removal that is not on record.
    pub evidence: &'mapping str,
}

impl Mapping {
    /// Maps each node of the first tree to itself.
    pub fn new(first: &Arc<Tree>) -> Self {
        Self {
            first: Arc::clone(first),
            latest: Arc::clone(first),
            partners: first.nodes().map(Some).collect(),
            course: vec![Course::Plain; first.node_count()],
            fates: HashMap::default(),
            sunk: Vec::new(),
            may_have_returns: false,
            is_by_id: true,
            titles: Titles::default(),
        }
    }

    /// Takes one step, by the diff from the latest tree to the next. Linear.
    pub fn advance(&mut self, diff: &Diff, next: &Arc<Tree>) {
        let successors = diff.successors(&self.latest, next);
        let mut is_exception = vec![false; self.latest.node_count()];
        successors.exceptions().for_each(|node| is_exception[node.index()] = true);
        // Parents come before their children, whose partners are therefore still of the latest tree.
        for node in self.first.nodes() {
            let Some(was) = self.partners[node.index()] else {
                self.may_have_returns = true;
                continue;
            };
            if is_exception[was.index()] {
                if self.course[node.index()] != Course::Eventful {
                    self.course[node.index()] = Course::Eventful;
                    let members =
                        self.first.children(node).filter_map(|it| self.partners[it.index()]);
                    self.fates
                        .insert(node, Fate::with_members(&self.latest, was, members.collect()));
                }
                self.sunk.extend(successors.has_sunk(was).then_some(node));
            }
            self.partners[node.index()] = diff.matching().new_of(was);
        }
        self.fates.values_mut().for_each(|fate| fate.advance_past(&successors, &is_exception));
        self.is_by_id &= diff.matched_by() == MatchBy::Id;
        self.titles = diff.titles();
        self.latest = Arc::clone(next);
    }

    /// Takes up the nodes that vanished on the way and are back in the latest tree under their label
    /// or id, if a direct comparison with the first tree pairs them. So too a synonym that is an
    /// accepted name again.
    pub fn take_up_returns(&mut self, options: &DiffOptions) {
        let synonyms = LazyCell::new(|| Synonyms::of(&self.latest));
        for node in std::mem::take(&mut self.sunk) {
            if self.partners[node.index()].is_some_and(|partner| !synonyms.include(partner)) {
                self.course[node.index()] = Course::Returned;
                self.fates.remove(&node);
            }
        }
        drop(synonyms);
        if !std::mem::take(&mut self.may_have_returns) {
            return;
        }
        let direct = Matching::new(&self.first, &self.latest, options);
        let mut is_taken = vec![false; self.latest.node_count()];
        self.partners.iter().flatten().for_each(|node| is_taken[node.index()] = true);
        for (node, partner) in self.first.nodes().zip(&mut self.partners) {
            let is_back = |&found: &NodeId| {
                let has_its_id = direct.share_an_id([&self.first, &self.latest], node, found);
                !is_taken[found.index()] && (has_its_id || !direct.is_renamed(found))
            };
            if let (None, Some(found)) = (*partner, direct.new_of(node).filter(is_back)) {
                *partner = Some(found);
                self.course[node.index()] = Course::Returned;
                self.fates.remove(&node);
            }
        }
    }

    /// The first and the latest tree.
    pub fn trees(&self) -> [&Tree; 2] {
        [&self.first, &self.latest]
    }

    /// What to call the nodes of the two trees.
    pub fn titles(&self) -> Titles {
        self.titles
    }

    /// The successors of a node of the first tree, the largest share first. A node that has none
    /// gets one link, to nothing.
    #[inline]
    pub fn links(&self, node: NodeId) -> impl Iterator<Item = Link<'_>> {
        let is_eventful = self.course[node.index()] == Course::Eventful;
        let fate = if is_eventful { self.fates.get(&node) } else { None };
        let (heirs, relation) =
            fate.map_or((&[][..], Relation::Same), |fate| (fate.heirs(), fate.relation()));
        let only = match (fate, self.partners[node.index()]) {
            _ if !heirs.is_empty() => None,
            (None, Some(partner)) => Some(self.link_to_partner(node, partner)),
            _ => {
                let evidence = fate.and_then(Fate::source_of_removal).unwrap_or_default();
                Some(Link { relation: Relation::Removed, node: None, share: 0.0, evidence })
            }
        };
        only.into_iter().chain(heirs.iter().map(move |heir| Link {
            relation,
            node: Some(heir.node),
            share: heir.share,
            evidence: &heir.evidence,
        }))
    }

    #[inline]
    fn link_to_partner(&self, node: NodeId, partner: NodeId) -> Link<'_> {
        let has_returned = self.course[node.index()] == Course::Returned;
        let has_its_id =
            self.first.key(node).is_some_and(|id| self.latest.key(partner) == Some(id));
        let evidence = match (self.is_by_id && has_its_id, has_returned) {
            (true, false) => "same id",
            (true, true) => "same id, after an absence",
            _ if self.titles.is_unnamed_clade(&self.first, node) => "its members",
            (false, false) => "same label",
            (false, true) => "same label, after an absence",
        };
        let is_renamed = has_returned && self.first.label(node) != self.latest.label(partner);
        let relation = if is_renamed { Relation::Renamed } else { Relation::Same };
        Link { relation, node: Some(partner), share: 1.0, evidence }
    }
}
