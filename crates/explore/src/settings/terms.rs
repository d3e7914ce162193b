//! The terms in which a setting is described.

use std::ops::RangeInclusive;

use treelapse_tree::choice;

choice! {
    /// The heading under which a setting is listed.
    pub enum Group {
        /// The kind of picture, and how it encodes the data.
        View = "view",
        /// Which steps are shown and compared.
        Steps = "steps",
        /// What is selected, collapsed or in focus.
        Nodes = "nodes",
        /// What keeps its colour.
        Filter = "filter",
        /// What is searched for.
        Search = "search",
        /// Colours and sizes.
        Look = "look",
        /// Which node became which.
        Matching = "matching",
        /// Pan and zoom.
        Camera = "camera",
        /// The size and title of a picture that is written to a file.
        Export = "export",
        /// Which steps of any input are read.
        Reading = "reading",
        /// What form the hierarchies have, and what goes with them.
        Forms = "forms",
        /// How any table is read.
        Tables = "tables",
        /// Where a table or list has its hierarchy.
        Columns = "columns",
        /// How phylogenies are rooted and pruned.
        Phylogenies = "phylogenies",
        /// The edges of a changing graph.
        Edges = "edges",
        /// The hierarchies that group a graph.
        Rows = "rows",
    }
}

/// How many values a setting holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arity {
    /// Exactly one.
    One,
    /// One or none.
    Optional,
    /// Any number.
    Many,
}

/// What a setting's values are, and so which widget suits it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Control {
    /// `true` or `false`.
    Switch,
    /// One of these names.
    Choice(Vec<&'static str>),
    /// A number in this range.
    Number(RangeInclusive<f64>),
    /// A whole number, which is rarely outside this range.
    Count(RangeInclusive<u32>),
    /// A [`StepRef`](crate::StepRef).
    Step,
    /// A [`NodeRef`](crate::NodeRef).
    Node,
    /// Text of the form that the setting's [placeholder](crate::Setting::placeholder) shows.
    Text,
    /// A file or directory.
    Path,
}

impl Control {
    /// Whether the value is reached by many small changes, which then undo together.
    pub(crate) fn is_gradual(&self) -> bool {
        matches!(self, Self::Number(_) | Self::Count(_) | Self::Text)
    }
}

/// Why a setting could not be changed.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SettingError {
    /// No setting has this flag.
    #[error("there is no setting {0:?}")]
    Unknown(String),
    /// The values do not suit the setting.
    #[error("the setting {flag:?}: {cause}")]
    Invalid {
        /// The setting.
        flag: &'static str,
        /// What is wrong with the values.
        cause: String,
    },
}
