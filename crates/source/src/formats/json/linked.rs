//! Building a tree from objects that are linked by their ids.

use std::borrow::Cow;

use treelapse_tree::{BuildError, ChildOrder, ParentBuilder, Tree};

use super::{record::Record, value::Value};
use crate::{
    context::Context,
    error::{Problem, ProblemAt, excerpt},
    formats::{
        found::{check_node_count, note_cuts, push},
        groups::Groups,
        siblings,
    },
    remedy::Remedy,
};

pub(super) fn skipping_bad_links() -> Remedy {
    Remedy::new("set such links aside", [("--skip-bad", "")])
}

/// What an object gives its node.
#[derive(Debug)]
pub(super) struct Node<'json> {
    pub(super) object: Value<'json>,
    pub(super) id: Cow<'json, str>,
    pub(super) label: Option<Cow<'json, str>>,
    pub(super) value: Option<f64>,
}

/// What becomes of links that close a cycle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Cycles {
    /// Where each object names one parent, a cycle is a mistake that its author can mend.
    Refused,
    Cut,
}

#[derive(Debug)]
pub(super) struct Linked<'json> {
    builder: ParentBuilder,
    /// The object of each entry, for messages.
    objects: Vec<Value<'json>>,
    /// Whether the ids are more than labels, so that nodes are matched by them.
    is_keyed: bool,
    pub(super) record: Record<'json>,
}

impl<'json> Linked<'json> {
    pub(super) fn new(is_keyed: bool) -> Self {
        let (builder, objects, record) = Default::default();
        Self { builder, objects, is_keyed, record }
    }

    /// Adds a node under each of these parents, or as a root if there is none.
    pub(super) fn add(
        &mut self,
        node: &Node<'json>,
        parents: impl Iterator<Item = Cow<'json, str>>,
    ) -> Result<(), Problem> {
        let mut parents = parents.filter(|parent| *parent != node.id);
        let first = parents.next();
        for parent in std::iter::once(first).chain(parents.map(Some)) {
            check_node_count(self.objects.len() + 1)?;
            push(&mut self.objects, node.object)?;
            let mut entry = self.builder.add(&node.id, parent.as_deref());
            if let Some(label) = &node.label {
                entry.label(label);
            }
            if self.is_keyed {
                entry.keyed();
            }
            entry.value(node.value.unwrap_or(f64::NAN));
        }
        Ok(())
    }

    /// Puts a node that has or will have an entry under a parent.
    pub(super) fn link(
        &mut self,
        object: Value<'json>,
        child: &str,
        parent: &str,
    ) -> Result<(), Problem> {
        check_node_count(self.objects.len() + 1)?;
        push(&mut self.objects, object)?;
        self.builder.add(child, Some(parent));
        Ok(())
    }

    pub(super) fn finish(
        self,
        cycles: Cycles,
        context: &mut Context<'_>,
    ) -> Result<Tree, ProblemAt> {
        let order = context.options.child_order.unwrap_or(ChildOrder::Id);
        let (mut tree, cuts) =
            self.builder.finish_with_several_parents(order).map_err(|error| match &error {
                BuildError::MissingParent { entry, .. } => {
                    self.objects[*entry].problem(&error).offering(skipping_bad_links())
                }
                BuildError::RepeatedId { entry, .. } => {
                    self.objects[*entry].problem(format!("{error}, with another label or value"))
                }
                _ => error.into(),
            })?;
        if let Some(cut) =
            cuts.first().filter(|_| cycles == Cycles::Refused && !tree.has_other_parents())
        {
            return Err(BuildError::Cycle { entry: 0, id: excerpt(&cut.child) }.into());
        }
        note_cuts(&cuts, context);
        siblings::declare_unordered(&mut tree, context);
        self.record.write_to(&mut tree);
        Groups::Unknown.settle(&mut tree, context);
        Ok(tree)
    }
}
