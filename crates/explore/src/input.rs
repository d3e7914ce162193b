//! What is opened, and what comes of it.

use std::{
    fmt,
    path::{Path, PathBuf},
    sync::Arc,
};

use serde::{Deserialize, Serialize};
use treelapse_graph::{GroupedGraphs, PairingError};
use treelapse_history::{Comparison, History, HistoryError, Options, Remark, Remedy, Steps};
use treelapse_phylo::{PhyloError, PhyloOptions};
use treelapse_source::{LoadError, LoadOptions, Loaded, Notice, Observer, Plan, holds_edges};
use treelapse_tree::{Sequence, words::and_more};

use crate::{GraphInput, View, ViewKind};

/// The paths to read and how to read them.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Input {
    /// Files and directories of hierarchies, in order.
    pub paths: Vec<PathBuf>,
    /// How to read them.
    pub read: LoadOptions,
    /// The graph and rows of the matrix view, if any.
    pub graph: GraphInput,
    /// How phylogenies are rooted and pruned once they are read.
    pub phylo: PhyloOptions,
}

/// Why an [`Input`] could not be read.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum InputError {
    /// The hierarchies could not be read.
    #[error(transparent)]
    Load(#[from] LoadError),
    /// The trees cannot be rooted or pruned as asked.
    #[error(transparent)]
    Phylo(#[from] PhyloError),
    /// A row of hierarchies does not go with the graphs.
    #[error(transparent)]
    Pairing(#[from] PairingError),
    /// There are rows, but no graph for them to group.
    #[error("rows need a graph to group")]
    RowsWithoutEdges,
    /// Two rows have this name.
    #[error("two rows are named {0:?}; give each its own name")]
    RepeatedRow(String),
    /// The history cannot be had for another reason.
    #[error(transparent)]
    History(HistoryError),
}

impl From<HistoryError> for InputError {
    fn from(error: HistoryError) -> Self {
        match error {
            HistoryError::Load(error) => Self::Load(error),
            HistoryError::Phylo(error) => Self::Phylo(error),
            other => Self::History(other),
        }
    }
}

impl InputError {
    /// The options that would help. An input that can be read in several ways also has
    /// [candidates](LoadError::candidates).
    pub fn remedies(&self) -> Vec<Remedy> {
        match self {
            Self::Load(error) => error.remedies(),
            Self::Phylo(error) => HistoryError::remedies_of(error),
            Self::History(error) => error.remedies(),
            Self::RowsWithoutEdges => {
                vec![Remedy::asking("name its tables of edges", "--edges", "PATH")]
            }
            Self::RepeatedRow(_) => vec![Remedy::asking("name a row", "--row", "NAME=SOURCE")],
            Self::Pairing(_) => Vec::new(),
        }
    }
}

impl Input {
    /// These paths, recognised by their content.
    pub fn new(paths: impl IntoIterator<Item = impl Into<PathBuf>>) -> Self {
        Self { paths: paths.into_iter().map(Into::into).collect(), ..Self::default() }
    }

    /// Whether it names nothing to read.
    pub fn is_empty(&self) -> bool {
        self.paths.is_empty() && self.graph.is_empty()
    }

    /// Reads it all.
    ///
    /// # Errors
    /// If a path cannot be read or understood, or the observer cancels.
    pub fn load(&self, observer: &dyn Observer) -> Result<Dataset, InputError> {
        self.load_for(&View::default(), observer)
    }

    /// Reads it all for a view, whose matching says which tips of two phylogenies are the same.
    ///
    /// # Errors
    /// As [`load`](Self::load), or if the trees cannot be rooted or pruned as asked.
    pub fn load_for(&self, view: &View, observer: &dyn Observer) -> Result<Dataset, InputError> {
        Ok(Dataset { all_tips: None, ..self.load_for_comparing(view, observer)? })
    }

    /// As [`load_for`](Self::load_for), and if phylogenies are cut down to the tips that all share,
    /// the lists of changes and findings still keep the tips of each pair, as the commands do.
    ///
    /// # Errors
    /// As [`load_for`](Self::load_for).
    #[doc(hidden)]
    pub fn load_for_comparing(
        &self,
        view: &View,
        observer: &dyn Observer,
    ) -> Result<Dataset, InputError> {
        if let Some(notice) = self.notice_of_edges() {
            let mut input = self.clone();
            input.graph.edges = std::mem::take(&mut input.paths);
            let mut data = input.load_with_graphs(observer)?;
            data.remarks.insert(0, (&notice).into());
            data.notices.insert(0, notice);
            return Ok(data);
        }
        if !self.graph.is_empty() {
            return self.load_with_graphs(observer);
        }
        let whole = View { matching: view.matching.clone(), ..View::default() };
        let mut history = self.history(&whole).hold_with(observer)?;
        // A tanglegram shows two trees, which share many more tips than all of a long sequence do.
        let is_pruned_by_pairs = view.kind == ViewKind::Tanglegram
            && self.phylo.shared_leaves
            && history.held_steps() > Some(2);
        if is_pruned_by_pairs {
            let mut options = history.options().clone();
            options.phylo.shared_leaves = false;
            history = history.with_options(options);
        }
        let mut data = Dataset::from(history.load()?);
        (data.remarks, data.is_pruned_by_pairs) = (history.remarks(), is_pruned_by_pairs);
        data.all_tips = data.all_tips.or_else(|| is_pruned_by_pairs.then(|| data.sequence.clone()));
        Ok(data)
    }

    /// The history in its paths, with the matching, the range of steps and the part of a view.
    pub fn history(&self, view: &View) -> History {
        let mut options = Options::default();
        (options.read, options.phylo) = (self.read.clone(), self.phylo.clone());
        (options.from, options.to) = (view.from.clone(), view.to.clone());
        (options.focus, options.exclude) = (view.focus.clone(), view.exclude.clone());
        options.matching = view.matching.clone();
        History::open(&self.paths).with_options(options)
    }

    /// Whether it is read as a graph, which the matrices show: it names tables of edges, or its only
    /// path is a directory of them.
    #[doc(hidden)]
    pub fn has_graph(&self) -> bool {
        !self.graph.is_empty() || self.notice_of_edges().is_some()
    }

    fn notice_of_edges(&self) -> Option<Notice> {
        match &self.paths[..] {
            [only] if self.graph.is_empty() => holds_edges(only, &self.read),
            _ => None,
        }
    }

    /// The same input from any working directory, or `None` if it reads standard input.
    pub fn absolute(&self) -> Option<Self> {
        let mut absolute = self.clone();
        for path in absolute.paths_mut() {
            *path =
                std::path::absolute(Some(&*path).filter(|path| path.as_os_str() != "-")?).ok()?;
        }
        Some(absolute)
    }

    /// The first of its paths at which there is nothing.
    pub fn missing(&self) -> Option<PathBuf> {
        self.clone().paths_mut().find(|path| is_missing(path)).cloned()
    }

    /// Replaces the [missing](Self::missing) path by `found`, or by its namesake in that folder.
    /// Other missing paths are taken to have moved along, if there is something where they would be.
    pub fn locate(&mut self, found: &Path) {
        let Some(lost) = self.missing() else { return };
        let inside = lost.file_name().map(|name| found.join(name)).filter(|path| path.exists());
        let found = inside.unwrap_or_else(|| found.to_owned());
        for path in self.paths_mut().filter(|path| is_missing(path)) {
            let mut moves = lost.ancestors().zip(found.ancestors());
            let moved = moves.find_map(|(from, to)| Some(to.join(path.strip_prefix(from).ok()?)));
            match moved {
                _ if *path == lost => path.clone_from(&found),
                Some(moved) if moved.exists() => *path = moved,
                _ => {}
            }
        }
    }

    /// Every path in it, for making them relative to a saved view and back.
    pub(crate) fn paths_mut(&mut self) -> impl Iterator<Item = &mut PathBuf> {
        let beside = self
            .read
            .values
            .iter_mut()
            .chain(&mut self.read.crosswalk)
            .chain(&mut self.read.more_crosswalks);
        self.paths.iter_mut().chain(self.graph.paths_mut()).chain(beside)
    }
}

fn is_missing(path: &Path) -> bool {
    path != Path::new("-") && !path.exists()
}

impl fmt::Display for Input {
    /// Names it by its first path.
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut input = self.clone();
        let mut paths = input.paths_mut();
        let Some(first) = paths.next() else { return Ok(()) };
        formatter.write_str(&and_more(first.display(), paths.count()))
    }
}

/// The data that views show. Clones share the trees.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Dataset {
    /// The hierarchies.
    pub sequence: Sequence,
    /// What the reader passed over or had to assume.
    pub notices: Vec<Notice>,
    /// The graphs and rows of the matrix view. The sequence is then one of those rows.
    pub graphs: Option<Arc<GroupedGraphs>>,
    /// How each input was read.
    pub plans: Vec<Plan>,
    /// Every file that was read. No output should overwrite one.
    pub files: Vec<PathBuf>,
    /// Whether the tips that are not shared are still to be left out, for each pair of steps.
    pub(crate) is_pruned_by_pairs: bool,
    /// The [notices](Self::notices) with their levels and kinds.
    #[doc(hidden)]
    pub remarks: Vec<Remark>,
    /// The steps with all their tips, if the lists are to keep the tips that each pair shares.
    pub(crate) all_tips: Option<Sequence>,
    /// Comparisons of its steps that have been made already, and need not be made again.
    #[doc(hidden)]
    pub compared: Vec<Comparison>,
}

impl From<Steps> for Dataset {
    fn from(Steps { sequence, notices, plans, files, all_tips, .. }: Steps) -> Self {
        let remarks = notices.iter().map(Remark::from).collect();
        Self { sequence, notices, plans, files, remarks, all_tips, ..Self::default() }
    }
}

impl From<Loaded> for Dataset {
    fn from(loaded: Loaded) -> Self {
        Steps::from(loaded).into()
    }
}

impl From<Sequence> for Dataset {
    fn from(sequence: Sequence) -> Self {
        Self { sequence, ..Self::default() }
    }
}
