//! Real data, against the counts that come with it.

use std::ops::RangeInclusive;

use treelapse_source::{InputFormat, LoadOptions};
use treelapse_testkit::corpus;
use treelapse_tree::NodeId;

use crate::support::{load_path, names, options};

#[test]
#[ignore = "needs TREELAPSE_CORPUS"]
fn steps_and_nodes_are_as_documented() {
    let cases: [(&str, usize, RangeInclusive<usize>); 10] = [
        ("phylo/mammals-424-genes.nwk", 424, 73..=73),
        ("phylo/plants-1kp-100-genes.nwk", 100, 100..=184),
        ("phylo/pythons-beast-posterior.nex", 101, 65..=65),
        ("phylo/pythons-beast-summary.nex", 1, 65..=65),
        ("phylo/whales-mrbayes-posterior.nex", 251, 42..=42),
        ("flights/counts.csv", 365, 282..=339),
        ("flights/delay.csv", 365, 31..=38),
        ("us-budget/outlays.csv", 54, 273..=484),
        ("junit4/files", 13, 146..=739),
        ("ictv/trees", 40, 336..=20_850),
    ];
    let data = corpus("data");
    for (path, steps, nodes) in cases {
        let sequence = load_path(data.join(path), &LoadOptions::default()).unwrap().sequence;
        let counts = || sequence.steps().iter().map(|step| step.tree().node_count());
        let range = counts().min().unwrap()..=counts().max().unwrap();
        assert_eq!((sequence.len(), range), (steps, nodes), "{path}");
    }
}

#[test]
#[ignore = "needs TREELAPSE_CORPUS"]
fn values_and_names_are_as_documented() {
    let data = corpus("data");
    let budget = load_path(data.join("us-budget/outlays.csv"), &LoadOptions::default()).unwrap();
    assert_eq!(budget.sequence.steps()[53].tree().value(NodeId::ROOT), Some(3_688_292_000.0));

    let junit = load_path(data.join("junit4/files"), &LoadOptions::default()).unwrap();
    assert_eq!(names(&junit)[6..], ["4.9", "4.10", "4.11", "4.12", "4.13", "4.13.1", "4.13.2"]);

    let all_words = options(|options| options.format = InputFormat::PrefixTree);
    let top_words = options(|options| {
        (options.format, options.top_words) = (InputFormat::PrefixTree, 100.try_into().ok())
    });
    let trees = |folder, options| {
        let sequence = load_path(data.join("title-words").join(folder), options).unwrap().sequence;
        sequence.steps().iter().map(|step| step.tree().clone()).collect::<Vec<_>>()
    };
    assert_eq!(trees("top1000", &top_words), trees("top100", &all_words));
}
