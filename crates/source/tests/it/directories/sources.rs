//! Loads that start from files in memory, or from steps that are already made.

use std::sync::Arc;

use treelapse_source::{Given, LoadError, LoadOptions, Sources};
use treelapse_testkit::{sequence, sketch};

use crate::support::{names, options};

#[test]
fn steps_are_thinned_and_handed_on_without_a_copy() {
    let steps = sequence(["(a,b)", "(a,c)", "(a,d)", "(a,e)"].map(sketch));
    let sources = Sources { steps: Given::Steps(steps.clone()), crosswalk: None };
    let thinned =
        |skip| sources.load(&options(|it| (it.skip, it.every) = (skip, 2.try_into().ok())), &());
    let loaded = thinned(1).unwrap();
    assert_eq!(names(&loaded), ["2", "4"]);
    assert!(Arc::ptr_eq(loaded.sequence.steps()[0].tree(), steps.steps()[1].tree()));
    assert!(matches!(thinned(4), Err(LoadError::AllSkipped(4))));
}

#[test]
fn a_crosswalk_in_memory_is_the_record_of_bytes_and_of_steps() {
    let files = [("1.nwk", "(a,b);"), ("2.nwk", "(a,c);")];
    for steps in [
        Given::Bytes(files.map(|(name, text)| (name.into(), text.into())).to_vec()),
        Given::Steps(sequence(["(a,b)", "(a,c)"].map(sketch))),
    ] {
        let crosswalk = Some(("walk.csv".into(), "old,new\nb,c\n".into()));
        let loaded = Sources { steps, crosswalk }.load(&LoadOptions::default(), &()).unwrap();
        let record = loaded.sequence.steps()[1].tree().replacements();
        assert_eq!(record.map(|line| (line.old, line.new)).collect::<Vec<_>>(), [("b", Some("c"))]);
        assert!(loaded.files.is_empty());
    }
}
