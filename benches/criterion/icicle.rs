//! Best similarities, and frames of the icicle view at 1920 by 1080.
//!
//! `TREELAPSE_BENCH_INPUT` names a folder of real steps; the last two are then compared too.

use std::{cell::LazyCell, path::PathBuf, sync::Arc};

use criterion::Criterion;
use treelapse::{
    diff::{DiffOptions, Matching, similarity},
    layout::{
        Canvas,
        icicle::{Layout, Panel, Partition, Style, Weight},
    },
    raster,
    source::{LoadOptions, load},
    tree::{NodeId, Step, Tree, TreeBuilder},
};
use treelapse_testkit::{Rng, ladder, random_binary_tree};

const LEAVES: usize = 100_000;

pub(crate) fn benchmarks(criterion: &mut Criterion) {
    let binary = |seed| random_binary_tree(&mut Rng::with_seed(seed), LEAVES);
    let shuffled_ladder = || {
        let mut numbers: Vec<_> = (0..LEAVES).collect();
        Rng::with_seed(3).shuffle(&mut numbers);
        let mut builder = TreeBuilder::new();
        for number in numbers {
            builder.open("");
            builder.leaf(&format!("t{number}"));
        }
        builder.close_to(0);
        builder.finish().expect("a ladder is one tree")
    };
    let steps = |trees: [Tree; 2]| trees.map(|tree| Step::new("", tree));
    compare(criterion, "binary", || steps([binary(1), binary(2)]));
    compare(criterion, "ladders", || steps([ladder(LEAVES - 1), shuffled_ladder()]));
    if let Some(folder) = std::env::var_os("TREELAPSE_BENCH_INPUT") {
        compare(criterion, "real", || {
            let loaded =
                load(&[PathBuf::from(folder)], &LoadOptions::default()).expect("readable steps");
            loaded.sequence.steps().last_chunk().expect("two steps").clone()
        });
    }
}

fn compare(criterion: &mut Criterion, name: &str, steps: impl FnOnce() -> [Step; 2]) {
    let mut group = criterion.benchmark_group(format!("icicle/{name}"));
    let steps = LazyCell::new(steps);
    let matching =
        LazyCell::new(|| Matching::new(steps[0].tree(), steps[1].tree(), &DiffOptions::default()));
    let best_matches = || similarity(steps[0].tree(), steps[1].tree(), &matching);
    group.bench_function("similarity", |bencher| {
        LazyCell::force(&matching);
        bencher.iter(best_matches);
    });
    let panels = LazyCell::new(|| {
        let [primary, secondary] = steps
            .clone()
            .map(|step| Arc::new(Partition::new(step, NodeId::ROOT, Weight::Leaves, &[])));
        [Panel::new(primary, secondary, Arc::new(best_matches()))]
    });
    // The pointer is on the root, whose nested plot has the most leaves to go through.
    group.bench_function("frame", |bencher| {
        let (layout, mut pixels) = (
            Layout::new(&*panels, Canvas::new(1920, 1080), Style::default()),
            vec![0; 1920 * 1080],
        );
        let pointer = layout.node_rect(0, NodeId::ROOT).map(|root| root.center());
        bencher.iter(|| raster::draw(&layout.scene(pointer), &mut pixels));
    });
}
