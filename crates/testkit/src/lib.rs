//! Seeded random trees and other fixtures for the tests and benchmarks. Not published.

mod draft;
mod mutate;
mod shapes;

use std::path::{Path, PathBuf};

pub use draft::Draft;
pub use fastrand::Rng;
pub use mutate::mutated;
pub use shapes::{
    history, ladder, random_binary_tree, random_tree, sequence, sketch, star, valued,
};

/// Runs a property once for each seed below `cases`, and names the seed that fails.
pub fn for_each_seed(cases: u64, mut property: impl FnMut(&mut Rng)) {
    struct Report(u64);
    impl Drop for Report {
        fn drop(&mut self) {
            if std::thread::panicking() {
                eprintln!("the property failed with seed {}", self.0);
            }
        }
    }
    for seed in 0..cases {
        let _report = Report(seed);
        property(&mut Rng::with_seed(seed));
    }
}

/// A path under the repository's `testdata/`.
pub fn testdata(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../../testdata").join(path)
}

/// A path in the reference corpus: third-party data that cannot be kept in the repository.
///
/// # Panics
/// If `TREELAPSE_CORPUS` does not name its folder. A test that calls this is therefore `#[ignore]`d.
pub fn corpus(path: &str) -> PathBuf {
    corpus_if_any(path).expect("TREELAPSE_CORPUS names the folder of the corpus")
}

/// The same for a benchmark, which falls back to generated data. A test would pass unseen.
pub fn corpus_if_any(path: &str) -> Option<PathBuf> {
    std::env::var_os("TREELAPSE_CORPUS").map(|folder| Path::new(&folder).join(path))
}

/// Makes the working directory a scratch folder with a copy of one folder of `testdata/`, so that a
/// doctest can use the paths that a reader of the README would.
pub fn enter_copy_of(sample: &str) -> tempfile::TempDir {
    let enter = || -> std::io::Result<_> {
        let scratch = tempfile::tempdir()?;
        let copy = scratch.path().join("testdata").join(sample);
        std::fs::create_dir_all(&copy)?;
        for file in std::fs::read_dir(testdata(sample))? {
            let file = file?;
            std::fs::copy(file.path(), copy.join(file.file_name()))?;
        }
        std::env::set_current_dir(scratch.path())?;
        Ok(scratch)
    };
    enter().expect("a scratch copy of the sample")
}
