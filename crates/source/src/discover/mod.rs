//! From the paths given to the inputs to read, in order.

mod choose;
mod directory;
mod documents;
mod folders;
mod likeness;
mod listing;
pub(crate) mod package;
mod series;
pub(crate) mod step_list;
mod surroundings;
mod versions;

use std::path::{Path, PathBuf};

use choose::choose;
pub(crate) use directory::{Directory, Reading};
use documents::is_document;
use foldhash::{HashMap, HashSet};
use listing::Listing;
use step_list::StepList;

#[cfg(feature = "git")]
use crate::formats::git::commits as history;
use crate::{
    error::{LoadError, Problem, ProblemAt},
    formats::{archive::Archive, workbook::is_workbook},
    input::{Content, Input},
    notice::Notice,
    options::{InputFormat, LoadOptions},
    text::{Container, Unpacked},
};

/// The inputs of a sequence of hierarchies.
pub(crate) fn hierarchies(
    paths: &[PathBuf],
    given: &LoadOptions,
    notices: &mut Vec<Notice>,
) -> Result<Vec<Input<'static>>, LoadError> {
    let options = &match given.format {
        InputFormat::Git => given.clone(),
        _ => for_readers(given),
    };
    let mut directories = survey(paths, given.format, options)?;
    let mut inputs = Vec::new();
    let mut last_package = None;
    let mut parts = HashSet::default();
    let packages = package::around(paths, options.format);
    for ((path, package), directory) in paths.iter().zip(packages).zip(&mut directories) {
        // A package is one step for all its files, and another where one of them comes again.
        if package != last_package || parts.contains(path) {
            parts.clear();
        }
        let is_further_part = package.is_some() && !parts.is_empty();
        last_package = package;
        parts.insert(path);
        let found = match (given.format, package, directory.take()) {
            _ if is_further_part => continue,
            (_, Some(folder), _) => Ok(vec![Input::folder(folder)]),
            (InputFormat::Files, _, Some(directory)) => directory.inputs(notices),
            (_, _, Some(directory)) => directory.announced_inputs(notices),
            (InputFormat::Git, ..) => history(path, options, notices),
            (InputFormat::Scan, ..) => Ok(vec![Input::scanned(path)]),
            (InputFormat::Folders, ..) => Listing::of(Input::folder(path), options)
                .and_then(|listing| folders::subfolders(&listing, options, notices)),
            _ if path.is_dir() => steps_in(Input::folder(path), options, notices),
            // Several archives are opened each in its turn, so that they are not all in memory.
            _ if paths.len() > 1 => Ok(vec![Input::file(path)]),
            _ => steps_of_file(Input::file(path), options, notices),
        };
        inputs.extend(found.map_err(|problem| problem.of(path.display()))?);
    }
    tell_apart(&mut inputs);
    Ok(inputs)
}

/// The options for the readers of the inputs. A form that only chooses the inputs, as that of git
/// does, leaves the form of each input open.
pub(crate) fn for_readers(options: &LoadOptions) -> LoadOptions {
    let format = match options.format {
        InputFormat::Git => options.version_format,
        InputFormat::Files | InputFormat::Folders => InputFormat::Auto,
        format => format,
    };
    LoadOptions { format, ..options.clone() }
}

/// For each path that is a directory with more than one possible reading, what it holds.
///
/// Paths that are given together are compared with each other, so they must be read alike.
/// Directories whose readings differ are all scanned, as are those that git tracks. Beside a path
/// that is a file, a directory stands for its files.
fn survey<'load>(
    paths: &'load [PathBuf],
    form: InputFormat,
    options: &'load LoadOptions,
) -> Result<Vec<Option<Directory<'load>>>, LoadError> {
    let is_open = matches!(form, InputFormat::Auto | InputFormat::Files);
    let survey = |path: &'load PathBuf| {
        let is_open = is_open && path.is_dir() && !Directory::explains_itself(path);
        let directory = is_open.then(|| Directory::survey(path, options)).transpose();
        directory.map_err(|problem| problem.of(path.display()))
    };
    let mut directories = paths.iter().map(survey).collect::<Result<Vec<_>, _>>()?;
    let readings: Option<Vec<_>> =
        directories.iter().map(|it| Some(it.as_ref()?.reading)).collect();
    let common = match readings.as_deref() {
        _ if form == InputFormat::Files => Reading::Files,
        None | Some([]) => Reading::Files,
        Some([only]) => *only,
        Some([first, others @ ..]) => {
            let do_agree = others.iter().all(|other| other == first) && *first != Reading::History;
            if do_agree { *first } else { Reading::Scan }
        }
    };
    directories.iter_mut().flatten().for_each(|directory| directory.reading = common);
    Ok(directories)
}

#[cfg(not(feature = "git"))]
fn history(
    _: &Path,
    _: &LoadOptions,
    _: &mut Vec<Notice>,
) -> Result<Vec<Input<'static>>, ProblemAt> {
    Err(Problem::MissingFeature("git").into())
}

