//! The criterion benchmarks, one module per stage. `cargo bench -p treelapse-benches -- NAME` runs some.

mod barcode;
mod diff;
mod icicle;
mod iptp;
mod matrix;
mod read;
mod robinson_foulds;

fn main() {
    let mut criterion = criterion::Criterion::default().sample_size(10).configure_from_args();
    read::benchmarks(&mut criterion);
    diff::bench(&mut criterion);
    robinson_foulds::bench(&mut criterion);
    matrix::bench(&mut criterion);
    iptp::bench(&mut criterion);
    barcode::benchmarks(&mut criterion);
    icicle::benchmarks(&mut criterion);
    criterion.final_summary();
}
