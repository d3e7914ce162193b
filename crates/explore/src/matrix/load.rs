//! Reading the edges and the rows into a dataset.

use std::{path::PathBuf, sync::Arc};

use treelapse_graph::{ClusterOptions, GroupedGraphs, RowSource};
use treelapse_source::{
    LoadError, LoadOptions, Notice, NoticeKind, Observer, load_graphs_with, load_with,
};

use super::input::{RowOrigin, name_of};
use crate::{Dataset, Input, InputError};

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
                RowOrigin::ClusterStable => {
                    let mut stabilised = clustering.clone().stabilised();
                    stabilised.inertia = graph.pull.map(Into::into).or(stabilised.inertia);
                    RowSource::Clustered(stabilised)
                }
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
        let remarks = data.notices.iter().map(Into::into).collect();
        Ok(Dataset { plans, files, remarks, ..data })
    }
}

/// The notices of loads that had the same options. An option is idle only if none of them used it.
fn joined(loads: Vec<Vec<Notice>>) -> Vec<Notice> {
    let idle_flag = Notice::idle_flag;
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
