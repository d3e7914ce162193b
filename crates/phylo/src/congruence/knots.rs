//! The places where two trees conflict, each of which can be undone by itself.
//!
//! A split that both trees have parts the problem in two: on either side of it, all that lies
//! beyond is one unit. So a conflict is as large as the branches around it, whatever the trees' size.

use super::nest::{Nest, Verdict};

/// The weight of the unit that stands for the root of rooted trees. It outweighs all tips, and so
/// never moves.
pub(super) const ROOT_WEIGHT: u64 = 1 << 40;

/// Some tips that are one side of a split in both trees.
#[derive(Clone, Copy, Debug)]
pub(super) struct Unit {
    /// The ranks of its first and last tip in the first tree, whose order may go round its end.
    pub(super) first: u32,
    pub(super) last: u32,
    /// How many tips it has.
    pub(super) weight: u64,
}

/// Two unrooted trees of the same units.
#[derive(Clone, Debug)]
pub(super) struct Knot {
    pub(super) nests: [Nest; 2],
    /// By their numbers. The nests may lack some.
    pub(super) units: Vec<Unit>,
}

/// A unit of a knot in the making.
#[derive(Clone, Copy, Debug)]
struct Strand {
    /// The least number among the old units that it holds, which is the same in both trees.
    name: u32,
    gap: i64,
    unit: Unit,
}

impl Knot {
    pub(super) fn len(&self) -> usize {
        self.nests[0].units.len()
    }

    pub(super) fn weight(&self) -> u64 {
        self.nests[0].units.iter().map(|&unit| self.units[unit as usize].weight).sum()
    }

    /// The unit that is least likely to move: the heaviest, and of equals one in the middle.
    pub(super) fn pivot(&self) -> u32 {
        let units = self.nests[0].units.iter().enumerate();
        let pivot = units.max_by_key(|&(position, &unit)| {
            (self.units[unit as usize].weight, position.min(self.len() - position))
        });
        pivot.map_or(0, |(_, &unit)| unit)
    }

    pub(super) fn without(&self, is_gone: impl Fn(u32) -> bool) -> Self {
        let nests = self.nests.each_ref().map(|nest| nest.without(&is_gone));
        Self { nests, units: self.units.clone() }
    }

    /// Both trees as they hang from one unit.
    pub(super) fn seen_from(&self, pivot: u32) -> [Nest; 2] {
        self.nests.each_ref().map(|nest| nest.seen_from(pivot))
    }

    /// How many splits of either tree conflict with the other.
    pub(super) fn count_conflicts(&self) -> usize {
        let [first, second] = self.seen_from(self.pivot());
        let verdicts = first.verdicts(&second).into_iter().chain(second.verdicts(&first));
        verdicts.filter(|&(_, verdict)| verdict == Verdict::Conflicting).count()
    }

    /// The smaller knots between the shared splits, without those that hold no conflict. Linear.
    pub(super) fn parts(&self) -> Vec<Self> {
        let pivot = self.pivot();
        let [first, second] = self.seen_from(pivot);
        let (firsts, seconds) =
            (self.strands(&first, &second, pivot), self.strands(&second, &first, pivot));
        firsts.into_iter().zip(seconds).map(|(first, second)| Self::tie([first, second])).collect()
    }

    /// The units of each part in one tree, last among them all that is outside it. The order of the
    /// parts is the same for both trees.
    fn strands(&self, own: &Nest, other: &Nest, pivot: u32) -> Vec<Vec<Strand>> {
        let unit_at = |position: Option<u32>| {
            let number = position.and_then(|position| own.units.get(position as usize));
            self.units[*number.unwrap_or(&pivot) as usize]
        };
        let mut verdicts = own.verdicts(other).into_iter().map(|(_, verdict)| verdict);
        let (whole, mut parts) = (self.weight(), Vec::new());
        let loose = std::cell::RefCell::new(Vec::new());
        own.fold(
            |position| {
                let (name, gap) = (own.units[position as usize], own.gap_after(position));
                loose.borrow_mut().push(Strand { name, gap, unit: unit_at(Some(position)) });
                (loose.borrow().len() - 1, false)
            },
            |fork, children| {
                let (start, mut loose) = (children[0].0, loose.borrow_mut());
                let has_conflict = children.iter().any(|child| child.1);
                if let Some(verdict) = verdicts.next().filter(|&found| found != Verdict::Shared) {
                    return (start, has_conflict || verdict == Verdict::Conflicting);
                }
                let inside = joined(&loose[start..]);
                if has_conflict {
                    let mut part = loose.split_off(start);
                    part.last_mut().into_iter().for_each(|last| last.gap = fork.depth - 1);
                    let unit = Unit {
                        first: unit_at(Some(fork.run.end)).first,
                        last: unit_at(fork.run.start.checked_sub(1)).last,
                        weight: whole - inside.unit.weight,
                    };
                    part.push(Strand { name: pivot, gap: 0, unit });
                    parts.push(((inside.name, fork.run.len()), part));
                }
                loose.truncate(start);
                loose.push(inside);
                (start, false)
            },
        );
        parts.sort_unstable_by_key(|part| part.0);
        parts.into_iter().map(|part| part.1).collect()
    }

    /// Numbers the units of a part anew, from 0.
    fn tie(strands: [Vec<Strand>; 2]) -> Self {
        let mut by_name = strands[0].clone();
        by_name.sort_unstable_by_key(|strand| strand.name);
        let entry = |strand: &Strand| {
            (by_name.partition_point(|other| other.name < strand.name) as u32, strand.gap)
        };
        let nests = strands.map(|strands| Nest::new(strands.iter().map(entry)));
        Self { nests, units: by_name.iter().map(|strand| strand.unit).collect() }
    }
}

/// The one unit that some neighbours make.
fn joined(strands: &[Strand]) -> Strand {
    strands[1..].iter().fold(strands[0], |all, next| Strand {
        name: all.name.min(next.name),
        gap: next.gap,
        unit: Unit {
            first: all.unit.first,
            weight: all.unit.weight + next.unit.weight,
            ..next.unit
        },
    })
}
