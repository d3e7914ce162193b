//! What is opened, and what comes of it.

use std::{
    fmt,
    path::{Path, PathBuf},
    sync::Arc,
};

use serde::{Deserialize, Serialize};
use treelapse_graph::{GroupedGraphs, PairingError};
use treelapse_phylo::{Arranged, PhyloError, PhyloOptions, arrange};
use treelapse_source::{LoadError, LoadOptions, Loaded, Notice, NoticeKind, Observer, Plan};
use treelapse_tree::Sequence;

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
    #[error("rows need a graph: give --edges PATH")]
    RowsWithoutEdges,
    /// Two rows have this name.
    #[error("two rows are named {0:?}; give each its own name, as in --row NAME=SOURCE")]
    RepeatedRow(String),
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
        if !self.graph.is_empty() {
            return self.load_with_graphs(observer);
        }
        let mut data =
            Dataset::from(treelapse_source::load_with(&self.paths, &self.read, observer)?);
        let mut phylo = self.phylo.clone();
        // Two trees of a long sequence share many more tips than all of them do.
        if view.kind == ViewKind::Tanglegram && data.sequence.len() > 2 {
            data.is_pruned_by_pairs = std::mem::take(&mut phylo.shared_leaves);
        }
        let Arranged { sequence, notes, warnings, .. } =
            arrange(&data.sequence, &phylo, &view.matching)?;
        data.sequence = sequence;
        for (kind, sentences) in [(NoticeKind::Idle, warnings), (NoticeKind::Assumed, notes)] {
            data.notices.splice(..0, sentences.into_iter().map(|text| Notice::new(kind, text)));
        }
        Ok(data)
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
        let beside = self.read.values.iter_mut().chain(&mut self.read.crosswalk);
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
        match paths.count() {
            0 => write!(formatter, "{}", first.display()),
            more => write!(formatter, "{} and {more} more", first.display()),
        }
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
}

impl From<Loaded> for Dataset {
    fn from(Loaded { sequence, notices, plans, files, .. }: Loaded) -> Self {
        Self { sequence, notices, plans, files, ..Self::default() }
    }
}

impl From<Sequence> for Dataset {
    fn from(sequence: Sequence) -> Self {
        Self { sequence, ..Self::default() }
    }
}
