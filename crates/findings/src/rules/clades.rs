//! Two phylogenies. Their inner nodes have no names, so a diff's rows say little: one tip that
//! moves changes every clade on its way. The events here are the moves themselves.

use foldhash::{HashMap, HashSet};
use treelapse_diff::{Change, ChangeKind};
use treelapse_phylo::{Congruence, Verdict, is_phylogeny};
use treelapse_tree::{NodeId, Tree};

use crate::{
    finding::FindingKind,
    ledger::{Event, EventId, Ledger},
    pair::Pair,
    side::Side,
    wording::number,
};

/// What each tree is called.
const ORDINALS: [&str; 2] = ["first", "second"];

pub(super) fn claim(pair: &Pair<'_>, ledger: &mut Ledger<'_>) {
    let rows =
        || pair.diff.changes().iter().zip(0..).filter(|(change, _)| is_about_clades(pair, change));
    if rows().next().is_none() || !is_phylogeny(pair.old.tree) || !is_phylogeny(pair.new.tree) {
        return;
    }
    let congruence = Congruence::new([pair.old.tree, pair.new.tree], pair.diff.options());
    if congruence.tips().len() == 0 {
        return;
    }
    let events = Events::enter(pair, &congruence, ledger);
    // Moves that cross share their changes, and each should have one to show.
    let mut without_rows: HashSet<_> = events.moves.iter().copied().collect();
    for (change, row) in rows() {
        let candidates = events.candidates(pair, change);
        let needy = candidates.iter().find(|&event| without_rows.remove(event));
        if let Some(&event) = needy.or(candidates.first()).or(events.any()) {
            ledger.claim(event, [row]);
        }
    }
}

/// Whether an unnamed clade, or a child of one, came, went or moved.
fn is_about_clades(pair: &Pair<'_>, change: &Change) -> bool {
    let touches = |side: &Side<'_>, node: Option<NodeId>| {
        let parent = node.and_then(|node| side.tree.parent(node));
        let is_named_group =
            node.is_some_and(|node| !side.tree.is_leaf(node) && !side.is_unnamed(node));
        !is_named_group && parent.into_iter().chain(node).any(|node| side.is_unnamed(node))
    };
    matches!(change.kind, ChangeKind::Removed | ChangeKind::Added | ChangeKind::Moved)
        && (touches(&pair.old, change.old) || touches(&pair.new, change.new))
}

/// The events of two phylogenies. Each array has one for the first tree and one for the second.
struct Events<'trees> {
    congruence: &'trees Congruence<&'trees Tree>,
    causes: [Vec<Option<u32>>; 2],
    moves: Vec<EventId>,
    /// The move of each node that is the top of one, and of the fork that holds it.
    movers: [HashMap<NodeId, EventId>; 2],
    own_tips: [Option<EventId>; 2],
    /// The event of each tip without a partner that repeats a label of the other tree.
    copies: [HashMap<NodeId, EventId>; 2],
    unresolved: [Option<EventId>; 2],
    /// For the conflicts that were traced to no move.
    untraced: EventId,
}

impl<'trees> Events<'trees> {
    fn enter(
        pair: &Pair<'_>,
        congruence: &'trees Congruence<&Tree>,
        ledger: &mut Ledger<'_>,
    ) -> Self {
        let (sides, causes) = ([&pair.old, &pair.new], congruence.causes());
        let mut enter = |event| ledger.enter(event, []);
        let moves: Vec<_> = moves(congruence, &causes).into_iter().map(&mut enter).collect();
        let movers = [0, 1].map(|side| {
            let tops =
                congruence.moves().iter().map(|moved| moved.nodes[side]).zip(moves.iter().copied());
            let forks = tops
                .clone()
                .filter_map(|(top, event)| Some((sides[side].tree.parent(top)?, event)));
            forks.chain(tops).collect()
        });
        let (mut own_tips, mut copies) = ([None; 2], [HashMap::default(), HashMap::default()]);
        for side in 0..2 {
            let (repeated, own) = unmatched_tips(pair, side);
            own_tips[side] = only_in_one(sides[side], side, own).map(&mut enter);
            if let Some(event) = further_copies(sides[side], side, &repeated).map(&mut enter) {
                copies[side].extend(repeated.into_iter().map(|tip| (tip, event)));
                own_tips[side].get_or_insert(event);
            }
        }
        let unresolved =
            [0, 1].map(|side| unresolved(congruence, sides[side], side).map(&mut enter));
        let untraced = enter(untraced(congruence, sides[0], &causes[0]));
        Self { congruence, causes, moves, movers, own_tips, copies, unresolved, untraced }
    }

