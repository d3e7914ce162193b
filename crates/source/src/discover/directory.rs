//! How a directory is read when the options do not say.
//!
//! The first reading that fits is taken: its files, its subfolders, its tables of edges, its history
//! in git, or a scan. `docs/formats/directories.md` has the rules in full.

use std::path::Path;

use foldhash::HashSet;
use treelapse_tree::words::thousands;

use super::{
    choose::{Chosen, choose},
    listing::Listing,
    package,
    series::{Series, sample},
    step_list,
    surroundings::Surroundings,
    versions::{is_version, largest_series, series_of},
};
use crate::{
    edges::is_table_of_edges,
    error::{Problem, ProblemAt},
    input::Input,
    notice::{Notice, NoticeKind, short_list},
    options::{InputFormat, LoadOptions},
    plan::Flag,
    remedy::Remedy,
};

/// The ways to read a directory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Reading {
    Files,
    Folders,
    Edges,
    History,
    Scan,
}

impl Reading {
    /// The options that state this reading of a directory.
    pub(crate) fn remedy(self, directory: &Path) -> Remedy {
        let form = |words, form: InputFormat| Remedy::new(words, [(Flag::Input, form.to_string())]);
        match self {
            Self::Files => form("take its files as the steps", InputFormat::Files),
            Self::Folders => form("take its subfolders as the steps", InputFormat::Folders),
            Self::History => form("show its history in git", InputFormat::Git),
            Self::Scan => form("show the directory itself", InputFormat::Scan),
            Self::Edges => {
                Remedy::new("show its tables of edges", [("--edges", directory.to_string_lossy())])
            }
        }
    }
}

/// What a directory holds, and the reading that follows from it.
pub(crate) struct Directory<'load> {
    path: &'load Path,
    options: &'load LoadOptions,
    listing: Listing,
    /// The files that are the steps under [`Reading::Files`].
    files: Vec<Input<'static>>,
    /// The names of those among them that have next to nothing in common with the others.
    strangers: Vec<String>,
    /// How many tables of edges there are.
    edge_tables: usize,
    /// Whether git has a history of it, or why that is not known.
    is_tracked: Result<bool, Problem>,
    pub(crate) reading: Reading,
}

impl<'load> Directory<'load> {
    /// Whether a directory is a package, or lists its steps, so that there is nothing to decide.
    pub(crate) fn explains_itself(path: &Path) -> bool {
        path.join(step_list::FILE_NAME).exists()
            || package::form_of(&Input::folder(path), InputFormat::Auto).is_some()
    }

    /// Looks at the start of each file, and reads a few small ones. The form in the options must be
    /// `Auto`.
    pub(crate) fn survey(
        path: &'load Path,
        options: &'load LoadOptions,
    ) -> Result<Self, ProblemAt> {
        let listing = Listing::of(Input::folder(path), options)?;
        let edges = edge_tables(&listing, options);
        let (tables, mut chosen): (Vec<_>, Vec<_>) = (choose(listing.data(), options).into_iter())
            .partition(|file| edges.contains(&file.input.file_name));
        // A table of edges that is named like the other steps is a broken step.
        let is_misplaced = |table: &Chosen| {
            let series = series_of(&table.input.name);
            let is_alike = |name: &str| series.is_some() && series_of(name) == series;
            chosen.iter().filter(|file| is_alike(&file.input.name)).count() > edges.len()
        };
        let misplaced: Vec<_> = tables.into_iter().filter(is_misplaced).collect();
        chosen.extend(misplaced);

        let is_stated = has_options_for_files(options) && !chosen.is_empty();
        let series = if is_stated { None } else { Series::among(&chosen, options) };
        let surroundings = Surroundings::of(&listing);
        let is_tracked = is_tracked(path);
        let has_lone_file = || matches!(&chosen[..], [it] if surroundings.admit_alone(it, options));
        let reading = match &series {
            _ if is_stated || listing.entries.is_empty() => Reading::Files,
            Some(series) if surroundings.admit_series(series) => Reading::Files,
            _ if surroundings.admit_folders(version_folders(&listing).len()) => Reading::Folders,
            _ if edges.len() < 2 && has_lone_file() => Reading::Files,
            _ if surroundings.admit(edges.len()) => Reading::Edges,
            _ if matches!(is_tracked, Ok(true)) => Reading::History,
            _ => Reading::Scan,
        };
        let (steps, strangers) = match series {
            Some(series) => (series.steps, series.strangers),
            None => (chosen.iter().collect(), Vec::new()),
        };
        let files = steps.iter().map(|file| file.input.clone()).collect();
        let strangers = strangers.iter().map(|file| file.input.file_name.clone()).collect();
        let edge_tables = edges.len();
        Ok(Self { path, options, listing, files, strangers, edge_tables, is_tracked, reading })
    }

