//! The section for each pair of steps: its findings with their changes, and its changes of value.

use serde::Serialize;
use treelapse_diff::ChangeKind;
use treelapse_explore::Comparison;
use treelapse_findings::{Finding, Growth, Total, amount, growth};
use treelapse_layout::numbers::count;
use treelapse_tree::{Choice, Sequence, Tree};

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

pub(crate) fn sections<'data>(
    sequence: &Sequence,
    pairs: &[Comparison],
    pictures: &'data Pictures,
    allowance: Allowance,
) -> Vec<PairSection<'data>> {
    let findings = allowance.findings.for_each(pairs.iter().map(|pair| pair.findings.len()));
    let shown = pairs.iter().flat_map(|pair| pair.findings.iter().take(findings));
    let lengths = Lengths {
        findings,
        changes: allowance.changes.for_each(shown.map(|finding| finding.changes.len())),
        growth: allowance.growth.for_each(pairs.iter().map(|_| usize::MAX)),
    };
    pairs.iter().map(|pair| PairSection::new(sequence, pair, pictures, lengths)).collect()
}

impl<'data> PairSection<'data> {
    fn new(
        sequence: &Sequence,
        pair: &Comparison,
        pictures: &'data Pictures,
        lengths: Lengths,
    ) -> Self {
        let [from, to] = [pair.pair.0, pair.pair.1].map(|step| &sequence[step]);
        let (shown, left_out) = pair.findings.split_at(lengths.findings.min(pair.findings.len()));
        let row = |(position, finding): (usize, &Finding)| {
            let picture = pictures.small.get(&(pair.pair.0, position));
            let lines =
                pair.changes_of(finding).map(|change| readable(&pair.line(sequence, change)));
            FindingRow::new(position + 1, finding, picture, Listed::first(lines, lengths.changes))
        };
        let mut leading: Vec<_> = shown.iter().enumerate().map(row).collect();
        let further = leading.split_off(LEADING.min(shown.len()));

        let kinds = ChangeKind::ALL.iter().filter(|&&kind| pair.summary.count(kind) > 0);
        let counts = kinds.map(|&kind| format!("{} {kind}", count(pair.summary.count(kind))));
        let changed = growth(from.tree(), to.tree(), pair.diff());
        let changed = changed.iter().map(|growth| GrowthRow::new(growth, from.tree(), to.tree()));
        Self {
            number: pair.pair.1.index(),
            name: readable(&format!("{} to {}", from.name(), to.name())),
            total: Total::of(&pair.findings).to_string(),
            counts: counts.collect::<Vec<_>>().join(", "),
            headline: pair.findings.first().map(|finding| readable(finding.headline())),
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
    fn new(growth: &Growth, old: &Tree, new: &Tree) -> Self {
        let (tree, node) = growth.node(old, new);
        let path = Some(tree.path(node).join("/")).filter(|path| !path.is_empty());
        let sign = if growth.difference > 0.0 { "+" } else { "" };
        Self {
            path: readable(path.as_deref().unwrap_or("The whole")),
            old_value: amount(growth.old_value),
            new_value: amount(growth.new_value),
            difference: format!("{sign}{}", amount(growth.difference)),
        }
    }
}
