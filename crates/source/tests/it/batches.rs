//! A history that is too large for one batch.

use std::{
    fs,
    ops::ControlFlow,
    path::PathBuf,
    sync::atomic::{AtomicUsize, Ordering::SeqCst},
};

use tempfile::TempDir;
use treelapse_source::{LoadOptions, Observer, load, load_in_batches};
use treelapse_tree::Step;

use crate::support::{assert_says, folder, names, notices};

/// Long labels make a tree of 20 MB that is quick to read.
fn heavy_steps(count: usize) -> (TempDir, Vec<PathBuf>) {
    let tree = format!("({});", vec![format!("'{}'", "x".repeat(1_000_000)); 20].join(","));
    let files = folder(&[("t.nwk", &tree)]);
    let paths = vec![files.path().join("t.nwk"); count];
    (files, paths)
}

#[derive(Default)]
struct StepCount(AtomicUsize);

impl Observer for StepCount {
    fn step(&self, _: &Step) {
        self.0.fetch_add(1, SeqCst);
    }
}

#[test]
fn a_small_history_is_one_batch_with_its_notices() {
    let files = folder(&[("1.nwk", "(a,b);"), ("2.nwk", "(a,c)"), ("3.nwk", "(a);(b);")]);
    let (paths, options, mut batches) = ([files.path().into()], LoadOptions::default(), Vec::new());
    load_in_batches(&paths, &options, &(), &mut |batch| {
        batches.push((batch.sequence, batch.notices));
        ControlFlow::Continue(())
    })
    .unwrap();
    let whole = load(&paths, &options).unwrap();
    assert_says(&notices(&whole), &["2.nwk"]);
    assert_eq!(batches, [(whole.sequence, whole.notices)]);
}

#[test]
fn steps_come_in_order_and_reading_stays_one_batch_ahead() {
    let (files, mut paths) = heavy_steps(24);
    paths.push(files.path().join("broken.nwk"));
    fs::write(&paths[24], "(a,").unwrap();
    let (read, mut taken) = (StepCount::default(), Vec::new());
    let outcome = load_in_batches(&paths, &LoadOptions::default(), &read, &mut |batch| {
        taken.extend(names(&batch).into_iter().map(str::to_owned));
        assert!(read.0.load(SeqCst) <= taken.len() + 6);
        ControlFlow::Continue(())
    });
    assert_says(&outcome.unwrap_err().to_string(), &["broken.nwk"]);
    assert!(taken.len() >= 18 && taken[0] == "t");
    assert!(taken[1..].iter().zip(2..).all(|(name, number)| *name == format!("t ({number})")));
}

#[test]
fn the_taker_can_break_off() {
    let (_files, paths) = heavy_steps(1000);
    let (read, mut calls) = (StepCount::default(), 0);
    load_in_batches(&paths, &LoadOptions::default(), &read, &mut |_| {
        calls += 1;
        ControlFlow::Break(())
    })
    .unwrap();
    assert!(calls == 1 && read.0.into_inner() < 20);
}
