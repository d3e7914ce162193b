//! Robinson-Foulds distances.

use criterion::Criterion;
use treelapse::diff::{DiffOptions, Rooting, robinson_foulds, robinson_foulds_all_pairs};
use treelapse_testkit::{Draft, Rng, random_binary_tree, sequence};

pub(crate) fn bench(criterion: &mut Criterion) {
    let (rng, options) = (&mut Rng::with_seed(1), DiffOptions::default());
    let mut group = criterion.benchmark_group("robinson-foulds");
    let [old, new] = [(); 2].map(|()| random_binary_tree(rng, 200_000));
    group.bench_function("one large pair", |bencher| {
        bencher.iter(|| robinson_foulds(&old, &new, Rooting::Unrooted, &options));
    });

    let mut walk = Draft::of(&random_binary_tree(rng, 500));
    let similar = sequence((0..1000).map(|_| {
        walk.regraft(rng);
        walk.tree()
    }));
    let samples = [
        ("all pairs, similar", similar),
        ("all pairs, unrelated", sequence((0..1000).map(|_| random_binary_tree(rng, 500)))),
        (
            "all pairs, unequal leaves",
            sequence((400..500).map(|size| random_binary_tree(rng, size))),
        ),
    ];
    for (name, trees) in &samples {
        group.bench_function(*name, |bencher| {
            bencher.iter(|| robinson_foulds_all_pairs(trees, Rooting::Unrooted, &options).count());
        });
    }
    group.finish();
}
