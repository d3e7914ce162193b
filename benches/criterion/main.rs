//! The criterion benchmarks, one module per stage. `cargo bench -p treelapse-benches -- NAME` runs some.

fn main() {
    let criterion = criterion::Criterion::default().sample_size(10).configure_from_args();
    criterion.final_summary();
}
