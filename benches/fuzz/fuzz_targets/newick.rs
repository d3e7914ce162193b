//! Any text is read as Newick or NEXUS without a panic, and what is read survives being written.

#![no_main]

use treelapse_newick::{parse, parse_tree, to_string};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    match parse(&String::from_utf8_lossy(bytes)) {
        Ok(document) => {
            for named in document.trees {
                let written = to_string(&named.tree);
                assert_eq!(parse_tree(&written), Ok(named.tree), "{written}");
            }
        }
        Err(error) => assert!(!error.to_string().is_empty()),
    }
});
