//! A history, the ways to open one, and what it has learnt of its input.

use std::{
    fmt,
    path::PathBuf,
    sync::{Arc, Mutex, MutexGuard, PoisonError},
};

use foldhash::HashSet;
use treelapse_source::{Given, Loaded, Notice, Observer, Plan, Sources};
use treelapse_tree::{Sequence, Step, Tree};

use crate::{Options, Remark, Steps};

/// The versions of one hierarchy, with the options for reading and comparing them.
///
/// Opening one reads nothing, so a fault of the input is the error of the first question. Clones
/// share their [remarks](Self::remarks).
#[derive(Clone)]
pub struct History {
    pub(crate) origin: Origin,
    pub(crate) options: Arc<Options>,
    pub(crate) observer: Arc<dyn Observer + Send>,
    listener: Option<Arc<Listener>>,
    learnt: Arc<Mutex<Learnt>>,
}

type Listener = dyn Fn(&Remark) + Send + Sync;

/// Where the steps come from.
#[derive(Clone, Debug)]
pub(crate) enum Origin {
    /// They are read for each question.
    Sources(Arc<Sources>),
    /// They have been read, but not yet rooted or pruned.
    Held(Arc<Steps>),
}

/// What the questions so far have brought to light.
#[derive(Debug, Default)]
struct Learnt {
    remarks: Vec<Remark>,
    /// The texts of the remarks, since each question would make the same ones again.
    said: HashSet<String>,
    plans: Vec<Plan>,
    files: Vec<PathBuf>,
}

impl History {
    /// The history in these files and directories, in order. `-` is standard input.
    pub fn open(paths: impl IntoIterator<Item = impl Into<PathBuf>>) -> Self {
        Self::of(Given::Paths(paths.into_iter().map(Into::into).collect()))
    }

    /// The history in files that are in memory, each given by its name and content, in order.
    pub fn from_bytes(
        files: impl IntoIterator<Item = (impl Into<String>, impl Into<Vec<u8>>)>,
    ) -> Self {
        let files = files.into_iter().map(|(name, bytes)| (name.into(), bytes.into()));
        Self::of(Given::Bytes(files.collect()))
    }

    /// The history of these trees, each given with the name of its step, in order.
    pub fn from_trees(
        trees: impl IntoIterator<Item = (impl Into<String>, impl Into<Arc<Tree>>)>,
    ) -> Self {
        trees.into_iter().map(|(name, tree)| Step::new(name, tree)).collect::<Sequence>().into()
    }

    fn of(steps: Given) -> Self {
        Self::new(Origin::Sources(Arc::new(Sources { steps, crosswalk: None })))
    }

    pub(crate) fn new(origin: Origin) -> Self {
        let (options, learnt) = Default::default();
        Self { origin, options, observer: Arc::new(()), listener: None, learnt }
    }

    /// The same input under other options, with no remarks yet. A history that is
    /// [held](Self::hold) is not read again, so the options for reading no longer change it.
    #[must_use]
    pub fn with_options(self, options: Options) -> Self {
        Self { options: Arc::new(options), learnt: Arc::default(), ..self }
    }

    /// The same history with a crosswalk that is in memory: a table of old and new ids or labels,
    /// given by its file's name and content. It has no effect once the history is [held](Self::hold).
    #[must_use]
    pub fn with_crosswalk(mut self, name: impl Into<String>, content: impl Into<Vec<u8>>) -> Self {
        if let Origin::Sources(sources) = &mut self.origin {
            Arc::make_mut(sources).crosswalk = Some((name.into(), content.into()));
        }
        self
    }

    /// The same history with an observer, which follows each reading and may cancel it.
    #[must_use]
    pub fn with_observer(self, observer: impl Observer + Send + 'static) -> Self {
        Self { observer: Arc::new(observer), ..self }
    }

    /// The same history with a function that hears of each remark as it is made.
    #[must_use]
    pub fn on_remark(self, listener: impl Fn(&Remark) + Send + Sync + 'static) -> Self {
        Self { listener: Some(Arc::new(listener)), ..self }
    }

    /// The options.
    pub fn options(&self) -> &Options {
        &self.options
    }

    /// What the questions so far had to assume, leave out or doubt, each once. The remarks of a
    /// question are complete when all of its answer has been taken.
    pub fn remarks(&self) -> Vec<Remark> {
        self.learnt().remarks.clone()
    }

    /// How each input was read, once a question has read them all.
    pub fn plans(&self) -> Vec<Plan> {
        self.learnt().plans.clone()
    }

    /// Every file that a question has read. No output should overwrite one.
    pub fn files(&self) -> Vec<PathBuf> {
        self.learnt().files.clone()
    }

    pub(crate) fn tell(&self, remarks: impl IntoIterator<Item = Remark>) {
        for remark in remarks {
            let mut learnt = self.learnt();
            if learnt.said.insert(remark.text.clone()) {
                learnt.remarks.push(remark.clone());
                drop(learnt);
                self.listener.iter().for_each(|listener| listener(&remark));
            }
        }
    }

    /// Keeps what the reader said of the whole input.
    pub(crate) fn note_reading(&self, notices: &[Notice], plans: &[Plan], files: &[PathBuf]) {
        self.tell(notices.iter().map(Remark::from));
        if !plans.is_empty() || !files.is_empty() {
            let mut learnt = self.learnt();
            (learnt.plans, learnt.files) = (plans.to_vec(), files.to_vec());
        }
    }

    /// Whether a second reading would give the same steps. That of a pipe would not.
    pub(crate) fn can_read_again(&self) -> bool {
        match &self.origin {
            Origin::Sources(sources) => match &sources.steps {
                Given::Paths(paths) => paths.iter().all(|path| path.is_file() || path.is_dir()),
                Given::Bytes(_) | Given::Steps(_) => true,
            },
            Origin::Held(_) => true,
        }
    }

    fn learnt(&self) -> MutexGuard<'_, Learnt> {
        self.learnt.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl From<Sequence> for History {
    fn from(sequence: Sequence) -> Self {
        Self::of(Given::Steps(sequence))
    }
}

impl From<Loaded> for History {
    fn from(loaded: Loaded) -> Self {
        Steps::from(loaded).into()
    }
}

impl From<Steps> for History {
    fn from(steps: Steps) -> Self {
        Self::new(Origin::Held(Arc::new(steps)))
    }
}

impl fmt::Debug for History {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("History").field("options", &self.options).finish_non_exhaustive()
    }
}
