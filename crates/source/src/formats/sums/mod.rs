//! The values of groups: rows that only add up others, and groups with a value of their own.

mod subtotals;

use treelapse_tree::{NodeId, Tree, TreeBuilder};

use crate::{
    context::Context,
    error::{ProblemAt, excerpt},
    options::InnerValues,
    plan::Flag,
    remedy::Remedy,
    sheet::is_sum,
};

/// Takes the subtotals out of the steps of one input, and gives each group its value.
///
/// The trees must have only the values that their rows give. The result is how the values of groups
/// were taken, or `Auto` if no group has one.
pub(crate) fn settle(
    trees: &mut [Tree],
    context: &mut Context<'_>,
) -> Result<InnerValues, ProblemAt> {
    if trees.iter().any(Tree::has_values) {
        drop_subtotals(trees, context)?;
    }
    Ok(take_groups(trees, InnerValues::Auto, context))
}

/// As [`settle`], for trees without subtotals. Unless `presumed` is `Auto`, it stands in for what
/// the sums show, and no note is made.
pub(crate) fn take_groups(
    trees: &mut [Tree],
    presumed: InnerValues,
    context: &mut Context<'_>,
) -> InnerValues {
    if !trees.iter().any(Tree::has_values) {
        return InnerValues::Auto;
    }
    context.uses(Flag::InnerValues);
    let presumed = if context.is_as_saved { InnerValues::Total } else { presumed };
    let survey = Survey::of(trees);
    let given = context.options.inner_values;
    let earlier = context.follows.as_ref().map(|precedent| precedent.inner_values);
    let taken = [Some(given), earlier, Some(presumed)]
        .into_iter()
        .flatten()
        .find(|&taken| taken != InnerValues::Auto);
    let taken =
        taken.unwrap_or(if survey.are_own() { InnerValues::Own } else { InnerValues::Total });
    if let Some(example) =
        survey.example.filter(|_| given == InnerValues::Auto && presumed == InnerValues::Auto)
    {
        context.set_flag(Flag::InnerValues, taken);
        context.note(match taken {
            InnerValues::Own => format!(
                "groups such as {example} have a value that was taken as their own, and their \
                 members were added to it"
            ),
            _ => format!(
                "groups such as {example} have a value that is not the sum of their members, \
                 which was kept as their total"
            ),
        });
        context.offer(match taken {
            InnerValues::Own => keep_as_written(),
            _ => Remedy::new("add the members to it", [(Flag::InnerValues, "own")]),
        });
    }
    for tree in trees {
        if taken == InnerValues::Own {
            add_members(tree);
        }
        tree.sum_values();
    }
    if survey.groups > 0 { taken } else { InnerValues::Auto }
}

/// The offer to take the values of groups for their totals.
pub(crate) fn keep_as_written() -> Remedy {
    Remedy::new("keep them as written", [(Flag::InnerValues, "total")])
}

/// Takes out the leaves that only add up others, and counts them as left out.
pub(crate) fn drop_subtotals(
    trees: &mut [Tree],
    context: &mut Context<'_>,
) -> Result<(), ProblemAt> {
    if context.is_as_saved {
        return Ok(());
    }
    let found = subtotals::find(trees);
    for (tree, dropped) in trees.iter_mut().zip(found.dropped) {
        let count = dropped.iter().filter(|&&is_dropped| is_dropped).count();
        if count > 0 {
            context.leave_out(count, "totals and subtotals");
            *tree = without(tree, &dropped)?;
        }
    }
    if let Some(label) = found.unproved {
        context.note(format!(
            "{label:?} was kept as a node, since it is not the sum of those beside it"
        ));
    }
    Ok(())
}

/// A copy less some whole subtrees.
pub(crate) fn without(tree: &Tree, dropped: &[bool]) -> Result<Tree, ProblemAt> {
    let (mut builder, mut copies) = (TreeBuilder::new(), vec![None; tree.node_count()]);
    builder.declare_names();
    for node in tree.nodes().filter(|&node| node == NodeId::ROOT || !dropped[node.index()]) {
        builder.close_to(tree.depth(node));
        copies[node.index()] = Some(builder.open_copy(tree, node));
    }
    builder.close_to(0);
    let mut copy = builder.finish()?;
    let links =
        tree.nodes().flat_map(|node| tree.other_parents(node).map(move |parent| (node, parent)));
    copy.set_other_parents(
        links.filter_map(|(node, parent)| copies[node.index()].zip(copies[parent.index()])),
    );
    if tree.is_unordered() {
        copy.declare_unordered();
    }
    Ok(copy)
}

fn add_members(tree: &mut Tree) {
    for node in tree.nodes().rev() {
        let members = tree.children(node).filter_map(|child| tree.value(child));
        let sum = members.chain(tree.value(node)).reduce(|sum, value| sum + value);
        tree.set_value(node, sum.unwrap_or(f64::NAN));
    }
}

/// How the groups that have a value compare with their members.
#[derive(Default)]
struct Survey {
    groups: usize,
    /// How many have just the sum of their members.
    equal: usize,
    /// How many have less than their members together, and how many of those lie among them.
    smaller: usize,
    means: usize,
    /// The first whose value is not the sum.
    example: Option<String>,
}

impl Survey {
    fn of(trees: &[Tree]) -> Self {
        let mut survey = Self::default();
        for tree in trees {
            let mut values: Vec<_> = tree.nodes().map(|node| tree.value(node)).collect();
            let mut example = None;
            for node in tree.nodes().rev().filter(|&node| !tree.is_leaf(node)) {
                let members = || tree.children(node).filter_map(|child| values[child.index()]);
                let sum = members().reduce(|sum, value| sum + value);
                if let Some((own, sum)) = tree.value(node).zip(sum) {
                    let is_equal = is_sum(own, sum);
                    let is_smaller = own < sum && !is_equal;
                    let is_among =
                        members().any(|value| value <= own) && members().any(|value| value >= own);
                    survey.groups += 1;
                    survey.equal += usize::from(is_equal);
                    survey.smaller += usize::from(is_smaller);
                    survey.means += usize::from(is_smaller && is_among);
                    example = if is_equal { example } else { Some(node) };
                }
                values[node.index()] = tree.value(node).or(sum);
            }
            let label = |node| {
                if tree.label(node).is_empty() {
                    "the root".to_owned()
                } else {
                    format!("{:?}", excerpt(tree.label(node)))
                }
            };
            survey.example = survey.example.or(example.map(label));
        }
        survey
    }

    /// A total is mostly the sum of its members, and never less. An average is less, but it lies
    /// among them.
    fn are_own(&self) -> bool {
        self.smaller * 4 >= self.groups
            && self.equal * 4 < self.groups
            && self.means < self.smaller
            && self.means * 2 < self.groups
    }
}
