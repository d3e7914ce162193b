//! What decides which node became which, and what counts as a change.

use treelapse_tree::{Identity, Tree, choice};

choice! {
    /// What makes two nodes partners.
    #[derive(Default)]
    pub enum MatchBy {
        /// By the [record](Tree::replacements) first. Then by id where both trees have
        /// [keys](Tree::key) that are no mere counter. Otherwise as [`Label`](Self::Label), and an
        /// inner node whose children mostly went to one new node was renamed to it.
        #[default]
        Auto = "auto",
        /// By [key](Tree::key). Nodes that have none, and all nodes if one tree has none, match
        /// by label.
        Id = "id",
        /// By label. Equal labels are told apart by their parents, then their contents, then their
        /// order. Unnamed inner nodes match by the leaves below them. Nothing is renamed.
        Label = "label",
        /// By the labels from the root down. Nothing changes its parent or is renamed.
        Path = "path",
    }
}

choice! {
    /// What the labels of inner nodes stand for.
    #[derive(Default)]
    pub enum InnerLabels {
        /// Support values if most look like `95`, `0.98` or `95/100`, unless they are distinct
        /// whole numbers above leaves that are numbers too. Names that a program numbered, such as
        /// `NODE_0000012`, are as good as none.
        #[default]
        Auto = "auto",
        /// Names, which identify their nodes.
        Names = "names",
        /// Support values: inner nodes match as if they had no label.
        Supports = "supports",
    }
}

choice! {
    /// When a node counts as moved.
    #[derive(Default)]
    pub enum MoveRule {
        /// When its parent's partner is not its partner's parent.
        #[default]
        Parent = "parent",
        /// When its depth or its position among its siblings differs.
        Positional = "positional",
    }
}

/// How to compare two trees. Start from the default and set what you need.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct DiffOptions {
    /// What makes two nodes partners.
    pub matching: MatchBy,
    /// What the labels of inner nodes stand for.
    pub inner_labels: InnerLabels,
    /// When a node counts as moved.
    pub moves: MoveRule,
    /// Reports no node as exchanged or reordered.
    pub ignore_order: bool,
    /// Also pairs the leftover nodes that are surely the same. Only for [`MatchBy::Auto`].
    ///
    /// Without ids, these are guesses: labels that differ only in spelling, or by a pattern that the
    /// step repeats many times. With ids, they are the nodes whose id only changed its namespace, and
    /// those that were [recoded](crate::Diff::recoded) and kept their label.
    pub sure_renames: bool,
    /// Pairs what [`sure_renames`](Self::sure_renames) does, and then leftover nodes with similar
    /// labels in nearby places, or with labels that differ in a hash or a version number.
    pub guess_renames: bool,
    /// Takes upper and lower case in labels as the same.
    pub ignore_case: bool,
    /// Takes underscores in labels as spaces.
    pub ignore_underscores: bool,
    /// Takes labels without the longest of these prefixes that they start with.
    pub strip_prefixes: Vec<String>,
}

impl DiffOptions {
    /// Whether the sure renames are looked for.
    pub(crate) fn finds_sure_renames(&self) -> bool {
        self.matching == MatchBy::Auto && (self.sure_renames || self.guess_renames)
    }

    /// The rule that applies to these two trees.
    pub(crate) fn rule_for(&self, old: &Tree, new: &Tree) -> MatchBy {
        let declare = |identity| old.identity() == identity && new.identity() == identity;
        match (self.matching, old.has_keys() && new.has_keys()) {
            (MatchBy::Auto, _) if declare(Identity::Files) => MatchBy::Auto,
            (MatchBy::Auto, _) if declare(Identity::Labels) => MatchBy::Label,
            (MatchBy::Auto, true) => MatchBy::Id,
            (MatchBy::Id, false) => MatchBy::Label,
            (chosen, _) => chosen,
        }
    }
}
