//! Finding the parent of each usage.
//!
//! Each row is placed by the first of these that it has: its parent's id; its accepted taxon, by id
//! or by name; its parent's name; its classification.

use std::borrow::Cow;

use foldhash::HashSet;

use super::{
    groups::{Groups, Lineage, Node, count_above, read_lineage},
    index::{Index, refers_to_nothing},
    names::are_same,
    terms::Term,
    usages::{Rank, Usage, Usages},
};
use crate::error::ProblemAt;

/// Where each usage stands.
#[derive(Debug, Default)]
pub(super) struct Places<'table> {
    /// The first parent of each usage.
    pub(super) parents: Vec<Node>,
    /// The positions of a usage and of a further parent.
    pub(super) other_parents: Vec<(usize, u32)>,
    /// The positions of a synonym and of its accepted taxon.
    pub(super) synonyms: Vec<(usize, u32)>,
    pub(super) groups: Groups<'table>,
    /// Whether any row was placed by the id of its parent.
    pub(super) has_parent_ids: bool,
    /// The usages whose parent has no row, and those whose accepted taxon has none.
    pub(super) orphans: Vec<usize>,
    pub(super) stray_synonyms: Vec<usize>,
    /// The usages that refer to a name which several rows have.
    pub(super) ambiguous: Vec<usize>,
}

pub(super) fn find<'table>(usages: &Usages<'table>) -> Result<Places<'table>, ProblemAt> {
    let mut finder = Finder {
        usages,
        places: Places::default(),
        index: Index::of(usages),
        by_lineage: vec![None; usages.lineages.all.len()],
        classified_by_others: Vec::new(),
    };
    for position in 0..usages.all.len() {
        let parent = finder.place(position)?;
        finder.places.parents.push(parent);
    }
    let mut seen = HashSet::default();
    while let Some((position, lineage)) = finder.classified_by_others.pop() {
        let usage = &usages.all[position];
        let is_stated_root = !usage.id.is_empty() && usage.parent_id == usage.id;
        if finder.places.parents[position] == Node::Top && !is_stated_root && seen.insert(position)
        {
            finder.places.parents[position] = finder.classify(lineage, position)?;
        }
    }
    Ok(finder.places)
}

/// The accepted taxon of a usage.
enum Accepted<'table> {
    Itself,
    /// The positions of one or more usages.
    Rows(Vec<u32>),
    /// A name that has no row.
    Named(Cow<'table, str>),
    /// The usage is a synonym, but does not say of what, or gives an id that no row has.
    Missing,
}

struct Finder<'usages, 'table> {
    usages: &'usages Usages<'table>,
    places: Places<'table>,
    index: Index<'usages, 'table>,
    /// For each of the usages' lineages, how much of it was classified last, and the node at that end.
    by_lineage: Vec<Option<(usize, Node)>>,
    /// What other rows say stands above a usage. It counts if the usage's own row says nothing.
    classified_by_others: Vec<(usize, Lineage<'table>)>,
}

impl<'usages, 'table> Finder<'usages, 'table> {
    fn usage(&self, position: u32) -> &'usages Usage<'table> {
        &self.usages.all[position as usize]
    }

    fn place(&mut self, position: usize) -> Result<Node, ProblemAt> {
        let usage = &self.usages.all[position];
        let accepted = self.accepted(position)?;
        if let Accepted::Rows(taxa) = &accepted {
            self.places.synonyms.extend(taxa.iter().map(|&taxon| (position, taxon)));
        }
        let parents = self.index.with_ids(&usage.parent_id);
        self.places.has_parent_ids |= parents.is_some();
        let (first, others) = match (parents, accepted) {
            (Some((first, others)), _) if self.usage(first).id != usage.id => (first, others),
            (_, Accepted::Rows(mut taxa)) => (taxa.remove(0), taxa),
            // Some databases mark a root by making it its own parent.
            (Some(_), _) => return Ok(Node::Top),
            (None, Accepted::Itself) => return self.place_by_names(position),
            (None, Accepted::Missing) => {
                self.places.stray_synonyms.push(position);
                return self.place_by_names(position);
            }
            (None, Accepted::Named(name)) => {
                let parent = self.place_by_names(position)?;
                return Ok(self.places.groups.below(parent, name, position)?);
            }
        };
        self.places.other_parents.extend(others.into_iter().map(|other| (position, other)));
        Ok(Node::Usage(first))
    }

    fn accepted(&mut self, position: usize) -> Result<Accepted<'table>, ProblemAt> {
        let usage = &self.usages.all[position];
        if !usage.id.is_empty() && usage.accepted_id == usage.id {
            return Ok(Accepted::Itself);
        }
        match self.index.with_ids(&usage.accepted_id) {
            Some((first, _)) if self.usage(first).id == usage.id => return Ok(Accepted::Itself),
            Some((first, others)) => return Ok(Accepted::Rows([vec![first], others].concat())),
            None => {}
        }
        let name = self.name_in(position, Term::AcceptedName)?;
        let is_other_name = !name.is_empty() && !are_same(&name, &usage.name);
        let is_wanted = is_other_name || (usage.status.is_synonym() && !name.is_empty());
        Ok(match if is_wanted { self.with_name(&name, position)? } else { None } {
            Some(taxon) => Accepted::Rows(vec![taxon]),
            None if is_other_name => Accepted::Named(name),
            None if self.is_synonym(position as u32) => Accepted::Missing,
            None => Accepted::Itself,
        })
    }

