//! How much of each list a report holds.

use serde::Serialize;
use treelapse_layout::numbers::count;

use crate::format::Format;

/// How many findings, or changes of value, a pair shows without a click.
pub(crate) const LEADING: usize = 15;

/// The most items of each sort in the whole report, and in any one list of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Allowance {
    pub(crate) pairs: usize,
    pub(crate) findings: Limit,
    pub(crate) changes: Limit,
    pub(crate) growth: Limit,
    pub(crate) gone: usize,
    /// Inputs, and notes on them.
    pub(crate) reading: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Limit {
    in_all: usize,
    in_one: usize,
}

impl Allowance {
    /// What fits into the format with labels of the usual length.
    pub(crate) fn of(format: Format) -> Self {
        let limit = |in_all, in_one| Limit { in_all, in_one };
        match format {
            Format::Html => Self {
                pairs: 400,
                findings: limit(2000, 500),
                changes: limit(16_000, 16_000),
                growth: limit(2000, 100),
                gone: 4000,
                reading: 60,
            },
            Format::Markdown => Self {
                pairs: 40,
                findings: limit(160, LEADING),
                changes: limit(300, 10),
                growth: limit(80, 10),
                gone: 25,
                reading: 8,
            },
        }
    }

    /// A smaller one, for a report that came out too large. `None` once nothing is left to give.
    pub(crate) fn reduced(self) -> Option<Self> {
        let less = |count: usize| count * 3 / 4;
        let cut = |limit: Limit| Limit { in_all: less(limit.in_all), ..limit };
        let findings = Limit { in_all: less(self.findings.in_all).max(1), ..self.findings };
        let reduced = Self {
            pairs: self.pairs.min(findings.in_all),
            findings,
            changes: cut(self.changes),
            growth: cut(self.growth),
            gone: less(self.gone),
            reading: less(self.reading),
        };
        (reduced != self).then_some(reduced)
    }
}

impl Limit {
    /// How many items each of some lists may show: short lists stay whole, and long ones share
    /// what is left equally.
    pub(crate) fn for_each(self, lengths: impl Iterator<Item = usize>) -> usize {
        let mut lengths: Vec<_> = lengths.collect();
        lengths.sort_unstable();
        let mut left = self.in_all;
        for (position, &length) in lengths.iter().enumerate() {
            let even = left / (lengths.len() - position);
            if length > even {
                return even.min(self.in_one);
            }
            left -= length;
        }
        self.in_one
    }
}

/// The items of a list that are shown, and how many are not, if any.
#[derive(Debug, Serialize)]
pub(crate) struct Listed<T> {
    items: Vec<T>,
    more: Option<String>,
}

impl<T> Listed<T> {
    /// These items, out of so many.
    pub(crate) fn of(items: Vec<T>, total: usize) -> Self {
        Self { more: (total > items.len()).then(|| count(total - items.len())), items }
    }

    /// The first items. The others are never made.
    pub(crate) fn first(items: impl ExactSizeIterator<Item = T>, most: usize) -> Self {
        let total = items.len();
        Self::of(items.take(most).collect(), total)
    }
}
