//! Word counts as a tree of prefixes, as in the case study of Burch and others (2014).

use std::{collections::BTreeMap, num::NonZeroUsize};

use treelapse_tree::{Identity, Tree, TreeBuilder};

use super::{counts, found::check_node_count};
use crate::{context::Context, error::ProblemAt, options::InputFormat, plan::Flag};

/// The most frequent words in alphabetical order, each under the longest that is its prefix.
pub(super) fn read(text: &str, context: &mut Context<'_>) -> Result<Tree, ProblemAt> {
    context.describe("word counts, each word under the longest other that is its prefix");
    context.set_flag(Flag::Input, InputFormat::PrefixTree);
    let mut totals = BTreeMap::new();
    for count in counts::read(text, context)? {
        *totals.entry(count.label).or_insert(0.0) += count.value;
    }
    let mut words: Vec<_> = totals.into_iter().collect();
    words.sort_by(|(_, first), (_, second): &(_, f64)| second.total_cmp(first));
    let word_count = words.len();
    words.truncate(context.options.top_words.map_or(usize::MAX, NonZeroUsize::get));
    context.plan.evidence.push(format!("{} of {word_count} words are taken", words.len()));
    words.sort_by(|(first, _), (second, _)| first.cmp(second));
    check_node_count(words.len())?;

    // Alphabetical order is the tree's preorder, since a word comes just before its extensions.
    let mut builder = TreeBuilder::new();
    builder.declare_names();
    builder.open("");
    let mut prefixes: Vec<&str> = Vec::new();
    for (word, count) in &words {
        while prefixes.pop_if(|prefix| !word.starts_with(*prefix)).is_some() {
            builder.close();
        }
        let node = builder.open(word);
        builder.set_value(node, *count);
        prefixes.push(word);
    }
    builder.close_to(0);
    let mut tree = builder.finish()?;
    tree.declare_identity(Identity::Labels);
    tree.sum_values();
    Ok(tree)
}
