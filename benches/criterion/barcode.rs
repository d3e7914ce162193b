//! The barcode view: the union, the model, and whole frames at 1920 by 1080.

use std::{cell::LazyCell, sync::Arc};

use criterion::Criterion;
use treelapse::{
    diff::{DiffOptions, UnionTree},
    layout::{
        Camera, Canvas, Theme,
        barcode::{Layout, Model, Options},
    },
    raster,
    tree::Sequence,
};
use treelapse_testkit::{Rng, random_tree, sequence};

/// Steps of one shape that each lack a few leaves, with random values that add up.
fn steps(count: usize, nodes: usize) -> Sequence {
    let rng = &mut Rng::with_seed(7);
    let shape = random_tree(rng, nodes, 3);
    sequence((0..count).map(|_| {
        let mut tree = shape.pruned(|_| rng.u32(..100) > 0).expect("some leaves stay");
        for leaf in tree.leaves().collect::<Vec<_>>() {
            tree.set_value(leaf, f64::from(rng.u32(1..1_000)));
        }
        tree.sum_values();
        tree
    }))
}

pub(crate) fn benchmarks(criterion: &mut Criterion) {
    for (name, count, nodes) in [("730x500", 730, 500), ("5x1000000", 5, 1_000_000)] {
        let mut group = criterion.benchmark_group(format!("barcode/{name}"));
        let sequence = LazyCell::new(|| steps(count, nodes));
        let merge = || UnionTree::new(&sequence, &DiffOptions::default()).expect("some steps");
        let union = LazyCell::new(|| Arc::new(merge()));
        let model = || Model::new(&sequence, Arc::clone(&union), &Options::default());
        group.bench_function("union", |bencher| bencher.iter(merge));
        group.bench_function("model", |bencher| bencher.iter(model));
        let model = LazyCell::new(model);
        group.bench_function("frame", |bencher| {
            let (model, mut pixels) = (&*model, vec![0; 1920 * 1080]);
            bencher.iter(|| {
                let layout = Layout::new(
                    model,
                    Canvas::new(1920, 1080),
                    Camera::default(),
                    Theme::default(),
                );
                raster::draw(&layout.scene(None), &mut pixels)
            });
        });
    }
}
