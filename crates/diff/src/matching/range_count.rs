//! Counting the values of a range within a stretch of a list, by the wavelet matrix of Claude and
//! Navarro (2012).

use crate::clusters::Run;

/// An index of a list of numbers: O(n log n) to build, O(log n) a query.
#[derive(Debug)]
pub(super) struct RangeCount {
    /// One for each bit of the values, from the highest.
    levels: Vec<Level>,
}

/// One bit of each value. The next level has the values with a zero here first.
#[derive(Debug)]
struct Level {
    /// Thirty-two bits, and how many ones come before them.
    words: Vec<(u32, u32)>,
    zeros: u32,
}

impl Level {
    #[inline]
    fn ones_before(&self, position: u32) -> u32 {
        let (bits, before) = self.words[position as usize / 32];
        before + (bits & ((1 << (position % 32)) - 1)).count_ones()
    }
}

impl RangeCount {
    /// Indexes values that are less than their number.
    pub(super) fn new(values: &[u32]) -> Self {
        let bit_count = usize::BITS - values.len().leading_zeros();
        let mut values = values.to_vec();
        let mut with_one = Vec::new();
        let level = |bit: u32| {
            let mut words = Vec::with_capacity(values.len() / 32 + 2);
            let mut ones = 0;
            for chunk in values.chunks(32) {
                let bits = chunk.iter().rev().fold(0, |bits, value| bits << 1 | value >> bit & 1);
                words.push((bits, ones));
                ones += bits.count_ones();
            }
            words.push((0, ones));
            with_one.extend(values.extract_if(.., |value| *value >> bit & 1 == 1));
            let zeros = values.len() as u32;
            values.append(&mut with_one);
            Level { words, zeros }
        };
        Self { levels: (0..bit_count).rev().map(level).collect() }
    }

    /// How many of the values at these positions lie in a range.
    pub(super) fn count(&self, positions: Run, values: Run) -> u32 {
        self.count_below(positions, values.end) - self.count_below(positions, values.start)
    }

    fn count_below(&self, Run { mut start, mut end }: Run, limit: u32) -> u32 {
        let mut count = 0;
        for (level, bit) in self.levels.iter().zip((0..self.levels.len()).rev()) {
            let (ones_to_start, ones_to_end) = (level.ones_before(start), level.ones_before(end));
            if limit >> bit & 1 == 1 {
                count += (end - start) - (ones_to_end - ones_to_start);
                (start, end) = (level.zeros + ones_to_start, level.zeros + ones_to_end);
            } else {
                (start, end) = (start - ones_to_start, end - ones_to_end);
            }
        }
        count
    }
}

#[cfg(test)]
mod tests {
    use treelapse_testkit::for_each_seed;

    use super::*;

    #[test]
    fn counts_equal_those_of_a_scan() {
        for_each_seed(200, |rng| {
            let length = rng.u32(1..=130);
            let values: Vec<_> = (0..length).map(|_| rng.u32(..length)).collect();
            let index = RangeCount::new(&values);
            for _ in 0..50 {
                let [positions, range] = [(); 2].map(|()| {
                    let start = rng.u32(..=length);
                    Run { start, end: rng.u32(start..=length) }
                });
                let scanned =
                    values[positions.indices()].iter().filter(|&&value| range.contains(value));
                assert_eq!(index.count(positions, range) as usize, scanned.count());
            }
        });
    }
}
