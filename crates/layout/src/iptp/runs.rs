//! The links of one kind in one gap, kept at several levels of detail.

use std::{collections::hash_map::Entry, ops::Range};

use foldhash::{HashMap, HashMapExt as _, HashSet};
use treelapse_tree::NodeId;

/// The coarsest level cuts each plot into this many bins; each finer one has four times as many.
const FEWEST_BINS: u64 = 256;
/// How many runs share a bounding box.
const CHUNK: usize = 64;

/// Rows of the earlier plot that lead to rows of the later one. An end with no rows is a point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Run {
    pub(crate) from: [u32; 2],
    pub(crate) to: [u32; 2],
    /// How many changes it stands for.
    pub(crate) count: u32,
    /// How many rows those take, which is fewer than it spans once distant runs are merged.
    pub(crate) weight: u32,
    /// The two sides of its first change.
    pub(crate) old: Option<NodeId>,
    pub(crate) new: Option<NodeId>,
}

impl Run {
    pub(crate) fn new(
        from: [u32; 2],
        to: [u32; 2],
        old: Option<NodeId>,
        new: Option<NodeId>,
    ) -> Self {
        Self { from, to, count: 1, weight: (from[1] - from[0]).max(to[1] - to[0]), old, new }
    }

    /// How many rows its wider end reaches over.
    pub(crate) fn span(&self) -> u32 {
        (self.from[1] - self.from[0]).max(self.to[1] - self.to[0])
    }

    pub(crate) fn absorb(&mut self, other: &Self) {
        let hull = |own: [u32; 2], other: [u32; 2]| [own[0].min(other[0]), own[1].max(other[1])];
        (self.from, self.to) = (hull(self.from, other.from), hull(self.to, other.to));
        self.count += other.count;
        self.weight = self.weight.saturating_add(other.weight);
    }

    /// Whether the next run starts where this one ends, in both plots, or repeats it.
    pub(crate) fn continues_with(&self, next: &Self) -> bool {
        let follows = |own: [u32; 2], next: [u32; 2]| own[1] == next[0];
        let ends_alike = |own: [u32; 2], next: [u32; 2]| own[1] == next[1] && own[0] <= next[0];
        (follows(self.from, next.from) && follows(self.to, next.to))
            || (ends_alike(self.from, next.from) && ends_alike(self.to, next.to))
    }

    fn touches(&self, from: &Range<u32>, to: &Range<u32>) -> bool {
        let within = |end: [u32; 2], rows: &Range<u32>| end[0] <= rows.end && rows.start <= end[1];
        within(self.from, from) || within(self.to, to)
    }
}

/// The cells in which a run starts and ends, on both sides.
type Cells = [u32; 4];

/// One number hashes far quicker than four.
fn packed(cells: Cells) -> u128 {
    cells.into_iter().fold(0, |all, cell| all << u32::BITS | u128::from(cell))
}

/// Merges the runs that have the same cells, in order of first appearance. About `expected` are left.
fn merge_by(runs: &[Run], cells: impl Iterator<Item = Cells>, expected: usize) -> Vec<Run> {
    let mut merged: Vec<Run> = Vec::with_capacity(expected);
    let mut indices = HashMap::<_, usize>::with_capacity(expected);
    for (run, cells) in runs.iter().zip(cells) {
        match indices.entry(packed(cells)) {
            Entry::Occupied(entry) => merged[*entry.get()].absorb(run),
            Entry::Vacant(entry) => {
                entry.insert(merged.len());
                merged.push(*run);
            }
        }
    }
    merged
}

