//! Matching and changes. `TREELAPSE_BENCH_INPUT` may name a folder of real steps to compare as well.

use std::env;

use criterion::{Criterion, Throughput};
use treelapse::{
    diff::{DiffOptions, diff, diff_sequence},
    source::{LoadOptions, load},
    tree::Tree,
};
use treelapse_testkit::{Draft, Rng, ladder, random_binary_tree, random_tree, sequence};

const NODES: usize = 200_000;

/// A tree and a version with one edit for each hundred nodes.
fn edited(mut draft: Draft, rng: &mut Rng) -> (Tree, Tree) {
    let old = draft.tree();
    draft.edit(rng, NODES / 100);
    (old, draft.tree())
}

fn regrafted(old: Tree, rng: &mut Rng) -> (Tree, Tree) {
    let mut draft = Draft::of(&old);
    for _ in 0..100 {
        draft.regraft(rng);
    }
    (old, draft.tree())
}

pub(crate) fn bench(criterion: &mut Criterion) {
    let rng = &mut Rng::with_seed(1);
    let unique = Draft::of(&random_tree(rng, NODES, 20));
    let mut repeated = unique.clone();
    repeated.labels.fill_with(|| format!("file{}", rng.usize(..1000)));
    let pairs = [
        ("unique labels", edited(unique, rng)),
        ("repeated labels", edited(repeated, rng)),
        ("regrafted phylogeny", regrafted(random_binary_tree(rng, NODES / 2), rng)),
        ("regrafted ladder", regrafted(ladder(NODES / 2), rng)),
        ("unrelated phylogenies", [(); 2].map(|()| random_binary_tree(rng, NODES / 2)).into()),
    ];
    let options = DiffOptions::default();
    let mut group = criterion.benchmark_group("diff");
    group.throughput(Throughput::Elements(NODES as u64));
    for (name, (old, new)) in &pairs {
        group.bench_function(*name, |bencher| bencher.iter(|| diff(old, new, &options)));
    }

    let small = Draft::of(&random_tree(rng, 100, 5));
    let history = sequence((0..NODES / 100).map(|_| {
        let mut step = small.clone();
        step.edit(rng, 4);
        step.tree()
    }));
    let mut sequences = vec![("many small steps", history)];
    if let Some(folder) = env::var_os("TREELAPSE_BENCH_INPUT") {
        let loaded = load(&[folder.into()], &LoadOptions::default());
        sequences.push(("real steps", loaded.expect("the steps are readable").sequence));
    }
    for (name, steps) in &sequences {
        let nodes = steps.steps().iter().skip(1).map(|step| step.tree().node_count() as u64);
        group.throughput(Throughput::Elements(nodes.sum()));
        group.bench_function(*name, |bencher| bencher.iter(|| diff_sequence(steps, &options)));
    }
    group.finish();
}
