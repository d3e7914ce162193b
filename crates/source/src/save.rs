//! Writing a sequence as one Newick file per step.

use std::{
    fs::{self, File},
    io,
    path::{Path, PathBuf},
};

use foldhash::HashSet;
use rayon::prelude::*;
use treelapse_tree::{Sequence, Tree};

use crate::steps::UniqueNames;

/// File systems allow 255 bytes. This leaves room for a number and the ending.
const MAX_NAME_BYTES: usize = 200;

/// Why a sequence was not saved. It displays as a whole message.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum SaveError {
    /// This file is among the inputs. Nothing was written.
    #[error("{0}: this is an input, and will not be overwritten; choose another output folder")]
    WouldOverwriteInput(PathBuf),
    /// The system cannot write this file or folder.
    #[error("{0}: {1}")]
    Io(PathBuf, io::Error),
}

/// Writes each step to `folder/STEP.nwk`, making the folder if need be, and returns the files.
///
/// In a step's name, `_` replaces what could lead out of the folder or is not allowed in a file's
/// name; names that then coincide are numbered. A file is replaced only once its successor is
/// complete, and a link in its place is replaced, not followed. Linear, on all cores.
///
/// # Errors
/// If a file to be written is one of `inputs` or lies directly in one of them, or writing fails.
pub fn save_newick(
    sequence: &Sequence,
    folder: &Path,
    inputs: &[PathBuf],
) -> Result<Vec<PathBuf>, SaveError> {
    fs::create_dir_all(folder).map_err(|error| SaveError::Io(folder.to_owned(), error))?;
    let mut names = UniqueNames::default();
    let files: Vec<_> = (sequence.steps().iter())
        .map(|step| folder.join(format!("{}.nwk", names.claim(&safe_name(step.name())))))
        .collect();

    let protected = real_files(inputs);
    let is_input =
        |file: &&PathBuf| file.canonicalize().is_ok_and(|real| protected.contains(&real));
    if let Some(file) = files.iter().find(is_input) {
        return Err(SaveError::WouldOverwriteInput(file.clone()));
    }
    files.par_iter().zip(sequence.steps()).try_for_each(|(file, step)| {
        replace(file, folder, step.tree()).map_err(|error| SaveError::Io(file.clone(), error))
    })?;
    Ok(files)
}

/// The inputs and the entries of those that are directories, with all links resolved.
fn real_files(inputs: &[PathBuf]) -> HashSet<PathBuf> {
    let entries =
        inputs.iter().flat_map(fs::read_dir).flatten().flatten().map(|entry| entry.path());
    inputs.iter().cloned().chain(entries).flat_map(|path| path.canonicalize()).collect()
}

fn replace(file: &Path, folder: &Path, tree: &Tree) -> io::Result<()> {
    // A file made by the library itself would be readable by its owner only.
    let draft = tempfile::Builder::new().make_in(folder, |path| File::create_new(path))?;
    treelapse_newick::write(tree, draft.as_file())?;
    draft.persist(file)?;
    Ok(())
}

/// A name that is an ordinary, visible file on every system.
fn safe_name(step: &str) -> String {
    let is_unsafe = |letter: char| letter.is_control() || r#"/\:*?"<>|"#.contains(letter);
    let name = step[..step.floor_char_boundary(MAX_NAME_BYTES)].replace(is_unsafe, "_");
    let stem = name.split('.').next().unwrap_or_default().to_ascii_lowercase();
    let device = stem.trim_end_matches(|letter: char| letter.is_ascii_digit());
    let is_reserved = matches!(stem.as_str(), "" | "con" | "prn" | "aux" | "nul")
        || (matches!(device, "com" | "lpt") && stem.len() == 4);
    if is_reserved || name.starts_with('~') { format!("_{name}") } else { name }
}
