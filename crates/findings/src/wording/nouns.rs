//! What to call several nodes together: by their rank if the input gives one, else by their shape.

use std::borrow::Cow;

use treelapse_tree::{Identity, NodeId, Tree};

use super::number;

/// The ranks whose plural is known. Any other text in a `rank` annotation may be no noun at all.
const RANKS: [(&str, &str); 17] = [
    ("realm", "realms"),
    ("domain", "domains"),
    ("kingdom", "kingdoms"),
    ("phylum", "phyla"),
    ("division", "divisions"),
    ("class", "classes"),
    ("order", "orders"),
    ("family", "families"),
    ("tribe", "tribes"),
    ("genus", "genera"),
    ("section", "sections"),
    ("species", "species"),
    ("variety", "varieties"),
    ("strain", "strains"),
    ("category", "categories"),
    ("department", "departments"),
    ("sector", "sectors"),
];
const RANK_PREFIXES: [&str; 5] = ["", "sub", "super", "infra", "parv"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Noun {
    prefix: &'static str,
    singular: &'static str,
    plural: &'static str,
}

impl Noun {
    pub(crate) const fn new(singular: &'static str, plural: &'static str) -> Self {
        Self { prefix: "", singular, plural }
    }

    /// The most telling noun that fits all the nodes.
    pub(crate) fn of(tree: &Tree, nodes: &[NodeId]) -> Self {
        let leaves = nodes.iter().filter(|&&node| tree.is_leaf(node)).count();
        let are_files = tree.identity() == Identity::Files;
        Self::shared_rank(tree, nodes).unwrap_or(match (leaves, are_files) {
            (0, true) => Self::new("folder", "folders"),
            (0, false) => Self::new("group", "groups"),
            (_, true) if leaves == nodes.len() => Self::new("file", "files"),
            (_, false) if leaves == nodes.len() => Self::new("leaf", "leaves"),
            (_, true) => Self::new("file or folder", "files and folders"),
            (_, false) => Self::new("node", "nodes"),
        })
    }

    /// The noun for the children of a group.
    pub(crate) fn of_members(tree: &Tree, members: &[NodeId]) -> Self {
        match tree.identity() {
            Identity::Files => Self::of(tree, members),
            _ => Self::shared_rank(tree, members).unwrap_or(Self::new("member", "members")),
        }
    }

    fn shared_rank(tree: &Tree, nodes: &[NodeId]) -> Option<Self> {
        let rank = |node| tree.annotations(node).find(|(key, _)| *key == "rank").map(|pair| pair.1);
        let first = rank(*nodes.first()?)?;
        let lower = first.to_lowercase();
        let noun = RANK_PREFIXES.into_iter().find_map(|prefix| {
            let rest = lower.strip_prefix(prefix)?;
            let (singular, plural) = RANKS.into_iter().find(|rank| rank.0 == rest)?;
            Some(Self { prefix, singular, plural })
        })?;
        nodes.iter().all(|&node| rank(node) == Some(first)).then_some(noun)
    }

    /// The singular or the plural, as this count needs.
    pub(crate) fn form(self, count: usize) -> Cow<'static, str> {
        let word = if count == 1 { self.singular } else { self.plural };
        if self.prefix.is_empty() { word.into() } else { format!("{}{word}", self.prefix).into() }
    }

    /// Such as `1 genus` or `1,200 genera`.
    pub(crate) fn counted(self, count: usize) -> String {
        format!("{} {}", number(count), self.form(count))
    }
}
