//! The undirected form of a graph that clustering works on, and partitions of it.

/// A community for each node, numbered from 0 in order of appearance.
#[derive(Clone, Debug)]
pub(super) struct Partition {
    pub(super) communities: Vec<u32>,
    pub(super) count: usize,
}

impl Partition {
    /// Renumbers communities, whose numbers must be below the count of nodes.
    pub(super) fn new(mut communities: Vec<u32>) -> Self {
        let mut numbers = vec![None; communities.len()];
        let mut count = 0;
        for community in &mut communities {
            *community = *numbers[*community as usize].get_or_insert_with(|| {
                count += 1;
                count - 1
            });
        }
        Self { communities, count: count as usize }
    }

    pub(super) fn singletons(count: usize) -> Self {
        Self { communities: (0..count as u32).collect(), count }
    }

    fn members(&self) -> Vec<Vec<u32>> {
        let mut members = vec![Vec::new(); self.count];
        for (node, &community) in (0..).zip(&self.communities) {
            members[community as usize].push(node);
        }
        members
    }
}

/// Weights summed by community, cleared in the time it took to fill.
pub(super) struct Tally {
    weights: Vec<f64>,
    touched: Vec<u32>,
}

impl Tally {
    pub(super) fn new(communities: usize) -> Self {
        Self { weights: vec![0.0; communities], touched: Vec::new() }
    }

    #[inline]
    pub(super) fn add(&mut self, community: u32, weight: f64) {
        let sum = &mut self.weights[community as usize];
        if *sum == 0.0 {
            self.touched.push(community);
        }
        *sum += weight;
    }

    pub(super) fn get(&self, community: u32) -> f64 {
        self.weights[community as usize]
    }

    pub(super) fn drain(&mut self) -> impl Iterator<Item = (u32, f64)> {
        let Self { weights, touched } = self;
        touched.drain(..).map(|at| (at, std::mem::take(&mut weights[at as usize])))
    }
}

/// Symmetric adjacency lists. Loops are kept apart, as both their ends.
#[derive(Clone, Debug, Default)]
pub(super) struct Network {
    ends: Vec<usize>,
    neighbours: Vec<(u32, f64)>,
    loops: Vec<f64>,
    pub(super) strengths: Vec<f64>,
    /// The sum of the strengths: twice the weight of all edges.
    pub(super) total: f64,
}

impl Network {
    pub(super) fn new(nodes: usize, links: impl Iterator<Item = (u32, u32, f64)> + Clone) -> Self {
        // Modularity does not depend on the unit, and in this one no sum overflows.
        let unit = links.clone().map(|link| link.2).fold(f64::MIN_POSITIVE, f64::max);
        let mut lists = vec![Vec::new(); nodes];
        for (source, target, weight) in links {
            lists[source as usize].push((target, weight / unit));
            lists[target as usize].push((source, weight / unit));
        }
        let mut network = Self::default();
        let mut tally = Tally::new(nodes);
        for list in lists {
            list.into_iter().for_each(|(neighbour, weight)| tally.add(neighbour, weight));
            network.push_node(tally.drain());
        }
        network
    }

    fn push_node(&mut self, neighbours: impl Iterator<Item = (u32, f64)>) {
        let (mut own, mut strength) = (0.0, 0.0);
        for (neighbour, weight) in neighbours.filter(|&(_, weight)| weight > 0.0) {
            strength += weight;
            if neighbour as usize == self.ends.len() {
                own += weight;
            } else {
                self.neighbours.push((neighbour, weight));
            }
        }
        self.ends.push(self.neighbours.len());
        self.loops.push(own);
        self.strengths.push(strength);
        self.total += strength;
    }

    pub(super) fn node_count(&self) -> usize {
        self.ends.len()
    }

    pub(super) fn link_count(&self) -> usize {
        self.neighbours.len()
    }

    #[inline]
    pub(super) fn neighbours(&self, node: u32) -> &[(u32, f64)] {
        let start = node.checked_sub(1).map_or(0, |before| self.ends[before as usize]);
        &self.neighbours[start..self.ends[node as usize]]
    }

    fn neighbours_and_self(&self, node: u32) -> impl Iterator<Item = (u32, f64)> {
        self.neighbours(node).iter().copied().chain([(node, self.loops[node as usize])])
    }

    pub(super) fn modularity(&self, partition: &Partition) -> f64 {
        if self.total == 0.0 {
            return 0.0;
        }
        let mut strengths = vec![0.0; partition.count];
        let mut inside = 0.0;
        for (node, &community) in (0..).zip(&partition.communities) {
            strengths[community as usize] += self.strengths[node as usize];
            for (neighbour, weight) in self.neighbours_and_self(node) {
                if partition.communities[neighbour as usize] == community {
                    inside += weight;
                }
            }
        }
        let expected: f64 = strengths.iter().map(|strength| (strength / self.total).powi(2)).sum();
        inside / self.total - expected
    }

    /// The network with one node for each community.
    pub(super) fn aggregate(&self, partition: &Partition) -> Self {
        let mut network = Self::default();
        let mut tally = Tally::new(partition.count);
        for members in partition.members() {
            for member in members {
                for (neighbour, weight) in self.neighbours_and_self(member) {
                    tally.add(partition.communities[neighbour as usize], weight);
                }
            }
            network.push_node(tally.drain());
        }
        network
    }

    /// Each community's nodes, and the network among them alone.
    pub(super) fn split(&self, partition: &Partition) -> Vec<(Vec<u32>, Self)> {
        let community = |node: u32| partition.communities[node as usize];
        let mut ranks = vec![0; self.node_count()];
        let induce = |members: Vec<u32>| {
            (0..).zip(&members).for_each(|(rank, &member)| ranks[member as usize] = rank);
            let mut network = Self::default();
            for &member in &members {
                let inside = (self.neighbours_and_self(member))
                    .filter(|&(neighbour, _)| community(neighbour) == community(member));
                network.push_node(inside.map(|(other, weight)| (ranks[other as usize], weight)));
            }
            (members, network)
        };
        partition.members().into_iter().map(induce).collect()
    }
}
