//! Distances that weigh each split by the length of its branch.

use treelapse_tree::{NodeId, Tree};

use super::{splits::Rooting, taxa::Taxa};
use crate::{
    clusters::{LeafRanks, Run},
    options::DiffOptions,
};

/// How much the branch lengths of two trees differ, over the leaves that both have.
///
/// Each split counts with the difference of its two lengths, and its length is 0 in a tree that lacks
/// it. The branches of the leaves and of the root count too.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct BranchDistance {
    /// The sum of the differences: the weighted distance of Robinson and Foulds (1979).
    pub weighted_rf: f64,
    /// The root of the sum of their squares: the branch score of Kuhner and Felsenstein (1994).
    pub branch_score: f64,
    /// How many leaves both trees have.
    pub shared_leaves: u32,
    /// How many leaves of the two trees were left out because they have no label, or one that
    /// another leaf of their tree has too.
    pub ambiguous_leaves: u32,
    /// How many of the branches that were compared have no length. They count as 0.
    pub missing_lengths: u32,
}

/// The weighted Robinson-Foulds distance and the branch score of two trees, in O(n log n).
///
/// Of the options, only those that say which leaves are the same apply.
///
/// ```
/// use treelapse_diff::{DiffOptions, Rooting, branch_distance};
/// # let parse = |text: &str| {
/// #     let loaded = treelapse_source::load_bytes(&[("a.nwk", text.as_bytes())], &Default::default());
/// #     loaded.unwrap().sequence.steps()[0].tree().clone()
/// # };
///
/// let (old, new) = (parse("((a:1,b:1):3,c:1,d:1);"), parse("((a:1,c:1):4,b:1,d:1);"));
/// let distance = branch_distance(&old, &new, Rooting::Unrooted, &DiffOptions::default());
/// assert_eq!((distance.weighted_rf, distance.branch_score), (7.0, 5.0));
/// ```
pub fn branch_distance(
    old: &Tree,
    new: &Tree,
    rooting: Rooting,
    options: &DiffOptions,
) -> BranchDistance {
    let mut taxa = Taxa::default();
    let shapes = taxa.shapes(&[old, new], None, options);
    let mut is_in_new = vec![false; taxa.count];
    for &taxon in shapes[1].taxa.iter().filter(|&&taxon| (taxon as usize) < taxa.count) {
        is_in_new[taxon as usize] = true;
    }
    let (mut ranks, mut shared_leaves) = (vec![None; taxa.count], 0);
    for &taxon in shapes[0].taxa.iter().filter(|&&it| is_in_new.get(it as usize) == Some(&true)) {
        ranks[taxon as usize] = Some(shared_leaves);
        shared_leaves += 1;
    }

    let ambiguous_leaves = shapes[0].ambiguous + shapes[1].ambiguous;
    let mut distance = BranchDistance { shared_leaves, ambiguous_leaves, ..Default::default() };
    let mut lengths = Vec::new();
    for ((tree, shape), sign) in [old, new].into_iter().zip(&shapes).zip([1.0, -1.0]) {
        let of_leaves = shape.taxa.iter().map(|&taxon| *ranks.get(taxon as usize)?);
        for (split, length) in branches(tree, &of_leaves.collect::<Vec<_>>(), rooting) {
            distance.missing_lengths += u32::from(length.is_none());
            lengths.push((split, sign * length.unwrap_or(0.0)));
        }
    }
    lengths.sort_by_key(|&(split, _)| split);
    let mut squares = 0.0;
    for of_split in lengths.chunk_by(|first, next| first.0 == next.0) {
        let difference: f64 = of_split.iter().map(|&(_, length)| length).sum();
        distance.weighted_rf += difference.abs();
        squares += difference * difference;
    }
    BranchDistance { branch_score: f64::sqrt(squares), ..distance }
}

/// What a branch parts. Branches that part the same leaves, as those around a root with two children
/// do, are one split.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Split {
    /// The branches that have all shared leaves below them, which is the root's at least.
    Root,
    /// The ranks of the leaves on one side are a run, as those of every split of the earlier tree are.
    Ranks(u32, u32),
    /// A split that only the later tree has, by the run of one side in that tree's own order.
    Later(u32, u32),
}

/// The branches of a tree with their lengths. `ranks` has the rank of each leaf among the shared
/// leaves of the earlier tree, or `None` if it is not shared.
fn branches(tree: &Tree, ranks: &[Option<u32>], rooting: Rooting) -> Vec<(Split, Option<f64>)> {
    let mut of_leaves = ranks.iter();
    let order = LeafRanks::new(tree, |_| of_leaves.next().is_some_and(Option::is_some));
    let ranks: Vec<_> = ranks.iter().flatten().copied().collect();
    let count = ranks.len() as u32;
    let mut spans = vec![Run::NOTHING; tree.node_count()];
    for node in tree.nodes().rev() {
        if let (true, &[rank]) = (tree.is_leaf(node), &ranks[order.below(node).indices()]) {
            spans[node.index()] = Run::of_one(rank);
        }
        if let Some(parent) = tree.parent(node) {
            spans[parent.index()] = spans[parent.index()].join(spans[node.index()]);
        }
    }
    let (of_first, of_last) = (growing_spans(ranks.iter()), growing_spans(ranks.iter().rev()));

    let branch = |node: NodeId| {
        let run = order.below(node);
        if node == NodeId::ROOT {
            return tree.length(node).filter(|_| count > 0).map(|it| (Split::Root, Some(it)));
        }
        if run.len() == 0 {
            return None;
        }
        if run.len() == count {
            return Some((Split::Root, tree.length(node)));
        }
        // Unrooted, a split is known by its side without the leaf of rank 0.
        let (mut span, mut size, mut own) = (spans[node.index()], run.len(), run);
        if rooting == Rooting::Unrooted {
            if span.start == 0 {
                span = of_first[run.start as usize].join(of_last[(count - run.end) as usize]);
                size = count - size;
            }
            if run.start == 0 {
                own = Run { start: run.end, end: count };
            }
        }
        let split = match span.len() == size {
            true => Split::Ranks(span.start, span.end),
            false => Split::Later(own.start, own.end),
        };
        Some((split, tree.length(node)))
    };
    tree.nodes().filter_map(branch).collect()
}

/// The span of none of the ranks, of the first, of the first two, and so on.
fn growing_spans<'ranks>(ranks: impl Iterator<Item = &'ranks u32>) -> Vec<Run> {
    let mut spans = vec![Run::NOTHING];
    for &rank in ranks {
        spans.push(spans[spans.len() - 1].join(Run::of_one(rank)));
    }
    spans
}
