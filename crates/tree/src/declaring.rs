//! Saying and asking what is known about a tree as a whole.

use crate::{Identity, Replacement, Tree};

impl Tree {
    /// Whether the inner labels are known to be names, so that none is taken for a support value.
    /// This holds for trees from paths and from parents. It plays no part in equality.
    pub fn has_declared_names(&self) -> bool {
        self.declared.has_names
    }

    /// Says that the inner labels [are names](Self::has_declared_names), even those like `95`.
    pub fn declare_names(&mut self) {
        self.declared.has_names = true;
    }

    /// Takes back that the inner labels are names, for a phylogeny that was built from its edges.
    pub fn retract_names(&mut self) {
        self.declared.has_names = false;
    }

    /// Whether the order of siblings is known to mean nothing. It plays no part in equality.
    pub fn is_unordered(&self) -> bool {
        self.declared.is_unordered
    }

    /// Says that the order of siblings means nothing, so that another order is no change.
    pub fn declare_unordered(&mut self) {
        self.declared.is_unordered = true;
    }

    /// What makes a node the same as one of another step. It plays no part in equality.
    pub fn identity(&self) -> Identity {
        self.declared.identity
    }

    /// Says what makes a node the same as one of another step.
    pub fn declare_identity(&mut self, identity: Identity) {
        self.declared.identity = identity;
    }

    /// The publisher's record of what became of earlier nodes, in the order given. It plays no part
    /// in equality.
    pub fn replacements(&self) -> impl ExactSizeIterator<Item = Replacement<'_>> + Clone {
        self.declared.record.iter()
    }

    /// Adds a line to the [record](Self::replacements), which holds up to 4 GiB of text.
    pub fn add_replacement(&mut self, replacement: Replacement<'_>) {
        self.declared.record.push(replacement);
    }
}
