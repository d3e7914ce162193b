//! The criterion benchmarks, one module per stage. `cargo bench -p treelapse-benches -- NAME` runs some.

mod barcode;
mod icicle;
mod iptp;
mod matrix;
mod read;

fn main() {
    let mut criterion = criterion::Criterion::default().sample_size(10).configure_from_args();
    read::benchmarks(&mut criterion);
    matrix::bench(&mut criterion);
    iptp::bench(&mut criterion);
    barcode::benchmarks(&mut criterion);
    icicle::benchmarks(&mut criterion);
    criterion.final_summary();
}
