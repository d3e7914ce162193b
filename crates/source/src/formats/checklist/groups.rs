//! The classification of a row, and the groups in it that have no row of their own.

use std::{borrow::Cow, rc::Rc};

use foldhash::HashMap;

use super::{dialect::Row, names::are_same, table::Table, terms::Term, usages::Rank};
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

/// Replaces a lineage by the whole classification of a row.
pub(super) fn read_lineage<'table>(
    table: &'table Table<'_>,
    row: &Row<'table>,
    lineage: &mut Lineage<'table>,
) {
    lineage.clear();
    lineage.extend(table.levels(row).map(|(level, name)| (Rank::Level(level), name)));
    if lineage.is_empty() {
        let listed = table.name(row, Term::HigherClassification);
        let names = listed.split(['|', ';']).map(str::trim).filter(|name| !name.is_empty());
        lineage.extend(names.map(|name| (Rank::Unknown, name.to_owned().into())));
    }
}

/// How many taxa of a row's classification stand above the taxon of the row itself.
///
/// Publishers usually include that taxon: the row of a family has its own name under `family`.
pub(super) fn count_above(lineage: &Lineage<'_>, rank: Rank, name: &str) -> usize {
    let own = match (rank, lineage.first()) {
        (Rank::Level(own), Some((Rank::Level(_), _))) => {
            lineage.iter().position(|(rank, _)| matches!(*rank, Rank::Level(level) if level >= own))
        }
        _ => lineage.iter().rposition(|(_, higher)| are_same(higher, name)),
    };
    own.unwrap_or(lineage.len())
}

/// The classifications of many rows, each kept once.
#[derive(Debug, Default)]
pub(super) struct Lineages<'table> {
    pub(super) all: Vec<Rc<Lineage<'table>>>,
    positions: HashMap<Rc<Lineage<'table>>, u32>,
    /// The classification of the row at hand, and the position of that of the row before.
    buffer: Lineage<'table>,
    last: u32,
}

impl<'table> Lineages<'table> {
    /// The position of a row's classification. In a sorted table it is mostly that of the row before.
    pub(super) fn of(&mut self, table: &'table Table<'_>, row: &Row<'table>) -> u32 {
        read_lineage(table, row, &mut self.buffer);
        if self.all.get(self.last as usize).is_none_or(|last| **last != self.buffer) {
            self.last = self.positions.get(&self.buffer).copied().unwrap_or_else(|| {
                let (lineage, position) = (Rc::new(self.buffer.clone()), self.all.len() as u32);
                self.all.push(lineage.clone());
                self.positions.insert(lineage, position);
                position
            });
        }
        self.last
    }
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
