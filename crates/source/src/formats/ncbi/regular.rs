//! A dump as NCBI writes it: numbers as ids, one root, UTF-8, and a tab on each side of a bar.
//!
//! One core reads the names while the other reads the taxa. Then one builds the tree while the other
//! puts the labels into preorder, since that is the order in which comparing reads them.

use treelapse_tree::{NodeId, Tree, TreeBuilder};

use super::{
    names::Names,
    taxa::{Taxa, Visit},
};
use crate::input::Input;

/// So many taxa are looked up before any is used. Preorder leaps about in memory, and in a loop that
/// only looks up, the cache misses overlap.
const CHUNK: usize = 256;

/// The tree and how many of its taxa have no name, or `None` if the dump is not regular.
pub(super) fn read(nodes: &Input<'_>, names: &Input<'_>) -> Option<(Tree, usize)> {
    let in_preorder = || Taxa::read(nodes).and_then(|taxa| Some((taxa.preorder()?, taxa)));
    let (taxa, names) = rayon::join(in_preorder, || Names::read(names));
    let ((visits, taxa), names) = taxa.zip(names)?;
    let (mut builder, labels) =
        rayon::join(|| unlabelled(&taxa, &visits), || Labels::new(names, &taxa.ids, &visits));
    drop((visits, taxa));
    let (labels, mut start) = (labels?, 0);
    for (&end, node) in labels.ends.iter().zip((0..).map(NodeId::new)) {
        builder.set_label(node, &labels.text[start..end as usize]);
        start = end as usize;
    }
    Some((builder.finish().ok()?, labels.unnamed))
}

/// A tree that lacks only its labels.
fn unlabelled(taxa: &Taxa, visits: &[Visit]) -> TreeBuilder {
    let (mut builder, mut key) = (TreeBuilder::with_capacity(visits.len(), 0), itoa::Buffer::new());
    builder.declare_names();
    let look_up = |&Visit { index, depth }: &Visit| {
        (depth, taxa.ids[index as usize], taxa.rank(index as usize))
    };
    for chunk in visits.chunks(CHUNK) {
        for (depth, id, rank) in chunk.iter().map(look_up).collect::<Vec<_>>() {
            builder.close_to(depth);
            let node = builder.open("");
            builder.set_key(node, key.format(id));
            builder.annotate(node, "rank", rank);
        }
    }
    builder.close_to(0);
    builder
}

/// The labels of all taxa in preorder. One without a name has its id.
struct Labels {
    text: String,
    ends: Vec<u32>,
    unnamed: usize,
}

impl Labels {
    fn new(mut names: Names, ids: &[u32], visits: &[Visit]) -> Option<Self> {
        let spans = names.take_spans(ids);
        let (mut text, mut ends, mut digits) = (String::new(), Vec::new(), itoa::Buffer::new());
        ends.try_reserve_exact(visits.len()).ok()?;
        for chunk in visits.chunks(CHUNK) {
            let places: Vec<_> = chunk.iter().map(|it| spans[it.index as usize].clone()).collect();
            let labels: Vec<_> = places.into_iter().map(|span| Some(names.get(span?))).collect();
            for (visit, label) in chunk.iter().zip(labels) {
                let label = label.unwrap_or_else(|| digits.format(ids[visit.index as usize]));
                text.try_reserve(label.len()).ok()?;
                text.push_str(label);
                ends.push(u32::try_from(text.len()).ok()?);
            }
        }
        Some(Self { text, ends, unnamed: spans.iter().filter(|span| span.is_none()).count() })
    }
}
