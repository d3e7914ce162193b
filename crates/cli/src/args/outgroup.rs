//! `--outgroup A B C`, with paths before or after it.

use std::{ffi::OsString, path::Path};

const FLAG: &str = "--outgroup";

/// Repeats the flag before each further label. The labels end at a flag or at something that is
/// there to be read, which clap cannot tell from a label.
pub(crate) fn spelt_out(arguments: impl Iterator<Item = OsString>) -> Vec<OsString> {
    let mut spelt: Vec<OsString> = Vec::new();
    for argument in arguments {
        let (text, path) = (argument.to_string_lossy(), Path::new(&argument));
        let follows_label = spelt.iter().nth_back(1).is_some_and(|flag| flag == FLAG);
        if follows_label && !text.starts_with('-') && !text.contains('/') && !path.exists() {
            spelt.push(FLAG.into());
        }
        spelt.push(argument);
    }
    spelt
}
