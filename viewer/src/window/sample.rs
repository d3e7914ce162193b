//! The sample that the empty window offers: gzipped copies of `testdata/mononegavirales`.

use treelapse::{
    source::{LoadError, LoadOptions, load_bytes},
    tree::Sequence,
};

macro_rules! embedded {
    ($($name:literal),+) => {
        [$(($name, include_bytes!(concat!("../../sample/", $name, ".nwk.gz")).as_slice())),+]
    };
}

pub(super) fn load() -> Result<Sequence, LoadError> {
    let files = embedded!("2021-03-25", "2021-04-10", "2021-11-16", "2023-11-04", "2024-09-07");
    Ok(load_bytes(&files, &LoadOptions::default())?.sequence)
}