/// A file's content, once it is known what kind of file it is.
pub(crate) enum Opened {
    /// The top folder of an archive.
    Archive(Input<'static>),
    Workbook(Unpacked),
    Text(Unpacked),
}

/// Reads a file.
pub(crate) fn open(file: &Input<'_>) -> Result<Opened, ProblemAt> {
    let stored = file.stored()?;
    let container = Container::of(&stored.stream()?.start);
    if container == Some(Container::Tar) {
        let archive = Archive::tar(&stored, file.archive(), package::may_be_read)?;
        return Ok(Opened::Archive(file.opened(archive)));
    }
    let bytes = stored.unpack()?;
    if let Some(archive) = file.archive() {
        archive.spend(bytes.len() as u64)?;
    }
    Ok(match container {
        None => Opened::Text(bytes),
        Some(Container::Zip) if !is_workbook(&bytes) => {
            Opened::Archive(file.opened(Archive::zip(bytes, file.archive())?))
        }
        Some(_) => Opened::Workbook(bytes),
    })
}

/// The steps in a file that is an archive, or else the file itself.
fn steps_of_file(
    file: Input<'static>,
    options: &LoadOptions,
    notices: &mut Vec<Notice>,
) -> Result<Vec<Input<'static>>, ProblemAt> {
    if file.start().is_some_and(|start| Container::of(&start).is_some())
        && let Opened::Archive(top) = open(&file)?
    {
        return steps_in_archive(top, options, notices);
    }
    Ok(vec![file])
}

/// The steps in an archive, or in the one folder that it has. A lone step is named after the archive.
pub(crate) fn steps_in_archive(
    top: Input<'static>,
    options: &LoadOptions,
    notices: &mut Vec<Notice>,
) -> Result<Vec<Input<'static>>, ProblemAt> {
    notices.extend(top.archive().and_then(|archive| archive.warning(&top.origin)));
    let mut folder = top.clone();
    loop {
        let mut entries = folder.entries()?;
        entries.retain(|entry| !is_document(&entry.file_name));
        match <[_; 1]>::try_from(entries) {
            Ok([only]) if only.is_folder() => folder = only,
            _ => break,
        }
    }
    let mut steps = steps_in(folder, options, notices).map_err(in_archive)?;
    if let Some(archive) = top.archive() {
        archive.check_size(steps.iter().filter_map(|step| match &step.content {
            Content::Member(_, path) => Some(path.as_str()),
            _ => None,
        }))?;
    }
    if let [only] = steps.as_mut_slice() {
        only.name = top.name;
    }
    Ok(steps)
}

/// Words a problem of a directory for an archive.
fn in_archive(problem: ProblemAt) -> ProblemAt {
    if let ProblemAt::Input { problem, .. } = &problem
        && let Problem::EmptyDirectory(entries) = &**problem
    {
        return Problem::Unusable(format!("no hierarchy files in this archive ({entries})")).into();
    }
    problem
}

/// The folder itself if it is a package, and else the steps in it.
fn steps_in(
    folder: Input<'static>,
    options: &LoadOptions,
    notices: &mut Vec<Notice>,
) -> Result<Vec<Input<'static>>, ProblemAt> {
    if package::form_of(&folder, options.format).is_some() {
        return Ok(vec![folder]);
    }
    let list = folder.child(step_list::FILE_NAME).map(|file| StepList::read(&file)).transpose()?;
    let listing = Listing::of(folder, options)?;
    let steps = choose(listing.data(), options).into_iter().map(|file| file.input).collect();
    listing.in_order(&list.unwrap_or_default(), steps, options, notices)
}

/// The steps in a directory, which `choose` picks from the files that may be tables.
pub(crate) fn tables_in(
    path: &Path,
    options: &LoadOptions,
    notices: &mut Vec<Notice>,
    choose: impl FnOnce(Vec<&Input<'static>>) -> Vec<Input<'static>>,
) -> Result<Vec<Input<'static>>, ProblemAt> {
    let listing = Listing::of(Input::folder(path), options)?;
    listing.in_order(&StepList::default(), choose(listing.possible_tables()), options, notices)
}

/// Puts the folder before the names that several inputs have, if that tells them apart.
pub(crate) fn tell_apart(inputs: &mut [Input<'_>]) {
    let folder = |input: &Input<'_>| {
        Some(input.path()?.parent()?.file_name()?.to_string_lossy().into_owned())
    };
    let mut folders: HashMap<String, HashSet<_>> = HashMap::default();
    for input in &*inputs {
        folders.entry(input.name.clone()).or_default().insert(folder(input));
    }
    for input in inputs.iter_mut().filter(|input| folders[&input.name].len() > 1) {
        if let Some(folder) = folder(input) {
            input.name = format!("{folder}/{}", input.name);
        }
    }
}
