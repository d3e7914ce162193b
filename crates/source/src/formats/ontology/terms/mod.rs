//! The terms of an ontology, gathered in any order, and the tree that they make.
//!
//! A reader says what it learns of each term as it comes to it. Only at the end is it known which
//! terms are nodes, since a term may be named as a parent long before it turns out to be obsolete.

mod implied;
mod tree;

use std::{borrow::Cow, hash::BuildHasher};

use foldhash::fast::RandomState;
use hashbrown::HashTable;

use crate::{
    error::Problem,
    formats::found::{check_label, check_node_count, push},
};

/// What the id of a blank node of RDF starts with. Such an id means nothing outside its file.
pub(super) const BLANK: &str = "_:";

/// A term, by the order in which it was first named.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct TermId(u32);

/// What a file says that a term is. A later kind overrules an earlier one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Standing {
    /// Only other terms name it.
    Named,
    Defined,
    Obsolete,
}

/// The texts are borrowed from the file, unless they have escapes.
#[derive(Debug)]
pub(super) struct Term<'text> {
    id: Cow<'text, str>,
    /// Empty if it has none.
    pub(super) label: Cow<'text, str>,
    pub(super) standing: Standing,
}

/// A line of the publisher's record.
#[derive(Debug)]
struct Replaced {
    old: TermId,
    new: TermId,
    evidence: &'static str,
}

/// All that a file has said so far.
#[derive(Debug, Default)]
pub(super) struct Terms<'text> {
    terms: Vec<Term<'text>>,
    by_id: HashTable<TermId>,
    hasher: RandomState,
    /// Pairs of a child and a parent.
    links: Vec<(TermId, TermId)>,
    /// Pairs of a child and an ancestor, which is its parent unless other links lead there.
    implied: Vec<(TermId, TermId)>,
    record: Vec<Replaced>,
}

impl<'text> Terms<'text> {
    /// The term of this id, which is added if it is the first to have it.
    pub(super) fn named(&mut self, id: Cow<'text, str>) -> Result<TermId, Problem> {
        let Self { terms, by_id, hasher, .. } = self;
        let hash = hasher.hash_one(check_label(&id)?);
        if let Some(&known) = by_id.find(hash, |known| terms[known.0 as usize].id == id) {
            return Ok(known);
        }
        check_node_count(terms.len() + 1)?;
        let term = TermId(terms.len() as u32);
        push(terms, Term { id, label: Cow::default(), standing: Standing::Named })?;
        let rehash = |known: &TermId| hasher.hash_one(&*terms[known.0 as usize].id);
        let lack = |_| Problem::out_of_memory(size_of_val(terms.as_slice()) as u64);
        by_id.try_reserve(1, rehash).map_err(lack)?;
        by_id.insert_unique(hash, term, rehash);
        Ok(term)
    }

    pub(super) fn get(&self, term: TermId) -> &Term<'text> {
        &self.terms[term.0 as usize]
    }

    /// Gives a term this standing, unless it has one that overrules it.
    pub(super) fn raise(&mut self, term: TermId, standing: Standing) {
        let term = &mut self.terms[term.0 as usize];
        term.standing = term.standing.max(standing);
    }

    pub(super) fn set_label(
        &mut self,
        term: TermId,
        label: Cow<'text, str>,
    ) -> Result<(), Problem> {
        check_label(&label)?;
        self.terms[term.0 as usize].label = label;
        Ok(())
    }

    /// Puts a term under another.
    pub(super) fn link(&mut self, child: TermId, parent: TermId) -> Result<(), Problem> {
        push(&mut self.links, (child, parent))
    }

    /// Puts a term under another, unless other links lead from the one up to the other.
    pub(super) fn imply(&mut self, child: TermId, ancestor: TermId) -> Result<(), Problem> {
        push(&mut self.implied, (child, ancestor))
    }

    /// Records that one term stands for what another did. `evidence` is the file's word for it.
    pub(super) fn replace(
        &mut self,
        old: TermId,
        new: TermId,
        evidence: &'static str,
    ) -> Result<(), Problem> {
        if old == new { Ok(()) } else { push(&mut self.record, Replaced { old, new, evidence }) }
    }
}
