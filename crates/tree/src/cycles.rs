//! Cutting the cycles out of the links between children and their parents.

use std::{cmp::Ordering, ops::Range};

/// A child and one of its parents, as positions among the nodes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Link {
    pub(crate) parent: u32,
    pub(crate) child: u32,
}

/// A link that was cut.
pub(crate) struct CutLink {
    pub(crate) link: Link,
    /// How many nodes its cycle had.
    pub(crate) cycle_length: usize,
    /// The first of them, from the link's child down.
    pub(crate) cycle_start: Vec<u32>,
}

/// How many nodes of a cycle are named. To name all of each would take quadratic time.
const NAMED_NODES: usize = 8;

#[derive(Clone, Copy, PartialEq)]
enum Visit {
    Waiting,
    /// On the way down, at this depth.
    Open(usize),
    Done,
}

/// Takes out links until no cycle is left, and returns them. `links` must be sorted.
///
/// A walk goes down from where the rest of the hierarchy enters a cycle, and cuts the links that
/// lead back up, so a cycle stays under what it was under. All else is decided by `compare`.
pub(crate) fn cut_cycles(
    links: &mut Vec<Link>,
    node_count: usize,
    compare: impl Fn(u32, u32) -> Ordering,
) -> Vec<CutLink> {
    let mut below = vec![0..0; node_count];
    let mut start = 0;
    for family in links.chunk_by(|left, right| left.parent == right.parent) {
        below[family[0].parent as usize] = start..start + family.len();
        start += family.len();
    }
    let mut visits = done_above_cycles(links, &below);
    let is_waiting = |node: u32| visits[node as usize] == Visit::Waiting;
    let mut rest: Vec<_> = (0..node_count as u32).filter(|&node| is_waiting(node)).collect();
    if rest.is_empty() {
        return Vec::new();
    }
    let entering = links.iter().filter(|link| !is_waiting(link.parent) && is_waiting(link.child));
    let mut entrances: Vec<_> = entering.map(|link| link.child).collect();
    entrances.sort_by(|&left, &right| compare(left, right));
    rest.sort_by(|&left, &right| compare(left, right));
    for &node in &rest {
        links[below[node as usize].clone()].sort_by(|left, right| compare(left.child, right.child));
    }

    let mut cuts = Vec::new();
    let mut way_down = Vec::new();
    for top in entrances.into_iter().chain(rest) {
        if visits[top as usize] == Visit::Waiting {
            visits[top as usize] = Visit::Open(0);
            way_down.push((top, below[top as usize].clone()));
        }
        while let Some((node, children)) = way_down.last_mut() {
            let Some(link) = children.next().map(|position| links[position]) else {
                visits[*node as usize] = Visit::Done;
                way_down.pop();
                continue;
            };
            match visits[link.child as usize] {
                Visit::Waiting => {
                    visits[link.child as usize] = Visit::Open(way_down.len());
                    way_down.push((link.child, below[link.child as usize].clone()));
                }
                Visit::Open(depth) => {
                    let cycle = &way_down[depth..];
                    let cycle_start = cycle.iter().take(NAMED_NODES).map(|it| it.0).collect();
                    cuts.push(CutLink { link, cycle_length: cycle.len(), cycle_start });
                }
                Visit::Done => {}
            }
        }
    }
    let mut gone: Vec<_> = cuts.iter().map(|cut| cut.link).collect();
    gone.sort_unstable();
    links.retain(|link| gone.binary_search(link).is_err());
    cuts
}

/// Marks as done the nodes that are neither on a cycle nor below one, by Kahn's algorithm.
fn done_above_cycles(links: &[Link], below: &[Range<usize>]) -> Vec<Visit> {
    let mut parents_left = vec![0_u32; below.len()];
    for link in links {
        parents_left[link.child as usize] += 1;
    }
    let mut visits = vec![Visit::Waiting; below.len()];
    let mut ready: Vec<_> = (0..below.len()).filter(|&node| parents_left[node] == 0).collect();
    while let Some(node) = ready.pop() {
        visits[node] = Visit::Done;
        for child in links[below[node].clone()].iter().map(|link| link.child as usize) {
            parents_left[child] -= 1;
            if parents_left[child] == 0 {
                ready.push(child);
            }
        }
    }
    visits
}