    /// The events that a change may belong to, the likeliest first: those of its node and its parents.
    fn candidates(&self, pair: &Pair<'_>, change: &Change) -> Vec<EventId> {
        let (trees, nodes) = ([pair.old.tree, pair.new.tree], [change.old, change.new]);
        let own = (0..2).filter_map(|side| Some((side, nodes[side]?)));
        let parents =
            own.clone().filter_map(|(side, node)| Some((side, trees[side].parent(node)?)));
        let around = own.clone().chain(parents);
        let by_move = |(side, node): (usize, NodeId)| self.movers[side].get(&node).copied();
        let by_verdict = |(side, node): (usize, NodeId)| match self.congruence.verdict(side, node) {
            Verdict::Conflicting => {
                let cause = self.causes[side][node.index()];
                Some(cause.map_or(self.untraced, |cause| self.moves[cause as usize]))
            }
            Verdict::Compatible => self.unresolved[side],
            Verdict::Shared | Verdict::Trivial => None,
        };
        let by_loss = |(side, node): (usize, NodeId)| {
            let partner = if side == 0 { pair.new_of(node) } else { pair.old_of(node) };
            let copy = self.copies[side].get(&node).copied();
            copy.or(self.own_tips[side]).filter(|_| partner.is_none())
        };
        let mut tips = own.clone().filter(|&(side, node)| trees[side].is_leaf(node));
        if let Some(event) = tips.find_map(by_loss) {
            return vec![event];
        }
        (own.filter_map(by_move))
            .chain(around.clone().filter_map(by_verdict))
            .chain(around.clone().filter_map(by_move))
            .chain(around.filter_map(by_loss))
            .collect()
    }

    /// The event for a change that is only the matching's way round the others.
    fn any(&self) -> Option<&EventId> {
        self.moves.iter().chain(self.own_tips.iter().chain(&self.unresolved).flatten()).next()
    }
}

/// An event for each move, with the splits that it explains and the best supported conflict among them.
fn moves(congruence: &Congruence<&Tree>, causes: &[Vec<Option<u32>>; 2]) -> Vec<Event> {
    let mut splits = vec![0; congruence.moves().len()];
    causes.iter().flatten().flatten().for_each(|&cause| splits[cause as usize] += 1);
    let mut events: Vec<_> = (congruence.moves().iter().zip(splits))
        .map(|(moved, splits)| {
            let particulars = match splits {
                0 => String::new(),
                1 => "; that explains 1 conflicting branch".to_owned(),
                _ => format!("; that explains {} conflicting branches", number(splits)),
            };
            Event::new(FindingKind::Moved, congruence.describe_move(moved), particulars)
                .affecting(moved.tips as usize)
        })
        .collect();
    for (tips, mover) in congruence.tips() {
        if let Some(event) = mover.map(|mover| &mut events[mover]) {
            event.sources.push(tips[0]);
            event.targets.push(tips[1]);
        }
    }
    let mut has_conflict = vec![false; events.len()];
    for conflict in congruence.conflicts() {
        let Some(cause) = causes[0][conflict.nodes[0].index()] else { continue };
        if !std::mem::replace(&mut has_conflict[cause as usize], true) {
            let sentence = format!(". Best supported: {}", congruence.describe_conflict(conflict));
            events[cause as usize].particulars.push_str(&sentence);
        }
    }
    events
}

