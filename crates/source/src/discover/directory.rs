//! How a directory is read when the options do not say.
//!
//! The first reading that fits is taken: its files, its subfolders, its tables of edges, its history
//! in git, or a scan. `docs/formats/directories.md` has the rules in full.

use std::path::Path;

use foldhash::HashSet;
use treelapse_tree::words::thousands;

use super::{
    choose::{Chosen, Promise, choose},
    documents::ending,
    folders::{step_folders, subfolders, version_folders},
    listing::Listing,
    package,
    series::{Series, sample},
    step_list,
    surroundings::Surroundings,
    versions::series_of,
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
    /// The readings that are worth offering.
    possible: Vec<Reading>,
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
        let chosen = without_edges(choose(listing.data(), options), &edges);
        let is_stated = has_options_for_files(options) && !chosen.is_empty();
        let series = if is_stated { None } else { Series::among(&chosen, options) };
        let is_tracked = is_tracked(path);
        let surroundings = Surroundings::of(&listing, matches!(is_tracked, Ok(true)));
        // Beside as many tables of edges, tables that show no hierarchy list the vertices.
        let are_vertices = |series: &Series<'_>| {
            series.steps.len() <= edges.len()
                && series.steps.iter().all(|step| step.promise < Promise::Clear)
        };
        let has_lone_file = || matches!(&chosen[..], [it] if surroundings.admit_alone(it, options));
        let versions = version_folders(&listing).len();
        let reading = match &series {
            _ if is_stated || listing.entries.is_empty() => Reading::Files,
            Some(series) if surroundings.admit_series(series) && !are_vertices(series) => {
                Reading::Files
            }
            _ if surroundings.admit_folders(versions) => Reading::Folders,
            _ if edges.len() < 2 && has_lone_file() => Reading::Files,
            _ if surroundings.admit(edges.len()) => Reading::Edges,
            _ if matches!(is_tracked, Ok(true)) => Reading::History,
            _ => Reading::Scan,
        };
        // In a project, any files or subfolders would do for steps, and would show nothing.
        let is_plain = !surroundings.is_project(0);
        let possible = [
            (Reading::Files, series.is_some() || (is_plain && !chosen.is_empty())),
            (Reading::Folders, versions > 1 || (is_plain && step_folders(&listing).len() > 1)),
            (Reading::Edges, !edges.is_empty()),
            (Reading::History, matches!(is_tracked, Ok(true))),
            (Reading::Scan, true),
        ];
        let possible = possible.into_iter().filter_map(|(it, can)| can.then_some(it)).collect();
        let (steps, strangers) = match series {
            Some(series) => (series.steps, series.strangers),
            None => (chosen.iter().collect(), Vec::new()),
        };
        let files = steps.iter().map(|file| file.input.clone()).collect();
        let strangers = strangers.iter().map(|file| file.input.file_name.clone()).collect();
        Ok(Self { path, options, listing, files, strangers, possible, is_tracked, reading })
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
                notices.extend(self.doubt()?);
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

    /// The warning that some steps are unlike the others. Under the strict option it is a refusal.
    fn doubt(&self) -> Result<Option<Notice>, Problem> {
        let text = format!(
            "it is in doubt whether all steps are versions of one hierarchy, since the others have \
             next to nothing in common with {}",
            short_list(&self.strangers)
        );
        match (self.strangers.is_empty(), self.options.strict) {
            (true, _) => Ok(None),
            (false, true) => Err(Problem::Unusable(text)),
            (false, false) => {
                Ok(Some(Notice::about(NoticeKind::Doubt, &self.listing.folder.origin, text)))
            }
        }
    }

    /// The line that says which reading was taken. Its remedies are the other readings.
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
        let others = self.possible.iter().filter(|&&other| other != self.reading);
        let place = &self.listing.folder.origin;
        Notice::about(NoticeKind::Directory, place, format!("read as {words}"))
            .offering(others.map(|other| other.remedy(self.path)))
    }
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

/// The files that are no tables of edges. Such a table stays if it is one of a few in a series of
/// hierarchies, because it is then a broken step.
fn without_edges(files: Vec<Chosen>, edges: &HashSet<String>) -> Vec<Chosen> {
    let (mut tables, mut others): (Vec<_>, Vec<_>) =
        files.into_iter().partition(|file| edges.contains(&file.input.file_name));
    let series =
        |file: &Chosen| Some((series_of(&file.input.name)?, ending(file.input.plain_name())));
    tables.retain(|table| {
        let own = series(table);
        own.is_some() && others.iter().filter(|file| series(file) == own).count() > edges.len()
    });
    others.append(&mut tables);
    others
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
