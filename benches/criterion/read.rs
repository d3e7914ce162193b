//! Parsing, writing and loading. `TREELAPSE_BENCH_INPUT` names a real file or folder to load too.

use std::{fmt::Write, hint::black_box, io, path::PathBuf};

use criterion::{Criterion, Throughput};
use treelapse::{
    newick,
    source::{LoadOptions, load, load_bytes},
};
use treelapse_testkit::{Rng, ladder, random_binary_tree, random_tree};

pub(crate) fn benchmarks(criterion: &mut Criterion) {
    let mut rng = Rng::with_seed(1);
    let taxonomy = random_tree(&mut rng, 200_000, 12);
    let binary = random_binary_tree(&mut rng, 100_000);
    let posterior = (0..1000).map(|_| newick::to_string(&random_binary_tree(&mut rng, 500)));
    let (mut paths, mut ids) = (String::new(), String::from("id,parent,name\n"));
    for node in taxonomy.nodes() {
        let parent = taxonomy.parent(node).map(|parent| parent.to_string()).unwrap_or_default();
        // Writing to a string cannot fail.
        let _ = writeln!(paths, "{}\t{node}", taxonomy.path(node).join("/"));
        let _ = writeln!(ids, "{node},{parent},{}", taxonomy.label(node));
    }

    let mut group = criterion.benchmark_group("parse");
    for (name, text) in [
        ("taxonomy", newick::to_string(&taxonomy)),
        ("binary", newick::to_string(&binary)),
        ("ladder", newick::to_string(&ladder(100_000))),
        ("posterior", posterior.collect()),
        ("path list", paths),
        ("table of ids", ids),
    ] {
        group.throughput(Throughput::Bytes(text.len() as u64));
        group.bench_function(name, |bencher| {
            let files = [(name, text.as_bytes())];
            bencher.iter(|| {
                load_bytes(black_box(&files), &LoadOptions::default()).expect("valid input")
            });
        });
    }
    group.finish();

    criterion.bench_function("write/binary", |bencher| {
        bencher.iter(|| newick::write(black_box(&binary), io::sink()));
    });
    if let Some(path) = std::env::var_os("TREELAPSE_BENCH_INPUT") {
        let paths = [PathBuf::from(path)];
        criterion.bench_function("load/real", |bencher| {
            bencher.iter(|| load(&paths, &LoadOptions::default()).expect("valid input"));
        });
    }
}
