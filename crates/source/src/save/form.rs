//! The forms that are written, and what each has no place for.

use std::io::{self, Write};

use treelapse_newick::{Dialect, write_as};
use treelapse_tree::{Sequence, Tree, choice};

use super::{json, table};
use crate::notice::{Notice, NoticeKind};

choice! {
    /// The forms that a step can be written in.
    #[derive(Default)]
    pub enum OutputFormat {
        /// Newick with everything: values, ids and annotations are in comments as BEAST writes them.
        #[default]
        Newick = "newick",
        /// Bare Newick, with only labels and branch lengths.
        Plain = "plain",
        /// Newick with everything in NHX comments, as ETE reads them.
        Nhx = "nhx",
        /// CSV with the columns `id,parent,name,value`.
        Table = "table",
        /// Nested objects with `name`, `children` and `value`, as d3 takes them.
        Json = "json",
    }
}

impl OutputFormat {
    pub(super) fn ending(self) -> &'static str {
        match self {
            Self::Newick | Self::Plain => ".nwk",
            Self::Nhx => ".nhx",
            Self::Table => ".csv",
            Self::Json => ".json",
        }
    }

    pub(super) fn write(self, tree: &Tree, output: &mut dyn Write) -> io::Result<()> {
        match self {
            Self::Newick => write_as(tree, Dialect::Full, output),
            Self::Plain => write_as(tree, Dialect::Plain, output),
            Self::Nhx => write_as(tree, Dialect::Nhx, output),
            Self::Table => table::write(tree, output),
            Self::Json => json::write(tree, output),
        }
    }

    /// Whether the reader of this form could take a tree's values for something else: that of a
    /// group for its own part, or a leaf for a subtotal.
    pub(super) fn may_mislead(self, tree: &Tree) -> bool {
        matches!(self, Self::Table | Self::Json) && tree.has_values()
    }

    /// Says what the steps have and the files lack.
    pub(super) fn loss_notice(self, sequence: &Sequence) -> Option<Notice> {
        let is_lost =
            |part: &&Part| sequence.steps().iter().any(|step| self.loses(**part, step.tree()));
        let lost: Vec<_> = Part::ALL.iter().filter(is_lost).map(|part| part.words()).collect();
        let message =
            format!("not written, since {self} has no place for them: {}", lost.join(", "));
        (!lost.is_empty()).then(|| Notice::new(NoticeKind::Assumed, message))
    }

    fn loses(self, part: Part, tree: &Tree) -> bool {
        use OutputFormat::{Json, Newick, Nhx, Plain, Table};
        match (part, self) {
            (Part::Record, _) => tree.replacements().len() > 0,
            // A table of ids is read in the order of the ids.
            (Part::Order, Table) => {
                tree.has_keys() && !tree.is_unordered() && table::can_use_keys(tree)
            }
            (Part::Order, _)
            | (_, Newick | Nhx)
            | (Part::Ids, Json)
            | (Part::Values, Table | Json)
            | (Part::OtherParents, Table)
            | (Part::Lengths, Plain) => false,
            (Part::Ids, Plain) => tree.has_keys(),
            (Part::Ids, Table) => tree.has_keys() && !table::can_use_keys(tree),
            (Part::Values, Plain) => tree.has_values(),
            (Part::OtherParents, Plain) => tree.has_other_parents(),
            (Part::OtherParents, Json) => tree.has_other_parents() && !tree.has_keys(),
            (Part::Lengths, Table | Json) => tree.nodes().any(|node| tree.length(node).is_some()),
            (Part::Annotations, _) => {
                tree.nodes().any(|node| tree.annotations(node).next().is_some())
            }
        }
    }
}

/// What a tree may have beside its shape and its labels.
#[derive(Clone, Copy)]
enum Part {
    Order,
    Ids,
    Values,
    OtherParents,
    Lengths,
    Annotations,
    Record,
}

impl Part {
    const ALL: [Self; 7] = [
        Self::Order,
        Self::Ids,
        Self::Values,
        Self::OtherParents,
        Self::Lengths,
        Self::Annotations,
        Self::Record,
    ];

    fn words(self) -> &'static str {
        match self {
            Self::Order => "the order of siblings",
            Self::Ids => "ids",
            Self::Values => "values",
            Self::OtherParents => "other parents",
            Self::Lengths => "branch lengths",
            Self::Annotations => "annotations",
            Self::Record => "the source's own records of renames and merges",
        }
    }
}
