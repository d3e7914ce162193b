//! The figures of a sample tree that the measures rest on.

use foldhash::HashSet;

use super::{
    Footprint, Sketch,
    labels::{has_syntax, is_name},
};

/// How many labels of groups, and how many of leaves, are looked at.
const TESTED_LABELS: usize = 150;

/// A level with fewer nodes has only children by chance.
const TELLING_LEVEL: usize = 6;

/// All shares run from 0 to 1.
#[derive(Debug)]
pub(super) struct Survey {
    /// Without the root.
    pub(super) nodes: usize,
    /// The share of the labels that are names. Groups count as much as leaves, however few they are.
    pub(super) named: f64,
    /// The share of the labels that hold the syntax of some form.
    pub(super) with_syntax: f64,
    /// The share of the nodes that have the label of an earlier sibling.
    pub(super) namesakes: f64,
    /// The share of the nodes that lie in a level of only children.
    pub(super) only_children: f64,
    /// The mean logarithm of the size of a node's family, as a share of that in a flat list.
    pub(super) crowding: f64,
    /// Whether nine in ten of the nodes that have siblings have the same parent.
    pub(super) is_flat: bool,
    pub(super) footprint: Footprint,
}

impl Survey {
    pub(super) fn of(sketch: &Sketch) -> Self {
        let nodes = 1..sketch.node_count();
        let of_all = |count: usize| count as f64 / nodes.len().max(1) as f64;
        let mut families = vec![0_usize; sketch.node_count()];
        nodes.clone().for_each(|node| families[sketch.parent(node)] += 1);

        let (groups, leaves): (Vec<_>, Vec<_>) =
            nodes.clone().partition(|&node| families[node] > 0);
        let share = |nodes: &[usize], passes: fn(&str) -> bool| {
            let tested = nodes.iter().step_by(nodes.len().div_ceil(TESTED_LABELS).max(1));
            let passed = tested.clone().filter(|&&node| passes(sketch.label(node)));
            passed.count() as f64 / tested.len().max(1) as f64
        };
        let named_groups = share(if groups.is_empty() { &leaves } else { &groups }, is_name);

        let labelled = nodes.clone().filter(|&node| !sketch.label(node).is_empty());
        let places = labelled.clone().map(|node| (sketch.parent(node), sketch.label(node)));
        let namesakes = labelled.count() - places.collect::<HashSet<_>>().len();

        // An only child tells nothing apart, so it makes no tree finer.
        let branching = families.iter().filter(|&&size| size > 1);
        let siblings: usize = branching.clone().sum();
        let crowds: f64 = branching.map(|&size| size as f64 * (size as f64).ln()).sum();
        let as_flat_list = siblings as f64 * (siblings.max(1) as f64).ln();
        Self {
            nodes: nodes.len(),
            named: f64::midpoint(named_groups, share(&leaves, is_name)),
            with_syntax: share(&groups, has_syntax) * of_all(groups.len())
                + share(&leaves, has_syntax) * of_all(leaves.len()),
            namesakes: of_all(namesakes),
            only_children: of_all(only_children(sketch, &families)),
            crowding: if siblings > 1 { crowds / as_flat_list } else { 1.0 },
            is_flat: families.iter().any(|&size| size * 10 >= siblings * 9),
            footprint: Footprint::of(sketch),
        }
    }
}

/// How many nodes lie in a level that has one node for most nodes of the level above.
fn only_children(sketch: &Sketch, families: &[usize]) -> usize {
    let depths = sketch.depths();
    // For each depth, how many nodes there are, and how many of them have no sibling.
    let mut levels = vec![(0, 0); depths.iter().max().map_or(0, |deepest| deepest + 1)];
    for node in 1..sketch.node_count() {
        levels[depths[node]].0 += 1;
        levels[depths[node]].1 += usize::from(families[sketch.parent(node)] == 1);
    }
    let counts = levels.windows(2).map(|pair| {
        let ((above, _), (all, lone)) = (pair[0], pair[1]);
        if all >= TELLING_LEVEL && lone * 4 >= all.max(above) * 3 { all } else { 0 }
    });
    counts.sum()
}
