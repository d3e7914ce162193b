//! Tests of the findings through the crate's public face.

mod accounting;
mod events;
mod phylogenies;
mod planted;
mod values;

use treelapse_diff::{DiffOptions, diff};
use treelapse_findings::{Finding, findings};
use treelapse_tree::{NodeId, Tree};

/// The findings, after a check of what must hold for any two trees.
#[track_caller]
fn checked(old: &Tree, new: &Tree, options: &DiffOptions) -> Vec<Finding> {
    let diff = diff(old, new, options);
    let found = findings(old, new, &diff);
    let mut rows: Vec<_> = found.iter().flat_map(|finding| finding.changes.clone()).collect();
    rows.sort_unstable();
    assert!(rows.iter().copied().eq(0..diff.changes().len() as u32), "a row is lost or told twice");
    for finding in &found {
        assert!((0.0..=1.0).contains(&finding.share), "{finding:?}");
        assert!(!finding.headline().is_empty() && finding.text.starts_with(finding.headline()));
    }
    found
}

/// Each finding as its kind and sentence.
#[track_caller]
fn told_with(old: &Tree, new: &Tree, options: &DiffOptions) -> Vec<String> {
    let line = |finding: &Finding| format!("{}: {}", finding.kind, finding.text);
    checked(old, new, options).iter().map(line).collect()
}

#[track_caller]
fn told(old: &Tree, new: &Tree) -> Vec<String> {
    told_with(old, new, &DiffOptions::default())
}

fn labels<'tree>(tree: &'tree Tree, nodes: &[NodeId]) -> Vec<&'tree str> {
    nodes.iter().map(|&node| tree.label(node)).collect()
}
