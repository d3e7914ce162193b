//! What a tooltip says about a target, and which vertices a click on it selects.

use treelapse_graph::Graph;
use treelapse_tree::NodeId;

use super::{grid::Grid, neighbours::CellId, pick::Pick};
use crate::numbers::{compact, count, percent};

type Facts = Vec<(&'static str, String)>;

impl Grid {
    /// A title and some named facts about a target that was picked from this grid.
    pub fn describe(&self, target: Pick) -> (String, Vec<(&'static str, String)>) {
        let (title, mut facts) = match target {
            Pick::Node(id, node) => (self.title(id, node), self.node_facts(id, node)),
            Pick::Edge(id, ends) => (self.arrow(id, ends), self.edge_facts(id, ends)),
            Pick::Between(id, [from, to]) => {
                let densities = &self.cell(id).densities;
                let facts =
                    density_facts(densities.between(from, to), densities.edges_between(from, to));
                (self.arrow(id, [from, to]), facts)
            }
            Pick::Transition([from, to], leaf, value) => {
                let value = ("dissimilarity", format!("{value:.3}"));
                return (
                    self.title(from, leaf),
                    vec![value, ("from", self.place(from)), ("to", self.place(to))],
                );
            }
            Pick::Gap(cells) => return self.describe_gap(cells),
            Pick::EdgeBars(column) => self.describe_changes(column),
            Pick::Column(column) => {
                let (name, graph) = (&self.columns[column].name, &self.columns[column].graph);
                let facts = vec![
                    ("vertices", count(graph.vertex_count())),
                    ("edges", count(graph.edge_count())),
                ];
                (name.clone(), facts)
            }
            Pick::Row(row) => {
                (self.row_names[row].clone(), vec![("drag", "to reorder the rows".into())])
            }
        };
        facts.extend(target.cell().map(|id| ("matrix", self.place(id))));
        (title, facts)
    }

    /// The names of the vertices that a target stands for, sorted.
    pub fn members(&self, target: Pick) -> Vec<&str> {
        let (id, nodes) = match target {
            Pick::Node(id, node) | Pick::Transition([id, _], node, _) => (id, [node; 2]),
            Pick::Edge(id, nodes) | Pick::Between(id, nodes) => (id, nodes),
            _ => return Vec::new(),
        };
        let cell = self.cell(id);
        let ranks = nodes.into_iter().flat_map(|node| {
            let [first, end] = cell.ranks[node.index()];
            first..end
        });
        let mut names: Vec<_> = ranks.map(|rank| cell.name(rank)).collect();
        names.sort_unstable();
        names.dedup();
        names
    }

    fn title(&self, id: CellId, node: NodeId) -> String {
        self.cell(id).title(node)
    }

    fn arrow(&self, id: CellId, [from, to]: [NodeId; 2]) -> String {
        format!("{} → {}", self.title(id, from), self.title(id, to))
    }

    fn place(&self, id: CellId) -> String {
        format!("{}, {}", self.row_names[id.row], self.columns[id.column].name)
    }

    fn node_facts(&self, id: CellId, node: NodeId) -> Facts {
        let (cell, densities) = (self.cell(id), &self.cell(id).densities);
        let mut facts = match cell.grouping.vertex(node) {
            Some(vertex) => {
                let [out, into] = self.columns[id.column].graph.degrees(vertex).map(count);
                vec![("edges", format!("{out} out, {into} in"))]
            }
            None => {
                let mut facts = density_facts(densities.within(node), densities.edges_within(node));
                facts.push(("vertices", count(densities.size(node) as usize)));
                facts
            }
        };
        facts.extend(cell.tree().parent(node).map(|parent| ("group", self.title(id, parent))));
        facts
    }

    fn edge_facts(&self, id: CellId, ends: [NodeId; 2]) -> Facts {
        let column = &self.columns[id.column];
        let [source, target] = ends.map(|leaf| self.cell(id).tree().label(leaf));
        let weight = |graph: &Graph| {
            let weight = graph.weight(graph.find(source)?, graph.find(target)?)?;
            // Means have endless decimals, and whole weights should stay exact.
            Some(match weight {
                1.0..1e12 => ((weight * 1e3).round() / 1e3).to_string(),
                _ => compact(weight),
            })
        };
        let before = column.since.as_ref().map(|since| weight(&since.graph));
        let text = match (weight(&column.graph), before) {
            (Some(now), Some(None)) => format!("{now}, added"),
            (Some(now), Some(Some(before))) if before != now => format!("{now}, was {before}"),
            (Some(now), _) => now,
            (None, before) => format!("removed, was {}", before.flatten().unwrap_or_default()),
        };
        vec![("weight", text)]
    }

    fn describe_gap(&self, cells: [CellId; 2]) -> (String, Facts) {
        let facts = self.gaps.iter().filter(|gap| gap.cells == cells).map(|gap| {
            let sampled = if gap.is_sampled { ", from a sample" } else { "" };
            ("mean dissimilarity", format!("{:.3}{sampled}", gap.mean))
        });
        (cells.map(|cell| self.place(cell)).join(" → "), facts.collect())
    }

    fn describe_changes(&self, number: usize) -> (String, Facts) {
        let column = &self.columns[number];
        let before = &self.columns[number.saturating_sub(1)].name;
        let share = |part: usize, graph: &Graph, name: &str| {
            format!("{}, {} of {name}", count(part), percent(part, graph.edge_count()))
        };
        let facts = column.since.iter().flat_map(|since| {
            [
                ("added edges", share(since.changes.added().len(), &column.graph, &column.name)),
                ("removed edges", share(since.changes.removed().len(), &since.graph, before)),
            ]
        });
        (format!("{before} → {}", column.name), facts.collect())
    }
}

fn density_facts(density: f64, edges: u32) -> Facts {
    vec![("density", compact(density)), ("edges", count(edges as usize))]
}
