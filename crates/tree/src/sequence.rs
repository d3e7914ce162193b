//! The versions of a hierarchy, in order.

use std::{ops::Index, sync::Arc};

use crate::{StepId, Tree};

/// One version of a hierarchy. Clones share the tree.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Step {
    name: String,
    origin: Option<String>,
    tree: Arc<Tree>,
    #[cfg_attr(feature = "serde", serde(default, skip_serializing_if = "Option::is_none"))]
    commit: Option<Box<Commit>>,
}

/// The commit of a repository at which a step was read.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Commit {
    /// The full hash.
    pub hash: String,
    /// The day of the commit, such as `2024-03-31`.
    pub date: String,
    /// The name of its author.
    pub author: String,
    /// The first line of its message.
    pub subject: String,
}

impl Step {
    /// A step of this name, such as a year or a release.
    pub fn new(name: impl Into<String>, tree: impl Into<Arc<Tree>>) -> Self {
        Self { name: name.into(), origin: None, tree: tree.into(), commit: None }
    }

    /// Notes where the tree came from, such as a file or a commit.
    #[must_use]
    pub fn with_origin(mut self, origin: impl Into<String>) -> Self {
        self.origin = Some(origin.into());
        self
    }

    /// Notes the commit at which the tree was read.
    #[must_use]
    pub fn with_commit(mut self, commit: Commit) -> Self {
        self.commit = Some(commit.into());
        self
    }

    /// The same step, with its name, origin and commit, holding another tree.
    #[must_use]
    pub fn with_tree(&self, tree: impl Into<Arc<Tree>>) -> Self {
        Self { tree: tree.into(), ..self.clone() }
    }

    /// The commit at which the tree was read, if it came from a repository.
    pub fn commit(&self) -> Option<&Commit> {
        self.commit.as_deref()
    }

    /// The step's name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Where the tree came from, for people to read.
    pub fn origin(&self) -> Option<&str> {
        self.origin.as_deref()
    }

    /// The hierarchy at this step.
    pub fn tree(&self) -> &Arc<Tree> {
        &self.tree
    }
}

/// Steps in order of time. Clones share the trees.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(transparent))]
pub struct Sequence {
    steps: Vec<Step>,
}

impl Sequence {
    /// A sequence without steps.
    pub fn new() -> Self {
        Self::default()
    }

    /// Appends a step.
    pub fn push(&mut self, step: Step) -> StepId {
        self.steps.push(step);
        StepId::new(self.steps.len() as u32 - 1)
    }

    /// How many steps there are.
    pub fn len(&self) -> usize {
        self.steps.len()
    }

    /// Whether there is no step.
    pub fn is_empty(&self) -> bool {
        self.steps.is_empty()
    }

    /// The steps, in order.
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// The id of each step, in order.
    pub fn ids(
        &self,
    ) -> impl DoubleEndedIterator<Item = StepId> + ExactSizeIterator + Clone + use<> {
        (0..self.steps.len() as u32).map(StepId::new)
    }

    /// The step with this id, if the sequence is that long.
    pub fn get(&self, step: StepId) -> Option<&Step> {
        self.steps.get(step.index())
    }

    /// The first step of this name. Linear in the steps.
    pub fn find(&self, name: &str) -> Option<StepId> {
        self.ids().find(|&step| self[step].name == name)
    }
}

impl Index<StepId> for Sequence {
    type Output = Step;

    fn index(&self, step: StepId) -> &Step {
        &self.steps[step.index()]
    }
}

impl FromIterator<Step> for Sequence {
    fn from_iter<I: IntoIterator<Item = Step>>(steps: I) -> Self {
        Self { steps: steps.into_iter().collect() }
    }
}
