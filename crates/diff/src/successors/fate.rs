//! What one node goes on as after any number of steps.

use treelapse_tree::{NodeId, Tree};

use super::{
    own_members::Descent,
    pair::Successors,
    successor::{Evidence, Relation},
};
use crate::titles::Titles;

/// How many heirs are named in a sentence.
const MOST_NAMED: usize = 3;

/// How many reasons the evidence for one heir gives. A guess is always given.
const MOST_REASONS: usize = 3;

/// What stands between two reasons.
const SEPARATOR: &str = "; ";

/// The successors of one node, followed from step to step. A group is followed by the members that
/// it had at first, and not by those that it or its heirs took in later.
#[derive(Clone, Debug, PartialEq)]
pub struct Fate {
    label: Box<str>,
    heirs: Vec<Heir>,
    /// What the node's first children are in the latest step, as far as they have partners.
    members: Vec<NodeId>,
    relation: Relation,
    /// Where the publisher says that it has no successor.
    source_of_removal: Option<Box<str>>,
}

/// A node of the latest step as which an earlier node goes on.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Heir {
    /// The node in the latest step.
    pub node: NodeId,
    /// How much of the earlier node went there. A part that was removed on the way is in no share.
    pub share: f64,
    /// The reasons in words, in order of time. An unchanged id or label is named only if it is all.
    pub evidence: String,
    /// Whether any link on the way is a guess.
    pub is_guessed: bool,
    reasons: usize,
    descent: Descent,
}

impl Fate {
    /// A node as its own heir, before any step is taken.
    pub fn of(tree: &Tree, node: NodeId) -> Self {
        Self::with_members(tree, node, tree.children(node).collect())
    }

    /// The same for a node that has come through some steps unchanged, with its first members.
    pub(super) fn with_members(tree: &Tree, node: NodeId, members: Vec<NodeId>) -> Self {
        let (evidence, descent) = (String::new(), Descent::Itself);
        let heirs =
            vec![Heir { node, share: 1.0, evidence, is_guessed: false, reasons: 0, descent }];
        let label = tree.label(node).into();
        Self { label, heirs, members, relation: Relation::Same, source_of_removal: None }
    }

    /// Takes one step: the earlier tree of `successors` must be the one that the heirs are in.
    pub fn advance(&mut self, successors: &Successors<'_>) {
        let (mut heirs, mut latest) = (Vec::new(), Relation::Same);
        let places: Vec<_> = self.heirs.iter().map(|heir| (heir.node, heir.descent)).collect();
        let members = successors.members_by_heir(&places, &self.members);
        for (heir, own) in std::mem::take(&mut self.heirs).into_iter().zip(members) {
            if successors.relation(heir.node) == Relation::Removed {
                self.source_of_removal = successors.source(heir.node).map(Into::into);
            }
            for successor in successors.of_heir(heir.node, heir.descent, &own) {
                let share = heir.share * successor.share;
                let is_partner = successors.partner(heir.node) == Some(successor.node);
                let descent = if is_partner { heir.descent } else { Descent::Host };
                let mut next = Heir { node: successor.node, share, descent, ..heir.clone() };
                next.add_reason(successor.evidence, &successors.explain(heir.node, &successor));
                heirs.push(next);
                latest = if latest == Relation::Merged { latest } else { successor.relation };
            }
        }
        // Ways that lead to one node add up, and the evidence is that of the widest.
        heirs.sort_by(|first, next| {
            first.node.cmp(&next.node).then(next.share.total_cmp(&first.share))
        });
        heirs.dedup_by(|other, widest| {
            let is_same = other.node == widest.node;
            if is_same {
                widest.share += other.share;
                widest.descent = widest.descent.max(other.descent);
            }
            is_same
        });
        self.heirs = heirs;
        self.settle(latest, successors);
    }

