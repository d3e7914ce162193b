//! Any text goes through the readers of OBO, RDF, the XML trees and all documents without a panic.
//!
//! The form is forced, so that the search need not find a start by which it would be recognised.

#![no_main]

use treelapse_source::{InputFormat, LoadOptions, load_bytes};

const FORMS: [InputFormat; 11] = [
    InputFormat::Obo,
    InputFormat::RdfXml,
    InputFormat::Turtle,
    InputFormat::OwlFunctional,
    InputFormat::PhyloXml,
    InputFormat::Nexml,
    InputFormat::Json,
    InputFormat::Yaml,
    InputFormat::Toml,
    InputFormat::Xml,
    InputFormat::Html,
];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for form in FORMS {
        let mut options = LoadOptions::default();
        (options.format, options.relations) = (form, vec!["part_of".into()]);
        match load_bytes(&[("input", bytes)], &options) {
            Ok(loaded) => assert!(!loaded.sequence.is_empty()),
            Err(error) => assert!(error.to_string().starts_with("input")),
        }
    }
});
