//! Any names and contents in an archive, a `meta.xml` among them, are read without a panic.
//!
//! The archive itself is sound, since a search would hardly get past its checksums.

#![no_main]

use treelapse_source::{LoadOptions, load_bytes};

/// The names that make a folder a package, so that the search need not find them.
const NAMES: [&str; 9] = [
    "meta.xml",
    "taxon.txt",
    "Name.tsv",
    "Synonym.tsv",
    "NameUsage.csv",
    "default.yaml",
    "Taxon.csv",
    "nodes.dmp",
    "names.dmp",
];

libfuzzer_sys::fuzz_target!(|members: Vec<(u8, &str, &[u8])>| {
    let mut archive = tar::Builder::new(Vec::new());
    for (number, other_name, content) in members {
        let mut header = tar::Header::new_gnu();
        header.set_size(content.len() as u64);
        let name = NAMES.get(usize::from(number)).copied().unwrap_or(other_name);
        // The library refuses some names, and the member is then left out.
        _ = archive.append_data(&mut header, name, content);
    }
    let bytes = archive.into_inner().expect("writing to memory");
    match load_bytes(&[("input", &bytes)], &LoadOptions::default()) {
        Ok(loaded) => assert!(!loaded.sequence.is_empty()),
        Err(error) => assert!(error.to_string().starts_with("input")),
    }
});
