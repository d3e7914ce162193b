//! Newick and NEXUS.

use super::found::{Found, keep_telling_names};
use crate::{context::Context, error::ProblemAt};

pub(super) fn read(text: &str, context: &mut Context<'_>) -> Result<Vec<Found>, ProblemAt> {
    let document =
        treelapse_newick::parse(text).map_err(|error| ProblemAt::Newick(error.into()))?;
    for warning in &document.warnings {
        context.note_at(warning.location, warning.kind);
    }
    let trees =
        document.trees.into_iter().map(|named| Found { name: named.name, tree: named.tree });
    Ok(keep_telling_names(trees.collect()))
}
