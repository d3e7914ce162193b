//! Reading files on all cores.

use std::{fmt, fs, path::PathBuf};

use rayon::prelude::*;
use treelapse_tree::{Sequence, Step};

use crate::names::{natural_order, step_name};

/// How to read the inputs.
#[derive(Clone, Debug, Default, PartialEq, serde::Serialize, serde::Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct LoadOptions {
    /// How many steps to leave out at the start.
    pub skip: usize,
}

/// What was read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Loaded {
    /// The steps.
    pub sequence: Sequence,
    /// What was assumed or left out.
    pub notices: Vec<Notice>,
}

/// Something assumed or left out.
#[derive(Clone, Debug, PartialEq)]
pub struct Notice(String);

impl fmt::Display for Notice {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}

/// Why nothing was loaded.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum LoadError {
    /// A file could not be read.
    #[error("{0}: {1}")]
    Io(PathBuf, std::io::Error),
    /// A file is not Newick.
    #[error("{0}:{1}")]
    Newick(PathBuf, treelapse_newick::Error),
    /// The observer asked to stop.
    #[error("reading was cancelled")]
    Cancelled,
}

/// Follows a load as it happens.
pub trait Observer: Sync {
    /// So many of all the inputs have been read.
    fn progress(&self, _done: usize, _total: usize) {}
    /// This step and all before it have been read.
    fn step(&self, _step: &Step) {}
    /// Whether to stop.
    fn is_cancelled(&self) -> bool {
        false
    }
}

impl Observer for () {}

/// Reads files and directories.
///
/// # Errors
/// If one cannot be read.
pub fn load(paths: &[PathBuf], options: &LoadOptions) -> Result<Loaded, LoadError> {
    load_with(paths, options, &())
}

/// As [`load`], telling an observer.
///
/// # Errors
/// If one cannot be read.
pub fn load_with(
    paths: &[PathBuf],
    options: &LoadOptions,
    observer: &dyn Observer,
) -> Result<Loaded, LoadError> {
    let name = |path: &PathBuf| {
        step_name(&path.file_name().unwrap_or_default().to_string_lossy()).to_owned()
    };
    let mut files = Vec::new();
    for path in paths {
        let Ok(entries) = fs::read_dir(path) else {
            files.push(path.clone());
            continue;
        };
        let mut found: Vec<_> = entries.flatten().map(|entry| entry.path()).collect();
        found.sort_by(|first, second| natural_order(&name(first), &name(second)));
        files.extend(found);
    }
    let read = |path: &PathBuf| {
        let text = fs::read_to_string(path).map_err(|error| LoadError::Io(path.clone(), error))?;
        treelapse_newick::parse(&text).map_err(|error| LoadError::Newick(path.clone(), error))
    };
    let documents: Vec<_> = files.par_iter().map(read).collect();
    let (mut steps, mut notices) = (Vec::new(), Vec::new());
    for (path, document) in files.iter().zip(documents) {
        let document = document?;
        notices.extend(
            document.warnings.iter().map(|warning| Notice(format!("{}:{warning}", path.display()))),
        );
        let several = document.trees.len() > 1;
        for (tree, number) in document.trees.into_iter().zip(1..) {
            let name = if several { format!("{}#{number}", name(path)) } else { name(path) };
            steps.push(Step::new(name, tree.tree));
        }
    }
    let sequence =
        steps.into_iter().skip(options.skip).inspect(|step| observer.step(step)).collect();
    Ok(Loaded { sequence, notices })
}
