//! From usages and their places to a tree, with an account of what had to be assumed.

use std::borrow::Cow;

use foldhash::HashSet;
use treelapse_tree::{ChildOrder, Naming, ParentBuilder, Replacement, Tree};

use super::{
    groups::{Group, Groups, Node, count_above, read_lineage},
    names,
    places::{self, Places},
    table::Table,
    terms::Term,
    usages::{BARE_NAMES, Rank, Status, Usage, Usages},
};
use crate::{
    context::Context,
    error::{Problem, ProblemAt, excerpt},
    formats::found::{check_node_count, note_cuts},
    plan::Flag,
};

/// A node with no id of its own is given one for the builder: its label, this mark and a number.
/// No table has the mark, since a text with a zero byte is refused as binary.
const MARK: char = '\0';

/// The tree of a checklist's taxa and synonyms. The plan is described by how they were placed.
pub(super) fn of_usages(usages: Usages<'_>, context: &mut Context<'_>) -> Result<Tree, ProblemAt> {
    let places = places::find(&usages)?;
    build(usages, places, context)
}

/// The tree of the taxa that records name, such as those of observations. Many may name one taxon.
pub(super) fn of_records<'table>(
    tables: &'table [Table<'_>],
    context: &mut Context<'_>,
) -> Result<Tree, (&'table str, ProblemAt)> {
    let (mut usages, mut groups) = (Usages::default(), Groups::default());
    let mut path = Vec::new();
    for table in tables {
        let pass = table.for_each_row(|row| {
            let name = names::of_row(table, row);
            if name.is_empty() {
                usages.leave_out(1, "rows without a name");
                return Ok(());
            }
            let rank = Rank::named(&table.name(row, Term::Rank));
            read_lineage(table, row, &mut path);
            // The group is labelled alike whether or not a record names it with its authors.
            let above = count_above(&path, rank, &name);
            let has_own = path.get(above).is_some_and(|(_, own)| names::are_same(own, &name));
            path.truncate(above + usize::from(has_own));
            path.extend((!has_own).then_some((rank, name)));
            let count = groups.all.len();
            path.drain(..).try_fold(Node::Top, |node, (_, name)| groups.below(node, name, 0))?;
            match groups.all.len() > count {
                true => usages.tally.rows += 1,
                false => usages.leave_out(1, "rows that repeat a path"),
            }
            Ok(())
        });
        usages.end_table(table, &pass.map_err(|problem| (table.origin.as_str(), problem))?);
    }
    context.plan.preview = tables.first().map(|table| table.preview(false));
    let origin = tables.first().map_or("", |table| &table.origin);
    build(usages, Places { groups, ..Places::default() }, context).map_err(|it| (origin, it))
}

fn build(
    mut usages: Usages<'_>,
    places: Places<'_>,
    context: &mut Context<'_>,
) -> Result<Tree, ProblemAt> {
    usages.by_id = Default::default();
    let groups = &places.groups.all;
    if usages.all.is_empty() && groups.is_empty() {
        let has_bare_names = usages.tally.left_out.iter().any(|it| it.reason == BARE_NAMES);
        let no_taxa =
            || Problem::Unusable("this checklist has only bare names, and no taxa".into());
        return Err(if has_bare_names { no_taxa() } else { Problem::Empty }.into());
    }
    check_node_count(usages.all.len() + groups.len())?;
    // A checklist of classifications gives the tree that a table of levels gives.
    let has_links = places.parents.iter().any(|&parent| parent != Node::Top);
    let is_by_parents = places.has_parent_ids || (has_links && groups.is_empty());
    let own_order = if is_by_parents { ChildOrder::Id } else { ChildOrder::Given };

    let group_ids = groups.iter().zip(0..).map(|(group, at)| format!("{}{MARK}{at}", group.name));
    let nodes = Nodes {
        usages: &usages,
        places: &places,
        group_ids: group_ids.collect(),
        has_unnamed_root: !is_by_parents,
    };
    let (builder, repeat_count) = nodes.builder();
    let order = context.options.child_order;
    // Nearly all checklists have one parent for each row and no cycle, which is quicker to build.
    let is_plain = places.other_parents.is_empty() && usages.repeat_count + repeat_count == 0;
    let (mut tree, mut cuts) = match is_plain {
        true => match builder.finish(order.unwrap_or(own_order)) {
            Ok(tree) => (tree, Vec::new()),
            Err(_) => nodes.builder().0.finish_with_several_parents(order.unwrap_or(own_order))?,
        },
        false => builder.finish_with_several_parents(order.unwrap_or(own_order))?,
    };
    context.uses(Flag::ChildOrder);
    if order != Some(ChildOrder::Given) {
        tree.declare_unordered();
    }
    record_synonyms(&usages.all, &places, &mut tree);

    for cut in &mut cuts {
        for id in cut.cycle_start.iter_mut().chain([&mut cut.child, &mut cut.parent]) {
            id.truncate(id.find(MARK).unwrap_or(id.len()));
        }
    }
    note_cuts(&cuts, context);
    tell(&usages, &places, context);
    if let Some(first) = usages.all.first() {
        context.plan.preview = Some(first.table.preview(is_by_parents));
    }
    usages.tally.leave_out(repeat_count, "rows that repeat another", None);
    context.add_tally(usages.tally);
    Ok(tree)
}

