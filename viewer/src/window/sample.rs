//! The sample that the empty window offers: gzipped copies of `testdata/mononegavirales`.

use std::io::Read as _;

use treelapse::{
    newick,
    tree::{Sequence, Step},
};

macro_rules! embedded {
    ($($date:literal),+) => { [$(($date, include_bytes!(concat!("../../sample/", $date, ".nwk.gz")).as_slice())),+] };
}

pub(super) fn load() -> anyhow::Result<Sequence> {
    let files = embedded!("2021-03-25", "2021-04-10", "2021-11-16", "2023-11-04", "2024-09-07");
    files
        .into_iter()
        .map(|(name, bytes)| {
            let mut text = String::new();
            flate2::read::GzDecoder::new(bytes).read_to_string(&mut text)?;
            Ok(Step::new(name, newick::parse_tree(&text)?))
        })
        .collect()
}
