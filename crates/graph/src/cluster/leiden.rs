//! The Leiden method for modularity (Traag, Waltman and van Eck 2019), with greedy refinement.

use std::{borrow::Cow, collections::VecDeque};

use fastrand::Rng;

use super::network::{Network, Partition, Tally};

/// Small networks get several fresh starts, until about this many links have been clustered.
const LINKS_FOR_RESTARTS: usize = 100_000;
const MOST_STARTS: usize = 32;
const MOST_ROUNDS: usize = 10;
/// A relative gain below this is rounding, and following it could go on for ever.
const NOISE: f64 = 1e-10;

/// How many fresh starts a network of so many links can afford.
pub(super) fn starts_for(links: usize) -> usize {
    (LINKS_FOR_RESTARTS / links.max(1)).clamp(1, MOST_STARTS)
}

pub(super) fn best_partition(network: &Network, most_starts: usize, rng: &mut Rng) -> Partition {
    let singletons = Partition::singletons(network.node_count());
    if network.link_count() == 0 {
        return singletons;
    }
    let mut best = (f64::MIN, singletons.clone());
    let least_gain = if network.link_count() > LINKS_FOR_RESTARTS { 1e-3 } else { 1e-6 };
    for _ in 0..starts_for(network.link_count()).min(most_starts) {
        let (mut quality, mut partition) = (f64::MIN, singletons.clone());
        for _ in 0..MOST_ROUNDS {
            partition = improve(network, partition, rng);
            let before = std::mem::replace(&mut quality, network.modularity(&partition));
            if quality < before + least_gain {
                break;
            }
        }
        if quality > best.0 + NOISE {
            best = (quality, partition);
        }
    }
    best.1
}

/// One round: move nodes, refine, aggregate, and again on the smaller network.
fn improve(network: &Network, mut partition: Partition, rng: &mut Rng) -> Partition {
    let mut network = Cow::Borrowed(network);
    let mut aggregates: Vec<u32> = (0..network.node_count() as u32).collect();
    loop {
        partition = move_nodes(&network, partition, rng);
        if partition.count == network.node_count() {
            break;
        }
        let mut refined = refine(&network, &partition, rng);
        if refined.count == network.node_count() {
            refined = partition.clone();
        }
        let mut coarse = vec![0; refined.count];
        for (&part, &community) in refined.communities.iter().zip(&partition.communities) {
            coarse[part as usize] = community;
        }
        aggregates.iter_mut().for_each(|node| *node = refined.communities[*node as usize]);
        network = Cow::Owned(network.aggregate(&refined));
        partition = Partition::new(coarse);
    }
    Partition::new(aggregates)
}

fn shuffled(network: &Network, rng: &mut Rng) -> Vec<u32> {
    let mut nodes: Vec<u32> = (0..network.node_count() as u32).collect();
    // `Rng::shuffle` draws `usize`s, which would make the result depend on the platform.
    for last in 1..nodes.len() {
        nodes.swap(last, rng.u32(..=last as u32) as usize);
    }
    nodes
}

/// Moves each node to its best community, and revisits only the neighbours of those that moved.
fn move_nodes(network: &Network, partition: Partition, rng: &mut Rng) -> Partition {
    let count = network.node_count();
    let mut empty: Vec<u32> = (partition.count as u32..count as u32).collect();
    let mut communities = partition.communities;
    let (mut totals, mut sizes) = (vec![0.0; count], vec![0_u32; count]);
    for (&community, strength) in communities.iter().zip(&network.strengths) {
        totals[community as usize] += strength;
        sizes[community as usize] += 1;
    }
    let mut queue = VecDeque::from(shuffled(network, rng));
    let mut queued = vec![true; count];
    let mut tally = Tally::new(count);
    while let Some(node) = queue.pop_front() {
        queued[node as usize] = false;
        let (home, strength) = (communities[node as usize], network.strengths[node as usize]);
        for &(neighbour, weight) in network.neighbours(node) {
            tally.add(communities[neighbour as usize], weight);
        }
        totals[home as usize] -= strength;
        sizes[home as usize] -= 1;
        let gain = |community: u32, weight: f64| {
            weight - strength * totals[community as usize] / network.total
        };
        let mut best = (home, gain(home, tally.get(home)));
        let alone = empty.last().filter(|_| sizes[home as usize] > 0).map(|&free| (free, 0.0));
        for (community, weight) in tally.drain().chain(alone) {
            if gain(community, weight) > best.1 + NOISE * strength {
                best = (community, gain(community, weight));
            }
        }
        let target = best.0;
        totals[target as usize] += strength;
        sizes[target as usize] += 1;
        if target == home {
            continue;
        }
        communities[node as usize] = target;
        empty.pop_if(|free| *free == target);
        if sizes[home as usize] == 0 {
            totals[home as usize] = 0.0;
            empty.push(home);
        }
        for &(neighbour, _) in network.neighbours(node) {
            if communities[neighbour as usize] != target && !queued[neighbour as usize] {
                queued[neighbour as usize] = true;
                queue.push_back(neighbour);
            }
        }
    }
    Partition::new(communities)
}

/// Splits each community into connected parts, by letting lone nodes join a neighbour within it.
fn refine(network: &Network, partition: &Partition, rng: &mut Rng) -> Partition {
    let mut parts = Partition::singletons(network.node_count()).communities;
    let mut totals = network.strengths.clone();
    let mut joined = vec![false; parts.len()];
    let mut tally = Tally::new(parts.len());
    for node in shuffled(network, rng) {
        if joined[node as usize] {
            continue;
        }
        let strength = network.strengths[node as usize];
        for &(neighbour, weight) in network.neighbours(node) {
            if partition.communities[neighbour as usize] == partition.communities[node as usize] {
                tally.add(parts[neighbour as usize], weight);
            }
        }
        let gains = tally.drain().map(|(part, weight)| {
            (part, weight - strength * totals[part as usize] / network.total)
        });
        let best = gains.max_by(|one, other| one.1.total_cmp(&other.1));
        if let Some((part, 0.0..)) = best {
            parts[node as usize] = part;
            totals[part as usize] += strength;
            joined[part as usize] = true;
        }
    }
    Partition::new(parts)
}
