//! Real data that cannot be kept in the repository. `TREELAPSE_CORPUS` names its folder.

use std::{collections::HashSet, fs};

use treelapse_diff::{ChangeKind, DiffOptions, MatchBy, diff, diff_sequence};
use treelapse_source::{LoadOptions, load};
use treelapse_testkit::corpus;
use treelapse_tree::Sequence;

use crate::story::{by, options};

fn ictv() -> Sequence {
    let trees = corpus("data/ictv/trees");
    load(&[trees], &LoadOptions::default()).expect("the corpus is readable").sequence
}

fn read(path: &str) -> String {
    fs::read_to_string(corpus(path)).expect("the corpus has the file")
}

#[test]
#[ignore = "needs TREELAPSE_CORPUS"]
fn ictv_counts_equal_the_table_of_its_source_wherever_labels_are_unique() {
    let steps = ictv();
    let source = read("data/ictv/SOURCE.md");
    let rows = source.lines().map(|line| line.split('|').map(str::trim).collect::<Vec<_>>());
    let rows: Vec<_> = rows.filter(|row| row.len() == 11 && steps.find(row[1]).is_some()).collect();
    let mut checked = 0;
    for (pair, diff) in rows.windows(2).zip(diff_sequence(&steps, &by(MatchBy::Label))) {
        if pair.iter().all(|row| row[9].is_empty()) {
            let kinds = [ChangeKind::Added, ChangeKind::Removed, ChangeKind::Moved];
            assert_eq!(kinds.map(|kind| diff.summary().count(kind).to_string()), pair[1][6..9]);
            checked += 1;
        }
    }
    assert_eq!(checked, 22);
}

/// How many of the reported renames are in the reference, and which share of them that is.
fn right_renames(steps: &Sequence, options: &DiffOptions) -> (usize, f64) {
    let (mut right, mut reported) = (0, 0);
    for names in ["2017", "2018a", "2018b", "2019", "2020"].windows(2) {
        let reference = read(&format!("data/ictv/renames/{}_{}.tsv", names[0], names[1]));
        let reference: HashSet<_> =
            reference.lines().filter_map(|line| line.split_once('\t')).collect();
        let tree = |name| steps[steps.find(name).expect("a release")].tree();
        let (old, new) = (tree(names[0]), tree(names[1]));
        for change in diff(old, new, options).changes() {
            if let (ChangeKind::Renamed, Some(was), Some(is)) =
                (change.kind, change.old, change.new)
            {
                reported += 1;
                right += usize::from(reference.contains(&(old.label(was), new.label(is))));
            }
        }
    }
    let (sure, all) = (options.sure_renames, options.guess_renames);
    println!("sure guesses {sure}, all guesses {all}: {right} of {reported} renames are right");
    (right, right as f64 / f64::from(reported))
}

#[test]
#[ignore = "needs TREELAPSE_CORPUS"]
fn ictv_renames_are_found() {
    let steps = ictv();
    let (right, share) = right_renames(&steps, &DiffOptions::default());
    assert!(right >= 140 && share >= 0.95, "{right} right, a share of {share}");
    let (right, share) = right_renames(&steps, &options(|options| options.sure_renames = true));
    assert!(right >= 140 && share > 0.95, "{right} right, a share of {share}");
    let (right, share) = right_renames(&steps, &options(|options| options.guess_renames = true));
    assert!(right >= 338 && share >= 0.91, "{right} right, a share of {share}");
}