    /// As [`advance`](Self::advance), but far quicker if nothing happens to any heir, as in most steps
    /// of a long history. `is_exception` marks the [`Successors::exceptions`].
    pub(super) fn advance_past(&mut self, successors: &Successors<'_>, is_exception: &[bool]) {
        let quiet_partner = |heir: &Heir| {
            let has_no_news = match heir.reasons {
                0 => false,
                MOST_REASONS.. => true,
                _ => successors.is_named(heir.node),
            };
            successors
                .partner(heir.node)
                .filter(|_| has_no_news && !is_exception[heir.node.index()])
        };
        let has_moved = |&member: &NodeId| {
            let home =
                successors.earlier_tree().parent(member).and_then(|it| successors.partner(it));
            successors.partner(member).is_some_and(|it| successors.later_tree().parent(it) != home)
        };
        if !self.heirs.iter().all(|heir| quiet_partner(heir).is_some())
            || self.members.iter().any(has_moved)
        {
            return self.advance(successors);
        }
        for heir in &mut self.heirs {
            heir.node = successors.partner(heir.node).unwrap_or(heir.node);
        }
        self.settle(Relation::Same, successors);
    }

    /// Ends a step whose relation was `latest`: moves the members on, and puts the heirs in order.
    fn settle(&mut self, latest: Relation, successors: &Successors<'_>) {
        self.members
            .retain_mut(|member| successors.partner(*member).map(|it| *member = it).is_some());
        self.heirs.sort_by(|first, next| {
            next.share.total_cmp(&first.share).then(first.node.cmp(&next.node))
        });
        self.relation = self.relation_after(latest, successors.later_tree());
    }

    /// The heirs, the largest share first. None if the node is gone.
    pub fn heirs(&self) -> &[Heir] {
        &self.heirs
    }

    /// What became of the node over all the steps.
    pub fn relation(&self) -> Relation {
        self.relation
    }

    /// Where the publisher says that the node has no successor, if it has none.
    pub fn source_of_removal(&self) -> Option<&str> {
        self.source_of_removal.as_deref().filter(|_| self.heirs.is_empty())
    }

    /// The evidence for the main heir, or for the main one that is a guess, so that none is unmarked.
    pub fn evidence(&self) -> Option<&str> {
        let guessed = self.heirs.iter().find(|heir| heir.is_guessed);
        guessed.or(self.heirs.first()).map(|heir| heir.evidence.as_str())
    }

    /// The heirs in words, such as `ash (60%), elm (39%), fir (<1%) and 2 more`. They must be in
    /// this tree.
    pub fn describe(&self, tree: &Tree, titles: Titles) -> String {
        let tell = |heir: &Heir| {
            let share = match 100.0 * heir.share {
                _ if self.heirs.len() == 1 => None,
                ..1.0 => Some("<1%".to_owned()),
                percent => Some(format!("{:.0}%", percent.min(99.0))),
            };
            let remarks: Vec<_> =
                share.into_iter().chain(heir.is_guessed.then(|| "a guess".into())).collect();
            let title = titles.of(tree, heir.node);
            if remarks.is_empty() {
                title.into()
            } else {
                format!("{title} ({})", remarks.join(", "))
            }
        };
        let named = self.heirs.iter().take(MOST_NAMED).map(tell).collect::<Vec<_>>().join(", ");
        treelapse_tree::words::and_more(named, self.heirs.len().saturating_sub(MOST_NAMED))
    }

    fn relation_after(&self, latest: Relation, tree: &Tree) -> Relation {
        let has = |relation| self.relation == relation || latest == relation;
        match &self.heirs[..] {
            [] => Relation::Removed,
            [_, _, ..] => Relation::Split,
            [_] if has(Relation::Merged) => Relation::Merged,
            // Labels that differ only in what the options ignore were never called renamed.
            [_] if self.relation == Relation::Same && latest == Relation::Same => Relation::Same,
            [heir] if tree.label(heir.node) == &*self.label => Relation::Same,
            [_] => Relation::Renamed,
        }
    }
}

impl Heir {
    fn add_reason(&mut self, evidence: Evidence, reason: &str) {
        let is_plain = matches!(evidence, Evidence::Id | Evidence::Label);
        let is_first_guess = evidence == Evidence::Guess && !self.is_guessed;
        let is_wanted = !is_plain
            && self.reasons < MOST_REASONS
            && !self.evidence.split(SEPARATOR).any(|given| given == reason);
        if self.reasons == 0 {
            reason.clone_into(&mut self.evidence);
            self.reasons = usize::from(!is_plain);
        } else if is_wanted || is_first_guess {
            self.evidence.extend([SEPARATOR, reason]);
            self.reasons += 1;
        }
        self.is_guessed |= is_first_guess;
    }
}
