//! What a tooltip says about a target, and which vertices a click on it selects.

use treelapse_tree::NodeId;

use super::{
    grid::{CellId, Grid},
    pick::Target,
};
use crate::numbers::{compact, count, percent};

impl Grid {
    /// A title and some lines about a target that was picked from this grid.
    pub fn describe(&self, target: Target) -> (String, Vec<String>) {
        match target {
            Target::Node(id, node) => (self.title(id, node), self.node_lines(id, node)),
            Target::Edge(id, ends) => (self.arrow(id, ends), self.edge_lines(id, ends)),
            Target::Between(id, [from, to]) => {
                let densities = &self.cell(id).densities;
                let line =
                    density_line(densities.edges_between(from, to), densities.between(from, to));
                (self.arrow(id, [from, to]), vec![line, self.place(id)])
            }
            Target::Transition(cells, leaf, value) => (
                self.title(cells[0], leaf),
                vec![format!("dissimilarity {value:.3}"), self.passage(cells)],
            ),
            Target::Gap(cells) => {
                let gaps = self.gaps.iter().filter(|gap| gap.cells == cells);
                let lines = gaps.map(|gap| {
                    let sampled = if gap.is_sampled { ", from a sample" } else { "" };
                    format!("mean dissimilarity {:.3}{sampled}", gap.mean)
                });
                (self.passage(cells), lines.collect())
            }
            Target::EdgeBars(column) => self.describe_changes(column),
            Target::Column(column) => {
                let (name, graph) = (&self.columns[column].name, &self.columns[column].graph);
                let sizes = format!(
                    "{} vertices, {} edges",
                    count(graph.vertex_count()),
                    count(graph.edge_count())
                );
                (name.clone(), vec![sizes])
            }
            Target::Row(row) => {
                (self.row_names[row].clone(), vec!["Drag to reorder the rows".to_owned()])
            }
        }
    }

    /// The names of the vertices that a target stands for, sorted.
    pub fn members(&self, target: Target) -> Vec<&str> {
        let (id, nodes) = match target {
            Target::Node(id, node) | Target::Transition([id, _], node, _) => (id, [node; 2]),
            Target::Edge(id, nodes) | Target::Between(id, nodes) => (id, nodes),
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

    /// Every vertex and group of every cell whose label passes a test. It visits all nodes.
    pub fn find(&self, mut is_wanted: impl FnMut(&str) -> bool) -> Vec<Target> {
        let mut found = Vec::new();
        for (number, cell) in self.cells.iter().enumerate() {
            let id =
                CellId { row: number / self.columns.len(), column: number % self.columns.len() };
            let nodes = cell.tree().nodes().filter(|&node| is_wanted(cell.tree().label(node)));
            found.extend(nodes.map(|node| Target::Node(id, node)));
        }
        found
    }

    /// A node's label. A cluster has none, so it is called after its first members.
    fn title(&self, id: CellId, node: NodeId) -> String {
        let cell = self.cell(id);
        let [first, end] = cell.ranks[node.index()];
        match cell.tree().label(node) {
            "" if node == NodeId::ROOT => "All vertices".to_owned(),
            "" => {
                let names: Vec<_> = (first..end).take(2).map(|rank| cell.name(rank)).collect();
                format!("({}{})", names.join(", "), if end - first > 2 { ", …" } else { "" })
            }
            label => label.to_owned(),
        }
    }

    fn arrow(&self, id: CellId, [from, to]: [NodeId; 2]) -> String {
        format!("{} → {}", self.title(id, from), self.title(id, to))
    }

    fn place(&self, id: CellId) -> String {
        format!("{}, {}", self.row_names[id.row], self.columns[id.column].name)
    }

    fn passage(&self, [from, to]: [CellId; 2]) -> String {
        match from.row == to.row {
            true => format!("{} → {}", self.place(from), self.columns[to.column].name),
            false => format!("{} → {}", self.row_names[from.row], self.place(to)),
        }
    }

    fn node_lines(&self, id: CellId, node: NodeId) -> Vec<String> {
        let (cell, densities) = (self.cell(id), &self.cell(id).densities);
        let mut lines = Vec::new();
        if let Some(parent) = cell.tree().parent(node).filter(|&parent| parent != NodeId::ROOT) {
            lines.push(format!("in {}", self.title(id, parent)));
        }
        match cell.grouping.vertex(node) {
            Some(vertex) => {
                let [out, into] = self.columns[id.column].graph.degrees(vertex).map(count);
                lines.push(format!("edges: {out} out, {into} in"));
            }
            None => lines.extend([
                format!("vertices: {}", count(densities.size(node) as usize)),
                density_line(densities.edges_within(node), densities.within(node)),
            ]),
        }
        lines.push(self.place(id));
        lines
    }

    fn edge_lines(&self, id: CellId, ends: [NodeId; 2]) -> Vec<String> {
        let column = &self.columns[id.column];
        let [source, target] = ends.map(|leaf| self.cell(id).tree().label(leaf));
        let weight = |graph: &treelapse_graph::Graph| {
            let weight = graph.weight(graph.find(source)?, graph.find(target)?)?;
            // Means have endless decimals, and whole weights should stay exact.
            Some(if weight >= 1.0 {
                ((weight * 1e3).round() / 1e3).to_string()
            } else {
                compact(weight)
            })
        };
        let line = match (
            weight(&column.graph),
            column.since.as_ref().map(|since| weight(&since.graph)),
        ) {
            (Some(now), Some(None)) => format!("weight {now}, added"),
            (Some(now), Some(Some(before))) if before != now => {
                format!("weight {now}, was {before}")
            }
            (Some(now), _) => format!("weight {now}"),
            (None, before) => {
                format!("removed, weight was {}", before.flatten().unwrap_or_default())
            }
        };
        vec![line, self.place(id)]
    }

    fn describe_changes(&self, number: usize) -> (String, Vec<String>) {
        let column = &self.columns[number];
        let before = &self.columns[number.saturating_sub(1)].name;
        let line = |what: &str, part: usize, whole: usize, name: &str| {
            format!("{what} edges: {}, {} of {name}", count(part), percent(part, whole))
        };
        let lines = column.since.iter().flat_map(|since| {
            [
                line("added", since.changes.added().len(), column.graph.edge_count(), &column.name),
                line("removed", since.changes.removed().len(), since.graph.edge_count(), before),
            ]
        });
        (format!("{before} → {}", column.name), lines.collect())
    }
}

fn density_line(edges: u32, density: f64) -> String {
    format!("edges: {}, density {}", count(edges as usize), compact(density))
}
