//! Newick and NEXUS.

use foldhash::HashSet;

use super::Found;
use crate::{context::Context, error::ProblemAt};

pub(super) fn read(text: &str, context: &mut Context<'_>) -> Result<Vec<Found>, ProblemAt> {
    let document =
        treelapse_newick::parse(text).map_err(|error| ProblemAt::Newick(error.into()))?;
    for warning in &document.warnings {
        context.note_at(warning.location, warning.kind);
    }
    // A lone tree is called TREE1 or the like; its file's name says more.
    let names: HashSet<_> = document.trees.iter().filter_map(|named| named.name.as_ref()).collect();
    let names_tell_apart = names.len() == document.trees.len() && names.len() > 1;
    let trees = document.trees.into_iter();
    Ok(trees
        .map(|named| Found { name: named.name.filter(|_| names_tell_apart), tree: named.tree })
        .collect())
}
