//! Newick and NEXUS.

use foldhash::HashSet;
use treelapse_tree::{NodeId, Tree, TreeBuilder};

use super::found::{Found, check_node_count, keep_telling_names};
use crate::{
    context::Context, error::ProblemAt, options::InputFormat, plan::Flag, remedy::Remedy,
    steps::StepKind,
};

/// Each word of a shared start takes a pass over the tips.
const MOST_SHARED_WORDS: usize = 4;

pub(super) fn read(text: &str, context: &mut Context<'_>) -> Result<Vec<Found>, ProblemAt> {
    let document =
        treelapse_newick::parse(text).map_err(|error| ProblemAt::Newick(error.into()))?;
    for warning in &document.warnings {
        context.note_at(warning.location, warning.kind);
    }
    if treelapse_newick::is_nexus(text) && !ends_its_last_block(text) {
        context.note("the last block has no END, so the file may be cut off");
    }
    let trees =
        document.trees.into_iter().map(|named| Found { name: named.name, tree: named.tree });
    let trees: Vec<_> = trees.collect();
    // Trees that are named by their dates are steps, however little they share.
    let is_dated = |found: &Found| {
        matches!(
            found.name.as_deref().and_then(StepKind::of),
            Some(StepKind::Date | StepKind::Year)
        )
    };
    if context.options.format == InputFormat::Auto
        && !trees.iter().all(is_dated)
        && is_forest(trees.iter().map(|found| &found.tree))
    {
        context.note(format!(
            "the {} trees have no tip in common, and were read as one step",
            trees.len()
        ));
        context.offer(Remedy::new("read each as a step", [(Flag::Input, "newick")]));
        return Ok(vec![joined(&trees)?.into()]);
    }
    Ok(keep_telling_names(trees))
}

/// Whether an `END` comes after the last `BEGIN`, as far as the end of the text shows.
fn ends_its_last_block(text: &str) -> bool {
    /// Only comments follow the last block, and they are short.
    const TAIL_BYTES: usize = 64 << 10;
    let tail = text[text.floor_char_boundary(text.len().saturating_sub(TAIL_BYTES))..]
        .to_ascii_lowercase();
    let mut commands =
        tail.rsplit(';').skip(1).map(|command| command.split_whitespace().collect::<Vec<_>>());
    commands
        .find_map(|words| match words[..] {
            [.., "end" | "endblock"] => Some(true),
            [.., "begin", _] | ["tree", ..] => Some(false),
            _ => None,
        })
        .unwrap_or(false)
}

/// Whether there are several trees, and each has tips of its own. Versions of one tree share theirs,
/// so this nearly always ends at the second tree.
pub(super) fn is_forest<'trees>(
    mut trees: impl ExactSizeIterator<Item = &'trees Tree> + Clone,
) -> bool {
    /// Two versions of a large tree share one of their first so many tips, which spares a large set.
    const QUICK_TIPS: usize = 1000;
    let mut first_two = trees.clone();
    let (Some(first), Some(second)) = (first_two.next(), first_two.next()) else { return false };
    // Trees of one size may be versions that name their tips in different ways.
    if first.leaf_count() > 3 && trees.clone().all(|tree| tree.leaf_count() == first.leaf_count()) {
        return false;
    }
    let some: HashSet<_> = tips(first).take(QUICK_TIPS).collect();
    if tips(second).any(|tip| some.contains(&tip)) {
        return false;
    }
    let mut seen = HashSet::default();
    trees.all(|tree| {
        let are_new = tips(tree).all(|tip| !tip.is_empty() && !seen.contains(&tip));
        seen.extend(tips(tree));
        are_new
    })
}

/// The tips of a tree, less what two programs may spell differently: the case, the marks between
/// words, and first words that all tips of the tree have.
fn tips(tree: &Tree) -> impl Iterator<Item = String> {
    let labels = tree.leaves().map(|leaf| tree.label(leaf));
    let first = labels.clone().next().unwrap_or_default();
    let word_ends = first.char_indices().filter(|(_, sign)| !sign.is_alphanumeric());
    let starts = word_ends.map(|(at, sign)| &first[..at + sign.len_utf8()]).take(MOST_SHARED_WORDS);
    let is_shared =
        |start: &&str| labels.clone().all(|it| it.len() > start.len() && it.starts_with(start));
    let shared = starts.take_while(is_shared).last().map_or(0, str::len);
    labels.map(move |label| {
        let letters = label[shared..].chars().filter(|sign| sign.is_alphanumeric());
        letters.flat_map(char::to_lowercase).collect()
    })
}

/// The trees under an unnamed root. A root without a label gets the name of its tree.
fn joined(trees: &[Found]) -> Result<Tree, ProblemAt> {
    check_node_count(trees.iter().map(|found| found.tree.node_count()).sum::<usize>() + 1)?;
    let mut builder = TreeBuilder::new();
    builder.open("");
    for Found { name, tree } in trees {
        for node in tree.nodes() {
            builder.close_to(tree.depth(node) + 1);
            let copy = builder.open_copy(tree, node);
            if let Some(name) =
                name.as_ref().filter(|_| node == NodeId::ROOT && tree.label(node).is_empty())
            {
                builder.set_label(copy, name);
            }
        }
    }
    builder.close_to(0);
    Ok(builder.finish()?)
}
