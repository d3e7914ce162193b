//! The section for each pair of steps: its findings with their changes, and its changes of value.

use serde::Serialize;
use treelapse_diff::ChangeKind;
use treelapse_findings::{Finding, Total, amount};
use treelapse_history::{Comparison, rows::GrowthRow as Growth};
use treelapse_layout::numbers::count;
use treelapse_tree::Choice;

use crate::{
    allowance::{Allowance, LEADING, Listed},
    pictures::{Picture, Pictures},
    text::readable,
};

#[derive(Debug, Serialize)]
pub(crate) struct PairSection<'data> {
    /// The later step's position, which makes the section's address.
    number: usize,
    name: String,
    total: String,
    /// The changes of each kind, as `diff` counts them.
    counts: String,
    headline: Option<String>,
    leading: Vec<FindingRow<'data>>,
    further: Vec<FindingRow<'data>>,
    further_total: String,
    /// The findings that are in neither list, if any.
    left_out: Option<String>,
    lists_changes: bool,
    growth: Listed<GrowthRow>,
}

#[derive(Debug, Serialize)]
struct FindingRow<'data> {
    rank: usize,
    kind: &'static str,
    percent: String,
    headline: String,
    particulars: String,
    picture: Option<&'data Picture>,
    /// Whether it has a picture or changes to show.
    opens: bool,
    change_count: String,
    changes: Listed<String>,
}

#[derive(Debug, Serialize)]
struct GrowthRow {
    path: String,
    old_value: String,
    new_value: String,
    difference: String,
}

/// How many items each list of a sort may show.
#[derive(Clone, Copy)]
struct Lengths {
    findings: usize,
    changes: usize,
    growth: usize,
}

/// The sections of some pairs, before which so many others were left out.
pub(crate) fn sections<'data>(
    pairs: &[Comparison],
    skipped: usize,
    pictures: &'data Pictures,
    allowance: Allowance,
) -> Vec<PairSection<'data>> {
    let findings = allowance.findings.for_each(pairs.iter().map(|pair| pair.events().len()));
    let shown = pairs.iter().flat_map(|pair| pair.events().iter().take(findings));
    let lengths = Lengths {
        findings,
        changes: allowance.changes.for_each(shown.map(|finding| finding.changes.len())),
        growth: allowance.growth.for_each(pairs.iter().map(|_| usize::MAX)),
    };
    (skipped..)
        .zip(pairs)
        .map(|(position, pair)| PairSection::new(position, pair, pictures, lengths))
        .collect()
}

impl<'data> PairSection<'data> {
    fn new(
        pair_position: usize,
        pair: &Comparison,
        pictures: &'data Pictures,
        lengths: Lengths,
    ) -> Self {
        let (from, to, diff) = (pair.from(), pair.to(), pair.diff());
        let (shown, left_out) = pair.events().split_at(lengths.findings.min(pair.events().len()));
        let row = |(position, finding): (usize, &Finding)| {
            let picture = pictures.small.get(&(pair_position, position));
            let lines = finding
                .changes
                .iter()
                .map(|&row| readable(&pair.line(diff.changes()[row as usize])));
            FindingRow::new(position + 1, finding, picture, Listed::first(lines, lengths.changes))
        };
        let mut leading: Vec<_> = shown.iter().enumerate().map(row).collect();
        let further = leading.split_off(LEADING.min(shown.len()));

        let kinds = ChangeKind::ALL.iter().filter(|&&kind| diff.summary().count(kind) > 0);
        let counts = kinds.map(|&kind| format!("{} {kind}", count(diff.summary().count(kind))));
        let changed = pair.growth().map(GrowthRow::new);
        Self {
            number: pair_position + 1,
            name: readable(&format!("{} to {}", from.name(), to.name())),
            total: Total::of(pair.events()).to_string(),
            counts: counts.collect::<Vec<_>>().join(", "),
            headline: pair.events().first().map(|finding| readable(finding.headline())),
            further_total: Total::of(&shown[leading.len()..]).as_rest(),
            leading,
            further,
            left_out: (!left_out.is_empty()).then(|| Total::of(left_out).as_rest()),
            lists_changes: lengths.changes > 0 && shown.iter().any(|one| !one.changes.is_empty()),
            growth: Listed::first(changed, lengths.growth),
        }
    }
}

impl<'data> FindingRow<'data> {
    fn new(
        rank: usize,
        finding: &Finding,
        picture: Option<&'data Picture>,
        changes: Listed<String>,
    ) -> Self {
        Self {
            rank,
            kind: finding.kind.name(),
            percent: finding.percent(),
            headline: readable(finding.headline()),
            particulars: readable(&finding.text[finding.headline().len()..]),
            picture,
            opens: picture.is_some() || !finding.changes.is_empty(),
            change_count: count(finding.changes.len()),
            changes,
        }
    }
}

impl GrowthRow {
    fn new(growth: Growth<'_>) -> Self {
        let path = Some(growth.path.to_string()).filter(|path| !path.is_empty());
        let sign = if growth.difference > 0.0 { "+" } else { "" };
        Self {
            path: readable(path.as_deref().unwrap_or("The whole")),
            old_value: amount(growth.old_value),
            new_value: amount(growth.new_value),
            difference: format!("{sign}{}", amount(growth.difference)),
        }
    }
}