/// A synonym goes on as its accepted taxon. A misapplied name does not, since it belongs to another.
fn record_synonyms(usages: &[Usage<'_>], places: &Places<'_>, tree: &mut Tree) {
    for &(synonym, accepted) in &places.synonyms {
        let (old, new) = (&usages[synonym], &usages[accepted as usize].id);
        if !old.id.is_empty() && !new.is_empty() && old.status != Status::Misapplied {
            tree.add_replacement(Replacement::new(Naming::Id, &old.id, Some(new), "synonym"));
        }
    }
    for usage in usages.iter().filter(|it| it.status == Status::Misapplied && !it.id.is_empty()) {
        tree.add_replacement(Replacement::new(Naming::Id, &usage.id, None, "misapplied"));
    }
}

fn tell(usages: &Usages<'_>, places: &Places<'_>, context: &mut Context<'_>) {
    context.describe(match (places.has_parent_ids, places.groups.all.is_empty()) {
        (true, _) => "taxa under their parents, or else under their classification",
        (false, true) => "taxa under the taxa that they name",
        (false, false) => "taxa under their classification",
    });
    for &(table, offset) in &usages.cut_rows {
        let cause = "the last row has too few cells and no line end, so the file may be cut off";
        table.note(offset, cause, context);
    }
    let elsewhere = "were put under their classification, or else at the top";
    for (positions, words) in [
        (&places.orphans, format!("taxa whose parent has no row {elsewhere}")),
        (&places.stray_synonyms, "synonyms whose accepted name has no row stand as taxa".into()),
        (&places.ambiguous, "rows that refer to a name of several taxa got the first by id".into()),
    ] {
        if let Some(first) = positions.first().map(|&first| &usages.all[first]) {
            let (example, count) = (excerpt(first.label()), positions.len());
            first.table.note(
                first.offset,
                &format!("{words}, such as {example} ({count})"),
                context,
            );
        }
    }
}

struct Nodes<'all> {
    usages: &'all Usages<'all>,
    places: &'all Places<'all>,
    group_ids: Vec<String>,
    has_unnamed_root: bool,
}

impl Nodes<'_> {
    /// The id by which the builder knows a node. Rows that have no id, and agree in their name and
    /// their parent, get the same one.
    fn id(&self, node: Node) -> Option<Cow<'_, str>> {
        Some(match node {
            Node::Top => self.has_unnamed_root.then(|| MARK.to_string())?.into(),
            Node::Group(at) => self.group_ids[at as usize].as_str().into(),
            Node::Usage(at) => match &self.usages.all[at as usize] {
                usage if usage.id.is_empty() => {
                    format!("{}{MARK}{:?}", usage.name, self.places.parents[at as usize]).into()
                }
                usage => Cow::Borrowed(&*usage.id),
            },
        })
    }

    /// An entry for each link, in the order of the rows, and how many rows only repeat a link.
    fn builder(&self) -> (ParentBuilder, usize) {
        let mut builder = ParentBuilder::new();
        let mut add = |node, parent: Option<Node>, label: &str, is_keyed| {
            let Some(id) = self.id(node) else { return };
            let mut entry = builder.add(&id, parent.and_then(|it| self.id(it)).as_deref());
            entry.label(label);
            if is_keyed {
                entry.keyed();
            }
        };
        add(Node::Top, None, "", false);
        let mut groups = self.places.groups.all.iter().zip(0..).peekable();
        let (mut links, mut repeat_count) = (HashSet::default(), 0);
        let usages = self.usages.all.iter().zip(&self.places.parents).map(Some);
        for (position, usage) in usages.chain([None]).enumerate() {
            let is_due =
                |(group, _): &(&Group<'_>, _)| usage.is_none() || group.first_usage <= position;
            while let Some((group, at)) = groups.next_if(is_due) {
                add(Node::Group(at), Some(group.parent), &group.name, false);
            }
            let Some((usage, &parent)) = usage else { break };
            let node = Node::Usage(position as u32);
            if usage.id.is_empty() || self.usages.repeat_count > 0 {
                repeat_count += usize::from(!links.insert((self.id(node), self.id(parent))));
            }
            add(node, Some(parent), usage.label(), !usage.id.is_empty());
        }
        for &(position, parent) in &self.places.other_parents {
            let label = self.usages.all[position].label();
            add(Node::Usage(position as u32), Some(Node::Usage(parent)), label, false);
        }
        (builder, repeat_count)
    }
}
