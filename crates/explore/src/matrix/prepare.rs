//! From the view to a grid, and to the vertices that get ribbons.

use std::{collections::HashSet, ops::Range, sync::Arc};

use treelapse_diff::{Part, UntangleMethod, quiet_runs};
use treelapse_graph::{GraphStep, GroupedGraphs, Row};
use treelapse_layout::matrix::{Grid, GridOptions, Highlight, step_dissimilarities_with};
use treelapse_tree::{NodeId, StepId, Tree};

use super::{collapse, stage::MatrixStage};
use crate::{cache::Same, context::Context, iptp::Collapsing, quiet::unrest};

const NO_EDGES: &str = "the matrix view needs a graph: tables of edges, as source,target[,weight]";

pub(crate) fn prepare(context: &Context<'_>) -> Result<MatrixStage, String> {
    let whole = context.data.graphs.as_ref().ok_or(NO_EDGES)?;
    if whole.graphs().steps().len() != context.sequence().len() {
        return Err("the graphs and the hierarchies have different steps".to_owned());
    }
    let grouped = focused(context, whole);
    let runs = runs(context, &grouped);
    let collapsing = Collapsing::new(context);
    let collapsed = collapse::groups(context, &collapsing);
    let grouped = collapse::graphs(context, grouped, &collapsed);
    let merged =
        context.memo(("merged", Same::of(&grouped), runs.clone()), || grouped.merged(&runs));

    let view = &context.view.matrix;
    let mut options = GridOptions::default();
    options.untangle = view.untangle.then(UntangleMethod::default);
    (options.stability, options.agreement, options.stand_in) =
        (view.stability, view.agreement, context.view.stand_in);
    for name in &view.row_order {
        match grouped.rows().iter().position(|row| row.name() == name) {
            Some(row) => options.row_order.push(row),
            None => context.problem(format!("there is no row {name:?}")),
        }
    }
    let key = ("grid", Same::of(&merged), options.clone());
    let grid = context.memo(key, || Grid::new(&merged, &options));

    let selected = selected(context, whole, &collapsed);
    let mut lit: Vec<_> = selected.iter().map(String::as_str).collect();
    for step in context.steps() {
        let tree = context.tree(step);
        let mut covered = 0;
        for hit in context.hits(step).iter().flat_map(|hits| hits.iter()) {
            if hit >= covered {
                covered = tree.subtree(NodeId::new(hit)).positions().end;
                lit.extend(leaf_labels(tree, NodeId::new(hit)));
            }
        }
    }
    for step in context.steps() {
        let wholes = collapse::wholes(context, &collapsed, step);
        let hiding: Vec<_> = lit.iter().filter_map(|name| wholes.get(name).copied()).collect();
        lit = distinct([lit, hiding].concat());
    }
    Ok(MatrixStage {
        title: context.title("Edges and groups", context.steps().into_iter()),
        highlight: Highlight::new(&grid, &lit),
        data: Arc::clone(context.data),
        grid,
        runs,
        selected,
        collapsing,
        collapsed,
    })
}

fn distinct(mut names: Vec<&str>) -> Vec<&str> {
    names.sort_unstable();
    names.dedup();
    names
}

fn leaf_labels(tree: &Tree, top: NodeId) -> impl Iterator<Item = &str> {
    tree.subtree(top).filter(|&node| tree.is_leaf(node)).map(|leaf| tree.label(leaf))
}

/// The graphs among the vertices that lie below the focused node, and are not excluded.
fn focused(context: &Context<'_>, whole: &Arc<GroupedGraphs>) -> Arc<GroupedGraphs> {
    if context.view.focus.is_none() && context.view.exclude.is_empty() {
        return Arc::clone(whole);
    }
    let parts: Vec<_> = context.sequence().ids().map(|step| context.part(step)).collect();
    context.memo(("focused graphs", parts.clone()), || {
        let labels = |(step, part): (StepId, &Part)| {
            let tree = context.tree(step);
            part.nodes().filter(|&node| tree.is_leaf(node)).map(|leaf| tree.label(leaf)).collect()
        };
        let kept: Vec<HashSet<_>> = context.sequence().ids().zip(&parts).map(labels).collect();
        whole.restricted(|step, name| kept[step].contains(name))
    })
}

/// The steps of each column.
fn runs(context: &Context<'_>, grouped: &Arc<GroupedGraphs>) -> Vec<Range<usize>> {
    let steps = context.steps();
    let (Some(first), Some(last)) = (steps.first(), steps.last()) else { return Vec::new() };
    let (first, last) = (first.index(), last.index());
    if context.view.merge_below <= 0.0 {
        return (first..=last).map(|step| step..step + 1).collect();
    }
    let norm = context.view.matrix.norm;
    let gaps = context.memo(("step gaps", Same::of(grouped), norm, context.view.stand_in), || {
        let regrouping = step_dissimilarities_with(grouped, norm, context.view.stand_in);
        let with_turnover = |(pair, regrouping): (&[GraphStep], f64)| {
            let (old, new) = (pair[0].graph(), pair[1].graph());
            let stayed = old.vertices().filter(|&own| new.find(old.name(own)).is_some()).count();
            let all = old.vertex_count() + new.vertex_count() - stayed;
            unrest(regrouping, all - stayed, all)
        };
        grouped.graphs().steps().windows(2).zip(regrouping).map(with_turnover).collect::<Vec<_>>()
    });
    let runs = quiet_runs(&gaps[first..last], context.view.merge_below);
    runs.into_iter().map(|run| first + run.start..first + run.end).collect()
}

/// The vertices of the selected node and of what is followed, sorted.
fn selected(
    context: &Context<'_>,
    grouped: &GroupedGraphs,
    collapsed: &collapse::Collapsed,
) -> Vec<String> {
    let mut names = Vec::new();
    let (shown, steps) = (context.steps(), grouped.graphs().steps());
    match context.view.selection.as_ref().and_then(|node| context.node(node)) {
        // Vertices are told by name alone, while a group has other members in each step.
        Some((step, node)) if context.tree(step).is_leaf(node) && shown.contains(&step) => {
            names.push(context.tree(step).label(node));
        }
        _ => {
            let trail = context.selection();
            let stops =
                shown.iter().filter_map(|&step| Some((step, trail.as_ref()?.node_at(step)?)));
            names.extend(stops.flat_map(|(step, node)| leaf_labels(context.tree(step), node)));
        }
    }
    let trees = || grouped.rows().iter().flat_map(Row::groupings).map(|grouping| grouping.tree());
    for name in &context.view.matrix.followed {
        if collapsed.iter().any(|groups| groups.contains_key(name)) {
            names.push(name);
            continue;
        }
        // A module may have become a package of the same name. The one in the picture is meant.
        if shown.iter().any(|step| steps[step.index()].graph().find(name).is_some()) {
            names.push(name);
            continue;
        }
        let before = names.len();
        for tree in trees().filter(|_| !name.is_empty()) {
            let groups = tree.nodes().filter(|&node| tree.label(node) == name);
            names.extend(groups.flat_map(|group| leaf_labels(tree, group)));
        }
        if names.len() == before {
            context.problem(format!("no row has a vertex or group {name:?}"));
        }
    }
    distinct(names).into_iter().map(str::to_owned).collect()
}
