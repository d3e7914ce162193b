//! What the tokens in a tree stand for: keys of TRANSLATE, names of taxa, or numbers of taxa.

use foldhash::{HashMap, HashSet};
use treelapse_tree::{BuildError, Tree};

use super::words::{phrase, spacing, word};
use crate::{
    error::ErrorKind,
    token::{Parsed, fail},
};

/// Names by their tokens. NEXUS does not tell cases apart, but some files do.
#[derive(Debug, Default, PartialEq)]
struct Names {
    exact: HashMap<String, String>,
    /// By the token in lower case. It is `None` where two tokens differ in case alone.
    any_case: HashMap<String, Option<String>>,
}

impl Names {
    /// Returns whether the token is new.
    fn insert(&mut self, token: &str, name: &str) -> bool {
        let known = self.any_case.entry(token.to_lowercase()).or_insert_with(|| Some(name.into()));
        known.take_if(|known| known != name);
        self.exact.insert(token.to_owned(), name.to_owned()).is_none()
    }

    fn exact(&self, token: &str) -> Option<&str> {
        self.exact.get(token).map(String::as_str)
    }

    fn in_any_case(&self, token: &str) -> Option<&str> {
        self.any_case.get(&token.to_lowercase())?.as_deref()
    }
}

/// The taxa of a block, by their names and by their numbers from 1.
#[derive(Debug, Default, PartialEq)]
pub(super) struct Taxa(Names);

impl Taxa {
    /// A number that is itself a taxon's name stands for that taxon.
    pub(super) fn numbered(taxa: &[impl AsRef<str>]) -> Self {
        let mut names = Names::default();
        for (number, taxon) in (1_usize..).zip(taxa) {
            names.exact.insert(number.to_string(), taxon.as_ref().to_owned());
        }
        for taxon in taxa {
            names.insert(taxon.as_ref(), taxon.as_ref());
        }
        Self(names)
    }

    /// Reads the words of a TAXLABELS command.
    pub(super) fn listed(mut rest: &str) -> Parsed<'_, Self> {
        let mut taxa = Vec::new();
        loop {
            let (after, taxon) = word(rest)?;
            rest = after.strip_prefix(',').unwrap_or(after);
            if taxon.is_empty() {
                return Ok((rest, Self::numbered(&taxa)));
            }
            taxa.push(taxon);
        }
    }
}

/// Whether a number that stands for no taxon is left among the tips of a tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Tips {
    Named,
    SomeNumbered,
}

/// The keys and names of a TRANSLATE command.
#[derive(Debug, Default, PartialEq)]
pub(super) struct Translation {
    keys: Names,
    /// A tree may use a name itself in place of its key.
    names: HashSet<String>,
}

impl Translation {
    pub(super) fn read(mut rest: &str) -> Parsed<'_, Self> {
        let mut translation = Self::default();
        loop {
            rest = spacing(rest)?.0;
            if rest.is_empty() || rest.starts_with(';') {
                return Ok((rest, translation));
            }
            let (after_key, key) = word(rest)?;
            let (after, name) = phrase(after_key, &[',', ';'])?;
            if key.is_empty() || name.is_empty() || key.eq_ignore_ascii_case("tree") {
                let expected = "a key and a name, or ';' to end TRANSLATE";
                return fail(rest, ErrorKind::Expected(expected));
            }
            if !translation.keys.insert(&key, &name) {
                return fail(rest, ErrorKind::Expected("each key once in TRANSLATE"));
            }
            translation.names.insert(name);
            rest = after.strip_prefix(',').unwrap_or(after);
        }
    }

    /// Replaces the tokens in a tree by the names that they stand for.
    pub(super) fn apply(&self, taxa: &Taxa, tree: &mut Tree) -> Result<Tips, BuildError> {
        let is_number = |token: &str| token.parse::<u32>().is_ok();
        if self.names.is_empty() && taxa.0.exact.is_empty() {
            let has_number = tree.leaves().any(|leaf| is_number(tree.label(leaf)));
            return Ok(if has_number { Tips::SomeNumbered } else { Tips::Named });
        }
        let mut tips = Tips::Named;
        let inner_are_keys = self.inner_labels_are_keys(tree);
        tree.relabel(|tree, node, label| {
            let token = tree.label(node);
            let name = match (tree.is_leaf(node), inner_are_keys) {
                (true, _) => self.tip(token, taxa),
                (false, true) => self.name_for(token),
                (false, false) => None,
            };
            if name.is_none() && tree.is_leaf(node) && is_number(token) {
                tips = Tips::SomeNumbered;
            }
            label.push_str(name.unwrap_or(token));
        })?;
        Ok(tips)
    }

    /// A token as it is written goes before one in another case, and a key before a taxon.
    fn tip<'names>(&'names self, token: &str, taxa: &'names Taxa) -> Option<&'names str> {
        (self.keys.exact(token))
            .or_else(|| self.names.get(token).map(String::as_str))
            .or_else(|| taxa.0.exact(token))
            .or_else(|| self.keys.in_any_case(token))
            .or_else(|| taxa.0.in_any_case(token))
    }

    fn name_for(&self, key: &str) -> Option<&str> {
        self.keys.exact(key).or_else(|| self.keys.in_any_case(key))
    }

    /// An inner label that is also a tip's key is a support value, and then so are the others.
    fn inner_labels_are_keys(&self, tree: &Tree) -> bool {
        let inner = tree.nodes().filter(|&node| !tree.is_leaf(node)).map(|node| tree.label(node));
        let named: HashSet<_> =
            inner.filter(|label| !label.is_empty()).filter_map(|key| self.name_for(key)).collect();
        let mut tips = tree.leaves().filter_map(|leaf| self.name_for(tree.label(leaf)));
        !named.is_empty() && !tips.any(|name| named.contains(name))
    }
}