/// Merges the runs whose ends share a pixel, or the smallest doubling of it that leaves few enough.
/// `place` gives the y of both ends, none of which is above `origin`.
pub(crate) fn merge_within(
    runs: Vec<Run>,
    budget: usize,
    [origin, pixel]: [f32; 2],
    place: impl Fn(&Run) -> [[f32; 2]; 2],
) -> Vec<Run> {
    let in_pixels = |run| {
        let [from, to] = place(run);
        [from[0], from[1], to[0], to[1]].map(|y| ((y - origin) / pixel) as u32)
    };
    let pixels: Vec<Cells> = runs.iter().map(in_pixels).collect();
    let cells = |doublings| pixels.iter().map(move |own| own.map(|y| y.unbounded_shr(doublings)));
    let most = budget.min(runs.len());
    let mut seen = HashSet::with_capacity_and_hasher(most + 1, Default::default());
    let leaves_few = |&doublings: &u32| {
        seen.clear();
        runs.len() <= budget
            || cells(doublings).all(|own| !seen.insert(packed(own)) || seen.len() <= budget)
    };
    let doublings = (0..u32::BITS).find(leaves_few).unwrap_or(u32::BITS);
    merge_by(&runs, cells(doublings), most)
}

#[derive(Clone, Debug)]
struct Level {
    bins: u64,
    runs: Vec<Run>,
    hulls: Vec<Run>,
}

impl Level {
    fn new(bins: u64, runs: Vec<Run>) -> Self {
        let hull = |chunk: &[Run]| {
            let mut hull = chunk[0];
            chunk[1..].iter().for_each(|run| hull.absorb(run));
            hull
        };
        Self { bins, hulls: runs.chunks(CHUNK).map(hull).collect(), runs }
    }
}

/// Runs from the finest level, which has them all, to the coarsest.
#[derive(Clone, Debug)]
pub(crate) struct Runs {
    levels: Vec<Level>,
}

impl Runs {
    /// `rows` has the row counts of the two plots.
    pub(crate) fn new(runs: Vec<Run>, rows: [u32; 2]) -> Self {
        let mut levels = vec![Level::new(u64::MAX, runs)];
        let most = u64::from(rows[0].max(rows[1]));
        let all_bins = std::iter::successors(Some(FEWEST_BINS), |bins| Some(bins * 4));
        let all_bins: Vec<_> = all_bins.take_while(|&bins| bins * 4 <= most).collect();
        for &bins in all_bins.iter().rev() {
            let finer = &levels[levels.len() - 1].runs;
            if finer.len() <= CHUNK {
                break;
            }
            let bin = |row: u32, rows: u32| (u64::from(row) * bins / u64::from(rows.max(1))) as u32;
            let cells = finer.iter().map(|run| {
                let (from, to) =
                    (run.from.map(|row| bin(row, rows[0])), run.to.map(|row| bin(row, rows[1])));
                [from[0], from[1], to[0], to[1]]
            });
            let merged = merge_by(finer, cells, finer.len().min(2 * bins as usize));
            levels.push(Level::new(bins, merged));
        }
        Self { levels }
    }

    /// The runs with an end in the given rows, from the coarsest level with at least `bins` bins.
    pub(crate) fn visible(
        &self,
        bins: f64,
        from: Range<u32>,
        to: Range<u32>,
    ) -> impl Iterator<Item = Run> {
        let fine_enough = self.levels.iter().rfind(|level| level.bins as f64 >= bins);
        let level = fine_enough.unwrap_or(&self.levels[0]);
        let chunks = level.runs.chunks(CHUNK).zip(&level.hulls);
        let touches = move |run: &Run| run.touches(&from, &to);
        chunks.flat_map(move |(chunk, hull)| {
            let runs = if touches(hull) { chunk } else { &[] };
            runs.iter().copied().filter(touches.clone())
        })
    }

    /// The finest runs that lie within a merged one.
    pub(crate) fn within(&self, merged: Run) -> impl Iterator<Item = Run> {
        let holds = |outer: [u32; 2], inner: [u32; 2]| outer[0] <= inner[0] && inner[1] <= outer[1];
        self.visible(f64::INFINITY, merged.from[0]..merged.from[1], merged.to[0]..merged.to[1])
            .filter(move |run| holds(merged.from, run.from) && holds(merged.to, run.to))
    }
}