    /// Places a usage by its parent's name, or else by its classification.
    fn place_by_names(&mut self, position: usize) -> Result<Node, ProblemAt> {
        let usage = &self.usages.all[position];
        let name = self.name_in(position, Term::ParentName)?;
        if !name.is_empty() {
            if let Some(parent) = self.with_name(&name, position)? {
                return Ok(Node::Usage(parent));
            }
            if !are_same(&name, &usage.name) {
                let mut lineage = self.lineage_of(usage)?;
                let own = lineage.iter().rposition(|(_, higher)| are_same(higher, &name));
                match own {
                    Some(own) => lineage.truncate(own + 1),
                    None => lineage.push((Rank::Unknown, name)),
                }
                return self.classify(lineage, position);
            }
        }
        if !refers_to_nothing(&usage.parent_id) {
            self.places.orphans.push(position);
        }
        let Some(at) = usage.lineage.map(|at| at as usize) else {
            return self.classify(self.lineage_of(usage)?, position);
        };
        let lineage = &self.usages.lineages.all[at];
        let count = count_above(lineage, usage.rank, &usage.name);
        let node = match self.by_lineage[at] {
            Some((known, node)) if known == count => node,
            _ => self.classify(lineage[..count].to_vec(), position)?,
        };
        self.by_lineage[at] = Some((count, node));
        Ok(node)
    }

    fn name_in(&self, position: usize, term: Term) -> Result<Cow<'table, str>, ProblemAt> {
        let usage = &self.usages.all[position];
        Ok(if usage.table.has(term) { usage.table.name(&usage.row()?, term) } else { "".into() })
    }

    fn lineage_of(&self, usage: &Usage<'table>) -> Result<Lineage<'table>, ProblemAt> {
        let mut lineage = Vec::new();
        match usage.lineage {
            Some(at) => lineage.clone_from(&*self.usages.lineages.all[at as usize]),
            None if usage.table.has_levels() => {
                read_lineage(usage.table, &usage.row()?, &mut lineage)
            }
            None => {}
        }
        lineage.truncate(count_above(&lineage, usage.rank, &usage.name));
        Ok(lineage)
    }

    fn is_synonym(&self, position: u32) -> bool {
        let Usage { status, accepted_id, id, .. } = self.usage(position);
        status.is_synonym() || (accepted_id != id && !refers_to_nothing(accepted_id))
    }

    /// The usage that a row refers to by name. Among homonyms, the authors decide, then being
    /// accepted, and then a classification that agrees with that of the asking row.
    fn with_name(&mut self, name: &str, asking: usize) -> Result<Option<u32>, ProblemAt> {
        let homonyms = self.index.homonyms(name, asking);
        if homonyms.len() < 2 {
            return Ok(homonyms.first().copied());
        }
        let own_lineage = self.lineage_of(&self.usages.all[asking])?;
        let mut ranked = Vec::new();
        for position in homonyms {
            let usage = self.usage(position);
            let authors = self.name_in(position as usize, Term::Authorship)?;
            let is_exact = usage.name == name || (!authors.is_empty() && name.ends_with(&*authors));
            let agrees = agree(&self.lineage_of(usage)?, &own_lineage);
            ranked.push(((!is_exact, self.is_synonym(position), !agrees), &usage.id, position));
        }
        ranked.sort_unstable();
        if ranked[0].0 == ranked[1].0 && ranked[0].1 != ranked[1].1 {
            self.places.ambiguous.push(asking);
        }
        Ok(Some(ranked[0].2))
    }

    /// The node at the end of a lineage. The lowest taxon in it that has a row is that row's node,
    /// and the taxa below it are groups.
    fn classify(&mut self, lineage: Lineage<'table>, asking: usize) -> Result<Node, ProblemAt> {
        let (mut node, mut below) = (Node::Top, 0);
        for depth in (0..lineage.len()).rev() {
            if let Some(position) = self.row_of_last(&lineage[..=depth], asking)? {
                (node, below) = (Node::Usage(position), depth + 1);
                self.classified_by_others.push((position as usize, lineage[..depth].to_vec()));
                break;
            }
        }
        for (_, name) in &lineage[below..] {
            node = self.places.groups.below(node, name.clone(), asking)?;
        }
        Ok(node)
    }

    /// The accepted usage that has the name and the rank of the last taxon of a lineage, and whose
    /// own classification does not contradict the rest.
    fn row_of_last(
        &self,
        lineage: &[(Rank, Cow<'table, str>)],
        asking: usize,
    ) -> Result<Option<u32>, ProblemAt> {
        let Some((rank, name)) = lineage.last() else { return Ok(None) };
        let mut fitting = Vec::new();
        for position in self.index.homonyms(name, asking) {
            let usage = self.usage(position);
            // A rank that is not one of the levels may be one of them in another language.
            let has_rank = match (usage.rank, *rank) {
                (Rank::Level(own), Rank::Level(wanted)) => own == wanted,
                _ => true,
            };
            if has_rank && !self.is_synonym(position) {
                let above = self.lineage_of(usage)?;
                // A genus and its subgenus may have one name, so a row of no known rank may be the other.
                let is_below = above.iter().any(|own| *rank != Rank::Unknown && own.0 == *rank);
                let is_above = usage.rank != *rank
                    && lineage[..lineage.len() - 1].iter().any(|it| are_same(&it.1, name));
                if agree(&above, lineage) && !is_below && !is_above {
                    fitting.push((usage.rank != *rank, &usage.id, position));
                }
            }
        }
        Ok(fitting.into_iter().min().map(|(_, _, position)| position))
    }
}

/// Whether two lineages have the same name at each rank that both have.
fn agree(one: &[(Rank, Cow<'_, str>)], other: &[(Rank, Cow<'_, str>)]) -> bool {
    one.iter().filter(|(rank, _)| *rank != Rank::Unknown).all(|(rank, name)| {
        other
            .iter()
            .all(|(other_rank, other_name)| other_rank != rank || are_same(name, other_name))
    })
}
