//! The hidden list that gives the names and the order of the steps that were written to a folder.
//!
//! File names cannot always do that: `after` sorts ahead of `before`, and no file is called `Q1/Q2`.
//! Nor can a file say that the order of its siblings is an accident, and so no change, or that its
//! values are to be taken as they stand.

use std::io::{self, Write};

use foldhash::{HashMap, HashSet};
use serde::{Deserialize, Serialize};
use treelapse_tree::Step;

use super::documents::is_document;
use crate::{
    error::{Problem, ProblemAt},
    input::Input,
    options::{DateOrder, InputFormat},
    steps::{sort_by_name, step_name},
};

pub(crate) const FILE_NAME: &str = ".treelapse-steps.json";

/// The steps in order.
#[derive(Debug, Default, Serialize, Deserialize)]
pub(crate) struct StepList {
    steps: Vec<Listed>,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
struct Listed {
    step: String,
    /// It is only ever compared with the names in the folder, so it cannot lead elsewhere.
    file: String,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    unordered: bool,
    /// Whether the values of groups are totals, and no leaf is a subtotal.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    totals: bool,
}

impl StepList {
    pub(crate) fn read(file: &Input<'_>) -> Result<Self, ProblemAt> {
        serde_json::from_slice(&file.bytes()?).map_err(|error| {
            let cause = format!("its list of steps, {FILE_NAME}, is broken ({error}); delete it");
            Problem::Unusable(cause).into()
        })
    }

    pub(crate) fn write(&self, output: &mut dyn Write) -> io::Result<()> {
        serde_json::to_writer_pretty(&mut *output, self)?;
        writeln!(output)
    }

    pub(crate) fn push(&mut self, step: &Step, file: String, totals: bool) {
        let (step, unordered) = (step.name().to_owned(), step.tree().is_unordered());
        self.steps.push(Listed { step, file, unordered, totals });
    }

    pub(crate) fn files(&self) -> impl Iterator<Item = &str> {
        self.steps.iter().map(|listed| listed.file.as_str())
    }

    /// Puts before these steps those of an earlier list whose files were not written again.
    pub(crate) fn keep_earlier(&mut self, Self { steps: mut earlier }: Self) {
        let written: HashSet<_> = self.files().collect();
        earlier.retain(|listed| !written.contains(listed.file.as_str()));
        self.steps.splice(..0, earlier);
    }

    /// Whether a folder of just these files gives the same steps without the list.
    pub(crate) fn follows_from_files(&self) -> bool {
        let is_named_so =
            |listed: &Listed| step_name(&listed.file) == listed.step && !is_document(&listed.file);
        let mut sorted: Vec<_> = self.steps.iter().collect();
        let is_order_moot =
            self.steps.len() > 1 && self.steps.iter().any(|listed| listed.unordered);
        !is_order_moot
            && self.steps.iter().all(|listed| !listed.totals && is_named_so(listed))
            && sort_by_name(&mut sorted, |listed| &listed.step, DateOrder::Auto).is_ok()
            && sorted.into_iter().eq(&self.steps)
    }

    /// The entries of a folder that are listed, in order and under the names of their steps.
    pub(super) fn steps_among(&self, entries: &[Input<'static>]) -> Vec<Input<'static>> {
        let mut by_name: HashMap<_, _> =
            entries.iter().map(|entry| (entry.plain_name(), entry)).collect();
        let step = |listed: &Listed| {
            let likely_format = Some(match listed.file.rsplit('.').next() {
                Some("csv") => InputFormat::Table,
                Some("json") => InputFormat::Json,
                _ => InputFormat::Newick,
            });
            let entry = by_name.remove(listed.file.as_str())?.clone();
            Some(Input {
                name: listed.step.clone(),
                likely_format,
                is_unordered: listed.unordered,
                is_as_saved: listed.totals,
                ..entry
            })
        };
        self.steps.iter().filter_map(step).collect()
    }
}
