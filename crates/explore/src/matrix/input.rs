//! The edges and the rows of hierarchies to read.

use std::{
    fmt,
    path::{Path, PathBuf},
    str::FromStr,
};

use serde::{Deserialize, Serialize};
use treelapse_source::EdgeOptions;

use super::pull::Pull;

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
    /// The pull of the stabilised rows, if not the default.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub pull: Option<Pull>,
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

pub(super) fn name_of(path: &Path) -> String {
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
