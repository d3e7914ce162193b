//! From the paths given to the inputs to read, in order.

use std::{
    fs::{self, File},
    path::{Path, PathBuf},
};

use foldhash::{HashMap, HashSet};
use rayon::prelude::*;

use crate::{
    InputFormat, LoadError, LoadOptions, Notice, NoticeKind, Problem,
    detect::{Guess, guess},
    error::Flaw,
    formats::ncbi,
    input::{Input, file_name},
    notice::short_list,
    steps::{has_tree_ending, name_pattern, sort_by_name},
    text::{Unpacked, decode_start},
};

/// Files that describe a folder, by their name before the first dot.
const DOCUMENTS: [&str; 12] = [
    "authors",
    "changelog",
    "citation",
    "copying",
    "desktop",
    "licence",
    "license",
    "makefile",
    "notice",
    "readme",
    "sha256sums",
    "thumbs",
];

/// The endings of documents, scripts and leftovers.
const OTHER_ENDINGS: [&str; 17] = [
    "bak", "doc", "docx", "html", "ipynb", "jpg", "log", "md", "pdf", "png", "py", "r", "rst",
    "sh", "svg", "swp", "toml",
];

/// The inputs of a sequence of hierarchies.
pub(crate) fn hierarchies(
    paths: &[PathBuf],
    options: &LoadOptions,
    notices: &mut Vec<Notice>,
) -> Result<Vec<Input<'static>>, LoadError> {
    let mut inputs = Vec::new();
    for path in paths {
        let found = match (options.format, ncbi::folder_of(path)) {
            (InputFormat::Git, _) => crate::formats::git::commits(path, options, notices),
            (InputFormat::Scan, _) => Ok(vec![Input::folder(path)]),
            (InputFormat::Auto | InputFormat::Ncbi, Some(folder)) => {
                Ok(vec![Input::folder(folder)])
            }
            _ if path.is_dir() => directory(path, options, notices, |found| choose(found, options)),
            _ => Ok(vec![Input::file(path)]),
        };
        inputs.extend(found.map_err(|flaw| flaw.of(path.display()))?);
    }
    // A shell gives both files of a dump for `taxdump/*.dmp`.
    inputs.dedup_by(|next, last| {
        next.path() == last.path()
            && options.format != InputFormat::Scan
            && last.path().is_some_and(Path::is_dir)
    });
    tell_apart(&mut inputs);
    Ok(inputs)
}

/// The steps in a directory, in order, with a notice of the entries that are none.
///
/// Hidden files and documents never are. Of the other entries, `choose` gives the inputs.
pub(crate) fn directory(
    path: &Path,
    options: &LoadOptions,
    notices: &mut Vec<Notice>,
    choose: impl FnOnce(Vec<&Path>) -> Vec<Input<'static>>,
) -> Result<Vec<Input<'static>>, Flaw> {
    let entries = fs::read_dir(path)?.map(|entry| Ok(entry?.path()));
    let mut entries = entries.collect::<Result<Vec<_>, Flaw>>()?;
    entries.sort();
    let values = options.values.as_ref().and_then(|values| values.canonicalize().ok());
    let is_values = |entry: &Path| values.is_some() && entry.canonicalize().ok() == values;
    let candidates = entries.iter().map(PathBuf::as_path);
    let mut inputs =
        choose(candidates.filter(|entry| !is_document(entry) && !is_values(entry)).collect());

    let chosen: HashSet<_> = inputs.iter().filter_map(Input::path).collect();
    let others =
        entries.iter().filter(|entry| !chosen.contains(entry.as_path()) && !is_values(entry));
    let others: Vec<_> = others.map(|entry| file_name(entry)).collect();
    match (inputs.is_empty(), others.is_empty()) {
        (true, true) => return Err(Problem::EmptyDirectory("it is empty".into()).into()),
        (true, false) => {
            return Err(Problem::EmptyDirectory(format!("it has {}", short_list(&others))).into());
        }
        (false, true) => {}
        (false, false) => {
            let message = format!("{}: passed over {}", path.display(), short_list(&others));
            notices.push(Notice::new(NoticeKind::PassedOver, message));
        }
    }
    sort_by_name(&mut inputs, |input| &input.name, options.date_order)?;
    Ok(inputs)
}

fn is_document(path: &Path) -> bool {
    let name = file_name(path).to_lowercase();
    let stem = name.split(['.', '-', '_']).next().unwrap_or_default();
    let ending = name.rsplit_once('.').map_or("", |(_, ending)| ending);
    name.starts_with(['.', '~'])
        || name.ends_with('~')
        || OTHER_ENDINGS.contains(&ending)
        || (DOCUMENTS.contains(&stem)
            && !has_tree_ending(&name)
            && !name.contains(char::is_numeric))
}

/// Picks the entries that are steps.
///
/// A file that is named like the clear cases is one of them however it looks, so that a broken step
/// stops the run and does not go missing. A doubtful file counts if there is no clear one,
/// or one of the same form and ending.
fn choose(entries: Vec<&Path>, options: &LoadOptions) -> Vec<Input<'static>> {
    let guesses: Vec<_> =
        entries.par_iter().filter_map(|&path| Some((path, sniff(path, options)?))).collect();
    let kind = |path: &Path, format| (format, path.extension().map(ToOwned::to_owned));
    let clear = guesses.iter().filter_map(|&(path, guess)| match guess {
        Guess::Clear(format) => Some(kind(path, format)),
        _ => None,
    });
    let clear: HashSet<_> = clear.collect();
    let accepted = |path, guess| match guess {
        Guess::Clear(format) => Some(format),
        Guess::Possible(format) if clear.is_empty() || clear.contains(&kind(path, format)) => {
            Some(format)
        }
        _ => None,
    };
    let pattern = |path: &Path| name_pattern(&file_name(path));
    let series: HashMap<_, _> = guesses
        .iter()
        .filter_map(|&(path, guess)| Some((pattern(path), accepted(path, guess)?)))
        .collect();
    let input = |(path, guess)| {
        let by_name = || series.get(&pattern(path)).copied();
        let by_ending = || has_tree_ending(&file_name(path)).then_some(InputFormat::Newick);
        let likely_format = Some(by_ending().or(accepted(path, guess)).or_else(by_name)?);
        let input = if path.is_dir() { Input::folder(path) } else { Input::file(path) };
        Some(Input { likely_format, ..input })
    };
    guesses.into_iter().filter_map(input).collect()
}

/// What the start of an entry looks like, or `None` if it cannot be a step.
fn sniff(path: &Path, options: &LoadOptions) -> Option<Guess> {
    let reads_dumps = matches!(options.format, InputFormat::Auto | InputFormat::Ncbi);
    match fs::metadata(path) {
        Ok(entry) if entry.is_dir() => (reads_dumps && ncbi::folder_of(path).is_some())
            .then_some(Guess::Clear(InputFormat::Ncbi)),
        // Opening a pipe or a device could wait for ever.
        Ok(entry) if !entry.is_file() || options.format == InputFormat::Ncbi => None,
        _ if options.format != InputFormat::Auto => Some(Guess::Clear(options.format)),
        _ if has_tree_ending(&file_name(path)) => Some(Guess::Clear(InputFormat::Newick)),
        _ => {
            let start = File::open(path).ok().and_then(|file| Unpacked::read_start(file).ok());
            Some(start.map_or(Guess::Nothing, |start| guess(&decode_start(start), options)))
        }
    }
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