    /// The inputs under the chosen reading, after its [notice](Self::notice). If there are none, the
    /// problem offers the other readings.
    pub(super) fn announced_inputs(
        self,
        notices: &mut Vec<Notice>,
    ) -> Result<Vec<Input<'static>>, ProblemAt> {
        let notice = self.notice();
        let others = notice.remedies().to_vec();
        notices.push(notice);
        self.inputs(notices)
            .map_err(|problem| others.into_iter().fold(problem, ProblemAt::offering))
    }

    /// The inputs under the chosen reading.
    pub(super) fn inputs(
        self,
        notices: &mut Vec<Notice>,
    ) -> Result<Vec<Input<'static>>, ProblemAt> {
        let Self { path, options, .. } = self;
        match self.reading {
            Reading::Files => {
                if !self.strangers.is_empty() {
                    let names = short_list(&self.strangers);
                    let text = format!(
                        "there is doubt that all steps are versions of one hierarchy, since the \
                         others have next to nothing in common with {names}"
                    );
                    let place = &self.listing.folder.origin;
                    notices.push(Notice::about(NoticeKind::Assumed, place, text));
                }
                self.listing.in_order(&Default::default(), self.files, options, notices)
            }
            Reading::Folders => subfolders(&self.listing, options, notices),
            Reading::Edges => {
                let cause =
                    "this directory holds tables of edges, which make a graph and no hierarchy";
                Err(ProblemAt::from(Problem::Unusable(cause.into()))
                    .offering(Reading::Edges.remedy(path)))
            }
            Reading::History => super::history(path, options, notices),
            Reading::Scan => Ok(vec![Input::scanned(path)]),
        }
    }

    /// The line that says which reading was taken. Its remedies are the other readings that can be
    /// carried out.
    pub(crate) fn notice(&self) -> Notice {
        let folders = step_folders(&self.listing).len();
        let words = match (self.reading, &self.files[..], &self.is_tracked) {
            (Reading::Files, [only], _) => format!("its file {}", only.file_name),
            (Reading::Files, files, _) => {
                format!("{} versions of one hierarchy", thousands(files.len()))
            }
            (Reading::Folders, ..) => {
                format!("{} subfolders, each scanned as a step", thousands(folders))
            }
            (Reading::Edges, ..) => "a graph, from its tables of edges".to_owned(),
            (Reading::History, ..) => "its history in git".to_owned(),
            (Reading::Scan, _, Err(problem)) if self.path.join(".git").exists() => {
                format!("one step, by a scan, since its history cannot be read ({problem})")
            }
            (Reading::Scan, ..) => "one step, by a scan of its files and their sizes".to_owned(),
        };
        let possible = [
            (Reading::Files, !self.files.is_empty()),
            (Reading::Folders, folders > 1),
            (Reading::Edges, self.edge_tables > 0),
            (Reading::History, matches!(self.is_tracked, Ok(true))),
            (Reading::Scan, true),
        ];
        let others = possible.into_iter().filter(|&(other, can)| can && other != self.reading);
        let place = &self.listing.folder.origin;
        Notice::about(NoticeKind::Directory, place, format!("read as {words}"))
            .offering(others.map(|(other, _)| other.remedy(self.path)))
    }
}

/// An input for each subfolder that is a step, in order.
pub(super) fn subfolders(
    listing: &Listing,
    options: &LoadOptions,
    notices: &mut Vec<Notice>,
) -> Result<Vec<Input<'static>>, ProblemAt> {
    let paths = step_folders(listing).into_iter().filter_map(Input::path);
    let steps: Vec<_> = paths.map(Input::scanned).collect();
    if steps.is_empty() {
        return Err(Problem::Unusable("this directory has no subfolders".into()).into());
    }
    listing.in_order(&Default::default(), steps, options, notices)
}

fn visible_folders(listing: &Listing) -> impl Iterator<Item = &Input<'static>> {
    listing.entries.iter().filter(|entry| entry.is_folder() && !entry.name.starts_with('.'))
}

/// The subfolders that are named like versions of one thing.
fn version_folders(listing: &Listing) -> Vec<&Input<'static>> {
    largest_series(visible_folders(listing).filter(|it| is_version(&it.name)), |it| &it.name)
}

/// The subfolders that are steps: the versions, or all of them if there are no two versions.
fn step_folders(listing: &Listing) -> Vec<&Input<'static>> {
    let versions = version_folders(listing);
    if versions.len() > 1 { versions } else { visible_folders(listing).collect() }
}

/// The names of the tables of edges. All files are looked at only if a sample has such a table.
fn edge_tables(listing: &Listing, options: &LoadOptions) -> HashSet<String> {
    let files = listing.possible_tables();
    if !sample(&files).any(|file| is_table_of_edges(file, options)) {
        return Default::default();
    }
    let tables = files.into_iter().filter(|file| is_table_of_edges(file, options));
    tables.map(|table| table.file_name.clone()).collect()
}

/// Whether an option is given that says how to read files, which shows that the user means them.
fn has_options_for_files(options: &LoadOptions) -> bool {
    use Flag::{ChildOrder, Commits, Dates, Revisions, Tags};
    options.crosswalk.is_some()
        || Flag::given(options)
            .any(|it| ![ChildOrder, Commits, Dates, Revisions, Tags].contains(&it))
}

#[cfg(feature = "git")]
use crate::formats::git::tracks as is_tracked;

#[cfg(not(feature = "git"))]
fn is_tracked(_: &Path) -> Result<bool, Problem> {
    Err(Problem::MissingFeature("git"))
}
