//! What objects say of the terms that they replace, or that replace them.

use std::borrow::Cow;

use treelapse_tree::{Naming, Replacement, Tree};

use super::{
    fields::{Fields, Keys, Reader},
    objects::references,
    value::{Kind, Value},
    words::{Fate, word},
};
use crate::{context::Context, error::ProblemAt};

pub(super) const OBSOLETE_TERMS: &str = "obsolete terms";

/// The lines of the record, until there is a tree to keep them.
#[derive(Debug, Default)]
pub(super) struct Record<'json> {
    lines: Vec<Line<'json>>,
}

#[derive(Debug)]
struct Line<'json> {
    old: Cow<'json, str>,
    new: Option<Cow<'json, str>>,
    /// The key that says so.
    key: &'json str,
}

impl<'json> Record<'json> {
    fn add(&mut self, old: Cow<'json, str>, new: Option<Cow<'json, str>>, key: &'json str) {
        self.lines.push(Line { old, new, key });
    }

    #[inline]
    pub(super) fn add_fields(&mut self, fields: &Fields<'json>, is_obsolete: bool) {
        let Some(own) = fields.id.or(fields.label) else { return };
        let count = self.lines.len();
        if let Some((key, successors)) = fields.successors {
            references(successors).for_each(|new| self.add(own.text(), Some(new), key));
        }
        if is_obsolete && self.lines.len() == count {
            self.add(own.text(), None, "obsolete");
        }
        if let Some((key, predecessors)) = fields.predecessors {
            references(predecessors).for_each(|old| self.add(old, Some(own.text()), key));
        }
    }

    /// Takes in the lists of obsolete terms that an object has beside its children.
    pub(super) fn add_lists(
        &mut self,
        object: Value<'json>,
        keys: &Keys,
        context: &mut Context<'_>,
    ) -> Result<(), ProblemAt> {
        let is_of_obsolete = |key: &str| Fate::of(&word(key)) == Some(Fate::Obsolete);
        let mut reader = Reader::new(keys.clone(), None);
        for (_, list) in
            object.members().filter(|(key, list)| list.is(Kind::List) && is_of_obsolete(key))
        {
            for entry in list.entries() {
                let fields = reader.read(entry)?;
                self.add_fields(fields, true);
                context.count_rows(1);
                context.leave_out(1, OBSOLETE_TERMS);
            }
        }
        Ok(())
    }

    pub(super) fn write_to(&self, tree: &mut Tree) {
        let naming = if tree.has_keys() { Naming::Id } else { Naming::Label };
        for Line { old, new, key } in &self.lines {
            let evidence = key.rsplit([':', '/', '#']).next().unwrap_or(key);
            tree.add_replacement(Replacement::new(naming, old, new.as_deref(), evidence));
        }
    }
}
