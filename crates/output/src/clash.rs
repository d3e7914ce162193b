//! Outputs that would destroy an input, or each other.

use std::{
    collections::HashMap,
    fs,
    path::{self, Component, Path, PathBuf},
};

use crate::links;

/// Why a run must not write its outputs. It displays as a whole message.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Clash {
    /// An output is an input.
    #[error(
        "{}: this is an input{}, and will not be overwritten; choose another output",
        output.display(),
        other_name(output, input)
    )]
    Input {
        /// The output, as it was given.
        output: PathBuf,
        /// The same file, as it was read.
        input: PathBuf,
    },
    /// Two outputs are one file.
    #[error(
        "{}: another output goes to the same file{}; give each its own",
        second.display(),
        other_name(second, first)
    )]
    Twice {
        /// The earlier output.
        first: PathBuf,
        /// The later one.
        second: PathBuf,
    },
}

fn other_name(named: &Path, other: &Path) -> String {
    let differs = named.as_os_str() != other.as_os_str();
    if differs { format!(" ({})", other.display()) } else { String::new() }
}

/// Makes sure that no output is an input or another output, by any spelling or through any link.
///
/// An input of `-` is standard input, and a directory stands for every file that is below it now.
/// Pipes and devices hold nothing to lose, and never clash.
///
/// # Errors
/// With the first output that clashes.
pub fn check(outputs: &[impl AsRef<Path>], inputs: &[impl AsRef<Path>]) -> Result<(), Clash> {
    let mut planned: HashMap<Identity, &Path> = HashMap::new();
    for output in outputs.iter().map(AsRef::as_ref) {
        if let Some(first) = Identity::of(output).and_then(|file| planned.insert(file, output)) {
            return Err(Clash::Twice { first: first.to_owned(), second: output.to_owned() });
        }
    }
    for input in inputs.iter().map(AsRef::as_ref) {
        let file = if input == Path::new("-") { Path::new("/dev/stdin") } else { input };
        if let Some(output) = file_below(file, outputs) {
            return Err(Clash::Input { output: output.to_owned(), input: output.to_owned() });
        }
        if let Some(&output) = Identity::of(file).and_then(|file| planned.get(&file)) {
            return Err(Clash::Input { output: output.to_owned(), input: input.to_owned() });
        }
    }
    Ok(())
}

/// The first of the outputs that is an existing file below `folder`, if that is a directory.
fn file_below<'run>(folder: &Path, outputs: &'run [impl AsRef<Path>]) -> Option<&'run Path> {
    let folder = folder.is_dir().then(|| folder.canonicalize().ok())??;
    let is_below = |file: PathBuf| file.is_file() && file.starts_with(&folder);
    outputs.iter().map(AsRef::as_ref).find(|output| resolve(output).is_some_and(is_below))
}

/// What two names of one file have in common.
#[derive(PartialEq, Eq, Hash)]
enum Identity {
    #[cfg(unix)]
    Inode {
        device: u64,
        number: u64,
    },
    Resolved(PathBuf),
}

impl Identity {
    fn of(path: &Path) -> Option<Self> {
        match fs::metadata(path) {
            Ok(found) if !found.is_file() => None,
            #[cfg(unix)]
            Ok(found) => {
                use std::os::unix::fs::MetadataExt as _;
                Some(Self::Inode { device: found.dev(), number: found.ino() })
            }
            _ => {
                // `new/../data.csv` does not exist until the run makes the folder `new`.
                let resolved = resolve(&links::target(path))?;
                let is_there = cfg!(unix) && resolved.is_file();
                if is_there { Self::of(&resolved) } else { Some(Self::Resolved(resolved)) }
            }
        }
    }
}

/// The full path without links or `..`, as far as it exists, and as written from there on.
fn resolve(path: &Path) -> Option<PathBuf> {
    let mut resolved = PathBuf::new();
    for part in path::absolute(path).ok()?.components() {
        match part {
            Component::ParentDir => _ = resolved.pop(),
            _ => resolved.push(part),
        }
        if matches!(part, Component::Normal(_)) {
            resolved = resolved.canonicalize().unwrap_or(resolved);
        }
    }
    Some(resolved)
}
