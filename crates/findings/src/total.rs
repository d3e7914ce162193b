//! Many findings in one phrase.

use std::{cmp::Reverse, fmt};

use treelapse_tree::Choice;

use crate::{
    finding::{Finding, FindingKind},
    wording::{Noun, number},
};

/// How many findings and changes there are. It displays as `12 findings from 340 changes`.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Total {
    by_kind: [usize; FindingKind::ALL.len()],
    changes: usize,
}

impl Total {
    /// The total of these findings.
    pub fn of(findings: &[Finding]) -> Self {
        let mut total = Self { by_kind: [0; _], changes: 0 };
        for finding in findings {
            total.by_kind[finding.kind as usize] += 1;
            total.changes += finding.changes.len();
        }
        total
    }

    /// The phrase for findings that a list leaves out: `12 more findings from 30 changes (9 moved,
    /// 3 renamed)`.
    pub fn as_rest(&self) -> String {
        let mut kinds: Vec<_> = FindingKind::ALL.iter().zip(self.by_kind).collect();
        kinds.retain(|&(_, count)| count > 0);
        kinds.sort_by_key(|&(_, count)| Reverse(count));
        let kinds = kinds.into_iter().map(|(kind, count)| format!("{} {kind}", number(count)));
        let phrase = self.phrase(Noun::new("more finding", "more findings"));
        format!("{phrase} ({})", kinds.collect::<Vec<_>>().join(", "))
    }

    fn phrase(&self, noun: Noun) -> String {
        let count = |kind: FindingKind| self.by_kind[kind as usize];
        let changes = Noun::new("change", "changes").counted(self.changes);
        let of_value = count(FindingKind::Grew) + count(FindingKind::Shrank);
        match (self.by_kind.iter().sum(), self.changes) {
            (0, _) => "no changes".to_owned(),
            (all, 0) => noun.counted(all),
            (all, _) if of_value > 0 => format!("{} from {changes} and values", noun.counted(all)),
            (all, _) => format!("{} from {changes}", noun.counted(all)),
        }
    }
}

impl fmt::Display for Total {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(&self.phrase(Noun::new("finding", "findings")))
    }
}
