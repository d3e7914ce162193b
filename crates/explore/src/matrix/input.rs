//! The edges and the rows of hierarchies to read.

use std::{
    fmt,
    path::{Path, PathBuf},
    str::FromStr,
    sync::Arc,
};

use serde::{Deserialize, Serialize};
use treelapse_graph::{ClusterOptions, GroupedGraphs, RowSource};
use treelapse_source::{
    EdgeOptions, LoadError, LoadOptions, Notice, NoticeKind, Observer, load_graphs_with, load_with,
};

use crate::{Dataset, Input, InputError};

/// A changing graph, and the hierarchies to show it in.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct GraphInput {
    /// Tables of edges, and directories of them, in order.
    pub edges: Vec<PathBuf>,
    /// How to read them.
    pub read: EdgeOptions,
    /// The rows. The input's own paths make one before these; with none at all, there is one of clusters.
    pub rows: Vec<RowInput>,
    /// The seed of the clustered rows.
    pub seed: u64,
}

/// One row of matrices. As text it is `NAME=SOURCE`, or a source that names itself.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct RowInput {
    /// What the picture calls it.
    pub name: String,
    /// Where its hierarchies come from.
    pub origin: RowOrigin,
}

/// Where a row's hierarchies come from.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum RowOrigin {
    /// A file or directory: a hierarchy for each step, or one for all.
    Path(PathBuf),
    /// Each graph is clustered.
    Cluster,
    /// Each graph is clustered with a pull towards the previous hierarchy.
    ClusterStable,
}

impl RowInput {
    /// A row of this name.
    pub fn new(name: impl Into<String>, origin: RowOrigin) -> Self {
        Self { name: name.into(), origin }
    }
}

impl FromStr for RowInput {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let (name, source) = text.split_once('=').unwrap_or(("", text));
        let origin = match source {
            "" => {
                return Err(
                    "expected NAME=SOURCE, where SOURCE is a path, cluster or cluster-stable",
                );
            }
            "cluster" => RowOrigin::Cluster,
            "cluster-stable" => RowOrigin::ClusterStable,
            path => RowOrigin::Path(path.into()),
        };
        let name = if name.is_empty() { name_of(Path::new(source)) } else { name.to_owned() };
        Ok(Self::new(name, origin))
    }
}

impl fmt::Display for RowInput {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.origin {
            RowOrigin::Path(path) => write!(formatter, "{}={}", self.name, path.display()),
            RowOrigin::Cluster => write!(formatter, "{}=cluster", self.name),
            RowOrigin::ClusterStable => write!(formatter, "{}=cluster-stable", self.name),
        }
    }
}

fn name_of(path: &Path) -> String {
    let name = if path.is_dir() { path.file_name() } else { path.file_stem() };
    name.unwrap_or(path.as_os_str()).to_string_lossy().into_owned()
}

impl GraphInput {
    /// Whether it names nothing to read.
    pub fn is_empty(&self) -> bool {
        self.edges.is_empty() && self.rows.is_empty()
    }

    pub(crate) fn paths_mut(&mut self) -> impl Iterator<Item = &mut PathBuf> {
        let rows = self.rows.iter_mut().filter_map(|row| match &mut row.origin {
            RowOrigin::Path(path) => Some(path),
            _ => None,
        });
        self.edges.iter_mut().chain(rows)
    }
}

/// Keeps a row's steps back, since they are not yet cut down to the vertices.
struct ProgressOnly<'observer>(&'observer dyn Observer);

impl Observer for ProgressOnly<'_> {
    fn progress(&self, done: usize, total: usize) {
        self.0.progress(done, total);
    }

    fn is_cancelled(&self) -> bool {
        self.0.is_cancelled()
    }
}

impl Input {
    pub(crate) fn load_with_graphs(&self, observer: &dyn Observer) -> Result<Dataset, InputError> {
        let graph = &self.graph;
        if graph.edges.is_empty() {
            return Err(InputError::RowsWithoutEdges);
        }
        let loaded = load_graphs_with(&graph.edges, &self.read, &graph.read, observer)?;
        let (mut plans, mut files) = (loaded.plans, loaded.files);
        let mut notices = vec![loaded.notices];
        // Rows are paired with the graphs by name, so it is enough to thin out those.
        let mut options: LoadOptions = self.read.clone();
        (options.skip, options.every) = (0, None);
        let mut read = |paths: &[PathBuf]| {
            let loaded = load_with(paths, &options, &ProgressOnly(observer))?;
            notices.push(loaded.notices);
            plans.extend(loaded.plans);
            files.extend(loaded.files);
            Ok::<_, LoadError>(RowSource::Given(loaded.sequence))
        };
        let mut clustering = ClusterOptions::default();
        clustering.seed = graph.seed;

        let mut rows = Vec::new();
        match self.paths.as_slice() {
            [] => {}
            [only] => rows.push((name_of(only), read(&self.paths)?)),
            several => rows.push(("hierarchy".to_owned(), read(several)?)),
        }
        for row in &graph.rows {
            if rows.iter().any(|(name, _)| *name == row.name) {
                return Err(InputError::RepeatedRow(row.name.clone()));
            }
            let source = match &row.origin {
                RowOrigin::Path(path) => read(std::slice::from_ref(path))?,
                RowOrigin::Cluster => RowSource::Clustered(clustering.clone()),
                RowOrigin::ClusterStable => RowSource::Clustered(clustering.clone().stabilised()),
            };
            rows.push((row.name.clone(), source));
        }
        if rows.is_empty() {
            rows.push(("cluster".to_owned(), RowSource::Clustered(clustering)));
        }
        if observer.is_cancelled() {
            return Err(LoadError::Cancelled.into());
        }
        let mut data = Dataset::from(GroupedGraphs::new(loaded.graphs, rows)?);
        data.notices.splice(..0, joined(notices));
        Ok(Dataset { plans, files, ..data })
    }
}

/// The notices of loads that had the same options. An option is idle only if none of them used it.
fn joined(loads: Vec<Vec<Notice>>) -> Vec<Notice> {
    let idle_flag = |notice: &Notice| {
        let flag = notice.to_string().split(' ').next().map(str::to_owned);
        flag.filter(|_| notice.kind() == NoticeKind::Idle)
    };
    let idle: Vec<Vec<_>> =
        loads.iter().map(|load| load.iter().filter_map(idle_flag).collect()).collect();
    let is_kept = |load: usize, notice: &Notice| {
        idle_flag(notice)
            .is_none_or(|flag| load == 0 && idle.iter().all(|flags| flags.contains(&flag)))
    };
    let numbered =
        (0..).zip(loads).flat_map(|(load, all)| all.into_iter().map(move |one| (load, one)));
    numbered.filter(|(load, notice)| is_kept(*load, notice)).map(|(_, notice)| notice).collect()
}

impl From<GroupedGraphs> for Dataset {
    /// The other views show the first row that was given, or else the first row.
    fn from(grouped: GroupedGraphs) -> Self {
        Self {
            sequence: super::main_row::main_row(&grouped)
                .map(|row| grouped.sequence(row))
                .unwrap_or_default(),
            notices: grouped
                .notices()
                .iter()
                .map(|notice| Notice::new(NoticeKind::LeftOut, notice.to_string()))
                .collect(),
            graphs: Some(Arc::new(grouped)),
            ..Self::default()
        }
    }
}
