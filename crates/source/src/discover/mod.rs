//! From the paths given to the inputs to read, in order.

mod choose;
mod documents;
pub(crate) mod package;
pub(crate) mod step_list;

use std::path::{Path, PathBuf};

use choose::choose;
use documents::{is_document, is_markdown};
use foldhash::{HashMap, HashSet};
use step_list::StepList;

use crate::{
    error::{LoadError, Problem, ProblemAt},
    formats::archive::Archive,
    input::{Content, Input},
    notice::{Notice, NoticeKind, short_list},
    options::{InputFormat, LoadOptions},
    steps::sort_by_name,
    text::{Container, Unpacked},
};

/// The inputs of a sequence of hierarchies.
pub(crate) fn hierarchies(
    paths: &[PathBuf],
    options: &LoadOptions,
    notices: &mut Vec<Notice>,
) -> Result<Vec<Input<'static>>, LoadError> {
    let mut inputs = Vec::new();
    let mut last_package = None;
    let mut parts = HashSet::default();
    for (path, package) in paths.iter().zip(package::around(paths, options.format)) {
        // A package is one step for all its files, and another where one of them comes again.
        if package != last_package || parts.contains(path) {
            parts.clear();
        }
        let is_further_part = package.is_some() && !parts.is_empty();
        last_package = package;
        parts.insert(path);
        let found = match (options.format, package) {
            _ if is_further_part => continue,
            (_, Some(folder)) => Ok(vec![Input::folder(folder)]),
            #[cfg(feature = "git")]
            (InputFormat::Git, _) => crate::formats::git::commits(path, options, notices),
            #[cfg(not(feature = "git"))]
            (InputFormat::Git, _) => Err(Problem::MissingFeature("git").into()),
            (InputFormat::Scan, _) => Ok(vec![Input::folder(path)]),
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

/// Whether a zip file is a workbook in xlsx, xlsb or ods.
fn is_workbook(zip: &[u8]) -> bool {
    // The name of a member follows a header of this length in the directory at the end.
    const HEADER_BYTES: usize = 46;
    // OpenDocument has its type first, and unpacked.
    const TYPE_AT: usize = 30;
    let open_document = b"mimetypeapplication/vnd.oasis.opendocument.spreadsheet";
    let mut headers = memchr::memmem::rfind_iter(zip, b"PK\x01\x02");
    let has_at = |at: usize, text: &[u8]| zip.get(at..).is_some_and(|rest| rest.starts_with(text));
    has_at(TYPE_AT, open_document) || headers.any(|at| has_at(at + HEADER_BYTES, b"xl/workbook."))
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

/// Words a problem of a directory for an archive, to which `--scan` and `--git` do not apply.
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
    entries(&folder, &list.unwrap_or_default(), options, notices, |entries| {
        choose(entries, options)
    })
}

/// The steps in a directory, of which `choose` is given all that can be data.
pub(crate) fn directory(
    path: &Path,
    options: &LoadOptions,
    notices: &mut Vec<Notice>,
    choose: impl FnOnce(Vec<&Path>) -> Vec<Input<'static>>,
) -> Result<Vec<Input<'static>>, ProblemAt> {
    entries(&Input::folder(path), &StepList::default(), options, notices, |entries| {
        let data = entries.into_iter().filter(|entry| !is_markdown(&entry.file_name));
        choose(data.filter_map(Input::path).collect())
    })
}

/// The steps in a folder, in order, with a notice of the entries that are none.
///
/// Hidden files and documents never are. Of the other entries, `choose` gives the inputs.
/// Those on the `list` are steps in any case, and come first.
fn entries(
    folder: &Input<'_>,
    list: &StepList,
    options: &LoadOptions,
    notices: &mut Vec<Notice>,
    choose: impl FnOnce(Vec<&Input<'static>>) -> Vec<Input<'static>>,
) -> Result<Vec<Input<'static>>, ProblemAt> {
    let mut entries = folder.entries()?;
    let named = [&options.values, &options.crosswalk].into_iter().flatten();
    for named in named.filter_map(|path| path.canonicalize().ok()) {
        let is_named = |path: &Path| path.canonicalize().is_ok_and(|path| path == named);
        entries.retain(|entry| !entry.path().is_some_and(is_named));
    }
    entries.retain(|entry| entry.file_name != step_list::FILE_NAME);
    let mut inputs = list.steps_among(&entries);
    let listed: HashSet<_> = inputs.iter().map(|input| &input.file_name).collect();
    let mut unlisted =
        choose(entries.iter().filter(|entry| !is_document(&entry.file_name)).collect());
    unlisted.retain(|input| !listed.contains(&input.file_name));
    sort_by_name(&mut unlisted, |input| &input.name, options.date_order)?;
    if !inputs.is_empty() && !unlisted.is_empty() {
        let names: Vec<_> = unlisted.iter().map(|input| &input.file_name).collect();
        let (list, names) = (step_list::FILE_NAME, short_list(&names));
        let message = format!("{}: after the steps that {list} lists come {names}", folder.origin);
        notices.push(Notice::new(NoticeKind::Assumed, message));
    }
    inputs.append(&mut unlisted);

    let chosen: HashSet<_> = inputs.iter().map(|input| &input.file_name).collect();
    let names = entries.iter().map(|entry| &entry.file_name);
    let others: Vec<_> = names.filter(|name| !chosen.contains(name)).collect();
    match (inputs.is_empty(), others.is_empty()) {
        (true, true) => return Err(Problem::EmptyDirectory("it is empty".into()).into()),
        (true, false) => {
            return Err(Problem::EmptyDirectory(format!("it has {}", short_list(&others))).into());
        }
        (false, true) => {}
        (false, false) => {
            let message = format!("{}: passed over {}", folder.origin, short_list(&others));
            notices.push(Notice::new(NoticeKind::PassedOver, message));
        }
    }
    Ok(inputs)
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
