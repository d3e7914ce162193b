//! Changes of value: the list of all of them, and the findings that tell each once.

mod amounts;
mod averages;
mod growth;
mod totals;

use treelapse_tree::{NodeId, Tree};

pub use self::growth::{Growth, growth};
use self::totals::Totals;
use crate::{
    finding::{Finding, FindingKind},
    ledger::Event,
    pair::Pair,
    wording::amount,
};

/// A difference that one later node explains.
#[derive(Clone, Debug)]
struct Told {
    node: NodeId,
    difference: f64,
    /// What follows the numbers in the sentence.
    particulars: String,
}

pub(crate) fn findings(pair: &Pair<'_>) -> Vec<Finding> {
    let trees = [pair.old.tree, pair.new.tree];
    if !trees.into_iter().all(Tree::has_values) {
        return Vec::new();
    }
    let add_up = trees.into_iter().all(are_amounts);
    let totals = trees.map(Totals::of);
    let told = if add_up { amounts::tell(pair, &totals) } else { averages::tell(pair) };
    // The root's value may be missing or near zero, and a share must not pass 1.
    let whole = told.iter().map(|told| told.difference.abs()).fold(pair.whole_value(), f64::max);
    told.into_iter().map(|told| finding(pair, &totals, told, whole, add_up)).collect()
}

/// Whether the values of groups are sums, as of money or bytes, and not averages or extremes.
pub(crate) fn are_amounts(tree: &Tree) -> bool {
    if !tree.has_values() {
        return false;
    }
    let (mut sums, mut averages) = (0_usize, 0_usize);
    for (group, value) in tree.nodes().filter_map(|node| Some((node, tree.value(node)?))) {
        let parts = tree.children(group).filter_map(|child| tree.value(child));
        if parts.clone().nth(1).is_some() {
            let is_between =
                parts.clone().any(|part| part <= value) && parts.clone().any(|part| part >= value);
            let is_average = is_between && growth::difference(parts.sum(), value) != 0.0;
            *(if is_average { &mut averages } else { &mut sums }) += 1;
        }
    }
    sums >= averages
}

fn finding(
    pair: &Pair<'_>,
    [olds, news]: &[Totals<'_>; 2],
    told: Told,
    whole: f64,
    add_up: bool,
) -> Finding {
    let Told { node, difference, particulars } = told;
    let (tree, partner) = (pair.new.tree, pair.old_of(node));
    let kind = if difference > 0.0 { FindingKind::Grew } else { FindingKind::Shrank };
    let subject = match tree.parent(node) {
        None if pair.new.is_unnamed(node) => "The whole".to_owned(),
        // An only child with its parent's label is that group again.
        Some(parent)
            if tree.subtree_size(parent) == 2 && tree.label(parent) == tree.label(node) =>
        {
            pair.new.name(parent).into_owned()
        }
        Some(parent) if tree.is_leaf(node) || tree.label(parent) == tree.label(node) => {
            format!("{}{}", pair.new.title(node), pair.new.place("in", Some(parent)))
        }
        _ => pair.new.name(node).into_owned(),
    };
    let headline = format!("{subject} {kind} by {}", amount(difference.abs()));

    let before = partner.and_then(|old| olds.total(old)).unwrap_or(0.0);
    let after = news.total(node).unwrap_or(0.0);
    // Where members moved in or out, the node's own two values are not what was compared.
    let is_plain = growth::difference(before + difference, after).abs() <= 1e-6 * difference.abs();
    let range = match 100.0 * difference.abs() / before {
        _ if !is_plain => ", not counting what moved".to_owned(),
        percent @ 1.0..1000.0 if add_up && after >= 0.0 => {
            format!(" ({percent:.0}%) to {}", amount(after))
        }
        _ => format!(" to {}", amount(after)),
    };
    let guesses = pair.diff.changes_of_new(node).filter(|change| change.guessed).count();
    let event = Event::new(kind, headline, range + &particulars).about(partner, [node]);
    event.finish(difference.abs() / whole, Vec::new(), guesses)
}
