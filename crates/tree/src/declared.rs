//! What the reader of a tree knows about it, beside its nodes.

use crate::record::Record;

crate::choice! {
    /// What makes a node of one step the same as a node of another.
    #[derive(Default)]
    #[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
    #[cfg_attr(feature = "serde", serde(rename_all = "kebab-case"))]
    pub enum Identity {
        /// Nothing is known, so keys, labels and members all count.
        #[default]
        Inferred = "inferred",
        /// The leaves are files, which are the same only by their path or by the record.
        Files = "files",
        /// The labels are the identity and are never renamed, as the words of a prefix tree.
        Labels = "labels",
    }
}

/// All that is said of a tree as a whole. Copies keep it, and equality ignores it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Declared {
    pub(crate) has_names: bool,
    pub(crate) is_unordered: bool,
    pub(crate) identity: Identity,
    pub(crate) record: Record,
}