/// The tips of one tree that have no partner: those whose label a tip of the other tree has all the
/// same, as with the copies of a gene, and then the rest.
fn unmatched_tips(pair: &Pair<'_>, side: usize) -> (Vec<NodeId>, Vec<NodeId>) {
    let (tree, other, change) = match side {
        0 => (pair.old.tree, pair.new.tree, ChangeKind::Removed),
        _ => (pair.new.tree, pair.old.tree, ChangeKind::Added),
    };
    let changes = pair.rows(change).filter(|(_, change)| is_about_clades(pair, change));
    let nodes = changes.filter_map(|(_, change)| change.old.or(change.new));
    let tips: Vec<_> = nodes.filter(|&node| tree.is_leaf(node)).collect();
    if tips.is_empty() {
        return Default::default();
    }
    let labels: HashSet<_> = other.leaves().map(|tip| other.label(tip)).collect();
    tips.into_iter()
        .partition(|&tip| !tree.label(tip).is_empty() && labels.contains(tree.label(tip)))
}

/// The event of the tips that only one tree has.
fn only_in_one(tree: &Side<'_>, side: usize, tips: Vec<NodeId>) -> Option<Event> {
    let (headline, particulars) = match tips[..] {
        [] => return None,
        [tip] => {
            (format!("{} is only in the {} tree", tree.title(tip), ORDINALS[side]), String::new())
        }
        _ => (
            format!("{} tips are only in the {} tree", number(tips.len()), ORDINALS[side]),
            format!(": {}", tree.titles(&tips)),
        ),
    };
    Some(of_tips(side, tips, headline, particulars))
}

/// The event of the tips that both trees have, but one tree more often.
fn further_copies(tree: &Side<'_>, side: usize, tips: &[NodeId]) -> Option<Event> {
    let (headline, particulars) = match *tips {
        [] => return None,
        [tip] => {
            let (title, comparison) = (tree.title(tip), ["fewer", "more"][side]);
            (format!("{title} has {comparison} copies in the second tree"), String::new())
        }
        _ => {
            let (count, ordinal) = (number(tips.len()), ORDINALS[side]);
            let headline = format!(
                "{count} tips of the {ordinal} tree are further copies of tips that both have"
            );
            (headline, format!(": {}", tree.titles(tips)))
        }
    };
    Some(of_tips(side, tips.to_vec(), headline, particulars))
}

/// The removal of tips of the first tree, or the addition of tips of the second.
fn of_tips(side: usize, tips: Vec<NodeId>, headline: String, particulars: String) -> Event {
    let kind = [FindingKind::Removed, FindingKind::Added][side];
    let event = Event::new(kind, headline, particulars).affecting(tips.len());
    if side == 0 { event.about(tips, []) } else { event.about([], tips) }
}

/// The splits of one tree that the other neither has nor contradicts. No tip moves by them.
fn unresolved(congruence: &Congruence<&Tree>, tree: &Side<'_>, side: usize) -> Option<Event> {
    let (own, other) = (ORDINALS[side], ORDINALS[1 - side]);
    let headline = match congruence.count(side, Verdict::Compatible) {
        0 => return None,
        1 => format!("1 split of the {own} tree is unresolved in the {other}"),
        count => {
            format!("{} splits of the {own} tree are unresolved in the {other}", number(count))
        }
    };
    let clades =
        tree.tree.nodes().filter(|&node| congruence.verdict(side, node) == Verdict::Compatible);
    let particulars = format!(": {}", tree.titles(&tree.largest_first(clades)));
    let kind = [FindingKind::Dissolved, FindingKind::Grouped][side];
    Some(Event::new(kind, headline, particulars).affecting(0))
}

fn untraced(congruence: &Congruence<&Tree>, first: &Side<'_>, causes: &[Option<u32>]) -> Event {
    let is_untraced = |&node: &NodeId| {
        congruence.verdict(0, node) == Verdict::Conflicting && causes[node.index()].is_none()
    };
    let count = first.tree.nodes().filter(is_untraced).count();
    let why = if congruence.is_explained() {
        "by the moves above"
    } else {
        "beyond what a few moves explain"
    };
    let headline =
        format!("{} more branches of the first tree conflict with the second", number(count));
    Event::new(FindingKind::Moved, headline, format!(", {why}")).affecting(0)
}
