//! The two ways in which ontologies are written as JSON.

use treelapse_tree::Tree;

use super::obo_graphs;
use crate::{context::Context, error::ProblemAt, formats::json::Value};

/// The tree of a JSON value that is OBO Graphs, or SKOS, RDFS or OWL in JSON-LD. Other JSON gives
/// `None`, and leaves the context as it was.
pub(crate) fn read(top: Value<'_>, context: &mut Context<'_>) -> Result<Option<Tree>, ProblemAt> {
    if let Some(graphs) = obo_graphs::graphs_of(top) {
        return obo_graphs::read(&graphs, context).map(Some);
    }
    #[cfg(feature = "ontologies")]
    if context.options.columns == crate::options::Columns::default() {
        return super::rdf::read_json_ld(top, context);
    }
    Ok(None)
}
