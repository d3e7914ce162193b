//! Writing a sequence as one file per step.

mod form;
mod json;
mod names;
mod table;

use std::{
    fs, io,
    path::{Path, PathBuf},
};

use foldhash::HashSet;
pub use form::OutputFormat;
use rayon::prelude::*;
use treelapse_output::Clash;
use treelapse_tree::{Choice, Sequence, Step};

use crate::{
    discover::step_list::{self, StepList},
    input::{Input, file_name},
    notice::{Notice, NoticeKind, short_list},
};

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

/// What was written.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Saved {
    /// The file of each step.
    pub files: Vec<PathBuf>,
    /// What the form has no place for, and what else the folder holds.
    pub notices: Vec<Notice>,
}

/// As [`save`] with [`OutputFormat::Newick`]. It returns only the files.
///
/// # Errors
/// As [`save`].
pub fn save_newick(
    sequence: &Sequence,
    folder: &Path,
    inputs: &[PathBuf],
) -> Result<Vec<PathBuf>, SaveError> {
    Ok(save(sequence, OutputFormat::Newick, folder, inputs)?.files)
}

/// Writes each step to a file such as `folder/STEP.nwk`, making the folder if need be.
///
/// In a step's name, `_` replaces what could lead out of the folder or is not allowed in a file's
/// name; names that then coincide are numbered. Where the files' names would not give back the
/// names and the order of the steps, a hidden list in the folder does. A file is replaced only once
/// its successor is complete. Linear, on all cores.
///
/// # Errors
/// If writing fails, or if it would replace one of `inputs`, a file directly in one of them, or a
/// file below one that was scanned as a step.
pub fn save(
    sequence: &Sequence,
    form: OutputFormat,
    folder: &Path,
    inputs: &[PathBuf],
) -> Result<Saved, SaveError> {
    let failed = |path: &Path, error| SaveError::Io(path.to_owned(), error);
    let mut list = names::files_of(sequence, form);
    let files: Vec<_> = list.files().map(|name| folder.join(name)).collect();
    let list_file = folder.join(step_list::FILE_NAME);
    let needs_list = list_file.exists() || !list.follows_from_files();
    let outputs: Vec<_> = files.iter().chain(needs_list.then_some(&list_file)).collect();
    check(&outputs, inputs, sequence)?;

    fs::create_dir_all(folder).map_err(|error| failed(folder, error))?;
    files.par_iter().zip(sequence.steps()).try_for_each(|(file, step)| {
        treelapse_output::write(file, |output| form.write(step.tree(), output))
            .map_err(|error| failed(file, error))
    })?;
    let notices = form.loss_notice(sequence).into_iter().chain(others_notice(folder, &list));
    let notices = notices.collect();
    if needs_list {
        // A list that cannot be read has nothing to keep.
        list.keep_earlier(StepList::read(&Input::file(&list_file)).unwrap_or_default());
        treelapse_output::write(&list_file, |output| list.write(output))
            .map_err(|error| failed(&list_file, error))?;
    }
    Ok(Saved { files, notices })
}

fn check(outputs: &[&PathBuf], inputs: &[PathBuf], sequence: &Sequence) -> Result<(), SaveError> {
    // Of a directory that was not scanned as a step, only the entries were read.
    let origins: HashSet<_> =
        sequence.steps().iter().filter_map(Step::origin).map(Path::new).collect();
    let whole = inputs.iter().filter(|path| origins.contains(path.as_path()) || !path.is_dir());
    let entries =
        inputs.iter().flat_map(fs::read_dir).flatten().flatten().map(|entry| entry.path());
    let inputs: Vec<_> = whole.cloned().chain(entries.filter(|path| !path.is_dir())).collect();
    treelapse_output::check(outputs, &inputs).map_err(|clash| match clash {
        Clash::Input { output, .. } => SaveError::WouldOverwriteInput(output),
        Clash::Twice { first, second } => {
            let cause = format!("this is the same file as {}, another step's", first.display());
            SaveError::Io(second, io::Error::other(cause))
        }
        other => SaveError::Io(outputs[0].clone(), io::Error::other(other)),
    })
}

/// Files from an earlier run would be read back as further steps.
fn others_notice(folder: &Path, written: &StepList) -> Option<Notice> {
    let written: HashSet<_> = written.files().collect();
    let is_other_step = |name: &String| {
        !written.contains(name.as_str())
            && !name.starts_with('.')
            && OutputFormat::ALL.iter().any(|form| name.ends_with(form.ending()))
    };
    let names = fs::read_dir(folder).ok()?.flatten().map(|entry| file_name(&entry.path()));
    let mut others: Vec<_> = names.filter(is_other_step).collect();
    others.sort();
    let message = format!(
        "{} also holds {}, which may be taken for steps when the folder is read",
        folder.display(),
        short_list(&others)
    );
    (!others.is_empty()).then(|| Notice::new(NoticeKind::Assumed, message))
}
