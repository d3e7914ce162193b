//! One hierarchy for a run of steps.

use foldhash::HashMap;
use treelapse_tree::NodeId;

use crate::{Graph, Grouping, VertexId, grouping::GroupingBuilder};

#[derive(Clone, Copy)]
enum Member {
    Group(usize),
    Vertex(VertexId),
}

struct Group<'label> {
    label: &'label str,
    parent: usize,
    members: Vec<Member>,
}

/// A hierarchy that can grow anywhere. Group 0 is the root.
struct Merged<'input> {
    mean: &'input Graph,
    groups: Vec<Group<'input>>,
    by_label: HashMap<(usize, &'input str), usize>,
    homes: Vec<Option<usize>>,
}

impl Grouping {
    /// The last grouping of a run with the vertices that it lacks added, for the run's mean graph.
    ///
    /// A vertex returns to the group where it was last seen, which comes back if it is gone. A
    /// named group is recognised by its label and parent, an unnamed one by a member. Linear in
    /// the groupings, but for looking up names.
    pub fn merge(run: &[&Self], mean: &Graph) -> Self {
        let label = run.last().map_or("", |last| last.tree().label(NodeId::ROOT));
        let mut merged = Merged {
            mean,
            groups: vec![Group { label, parent: 0, members: Vec::new() }],
            by_label: HashMap::default(),
            homes: vec![None; mean.vertex_count()],
        };
        run.iter().rev().for_each(|grouping| merged.absorb(grouping));
        merged.finish()
    }
}

impl<'input> Merged<'input> {
    fn absorb(&mut self, grouping: &'input Grouping) {
        let (tree, mean) = (grouping.tree(), self.mean);
        let vertex_of = |node| grouping.vertex(node).and_then(|_| mean.find(tree.label(node)));
        let mut needed = vec![false; tree.node_count()];
        let mut known = vec![None; tree.node_count()];
        for node in tree.nodes().rev() {
            let Some(parent) = tree.parent(node) else { break };
            let above = match vertex_of(node) {
                Some(vertex) => {
                    needed[node.index()] = self.homes[vertex.index()].is_none();
                    self.homes[vertex.index()]
                }
                None => known[node.index()].map(|group: usize| self.groups[group].parent),
            };
            needed[parent.index()] |= needed[node.index()];
            known[parent.index()] = above.or(known[parent.index()]);
        }
        // Groups that this grouping adds are found only by the next, so that namesakes stay apart.
        let first_new = self.groups.len();
        let mut places = vec![0; tree.node_count()];
        for node in tree.nodes().filter(|node| needed[node.index()]) {
            let Some(parent) = tree.parent(node).map(|parent| places[parent.index()]) else {
                continue;
            };
            if let Some(vertex) = vertex_of(node) {
                self.homes[vertex.index()] = Some(parent);
                self.groups[parent].members.push(Member::Vertex(vertex));
                continue;
            }
            let label = tree.label(node);
            let found = match label {
                "" => known[node.index()],
                _ => self.by_label.get(&(parent, label)).copied(),
            };
            places[node.index()] = found.unwrap_or_else(|| self.add_group(parent, label));
        }
        for (number, group) in self.groups.iter().enumerate().skip(first_new) {
            self.by_label.entry((group.parent, group.label)).or_insert(number);
        }
    }

    fn add_group(&mut self, parent: usize, label: &'input str) -> usize {
        let number = self.groups.len();
        self.groups.push(Group { label, parent, members: Vec::new() });
        self.groups[parent].members.push(Member::Group(number));
        number
    }

    fn finish(mut self) -> Grouping {
        let homeless = self.mean.vertices().filter(|vertex| self.homes[vertex.index()].is_none());
        self.groups[0].members.extend(homeless.map(Member::Vertex));
        let mut builder = GroupingBuilder::new(self.mean);
        let mut pending = vec![(0, Member::Group(0))];
        while let Some((depth, member)) = pending.pop() {
            builder.close_to(depth);
            match member {
                Member::Vertex(vertex) => builder.vertex(vertex),
                Member::Group(number) => {
                    let group = &self.groups[number];
                    builder.open(group.label);
                    pending.extend(group.members.iter().rev().map(|&below| (depth + 1, below)));
                }
            }
        }
        builder.finish()
    }
}
