//! The bare shape of a tree, which is cheap to prune, to reroot and to compare.

use crate::shared_tips::{Run, Side};

/// What another tree says to a branch.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Verdict {
    /// Nothing: too few shared tips lie on one of its sides, as with the branch of a tip.
    #[default]
    Trivial,
    /// It has the same split.
    Shared,
    /// It lacks the split, but only because it is unresolved there.
    Compatible,
    /// It has a split that cannot be in one tree with this one.
    Conflicting,
}

/// A tree as its leaves in order, and the depth of the fork between each leaf and the next.
///
/// A leaf stands for a tip or for a whole clade, and is called a unit. Depths only have to grow
/// away from the root.
#[derive(Clone, Debug, Default)]
pub(super) struct Nest {
    pub(super) units: Vec<u32>,
    /// One for each unit. That of the last is [`END`].
    gaps: Vec<i64>,
}

/// Stands for the depth beyond either end, which is above every fork.
const END: i64 = i64::MIN;

/// An inner node.
#[derive(Clone, Copy, Debug)]
pub(super) struct Fork {
    pub(super) depth: i64,
    /// The positions of the units below it.
    pub(super) run: Run,
}

impl Nest {
    /// From each unit with the depth of the fork after it. The last depth is ignored.
    pub(super) fn new(entries: impl IntoIterator<Item = (u32, i64)>) -> Self {
        let (units, mut gaps): (_, Vec<_>) = entries.into_iter().unzip();
        if let Some(last) = gaps.last_mut() {
            *last = END;
        }
        Self { units, gaps }
    }

    /// The shared tips of a tree under the given numbers. One number more stands for the root.
    pub(super) fn of(side: &Side<'_>, numbers: impl Iterator<Item = u32>) -> Self {
        let mut gaps = Vec::with_capacity(side.count() as usize + 1);
        let mut highest = i64::MAX;
        for node in side.tree.nodes() {
            highest = highest.min(side.tree.depth(node).into());
            if side.tree.is_leaf(node) && side.run(node).len() == 1 {
                gaps.push(std::mem::replace(&mut highest, i64::MAX));
            }
        }
        Self::new(numbers.zip(gaps.into_iter().skip(1).chain([0, END])))
    }

    pub(super) fn gap_after(&self, position: u32) -> i64 {
        self.gaps[position as usize]
    }

    /// Works from the units up, and joins the results of each fork's children. Linear.
    pub(super) fn fold<T>(
        &self,
        mut leaf: impl FnMut(u32) -> T,
        mut join: impl FnMut(Fork, &mut [T]) -> T,
    ) -> Option<T> {
        let mut results = Vec::new();
        // The forks that have more children to come: depth, first result and first position.
        let mut open: Vec<(i64, usize, u32)> = Vec::new();
        for (&gap, position) in self.gaps.iter().zip(0..) {
            results.push(leaf(position));
            let mut first_position = position;
            while let Some((depth, first, start)) = open.pop_if(|fork| fork.0 > gap) {
                let run = Run { start, end: position + 1 };
                let joined = join(Fork { depth, run }, &mut results[first..]);
                results.truncate(first);
                results.push(joined);
                first_position = start;
            }
            if open.last().is_none_or(|fork| fork.0 < gap) {
                open.push((gap, results.len() - 1, first_position));
            }
        }
        results.pop()
    }

    pub(super) fn without(&self, is_gone: impl Fn(u32) -> bool) -> Self {
        let mut kept: Vec<(u32, i64)> = Vec::with_capacity(self.units.len());
        for (&unit, &gap) in self.units.iter().zip(&self.gaps) {
            if !is_gone(unit) {
                kept.push((unit, gap));
            } else if let Some((_, before)) = kept.last_mut() {
                *before = gap.min(*before);
            }
        }
        Self::new(kept)
    }

    pub(super) fn position_of(&self, unit: u32) -> usize {
        self.units.iter().position(|&own| own == unit).unwrap_or(0)
    }

