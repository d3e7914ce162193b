//! Groups that are shown as one vertex.

use std::{collections::HashMap, sync::Arc};

use treelapse_diff::Titles;
use treelapse_graph::GroupedGraphs;
use treelapse_tree::{NodeId, StepId};

use crate::{cache::Same, context::Context, iptp::Collapsing};

/// Ends the name of a collapsed group, which tells it from a vertex that is called the same.
const MARK: &str = " ▸";

/// For each step of the sequence, its collapsed groups by the names of their vertices.
pub(super) type Collapsed = Vec<HashMap<String, NodeId>>;

pub(super) fn groups(context: &Context<'_>, collapsing: &Collapsing) -> Collapsed {
    let of_step = |step: StepId| {
        let (tree, groups) = (context.tree(step), collapsing.highest(context, step));
        let titles = Titles::new(tree, context.view.matching.inner_labels);
        let mut namesakes: HashMap<_, Vec<_>> = HashMap::new();
        groups
            .into_iter()
            .for_each(|group| namesakes.entry(titles.of(tree, group)).or_default().push(group));
        let mut named = HashMap::new();
        for (title, groups) in &namesakes {
            for (number, &group) in (1..).zip(groups) {
                let mut name = match groups.len() {
                    1 => format!("{title}{MARK}"),
                    _ => format!("{}{MARK}", tree.path(group).join("/").trim_start_matches('/')),
                };
                if named.contains_key(&name) {
                    name = format!("{title} ({number}){MARK}");
                }
                named.insert(name, group);
            }
        }
        named
    };
    context.sequence().ids().map(of_step).collect()
}

/// The name of the collapsed group that each vertex of a step lies in.
pub(super) fn wholes<'job>(
    context: &'job Context<'_>,
    collapsed: &'job Collapsed,
    step: StepId,
) -> HashMap<&'job str, &'job str> {
    let tree = context.tree(step);
    let members = collapsed[step.index()].iter().flat_map(|(name, &group)| {
        let leaves = tree.subtree(group).filter(|&node| tree.is_leaf(node));
        leaves.map(move |leaf| (tree.label(leaf), name.as_str()))
    });
    members.collect()
}

pub(super) fn graphs(
    context: &Context<'_>,
    grouped: Arc<GroupedGraphs>,
    collapsed: &Collapsed,
) -> Arc<GroupedGraphs> {
    if collapsed.iter().all(HashMap::is_empty) {
        return grouped;
    }
    let mut key: Vec<_> = collapsed
        .iter()
        .enumerate()
        .flat_map(|(step, own)| own.values().map(move |&group| (step, group)))
        .collect();
    key.sort_unstable();
    context.memo(("collapsed graphs", Same::of(&grouped), key), || {
        let wholes: Vec<_> =
            context.sequence().ids().map(|step| wholes(context, collapsed, step)).collect();
        grouped.collapsed(|step, name| wholes[step].get(name).copied())
    })
}
