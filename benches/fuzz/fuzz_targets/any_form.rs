//! Any file goes through decoding, detection and its reader without a panic.

#![no_main]

use treelapse_source::{LoadOptions, load_bytes};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    match load_bytes(&[("input", bytes)], &LoadOptions::default()) {
        Ok(loaded) => assert!(!loaded.sequence.is_empty()),
        Err(error) => assert!(error.to_string().starts_with("input")),
    }
});