    /// The other units, as they hang from this one. Their order starts after it and goes round.
    pub(super) fn seen_from(&self, pivot: u32) -> Self {
        let pivot = self.position_of(pivot);
        // Walks away from the pivot. A subtree that leaves the pivot's path at depth d is as deep
        // as before below that point, and the point itself comes to lie at depth -d.
        let outward = |gaps: &[i64], is_backward: bool| {
            let mut gaps = gaps.to_vec();
            if is_backward {
                gaps.reverse();
            }
            let mut leaves_at = *gaps.first()?;
            let turned = gaps[1..].iter().map(|&gap| {
                let turned = gap.max(leaves_at) - 2 * leaves_at;
                leaves_at = leaves_at.min(gap);
                turned
            });
            Some((turned.collect::<Vec<_>>(), leaves_at))
        };
        let after = outward(&self.gaps[pivot..self.gaps.len() - 1], false);
        let before = outward(&self.gaps[..pivot], true);
        let seam =
            after.as_ref().zip(before.as_ref()).map(|(after, before)| -after.1.max(before.1));
        let [after, before] = [after, before].map(|side| side.unwrap_or_default().0.into_iter());
        let gaps = after.chain(seam).chain(before.rev()).chain([END]);
        let units = self.units[pivot + 1..].iter().chain(&self.units[..pivot]);
        Self::new(units.copied().zip(gaps))
    }

    /// The position of each unit, by its number.
    fn positions(&self) -> Vec<u32> {
        let mut positions = vec![0; self.units.iter().max().map_or(0, |&most| most as usize + 1)];
        for (&unit, position) in self.units.iter().zip(0..) {
            positions[unit as usize] = position;
        }
        positions
    }

    /// The same tree with each fork's children in the order of their first units in another.
    fn sorted_like(&self, model: &Self) -> Self {
        let ranks = model.positions();
        // For each position, the one that comes to follow it, and the gap between them.
        let mut links = vec![(0, END); self.units.len()];
        let whole = self.fold(
            |position| (ranks[self.units[position as usize] as usize], position, position),
            |fork, children| {
                children.sort_unstable();
                for pair in children.windows(2) {
                    links[pair[0].2 as usize] = (pair[1].1, fork.depth);
                }
                (children[0].0, children[0].1, children[children.len() - 1].2)
            },
        );
        let first = whole.map(|(_, first, _)| first as usize);
        let order = std::iter::successors(first, |&position| Some(links[position].0 as usize));
        Self::new(order.take(links.len()).map(|position| (self.units[position], links[position].1)))
    }

    /// What a tree of the same units says to each clade but the whole, in the order of a fold.
    ///
    /// A clade fits into the other tree if it is a union of siblings there. Once those are sorted
    /// like this tree they stand side by side (Jansson, Shen and Sung 2016), so the clade must be an
    /// unbroken run that no fork deeper than its own top joins to a neighbour.
    pub(super) fn verdicts(&self, other: &Self) -> Vec<(Run, Verdict)> {
        let other = other.sorted_like(self);
        let positions = other.positions();
        let mut verdicts = Vec::with_capacity(self.units.len());
        self.fold(
            |position| (Run::around(positions[self.units[position as usize] as usize]), i64::MAX),
            |fork, children| {
                let cover = children.iter().fold(Run::NONE, |cover, child| cover.cover(child.0));
                let tops = children.iter().map(|&(run, top)| {
                    if run.end == cover.end { top } else { top.min(other.gap_after(run.end - 1)) }
                });
                let top = tops.min().unwrap_or(END);
                let before = cover.start.checked_sub(1).map_or(END, |at| other.gap_after(at));
                let outer = before.max(other.gap_after(cover.end - 1));
                let verdict = match top.cmp(&outer) {
                    _ if cover.len() != fork.run.len() => Verdict::Conflicting,
                    std::cmp::Ordering::Less => Verdict::Conflicting,
                    std::cmp::Ordering::Equal => Verdict::Compatible,
                    std::cmp::Ordering::Greater => Verdict::Shared,
                };
                verdicts.push((fork.run, verdict));
                (cover, top)
            },
        );
        verdicts.pop();
        verdicts
    }
}
