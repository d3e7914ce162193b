//! How a history is read and compared, and which part of it is looked at.

use treelapse_diff::DiffOptions;
use treelapse_phylo::PhyloOptions;
use treelapse_source::LoadOptions;

use crate::{NodeRef, StepRef};

/// The options of a [`History`](crate::History). The default is that of the command line.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// How the inputs are read.
    pub read: LoadOptions,
    /// How phylogenies are rooted and pruned once they are read.
    pub phylo: PhyloOptions,
    /// Which node became which. By default, it finds the [sure renames](DiffOptions::sure_renames).
    pub matching: DiffOptions,
    /// The first step, if not the first of all.
    pub from: Option<StepRef>,
    /// The last step, if not the last of all.
    pub to: Option<StepRef>,
    /// The node whose subtree alone is compared and mapped. It is followed through moves and renames.
    pub focus: Option<NodeRef>,
    /// Globs such as `*.lock` or `tests/data/*`. A node whose label, id or path matches one is left
    /// out of comparisons and maps, with all below it.
    ///
    /// Nodes are matched before this or the focus applies, so one that left the part has moved, and
    /// was not removed.
    pub exclude: Vec<String>,
}

impl Default for Options {
    fn default() -> Self {
        let (read, phylo, from, to, focus, exclude) = Default::default();
        let mut matching = DiffOptions::default();
        matching.sure_renames = true;
        Self { read, phylo, matching, from, to, focus, exclude }
    }
}
