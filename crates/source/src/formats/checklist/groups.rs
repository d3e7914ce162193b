//! The classification of a row, and the groups in it that have no row of their own.

use std::borrow::Cow;

use foldhash::HashMap;

use super::{
    dialect::Row,
    names::are_same,
    table::Table,
    terms::{LEVELS, Term},
    usages::Rank,
};
use crate::{
    error::Problem,
    formats::found::{check_label, check_node_count, push},
};

/// A node of the tree to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Node {
    Top,
    /// The usage at this position.
    Usage(u32),
    /// The group at this position.
    Group(u32),
}

/// The higher taxa of a row, from the top down.
pub(super) type Lineage<'table> = Vec<(Rank, Cow<'table, str>)>;

/// The classification of a row, down to what stands directly above a taxon of this name and rank.
///
/// Publishers usually include the taxon itself: the row of a family has its own name under `family`.
pub(super) fn lineage<'table>(
    table: &'table Table<'_>,
    row: &Row<'table>,
    (rank, name): (Rank, &str),
) -> Lineage<'table> {
    let levels = (0..LEVELS.len()).map(|level| (Rank::Level(level as u8), table.level(row, level)));
    let mut lineage: Vec<_> = levels.filter(|(_, name)| !name.is_empty()).collect();
    if lineage.is_empty() {
        let listed = table.name(row, Term::HigherClassification);
        let names = listed.split(['|', ';']).map(str::trim).filter(|name| !name.is_empty());
        lineage.extend(names.map(|name| (Rank::Unknown, name.to_owned().into())));
    }
    let own = match (rank, lineage.first()) {
        (Rank::Level(own), Some((Rank::Level(_), _))) => {
            lineage.iter().position(|(rank, _)| matches!(*rank, Rank::Level(level) if level >= own))
        }
        _ => lineage.iter().rposition(|(_, higher)| are_same(higher, name)),
    };
    lineage.truncate(own.unwrap_or(lineage.len()));
    lineage
}

/// A taxon that rows name, and that has no row itself.
#[derive(Debug)]
pub(super) struct Group<'table> {
    pub(super) name: Cow<'table, str>,
    pub(super) parent: Node,
    /// The position of the first usage that names it.
    pub(super) first_usage: usize,
}

#[derive(Debug, Default)]
pub(super) struct Groups<'table> {
    pub(super) all: Vec<Group<'table>>,
    by_place: HashMap<(Node, Cow<'table, str>), Node>,
}

impl<'table> Groups<'table> {
    /// The group of this name below a node. It is added if this usage is the first to name it.
    pub(super) fn below(
        &mut self,
        parent: Node,
        name: Cow<'table, str>,
        usage: usize,
    ) -> Result<Node, Problem> {
        let next = Node::Group(self.all.len() as u32);
        let node = *self.by_place.entry((parent, name.clone())).or_insert(next);
        if node == next {
            check_node_count(self.all.len() + 1)?;
            check_label(&name)?;
            push(&mut self.all, Group { name, parent, first_usage: usage })?;
        }
        Ok(node)
    }
}
