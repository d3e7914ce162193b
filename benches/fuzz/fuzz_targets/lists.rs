//! Any text is read as each form of list and of JSON without a panic, and no row goes uncounted.

#![no_main]

use treelapse_source::{InputFormat, LoadOptions, OutlineStyle, load_bytes};

const FORMS: [InputFormat; 8] = [
    InputFormat::Auto,
    InputFormat::Paths,
    InputFormat::Du,
    InputFormat::Outline,
    InputFormat::Json,
    InputFormat::Auspice,
    InputFormat::Ncdu,
    InputFormat::TreeJson,
];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for form in FORMS {
        let mut options = LoadOptions::default();
        options.format = form;
        match load_bytes(&[("input", bytes)], &options) {
            Ok(loaded) if form == InputFormat::Outline => {
                let plan = &loaded.plans[0];
                let left_out: usize = plan.left_out.iter().map(|rows| rows.count).sum();
                // The root is a row only if it is written as `.`.
                assert!(plan.nodes + left_out - plan.rows.unwrap_or(0) <= 1);
            }
            Ok(loaded) => assert!(!loaded.sequence.is_empty()),
            Err(error) => assert!(error.to_string().starts_with("input")),
        }
    }
    let mut stated = [(); 4].map(|()| LoadOptions::default());
    stated[0].delimiter = Some("spaces".to_owned());
    stated[1].outline_style = Some(OutlineStyle::Org);
    stated[2].outline_style = Some(OutlineStyle::Paragraphs);
    stated[3].outline_style = Some(OutlineStyle::Letters);
    for options in stated {
        if let Err(error) = load_bytes(&[("input", bytes)], &options) {
            assert!(error.to_string().starts_with("input"));
        }
    }
});
