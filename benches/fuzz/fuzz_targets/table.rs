//! Any text is read as a table or refused, with its rows accounted for, and so it is by its own roles.

#![no_main]

use treelapse_source::{InputFormat, LoadOptions, Loaded, load_bytes};

fn sizes(loaded: &Loaded) -> Vec<usize> {
    loaded.sequence.steps().iter().map(|step| step.tree().node_count()).collect()
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut options = LoadOptions::default();
    options.format = InputFormat::Table;
    options.skip_bad = bytes.len() % 2 == 1;
    let loaded = match load_bytes(&[("input", bytes)], &options) {
        Ok(loaded) => loaded,
        Err(error) => return assert!(error.to_string().contains("input")),
    };
    let plan = &loaded.plans[0];
    assert_eq!(plan.nodes, sizes(&loaded).iter().sum::<usize>());
    let left_out: usize = plan.left_out.iter().map(|rows| rows.count).sum();
    assert!(plan.rows.is_none_or(|rows| left_out <= rows * loaded.sequence.len()));
    if let Some(preview) = &plan.preview {
        options.columns = preview.to_columns();
        // The roles may be refused where they leave no room for a guess, but must not panic.
        let _ = load_bytes(&[("input", bytes), ("again", bytes)], &options);
    }
});
