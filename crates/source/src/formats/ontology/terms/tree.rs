//! From terms to a tree, with an account of all that did not go into it.

use treelapse_tree::{ChildOrder, Naming, ParentBuilder, Replacement, Tree};

use super::{BLANK, Standing, Term, TermId, Terms};
use crate::{
    context::Context,
    error::{Problem, ProblemAt, excerpt},
    formats::found::note_cuts,
    plan::Flag,
};

impl Term<'_> {
    fn is_node(&self) -> bool {
        self.standing == Standing::Defined
    }
}

impl Terms<'_> {
    /// Makes nodes of the parents that the file does not define. An ontology takes them from those
    /// that it imports, and they still hold its terms together.
    fn define_parents(&mut self, context: &mut Context<'_>) {
        let parents = self.links.iter().filter(|&&(child, parent)| {
            self.get(child).is_node() && self.get(parent).standing == Standing::Named
        });
        let mut parents: Vec<_> = parents.map(|&(_, parent)| parent).collect();
        parents.sort_unstable();
        parents.dedup();
        if let Some(example) = parents.iter().map(|&parent| &self.get(parent).id).min() {
            context.note(format!(
                "parents that the file does not define are nodes too, labelled by their ids, such \
                 as {} ({})",
                excerpt(example),
                parents.len()
            ));
        }
        parents.into_iter().for_each(|parent| self.raise(parent, Standing::Defined));
    }

    /// The tree of the terms that are defined and not obsolete, with the record.
    pub(crate) fn finish(mut self, context: &mut Context<'_>) -> Result<Tree, ProblemAt> {
        self.by_id = hashbrown::HashTable::new();
        self.links.sort_unstable();
        self.links.dedup();
        self.add_implied_links();
        self.define_parents(context);
        self.drop_obsolete_links(context);
        let obsolete = self.terms.iter().filter(|term| term.standing == Standing::Obsolete).count();
        context.leave_out(obsolete, "obsolete terms");
        let node_count = self.terms.iter().filter(|term| term.is_node()).count();
        if node_count == 0 {
            let all_obsolete = || Problem::Unusable("every term is obsolete".into());
            return Err(if obsolete > 0 { all_obsolete() } else { Problem::Empty }.into());
        }

        if self.links.is_empty() && node_count > 1 {
            context.note("no term has a parent");
        }
        context.uses(Flag::ChildOrder);
        let order = context.options.child_order.unwrap_or(ChildOrder::Id);
        let (mut tree, cuts) = self.builder().finish_with_several_parents(order)?;
        note_cuts(&cuts, context);
        if order != ChildOrder::Given {
            tree.declare_unordered();
        }
        self.copy_record(&mut tree);
        Ok(tree)
    }

    /// Keeps only the links between nodes, and tells of the nodes that lose a parent by that.
    fn drop_obsolete_links(&mut self, context: &mut Context<'_>) {
        let Self { terms, links, .. } = self;
        let term = |id: TermId| &terms[id.0 as usize];
        links.retain(|&(child, _)| term(child).is_node());
        let loose = links.iter().filter(|&&(_, parent)| !term(parent).is_node());
        let ids = loose.map(|&(child, parent)| (&term(child).id, &term(parent).id));
        if let Some((child, parent)) = ids.clone().min() {
            context.note(format!(
                "links to obsolete parents were left out, such as that from {} to {} ({})",
                excerpt(child),
                excerpt(parent),
                ids.count()
            ));
        }
        links.retain(|&(_, parent)| term(parent).is_node());
    }

    /// An entry for each parent of each node. The links must be sorted.
    fn builder(&self) -> ParentBuilder {
        let mut builder = ParentBuilder::new();
        let mut links = self.links.iter().peekable();
        for (position, term) in (0..).zip(&self.terms).filter(|(_, term)| term.is_node()) {
            let mut next_parent = || {
                let link = links.next_if(|(child, _)| *child == TermId(position));
                link.map(|&(_, parent)| &*self.get(parent).id)
            };
            let mut entry = builder.add(&term.id, next_parent());
            let is_blank = term.id.starts_with(BLANK);
            if !is_blank {
                entry.keyed();
            }
            if is_blank || !term.label.is_empty() {
                entry.label(&term.label);
            }
            while let Some(parent) = next_parent() {
                builder.add(&term.id, Some(parent));
            }
        }
        builder
    }

    /// An obsolete term that nothing replaces is known to have no successor.
    fn copy_record(&self, tree: &mut Tree) {
        let mut is_replaced = vec![false; self.terms.len()];
        let mut lines = Vec::new();
        for line in &self.record {
            is_replaced[line.old.0 as usize] = true;
            lines.push((line.evidence, &*self.get(line.old).id, Some(&*self.get(line.new).id)));
        }
        for (term, is_replaced) in self.terms.iter().zip(is_replaced) {
            if term.standing == Standing::Obsolete && !is_replaced {
                lines.push(("obsolete", &term.id, None));
            }
        }
        lines.sort_unstable();
        lines.dedup();
        for (evidence, old, new) in lines {
            tree.add_replacement(Replacement::new(Naming::Id, old, new, evidence));
        }
    }
}
