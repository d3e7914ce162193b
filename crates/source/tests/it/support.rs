//! Short ways to load something and to say what came of it.

use std::{
    fs,
    io::{Cursor, Read, Write},
    path::Path,
};

use flate2::{Compression, read::GzEncoder};
use tempfile::TempDir;
use treelapse_source::{
    InputFormat, LoadError, LoadOptions, Loaded, Notice, Remedy, command_line, load, load_bytes,
};
use treelapse_testkit::{for_each_seed, mutated};
use zip::{ZipWriter, write::SimpleFileOptions};

pub(crate) fn options(change: impl FnOnce(&mut LoadOptions)) -> LoadOptions {
    let mut options = LoadOptions::default();
    change(&mut options);
    options
}

/// A scratch folder with these files, given as path and content.
pub(crate) fn folder(files: &[(&str, &str)]) -> TempDir {
    let folder = TempDir::new().expect("a scratch folder");
    for (name, content) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().expect("a parent")).expect("a writable folder");
        fs::write(path, content).expect("a writable file");
    }
    folder
}

pub(crate) fn load_path(
    path: impl AsRef<Path>,
    options: &LoadOptions,
) -> Result<Loaded, LoadError> {
    load(&[path.as_ref().to_owned()], options)
}

/// The steps of a load on one line, such as `2024: ((a=1)b=1)=1`, or else its error.
pub(crate) fn outline(outcome: Result<Loaded, LoadError>) -> String {
    let loaded = match outcome {
        Ok(loaded) => loaded,
        Err(error) => return format!("error: {}", with_flags(&error)),
    };
    let steps = loaded.sequence.steps().iter().map(|step| {
        let newick = treelapse_newick::to_string(step.tree());
        let short =
            newick.replace("[&value", "").replace("[&&treelapse:id=", "#").replace([']', '\''], "");
        format!("{}: {}", step.name(), short.trim_end_matches([';', '\n']))
    });
    steps.collect::<Vec<_>>().join(" | ")
}

/// The [`outline`] of a file named `f`.
pub(crate) fn read(content: impl AsRef<[u8]>) -> String {
    read_with(content, &LoadOptions::default())
}

pub(crate) fn read_with(content: impl AsRef<[u8]>, options: &LoadOptions) -> String {
    outline(load_bytes(&[("f", content.as_ref())], options))
}

pub(crate) fn names(loaded: &Loaded) -> Vec<&str> {
    loaded.sequence.steps().iter().map(|step| step.name()).collect()
}

pub(crate) fn notices(loaded: &Loaded) -> String {
    let line = |notice: &Notice| format!("{notice}{}\n", flags_of(notice.remedies().to_vec()));
    loaded.notices.iter().map(line).collect()
}

/// An error with the flags that it offers.
pub(crate) fn with_flags(error: &LoadError) -> String {
    let candidates = error.candidates().into_iter().map(Remedy::from);
    format!("{error}{}", flags_of(candidates.chain(error.remedies()).collect()))
}

fn flags_of(remedies: Vec<Remedy>) -> String {
    remedies.iter().map(|remedy| format!("\n  {}", command_line(&remedy.flags))).collect()
}

/// Checks that a text has each of the parts.
#[track_caller]
pub(crate) fn assert_says(text: &str, parts: &[&str]) {
    assert!(parts.iter().all(|part| text.contains(part)), "{text:?} lacks one of {parts:?}");
}

/// Checks that damaged copies of a file give trees or an error that names it, be its form told by
/// the content or forced.
pub(crate) fn assert_survives_damage(original: &[u8], form: InputFormat) {
    for options in [LoadOptions::default(), options(|options| options.format = form)] {
        assert!(load_bytes(&[("f", original)], &options).is_ok(), "{}", read(original));
        for_each_seed(400, |rng| match load_bytes(&[("f", &mutated(rng, original))], &options) {
            Ok(loaded) => assert!(!loaded.sequence.is_empty()),
            Err(error) => assert!(error.to_string().starts_with('f'), "{error}"),
        });
    }
}

pub(crate) fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut packed = Vec::new();
    GzEncoder::new(bytes, Compression::fast()).read_to_end(&mut packed).expect("packing in memory");
    packed
}

/// What a file named `f` gives with no option.
#[track_caller]
pub(crate) fn loaded(content: &str) -> Loaded {
    load_bytes(&[("f", content.as_bytes())], &LoadOptions::default()).expect("a file that is read")
}

pub(crate) fn zip(members: &[(&str, impl AsRef<[u8]>)]) -> Vec<u8> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in members {
        archive.start_file(*name, SimpleFileOptions::default()).expect("a new name");
        archive.write_all(content.as_ref()).expect("memory");
    }
    archive.finish().expect("memory").into_inner()
}
